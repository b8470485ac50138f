//! The `regimes` experiment: which attractors exist on which intervals of one parameter.

mod plots;

use super::outcome::{table, to_json};
use super::simulate::label;
use super::{Failure, Job, Outcome};
use crate::findings::{Plot, Table};
use crate::lock::Tolerance;
use crate::results::{
    Attractor, Bifurcation, Boundary, ByAttractor, Extent, Path, Piece, Regime, Regimes,
};
use crate::spec::{Accuracy, Panel, PlotKind, Start, Variation};
use crate::{Spec, format};
use analysis::regimes::{self, BoundaryKind, Search};
use expr::name_to_unicode;
use indexmap::{IndexMap, IndexSet};
use serde_json::Value;

pub(super) struct Found {
    result: Regimes,
    found: regimes::Regimes,
    variation: Variation,
    symbol: String,
    /// The reports' word for each name in `ranges`.
    labels: IndexMap<String, String>,
}

pub(super) fn run(
    job: &Job<'_>,
    starts: &[Start],
    accuracy: &Accuracy,
    variation: Variation,
) -> Result<Found, Failure> {
    let (spec, model) = (job.spec(), job.model());
    let mut search = Search {
        histories: job
            .origins(starts)
            .unwrap_or_default()
            .0
            .into_iter()
            .map(|origin| origin.history)
            .collect(),
        until: accuracy.until,
        ..Search::default()
    };
    search.tolerance.relative = accuracy.rtol.unwrap_or(search.tolerance.relative);
    search.tolerance.absolute = accuracy.atol.or(search.tolerance.absolute);
    let found = regimes::regimes(
        model,
        &job.parameters,
        variation.parameter,
        variation.range,
        &search,
    )?;
    let (mut attractors, mut labels, mut pieces) = (
        Vec::new(),
        IndexMap::new(),
        IndexMap::<String, Vec<Piece>>::new(),
    );
    for regime in &found.attractors {
        let kind = label(regime.kind);
        let present: Vec<String> = model
            .states()
            .iter()
            .zip(&regime.present)
            .filter(|(_, present)| **present)
            .map(|(state, _)| state.clone())
            .collect();
        let full_name = present.iter().fold(kind.name().to_owned(), |name, state| {
            format!("{name}_{state}")
        });
        let own_names = own_names(spec, regime);
        let name = own_names.first().unwrap_or(&full_name).clone();
        let word = own_names.first().map_or_else(
            || describe(kind, &present, model.dimension()),
            |own| name_to_unicode(own),
        );
        for key in own_names
            .into_iter()
            .chain([full_name])
            .chain([kind.name().to_owned()])
            .collect::<IndexSet<_>>()
        {
            pieces.entry(key.clone()).or_default().push(Piece {
                from: regime.lower.value,
                to: regime.upper.value,
            });
            let is_kind = key == kind.name() && !present.is_empty();
            labels.entry(key).or_insert_with(|| {
                if is_kind {
                    describe(kind, model.states(), model.dimension())
                } else {
                    word.clone()
                }
            });
        }
        attractors.push(Regime {
            name,
            attractor: kind,
            present,
            from: boundary(&regime.lower),
            to: boundary(&regime.upper),
        });
    }
    let result = Regimes {
        attractors,
        ranges: ByAttractor(
            pieces
                .into_iter()
                .map(|(name, pieces)| (name, extent(pieces, variation.range)))
                .collect(),
        ),
        boundaries: found
            .intervals
            .iter()
            .skip(1)
            .map(|interval| interval.range[0])
            .collect(),
        bistable: joined(
            found
                .intervals
                .iter()
                .filter(|interval| interval.attractors.len() > 1)
                .map(|interval| Piece {
                    from: interval.range[0],
                    to: interval.range[1],
                })
                .collect(),
            0.0,
        ),
        notes: found
            .notes
            .iter()
            .map(|note| format::sentence(note))
            .collect(),
    };
    Ok(Found {
        result,
        found,
        variation,
        symbol: name_to_unicode(&model.parameters()[variation.parameter]),
        labels,
    })
}

/// The spec's names for equilibria on the face of this one.
fn own_names(spec: &Spec, regime: &regimes::Regime) -> Vec<String> {
    let present: Vec<usize> = (0..regime.present.len())
        .filter(|&state| regime.present[state])
        .collect();
    let is_on_face = |selector: &crate::spec::Selector| match &selector.positive {
        Some(positive) => *positive == present,
        None => selector.near.iter().all(|&(state, value)| {
            (value != 0.0) == regime.present[state] && value * regime.state[state] >= 0.0
        }),
    };
    let named = spec.equilibria.iter().filter(|(_, selector)| {
        label(regime.kind) == Attractor::Equilibrium && is_on_face(selector)
    });
    named.map(|(name, _)| name.clone()).collect()
}

