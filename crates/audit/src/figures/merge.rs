//! Draws several experiments in one panel.

use crate::findings::{Plot, Series, Stroke};
use crate::spec::Panel;
use crate::{Spec, format};

/// The plots of a panel's experiments as one, each named by the parameters that set it apart.
pub(super) fn together(spec: &Spec, panel: &Panel, plots: Vec<Plot>) -> Plot {
    if plots.len() == 1
        || plots
            .iter()
            .all(|plot| matches!(plot, Plot::Unavailable(_)))
    {
        return plots
            .into_iter()
            .next()
            .unwrap_or_else(|| Plot::Unavailable("The panel names no experiment.".to_owned()));
    }
    let (mut merged, mut colours) = (None, 0);
    for (mut plot, label) in plots.into_iter().zip(labels(spec, &panel.experiments)) {
        match &mut plot {
            Plot::Plane(plane) => relabel(&mut plane.series, &label, &mut colours),
            Plot::Space(space) => relabel(&mut space.series, &label, &mut colours),
            _ => {}
        }
        match (&mut merged, plot) {
            (_, Plot::Unavailable(_)) => {}
            (Some(Plot::Plane(all)), Plot::Plane(plane)) => {
                all.series.extend(plane.series);
                all.bands.extend(plane.bands);
                all.axes[0].range = all.axes[0]
                    .range
                    .zip(plane.axes[0].range)
                    .map(|([a, b], [c, d])| [a.min(c), b.max(d)]);
            }
            (Some(Plot::Space(all)), Plot::Space(space)) => all.series.extend(space.series),
            (Some(Plot::Bars(all)), Plot::Bars(bars)) => all.values.extend(
                bars.values
                    .into_iter()
                    .map(|(name, value)| (format!("{name}, {label}"), value)),
            ),
            (Some(Plot::Regimes(all)), Plot::Regimes(regimes)) => all.bars.extend(regimes.bars),
            (merged, plot) => *merged = merged.take().or(Some(plot)),
        }
    }
    merged.unwrap_or_else(|| Plot::Unavailable("None of its experiments gave a result.".to_owned()))
}

/// Gives one experiment's lines their own colours and names. Markers keep their names, and share a legend.
fn relabel<const N: usize>(series: &mut [Series<N>], label: &str, colours: &mut usize) {
    let is_marker = |one: &Series<N>| matches!(one.stroke, Stroke::Filled | Stroke::Hollow);
    let mut names: Vec<String> = series
        .iter()
        .filter(|one| !is_marker(one))
        .map(|one| {
            one.name
                .trim_end_matches("unstable")
                .trim_end_matches("stable")
                .to_owned()
        })
        .collect();
    names.sort();
    names.dedup();
    for one in series {
        one.colour = *colours
            + names
                .iter()
                .rposition(|name| one.name.starts_with(name.as_str()))
                .unwrap_or(0);
        if !is_marker(one) || names.is_empty() {
            let is_enough = names.len() == 1 && !one.name.ends_with("stable");
            one.name = if is_enough {
                label.to_owned()
            } else {
                format!("{label}: {}", one.name)
            };
        }
    }
    *colours += names.len().max(1);
}

/// For each experiment, its values of the parameters in which they differ; else its name.
fn labels(spec: &Spec, names: &[String]) -> Vec<String> {
    let values: Vec<Vec<f64>> = names
        .iter()
        .map(|name| spec.values_under(&spec.experiments[name].setting))
        .collect();
    let differing: Vec<usize> = (0..spec.parameters.len())
        .filter(|&place| values.iter().any(|other| other[place] != values[0][place]))
        .collect();
    let label = |(name, own): (&String, &Vec<f64>)| match values
        .iter()
        .filter(|other| *other == own)
        .count()
    {
        1 if differing.len() <= 3 => differing
            .iter()
            .map(|&place| format::assignment(&spec.model.parameters()[place], own[place]))
            .collect::<Vec<_>>()
            .join(", "),
        _ => name.clone(),
    };
    names.iter().zip(&values).map(label).collect()
}
