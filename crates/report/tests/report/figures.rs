//! Figures of awkward data, and of a great deal of it.

use crate::sample::with_notes;
use crate::{Rendered, between};
use audit::findings::*;

fn rendered(plots: Vec<Plot>) -> Rendered {
    let mut findings = with_notes("");
    let panel = |plot| Panel {
        title: String::new(),
        alt: "A panel".into(),
        plot,
    };
    findings.figures[0].panels = plots.into_iter().map(panel).collect();
    Rendered::of(&findings)
}

fn series<const N: usize>(stroke: Stroke, points: impl IntoIterator<Item = [f64; N]>) -> Series<N> {
    Series {
        name: "x₁".into(),
        colour: 0,
        stroke,
        points: points.into_iter().collect(),
    }
}

/// One plot of each kind, made of these values.
fn plots(values: &[f64], range: Option<[f64; 2]>) -> Vec<Plot> {
    let axis = || Axis {
        label: "x".into(),
        range,
    };
    let each = || values.iter().copied();
    let pairs = || each().zip(each().rev());
    let strokes = [Stroke::Solid, Stroke::Dashed, Stroke::Dots, Stroke::Hollow];
    let threshold = |value| Mark::Threshold {
        value,
        origin: Origin::Printed,
        label: "printed".into(),
    };
    let bar = |(a, b): (f64, f64)| RegimeBar {
        origin: Origin::Recomputed,
        range: [a, b],
        label: "periodic".into(),
        colour: 1,
    };
    vec![
        Plot::Plane(Plane {
            axes: [axis(), axis()],
            series: strokes
                .map(|it| series(it, pairs().map(|(a, b)| [a, b])))
                .into(),
            bands: vec![Band {
                name: "band".into(),
                colour: 1,
                points: pairs().map(|(a, b)| [a, a, b]).collect(),
            }],
            regions: vec![Region {
                name: "region".into(),
                colour: 2,
                cells: pairs().map(|(a, b)| [a, b, a, b]).collect(),
            }],
            marks: each()
                .map(threshold)
                .chain(each().map(Mark::Horizontal))
                .collect(),
        }),
        Plot::Plane(Plane {
            series: vec![series(Stroke::Filled, pairs().map(|(a, b)| [a, b]))],
            marks: vec![Mark::UnitCircle],
            ..Plane::default()
        }),
        Plot::Space(Space {
            axes: [axis(), axis(), axis()],
            series: vec![series(Stroke::Solid, pairs().map(|(a, b)| [a, b, a]))],
        }),
        Plot::Regimes(RegimeBars {
            axis: axis(),
            bars: pairs().map(bar).collect(),
        }),
        Plot::Bars(Bars {
            axis: axis(),
            values: each().map(|it| ("r".into(), it)).collect(),
        }),
    ]
}

/// The corners of the paths in an SVG that are made of straight lines alone.
fn corners(svg: &str) -> Vec<[i64; 2]> {
    let paths = between(svg, " d=\"", "\"").map(|path| path.replace("h0m", "m"));
    let straight = paths.filter(|path| !path.trim_end_matches("h0").contains(['a', 'h']));
    let walk = |path: String| {
        let spaced = path
            .trim_end_matches("h0")
            .replace('m', " ")
            .replace('-', " -");
        let steps: Vec<i64> = spaced
            .split_whitespace()
            .map(|it| it.parse().unwrap())
            .collect();
        let mut pen = [0, 0];
        let moves = steps.chunks(2).map(|step| {
            pen = [pen[0] + step[0], pen[1] + step[1]];
            pen
        });
        moves.collect::<Vec<_>>()
    };
    straight.flat_map(walk).collect()
}

#[test]
fn any_data_are_drawn_within_the_panel() {
    let all: [&[f64]; 8] = [
        &[],
        &[0.0],
        &[5.0, 5.0, 5.0 + 1e-14],
        &[1e-200, 3e-200, 2e-200],
        &[-1e250, 1.0, 1e250],
        &[f64::MAX, f64::MIN, 0.5],
        &[0.0, f64::NAN, 1.0, f64::INFINITY, 2.0, f64::NEG_INFINITY],
        &[1e9, 1e9 + 3.0, 1e9 + 7.0],
    ];
    let ranges = [
        None,
        Some([0.0, 1.0]),
        Some([2.0, 2.0]),
        Some([3.0, -3.0]),
        Some([0.0, f64::NAN]),
    ];
    for values in all {
        let rendered = rendered(
            ranges
                .into_iter()
                .flat_map(|range| plots(values, range))
                .collect(),
        );
        assert_eq!(rendered.all(".svg").count(), 25);
        for (path, svg) in rendered.all(".svg") {
            assert!(
                !svg.contains("NaN") && !svg.contains(">inf"),
                "{values:?} in {path}"
            );
            let height: i64 = between(svg, "viewBox=\"0 0 4200 ", "\"")
                .next()
                .unwrap()
                .parse()
                .unwrap();
            let outside = |[x, y]: &[i64; 2]| !(0..=4200).contains(x) || !(0..=height).contains(y);
            assert_eq!(
                corners(svg).into_iter().find(outside),
                None,
                "{values:?} in {path}"
            );
        }
    }
}

