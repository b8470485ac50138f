//! The attractors along a parameter, as bars and as branches.

use super::Found;
use crate::Spec;
use crate::experiments::draw;
use crate::findings::{Origin, Plane, Plot, RegimeBar, RegimeBars};
use crate::spec::Panel;
use analysis::regimes;
use expr::name_to_unicode;
use indexmap::IndexSet;

impl Found {
    pub(super) fn bars(&self, spec: &Spec, panel: &Panel) -> Plot {
        let [low, high] = self.variation.range;
        let printed = panel.printed.iter().map(|one| {
            (
                Origin::Printed,
                [one.from.unwrap_or(low), one.to.unwrap_or(high)],
                self.label(&one.label),
            )
        });
        let ours = self.own_pieces().flat_map(|(label, pieces)| {
            pieces
                .iter()
                .map(move |piece| (Origin::Recomputed, [piece.from, piece.to], label.clone()))
        });
        // The named equilibria come first, so that each has one colour in every figure.
        let mut colours: IndexSet<String> = spec
            .equilibria
            .keys()
            .map(|name| name_to_unicode(name))
            .chain(["cycle".to_owned()])
            .collect();
        let bars = printed
            .chain(ours)
            .map(|(origin, range, label)| RegimeBar {
                origin,
                range,
                colour: colours.insert_full(label.clone()).0,
                label,
            })
            .collect();
        Plot::Regimes(RegimeBars {
            axis: draw::parameter_axis(&spec.model, self.variation.parameter, self.variation.range),
            bars,
        })
    }

    pub(super) fn branches(&self, spec: &Spec, panel: &Panel) -> Plot {
        let (model, state) = (&spec.model, panel.states.first().copied().unwrap_or(0));
        let mut series = Vec::new();
        for curve in &self.found.curves {
            let sides: &[fn(&regimes::CurvePoint) -> &[f64]] =
                &[|point| &point.max, |point| &point.min];
            for side in &sides[..1 + usize::from(curve.periodic)] {
                let points: Vec<[f64; 2]> = curve
                    .points
                    .iter()
                    .map(|point| [point.value, side(point)[state]])
                    .collect();
                let name = if curve.periodic {
                    "cycle"
                } else {
                    "equilibrium"
                };
                series.extend(draw::by_stability(
                    name,
                    usize::from(curve.periodic),
                    &points,
                    |place| curve.points[place].stable == Some(true),
                ));
            }
        }
        Plot::Plane(Plane {
            axes: [
                draw::parameter_axis(model, self.variation.parameter, self.variation.range),
                draw::states_axis(model, &[state]),
            ],
            series,
            ..Plane::default()
        })
    }
}
