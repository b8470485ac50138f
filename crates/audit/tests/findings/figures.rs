//! The data behind figures.

use crate::{LOGISTIC, run};
use audit::findings::{Mark, Origin, Plot, Stroke};
use std::f64::consts::FRAC_PI_2;

const CLAIMED: &str = "
experiments:
  onset: {threshold: {at: full, vary: tau, range: [0, 3]}}
  calm: {simulate: {until: 50}}
  wild: {simulate: {until: 50, with: {tau: 2}}}
claims:
  - {id: onset, value: onset.value, printed: 1.20}
figures:
  - {id: growth, of: onset}
  - {id: both, of: [calm, wild], window: [40, 50]}
";

#[test]
fn a_branch_turns_dashed_at_our_threshold_and_shows_the_printed_one() {
    let findings = run(&format!("{LOGISTIC}{CLAIMED}"));
    let Plot::Plane(plane) = &findings.figures[0].panels[0].plot else {
        panic!("not a plane")
    };
    let dashed = plane
        .series
        .iter()
        .find(|series| series.stroke == Stroke::Dashed)
        .unwrap();
    assert!(
        (dashed.points[0][0] - FRAC_PI_2).abs() < 1e-9
            && dashed.points.iter().all(|[_, growth]| *growth > -1e-9)
    );
    assert!(plane.marks.iter().any(|mark| matches!(
        mark,
        Mark::Threshold {
            value: 1.2,
            origin: Origin::Printed,
            ..
        }
    )));
    let frames = &findings.sliders[0].frames;
    assert!(
        frames.iter().any(|frame| frame.value == 1.2)
            && frames
                .iter()
                .all(|frame| (frame.unstable > 0) == (frame.value > FRAC_PI_2 + 1e-9))
    );
}

#[test]
fn runs_drawn_together_are_named_by_what_sets_them_apart() {
    let findings = run(&format!("{LOGISTIC}{CLAIMED}"));
    let Plot::Plane(plane) = &findings.figures[1].panels[0].plot else {
        panic!("not a plane")
    };
    assert_eq!(
        plane
            .series
            .iter()
            .map(|series| (series.name.as_str(), series.colour))
            .collect::<Vec<_>>(),
        [("τ = 1", 0), ("τ = 2", 1)]
    );
    assert!(
        plane
            .series
            .iter()
            .flat_map(|series| &series.points)
            .all(|[t, _]| (40.0..=50.0).contains(t))
    );
}
