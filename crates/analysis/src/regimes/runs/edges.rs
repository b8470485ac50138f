//! The interval of an attractor that only simulation shows.

use super::{Explorer, Probe, RESOLUTION, is_alike};
use crate::attractor::Label;
use crate::regimes::trail::Stretch;
use crate::regimes::{Boundary, BoundaryKind, Regime};
use crate::simulate::{History, MAX_STEPS, Run, Trace, Window, simulate};

impl Explorer<'_, '_> {
    /// A probe that starts where another's run is at the time `until`. On the attractor it stays
    /// in the basin for longer, as the parameter moves, than a history that only led there.
    pub(super) fn settled(&self, probe: &Probe, until: f64) -> Option<Probe> {
        let (model, parameters) = (self.line.model, self.line.at(probe.value));
        let delays = self
            .line
            .range
            .into_iter()
            .flat_map(|end| model.delay_tape().evaluate(&self.line.at(end), &[]));
        let reach = delays
            .filter(|delay| delay.is_finite())
            .fold(1e-3 * until, f64::max)
            .min(until);
        let tail = Window {
            from: until - reach,
            to: until,
            points: 2000,
        };
        let run = Run {
            traces: vec![tail],
            ..self.run(until, MAX_STEPS)
        };
        let mut simulation = simulate(model, &parameters, &probe.history, &run).ok()?;
        let Trace { times, states } = simulation
            .traces
            .pop()
            .filter(|trace| trace.times.len() > 1 && simulation.unbounded.is_none())?;
        let history = History::function(states.len(), move |time, out| {
            let after = times
                .partition_point(|&known| known < until + time)
                .clamp(1, times.len() - 1);
            let share = ((until + time - times[after - 1]) / (times[after] - times[after - 1]))
                .clamp(0.0, 1.0);
            for (out, values) in out.iter_mut().zip(&states) {
                *out = (1.0 - share) * values[after - 1] + share * values[after];
            }
        });
        Some(Probe {
            value: probe.value,
            history,
        })
    }

    /// The lower (`side` 0) or upper end of the interval on which the probe's history leads to
    /// `regime`: by growing steps, which pass over one narrow window, and then by bisection.
    pub(super) fn edge(&self, regime: &Regime, probe: &Probe, side: usize) -> Boundary {
        let (line, limit) = (&self.line, self.line.range[side]);
        // A model is often singular at the very end of a range, such as at a rate of zero.
        let last = limit + 1e-4 * (probe.value - limit);
        let holds = |value: f64| {
            let (found, _) = self.outcome(value, &probe.history).ok()?;
            (found.label != Label::Undecided).then(|| is_alike(regime, &found))
        };
        let (mut inside, mut step, mut outside) =
            (probe.value, line.unit(probe.value) / 50.0, None);
        let mut outside = loop {
            let from = outside.unwrap_or(inside);
            let value = if step < (last - from).abs() {
                from + step.copysign(limit - from)
            } else {
                last
            };
            if let Some(joined) = self.simulated.iter().find(|known| {
                known.kind == regime.kind && known.present == regime.present && known.covers(value)
            }) {
                return [joined.lower, joined.upper][side];
            }
            match (holds(value), outside) {
                (Some(true), _) if value == last => {
                    return Boundary::new(BoundaryKind::Range, limit, 0.0);
                }
                (Some(true), _) => {
                    (inside, step, outside) = (value, (2.0 * step).min(line.width() / 12.0), None)
                }
                (_, Some(first)) => break first,
                _ if value == last || regime.kind != Label::Chaotic => break value,
                _ => (outside, step) = (Some(value), 0.5 * step),
            }
        };
        for _ in 0..12 {
            let middle = 0.5 * (inside + outside);
            // Where another attractor ends, this one most likely starts, and runs are slow.
            let is_within = |stretch: &Stretch| {
                let end = [stretch.regime.upper, stretch.regime.lower][side];
                (end.value - inside) * (end.value - outside) < 0.0
                    && matches!(end.kind, BoundaryKind::PeriodDoubling | BoundaryKind::Torus)
            };
            let resolution = RESOLUTION
                * line.unit(middle)
                * if self.listed().any(is_within) {
                    2.5
                } else {
                    1.0
                };
            match ((outside - inside).abs() > 2.0 * resolution)
                .then(|| holds(middle))
                .flatten()
            {
                Some(true) => inside = middle,
                Some(false) => outside = middle,
                None => break,
            }
        }
        Boundary::new(
            BoundaryKind::Simulated,
            0.5 * (inside + outside),
            0.5 * (outside - inside).abs(),
        )
    }

    /// Adds a simulated attractor, joined with those like it that it touches.
    pub(super) fn merge(&mut self, mut regime: Regime) {
        self.simulated.retain(|known| {
            let overlaps = known.lower.value - known.lower.error
                <= regime.upper.value + regime.upper.error
                && regime.lower.value - regime.lower.error <= known.upper.value + known.upper.error;
            let joins = overlaps && known.kind == regime.kind && known.present == regime.present;
            if joins && known.lower.value < regime.lower.value {
                regime.lower = known.lower;
            }
            if joins && known.upper.value > regime.upper.value {
                regime.upper = known.upper;
            }
            !joins
        });
        self.simulated.push(regime);
    }
}
