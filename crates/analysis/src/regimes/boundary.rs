//! The ends of an attractor's interval.

use super::{Interval, Line, Regime};

/// Why an attractor's interval ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BoundaryKind {
    /// The range ends.
    Range,
    /// An equilibrium changes stability, and a cycle is born.
    Hopf,
    /// Two equilibria meet and vanish.
    Fold,
    /// Two branches of equilibria cross, as where a species is lost or invades.
    Transcritical,
    /// Two cycles meet and vanish.
    CycleFold,
    /// Two branches of cycles cross, as where a symmetry breaks.
    CycleBranchPoint,
    /// A cycle's period doubles.
    PeriodDoubling,
    /// A cycle gives way to a torus.
    Torus,
    /// A cycle loses or gains species.
    Transverse,
    /// A cycle's period grows without bound.
    InfinitePeriod,
    /// An equilibrium moves off to infinity.
    Unbounded,
    /// Continuation stopped or could not decide. The attractor may go on.
    Unresolved,
    /// Simulations stop reaching the attractor.
    Simulated,
}

impl BoundaryKind {
    /// The name in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Range => "range",
            Self::Hopf => "hopf",
            Self::Fold => "fold",
            Self::Transcritical => "transcritical",
            Self::CycleFold => "cycle-fold",
            Self::CycleBranchPoint => "cycle-branch-point",
            Self::PeriodDoubling => "period-doubling",
            Self::Torus => "torus",
            Self::Transverse => "transverse",
            Self::InfinitePeriod => "infinite-period",
            Self::Unbounded => "unbounded",
            Self::Unresolved => "unresolved",
            Self::Simulated => "simulated",
        }
    }
}

/// One end of an attractor's interval.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Boundary {
    /// The parameter's value.
    pub value: f64,
    /// What happens there.
    pub kind: BoundaryKind,
    /// An estimate of the value's error. An attractor may reach any distance past an `Unresolved`
    /// end. At a `Simulated` one this is the bisection's error alone: long chaotic transients can
    /// put the value some way past the attractor's true end.
    pub error: f64,
    /// Whether the value is other than a located bifurcation or an end of the range.
    pub approximate: bool,
}

impl Boundary {
    pub(super) fn new(kind: BoundaryKind, value: f64, error: f64) -> Self {
        use BoundaryKind::{InfinitePeriod, Simulated, Unbounded, Unresolved};
        Self {
            value,
            kind,
            error,
            approximate: matches!(kind, InfinitePeriod | Unbounded | Unresolved | Simulated),
        }
    }

    /// Whether two boundaries may be one, as far as their errors tell.
    pub(super) fn meets(&self, other: &Self, line: &Line) -> bool {
        (self.value - other.value).abs()
            <= 2.0 * (self.error + other.error) + 1e-9 * line.unit(self.value)
    }
}

/// Gives boundaries that are one bifurcation the best value known for it, and moves an approximate
/// one to where another attractor takes over, if that is within its error. Otherwise the errors
/// would show as slivers of bistability, or of no attractor.
pub(super) fn reconcile(attractors: &mut Vec<Regime>, line: &Line) {
    let ends = |regime: &Regime| [regime.lower, regime.upper];
    let mut order: Vec<(usize, usize)> = (0..attractors.len())
        .flat_map(|place| [(place, 0), (place, 1)])
        .collect();
    order.sort_by(|a, b| {
        ends(&attractors[a.0])[a.1]
            .error
            .total_cmp(&ends(&attractors[b.0])[b.1].error)
    });
    for (done, &(place, side)) in order.iter().enumerate() {
        let own = ends(&attractors[place])[side];
        let fits = |&(other, other_side): &(usize, usize)| {
            let better = ends(&attractors[other])[other_side];
            let gap = (better.value - own.value).abs();
            let near = if own.approximate {
                side != other_side && gap <= 1.01 * own.error + line.accuracy(own.value)
            } else {
                better.kind == own.kind && own.meets(&better, line)
            };
            let inside = (better.value - attractors[place].value)
                * (own.value - attractors[place].value)
                >= 0.0;
            // Of several attractors that end nearby, the last is the one that hands over.
            let rank = match (own.approximate, side) {
                (false, _) => gap,
                (true, 0) => -better.value,
                _ => better.value,
            };
            (other != place && near && (inside || !own.approximate)).then_some((rank, better))
        };
        let Some((_, better)) = order[..done]
            .iter()
            .filter_map(fits)
            .min_by(|a, b| a.0.total_cmp(&b.0))
        else {
            continue;
        };
        let error = if own.approximate {
            own.error + (better.value - own.value).abs()
        } else {
            better.error
        };
        let regime = &mut attractors[place];
        *if side == 0 {
            &mut regime.lower
        } else {
            &mut regime.upper
        } = Boundary {
            value: better.value,
            error,
            ..own
        };
    }
    for regime in attractors.iter_mut() {
        for (end, limit) in [&mut regime.lower, &mut regime.upper]
            .into_iter()
            .zip(line.range)
        {
            if (end.value - limit).abs() <= 1.1 * end.error {
                (end.error, end.value) = (end.error + (end.value - limit).abs(), limit);
            }
        }
    }
    let is_rough = |regime: &Regime| regime.lower.approximate || regime.upper.approximate;
    attractors.retain(|regime| {
        regime.upper.value - regime.lower.value
            > if is_rough(regime) {
                1e-6 * line.unit(regime.value)
            } else {
                0.0
            }
    });
}

/// The range, cut at every boundary.
pub(super) fn intervals(attractors: &[Regime], range: [f64; 2]) -> Vec<Interval> {
    let mut cuts: Vec<f64> = attractors
        .iter()
        .flat_map(|regime| [regime.lower.value, regime.upper.value])
        .chain(range)
        .collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    let interval = |ends: &[f64]| {
        let spans =
            |&place: &usize| attractors[place].covers(ends[0]) && attractors[place].covers(ends[1]);
        Interval {
            range: [ends[0], ends[1]],
            attractors: (0..attractors.len()).filter(spans).collect(),
        }
    };
    cuts.windows(2).map(interval).collect()
}
