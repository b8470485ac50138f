//! A branch as its rightmost root and as its states, against the parameter.

use super::{Found, is_stable_after};
use crate::Spec;
use crate::experiments::Failure;
use crate::experiments::draw::{self, series};
use crate::findings::{Axis, Mark, Plane, Region, Stroke};
use crate::spec::Panel;
use analysis::threshold::{self, Sample};

impl Found {
    pub(super) fn growth(&self, spec: &Spec) -> Result<Plane, Failure> {
        // The roots of a large model are costly, so its plot keeps the crossings and fewer samples between.
        let (stride, last) = (
            spec.model.dimension().div_ceil(8),
            self.followed.branch.len() - 1,
        );
        let is_crossing = |sample: &Sample| {
            self.followed
                .crossings
                .iter()
                .any(|one| one.value == sample.value)
        };
        let kept = self
            .followed
            .branch
            .iter()
            .enumerate()
            .filter(|&(place, sample)| place % stride == 0 || place == last || is_crossing(sample));
        let samples: Vec<Sample> = kept.map(|(_, sample)| sample.clone()).collect();
        let roots = threshold::rightmost_along(
            &spec.model,
            &self.parameters,
            self.variation.parameter,
            &samples,
        )?;
        let points: Vec<[f64; 2]> = samples
            .iter()
            .zip(roots)
            .map(|(sample, root)| [sample.value, root.re])
            .collect();
        let series = draw::by_stability("", 0, &points, |place| is_stable_after(&samples, place));
        let vertical = Axis {
            label: "max Re λ".to_owned(),
            range: None,
        };
        Ok(Plane {
            axes: [self.axis(spec), vertical],
            series,
            marks: vec![Mark::Horizontal(0.0)],
            regions: self.unstable_strips().into_iter().collect(),
            ..Plane::default()
        })
    }

    /// The values at which the branch is nowhere stable, which a barely positive root would not show.
    fn unstable_strips(&self) -> Option<Region> {
        let [low, high] = self
            .result
            .covers
            .filter(|_| !self.result.stable_intervals.is_empty())?;
        let ends: Vec<f64> = [low]
            .into_iter()
            .chain(self.result.stable_intervals.concat())
            .chain([high])
            .collect();
        let gaps = ends.chunks_exact(2).filter(|gap| gap[0] < gap[1]);
        let cells: Vec<[f64; 4]> = gaps
            .map(|gap| [gap[0], gap[1], f64::NEG_INFINITY, f64::INFINITY])
            .collect();
        (!cells.is_empty()).then(|| Region {
            name: String::new(),
            colour: 1,
            cells,
        })
    }

    pub(super) fn branch(&self, spec: &Spec, panel: &Panel) -> Plane {
        let states = draw::shown_states(&spec.model, panel);
        let mut plane = Plane {
            axes: [self.axis(spec), draw::states_axis(&spec.model, &states)],
            ..Plane::default()
        };
        for &state in &states {
            let points: Vec<[f64; 2]> = self
                .followed
                .branch
                .iter()
                .map(|sample| [sample.value, sample.state[state]])
                .collect();
            let name = if states.len() > 1 {
                draw::state_name(&spec.model, state)
            } else {
                String::new()
            };
            plane
                .series
                .extend(draw::by_stability(&name, state, &points, |place| {
                    is_stable_after(&self.followed.branch, place)
                }));
            plane.series.push(series(
                "",
                state,
                Stroke::Filled,
                self.followed
                    .crossings
                    .iter()
                    .map(|one| [one.value, one.state[state]]),
            ));
        }
        plane
    }

    fn axis(&self, spec: &Spec) -> Axis {
        draw::parameter_axis(&spec.model, self.variation.parameter, self.variation.range)
    }
}
