//! Builds the data of figures from experiments.

mod marks;
mod merge;

pub(crate) use marks::thresholds;

use crate::experiments::Record;
use crate::findings::{ClaimFinding, Figure, Mark, Panel, Plot};
use crate::spec::{self, PlotKind};
use crate::{Spec, format};
use indexmap::IndexSet;
use rayon::prelude::*;

/// The most figures that are drawn unasked.
const MOST_UNASKED: usize = 40;

/// The spec's figures; where it has none, one for each experiment that can be drawn.
pub(crate) fn figures(spec: &Spec, record: &Record, claims: &[ClaimFinding]) -> Vec<Figure> {
    let unasked = if spec.figures.is_empty() {
        unasked(spec, record)
    } else {
        Vec::new()
    };
    spec.figures
        .par_iter()
        .chain(&unasked)
        .map(|wanted| figure(spec, record, claims, wanted))
        .collect()
}

fn unasked(spec: &Spec, record: &Record) -> Vec<spec::Figure> {
    let figure = |(name, experiment): (&String, &spec::Experiment)| {
        let caption = crate::experiments::method(spec, name, &record.done(name)?.outcome.method());
        let has_portrait = spec.model.dimension() > 1 || spec.model.slots() > 1;
        let plots = PlotKind::offered_by(&experiment.kind)
            .iter()
            .filter(|&&plot| plot != PlotKind::Phase || has_portrait);
        let panel = |&plot| spec::Panel {
            plot,
            experiments: vec![name.clone()],
            title: None,
            states: Vec::new(),
            window: None,
            printed: Vec::new(),
        };
        let panels: Vec<spec::Panel> = plots.map(panel).collect();
        (!panels.is_empty()).then(|| spec::Figure {
            id: name.clone(),
            place: String::new(),
            says: caption,
            missing: None,
            panels,
        })
    };
    spec.experiments
        .iter()
        .filter_map(figure)
        .take(MOST_UNASKED)
        .collect()
}

fn figure(spec: &Spec, record: &Record, claims: &[ClaimFinding], wanted: &spec::Figure) -> Figure {
    let experiments: IndexSet<&String> = wanted
        .panels
        .iter()
        .flat_map(|panel| &panel.experiments)
        .collect();
    let missing = wanted
        .missing
        .iter()
        .map(|missing| format!("It cannot be redrawn without what the paper omits: {missing}."));
    let mut remarks: IndexSet<String> = missing.collect();
    let remarks_on = |name: &&String| {
        let panels: Vec<&spec::Panel> = wanted
            .panels
            .iter()
            .filter(|panel| panel.experiments.contains(name))
            .collect();
        record
            .done(name)
            .map(|done| done.outcome.remarks(&panels))
            .unwrap_or_default()
    };
    let own: IndexSet<String> = experiments.iter().flat_map(remarks_on).collect();
    if own.len() <= 2 {
        remarks.extend(own.into_iter().filter(|_| !spec.figures.is_empty()));
    } else {
        remarks.insert("The initial data of each run are listed with its experiment.".to_owned());
    }
    Figure {
        id: wanted.id.clone(),
        place: wanted.place.clone(),
        caption: wanted.says.clone(),
        remarks: remarks.into_iter().collect(),
        panels: wanted
            .panels
            .par_iter()
            .map(|wanted| panel(spec, record, claims, wanted))
            .collect(),
        experiments: experiments.into_iter().cloned().collect(),
    }
}

fn panel(spec: &Spec, record: &Record, claims: &[ClaimFinding], wanted: &spec::Panel) -> Panel {
    let draw = |name: &String| match record.0.get(name) {
        Some(Ok(done)) => done.outcome.draw(spec, wanted),
        Some(Err(failure)) => Plot::Unavailable(format::sentence(&failure.to_string())),
        None => Plot::Unavailable("Its experiment was not run.".to_owned()),
    };
    let mut plot = merge::together(spec, wanted, wanted.experiments.iter().map(draw).collect());
    if let (Plot::Plane(plane), PlotKind::Growth | PlotKind::Branch | PlotKind::Diagram) =
        (&mut plot, wanted.plot)
    {
        let marks = wanted
            .experiments
            .first()
            .map(|name| thresholds(spec, record, claims, name))
            .unwrap_or_default();
        // The plot of the root itself says so when a printed threshold is off its axis; the others leave it out.
        let [low, high] = plane.axes[0]
            .range
            .filter(|_| wanted.plot != PlotKind::Growth)
            .unwrap_or([f64::MIN, f64::MAX]);
        plane.marks.extend(marks.into_iter().filter(
            |mark| matches!(mark, Mark::Threshold { value, .. } if (low..=high).contains(value)),
        ));
    }
    let summaries = wanted
        .experiments
        .iter()
        .filter_map(|name| record.done(name)?.outcome.summary().into_iter().next());
    let alt = [describe(&plot)]
        .into_iter()
        .chain(summaries)
        .collect::<Vec<_>>()
        .join(" ");
    Panel {
        title: wanted.title.clone().unwrap_or_default(),
        alt,
        plot,
    }
}

/// What a plot shows, for a reader who cannot see it.
fn describe(plot: &Plot) -> String {
    match plot {
        Plot::Plane(plane) => format!(
            "A plot of {} against {}.",
            plane.axes[1].label, plane.axes[0].label
        ),
        Plot::Space(space) => format!(
            "A phase portrait in {}.",
            format::listed(space.axes.iter().map(|axis| &axis.label))
        ),
        Plot::Regimes(bars) => format!("The attractors along {}.", bars.axis.label),
        Plot::Bars(bars) => format!(
            "A bar for the {} by each of {}.",
            bars.axis.label,
            format::listed(bars.values.iter().map(|(name, _)| name))
        ),
        Plot::Unavailable(reason) => reason.clone(),
    }
}