/// Such as `cycle` or `cycle of X and S`.
fn describe(kind: Attractor, present: &[String], states: usize) -> String {
    let noun = match kind {
        Attractor::Periodic => "cycle",
        Attractor::Quasiperiodic => "torus",
        Attractor::Chaotic => "chaos",
        other => other.name(),
    };
    match present.len() {
        0 if kind == Attractor::Equilibrium => "origin".to_owned(),
        count if count == states || count == 0 => noun.to_owned(),
        _ => format!(
            "{noun} of {}",
            format::listed(present.iter().map(|state| name_to_unicode(state)))
        ),
    }
}

fn boundary(boundary: &regimes::Boundary) -> Boundary {
    let kind = match boundary.kind {
        BoundaryKind::Range => Bifurcation::Range,
        BoundaryKind::Hopf => Bifurcation::Hopf,
        BoundaryKind::Fold | BoundaryKind::CycleFold => Bifurcation::Fold,
        BoundaryKind::Transcritical => Bifurcation::Transcritical,
        BoundaryKind::CycleBranchPoint => Bifurcation::BranchPoint,
        BoundaryKind::PeriodDoubling => Bifurcation::PeriodDoubling,
        BoundaryKind::Torus => Bifurcation::Torus,
        BoundaryKind::Transverse => Bifurcation::Transverse,
        BoundaryKind::InfinitePeriod => Bifurcation::InfinitePeriod,
        BoundaryKind::Unbounded => Bifurcation::Unbounded,
        BoundaryKind::Unresolved => Bifurcation::Unresolved,
        BoundaryKind::Simulated => Bifurcation::Simulated,
    };
    Boundary {
        value: boundary.value,
        kind,
        // A long chaotic transient passes for an attractor, which bisection's own error leaves out.
        uncertainty: boundary.error
            + if kind == Bifurcation::Simulated {
                0.03 * boundary.value.abs()
            } else {
                0.0
            },
    }
}

/// The union of intervals, ascending. Those no further apart than `gap` are one.
fn joined(mut pieces: Vec<Piece>, gap: f64) -> Vec<Piece> {
    pieces.sort_by(|a, b| a.from.total_cmp(&b.from));
    let mut union: Vec<Piece> = Vec::new();
    for piece in pieces {
        match union.last_mut().filter(|last| piece.from <= last.to + gap) {
            Some(last) => last.to = last.to.max(piece.to),
            None => union.push(piece),
        }
    }
    union
}

fn extent(pieces: Vec<Piece>, [low, high]: [f64; 2]) -> Option<Extent> {
    let pieces = joined(pieces, 1e-6 * (high - low));
    let share = pieces
        .iter()
        .map(|piece| piece.to - piece.from)
        .sum::<f64>()
        / (high - low);
    Some(Extent {
        from: pieces.first()?.from,
        to: pieces.last()?.to,
        share,
        pieces,
    })
}

impl Found {
    fn label(&self, name: &str) -> String {
        self.labels.get(name).cloned().unwrap_or_else(|| {
            let mut parts = name.split('_').map(String::from);
            let kind = parts.next().and_then(|first| {
                Attractor::DECIDED
                    .into_iter()
                    .find(|kind| kind.name() == first)
            });
            kind.map_or_else(
                || name_to_unicode(name),
                |kind| {
                    describe(
                        kind,
                        &parts.collect::<Vec<_>>(),
                        self.found
                            .attractors
                            .first()
                            .map_or(0, |regime| regime.present.len()),
                    )
                },
            )
        })
    }

    fn ends(&self) -> impl Iterator<Item = &Boundary> {
        self.result
            .attractors
            .iter()
            .flat_map(|regime| [&regime.from, &regime.to])
    }