#[test]
fn a_point_is_drawn_at_its_ticks() {
    let axis = |end| Axis {
        label: String::new(),
        range: Some([0.0, end]),
    };
    let plane = Plane {
        axes: [axis(4.0), axis(70.0)],
        series: vec![series(Stroke::Filled, [[2.5, 30.0]])],
        ..Plane::default()
    };
    let rendered = rendered(vec![Plot::Plane(plane)]);
    let svg = rendered.text(".svg");
    let line = |part: &str| svg.lines().find(|line| line.contains(part)).unwrap();
    let label = |text, name| {
        between(line(text), name, "\"")
            .next()
            .unwrap()
            .parse::<i64>()
            .unwrap()
    };
    let [x, y] = corners(line("<path stroke=\"#0072b2\""))[0];
    assert_eq!(x, label(">2.5<", " x=\""));
    // A label's baseline lies a third of its size below its middle.
    assert!((y + 42 - label(">30<", " y=\"")).abs() <= 1);
}

#[test]
fn a_cycle_is_never_seen_edge_on() {
    for slope in [-1.0, 1.0] {
        let angles = (0..=100).map(|step| f64::from(step) * std::f64::consts::TAU / 100.0);
        let ring = angles.map(|angle| [angle.cos(), slope * angle.cos(), angle.sin()]);
        let space = Space {
            series: vec![series(Stroke::Solid, ring)],
            ..Space::default()
        };
        let rendered = rendered(vec![Plot::Space(space)]);
        let line = rendered
            .text(".svg")
            .lines()
            .find(|it| it.starts_with("<path stroke=\"#0072b2\""));
        let across: Vec<i64> = corners(line.unwrap())
            .iter()
            .map(|corner| corner[0])
            .collect();
        assert!(across.iter().max().unwrap() - across.iter().min().unwrap() > 2000);
    }
}

#[test]
fn a_page_of_tangled_runs_stays_small() {
    let run = || (0..8000).map(|step| f64::from(step) * 0.11);
    let wander = |t: f64| {
        [
            t.sin() + (1.414 * t).sin(),
            t.cos() * (0.1 * t).sin(),
            (0.73 * t).cos(),
        ]
    };
    let plane = |series| {
        Plot::Plane(Plane {
            series,
            ..Plane::default()
        })
    };
    let kinds = [
        plane(
            (0..3)
                .map(|i| series(Stroke::Solid, run().map(|t| [t, wander(5.0 * t)[i]])))
                .collect(),
        ),
        plane(vec![series(
            Stroke::Dots,
            run().map(|t| [t, wander(9.0 * t)[0]]),
        )]),
        Plot::Space(Space {
            series: vec![series(Stroke::Solid, run().map(wander))],
            ..Space::default()
        }),
    ];
    let rendered = rendered(kinds.into_iter().cycle().take(60).collect());
    assert!(rendered.text("report.html").len() < 2_000_000);
    assert_eq!(rendered.text("growth-b.csv").lines().count(), 1 + 8000);
}

#[test]
fn the_data_of_a_long_line_are_few_exact_and_faithful() {
    let curve = |t: f64| (-t).exp() * (9.0 * t).cos();
    let times = (0..=20_000).map(|step| f64::from(step) / 2000.0);
    let plane = Plane {
        series: vec![series(Stroke::Solid, times.map(|t| [t, curve(t)]))],
        ..Plane::default()
    };
    let rendered = rendered(vec![Plot::Plane(plane)]);
    let mut reader = csv::Reader::from_reader(rendered.text("growth.csv").as_bytes());
    let rows: Vec<(String, String, f64, f64)> = reader.deserialize().map(Result::unwrap).collect();
    assert!(rows.len() < 500 && rows[0].2 == 0.0 && rows[rows.len() - 1].2 == 10.0);
    for pair in rows.windows(2) {
        let [(_, _, s, x), (_, _, t, y)] = [&pair[0], &pair[1]];
        assert_eq!(*x, curve(*s));
        // The tolerance is across the line, so on a slope it allows more upright.
        let slope = ((y - x) / 1.71) / ((t - s) / 10.0);
        assert!((curve(s.midpoint(*t)) - x.midpoint(*y)).abs() / 1.71 < 5.1e-4 * slope.hypot(1.0));
    }
}