    /// Each attractor's name with its intervals.
    fn own_pieces(&self) -> impl Iterator<Item = (String, &[Piece])> {
        let names: IndexSet<&String> = self
            .result
            .attractors
            .iter()
            .map(|regime| &regime.name)
            .collect();
        names.into_iter().filter_map(|name| {
            Some((
                self.label(name),
                self.result.ranges.0.get(name)?.as_ref()?.pieces.as_slice(),
            ))
        })
    }
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        let [low, high] = self.variation.range.map(format::number);
        format!(
            "the attractors for {} from {low} to {high}, by continuation of equilibria and cycles and by runs from several histories",
            self.symbol
        )
    }

    fn summary(&self) -> Vec<String> {
        let spans = |pieces: &[Piece]| {
            format::listed(pieces.iter().map(|piece| {
                format!(
                    "from {} to {}",
                    format::significant(piece.from, 5),
                    format::significant(piece.to, 5)
                )
            }))
        };
        let each: Vec<String> = self
            .own_pieces()
            .map(|(label, pieces)| format!("{label} {}", spans(pieces)))
            .collect();
        let found = if each.is_empty() {
            "We find no attractor.".to_owned()
        } else {
            format!("We find: {}.", each.join("; "))
        };
        let bistable = (!self.result.bistable.is_empty())
            .then(|| format!("Attractors coexist {}.", spans(&self.result.bistable)));
        [found]
            .into_iter()
            .chain(bistable)
            .chain(self.result.notes.iter().take(3).cloned())
            .collect()
    }

    fn tables(&self) -> Vec<Table> {
        let end = |end: &Boundary| match end.kind {
            Bifurcation::Range => format::number(end.value),
            Bifurcation::Simulated => format!(
                "{} ± {}",
                format::significant(end.value, 4),
                format::significant(end.uncertainty, 1)
            ),
            kind => format!(
                "{} ({})",
                format::number(end.value),
                format::value(&to_json(&kind), 0)
            ),
        };
        let rows = self
            .result
            .attractors
            .iter()
            .map(|regime| vec![self.label(&regime.name), end(&regime.from), end(&regime.to)]);
        vec![table(
            &format!("Attractors along {}", self.symbol),
            &["Attractor", "From", "To"],
            rows,
        )]
    }

    fn absence(&self, path: Path<'_>, _: usize, _: &[f64]) -> Failure {
        let is_covered = self
            .found
            .intervals
            .iter()
            .all(|interval| !interval.attractors.is_empty());
        let is_equilibrium = |name: &str| {
            !Attractor::DECIDED[1..]
                .iter()
                .any(|kind| name.starts_with(kind.name()))
        };
        match path.field(1).filter(|name| {
            path.field(0) == Some("ranges") && !self.result.ranges.0.contains_key(*name)
        }) {
            Some(name) if is_equilibrium(name) || (is_covered && self.result.notes.is_empty()) => {
                Failure::Absent(format!(
                    "nowhere in the range do we find {} as an attractor",
                    self.label(name)
                ))
            }
            Some(name) => Failure::Failed(format!(
                "we do not find {}, but could not settle every part of the range",
                self.label(name)
            )),
            None => Failure::Failed(format!("we have no value for `{path}`")),
        }
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        let result = self.result();
        let values = path
            .follow(&result)
            .map(crate::claims::computed_numbers)
            .unwrap_or_default();
        let [low, high] = self.variation.range;
        match path.passes("share") {
            true => self.ends().map(|end| end.uncertainty).sum::<f64>() / (high - low),
            false => self
                .ends()
                .filter(|end| values.contains(&end.value))
                .map(|end| {
                    if end.kind == Bifurcation::Unresolved {
                        f64::INFINITY
                    } else {
                        end.uncertainty
                    }
                })
                .fold(0.0, f64::max),
        }
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        // What only simulation shows can turn on the last bit, and would renumber the rest.
        let is_exact = self
            .ends()
            .all(|end| !matches!(end.kind, Bifurcation::Simulated | Bifurcation::Unresolved));
        let is_stable_name = |name: &str| {
            self.result.attractors.iter().any(|regime| {
                regime.name == name && (is_exact || regime.attractor == Attractor::Equilibrium)
            })
        };
        let is_held = match path.field(0) {
            Some("ranges") => path.field(1).is_some_and(is_stable_name),
            Some("boundaries" | "bistable") => is_exact,
            Some("attractors") => is_exact && path.field(3) == Some("kind"),
            _ => false,
        };
        let uncertainty = Some(self.uncertainty(path, 0))
            .filter(|uncertainty| is_held && uncertainty.is_finite())?;
        Some(Tolerance::ROOT.looser(Tolerance::new(0.0, 10.0 * uncertainty)))
    }

    fn draw(&self, spec: &Spec, panel: &Panel) -> Plot {
        if panel.plot == PlotKind::Regimes {
            self.bars(spec, panel)
        } else {
            self.branches(spec, panel)
        }
    }
}
