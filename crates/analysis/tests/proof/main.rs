//! Proofs of independently known results, and refusals of false ones.
//!
//! Sixteen-digit values come from mpmath at 30 digits.

#[path = "../common/mod.rs"]
mod common;
mod equilibria;
mod random;
mod ranges;

use analysis::Domain;
use analysis::interval::Interval;
use analysis::proof::{Census, Crossing, CrossingKind, Equilibrium, Proof, Unproved};
use common::Case;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

const REDDY: [f64; 3] = [14.092914287235601, 6.507687392676011, 7.907425949103046];
const PAL: [f64; 3] = [0.6948846169231165, 0.1572745286945007, 0.5727602581934];
const PAL_SADDLE: [f64; 3] = [0.25964160226330574, 0.3907138402934497, 0.3047483849622578];
const SARWARDI: [f64; 3] = [0.7824804, 0.2872064, 3.292585];
const SARWARDI_HEALTHY: [f64; 3] = [9.56872996354767, 0.0, 3.301365216145363];
const ALJUBOURI: [f64; 3] = [0.3794819, 0.6666667, 1.120897];
const RAJAWAT: [f64; 4] = [33.5049847703, 4.8456022561, 12.0260113525, 2.3404837044];

fn enclosed(case: &Case) -> Vec<Interval> {
    case.parameters
        .iter()
        .copied()
        .map(Interval::decimal)
        .collect()
}

fn equilibrium<'a>(case: &'a Case, guess: &[f64]) -> Proof<Equilibrium<'a>> {
    Equilibrium::enclose(&case.model, &enclosed(case), guess)
}

fn crossing<'a>(
    case: &'a Case,
    vary: &str,
    value: f64,
    omega: f64,
    state: &[f64],
) -> Proof<Crossing<'a>> {
    Crossing::enclose(
        &case.model,
        &enclosed(case),
        case.index(vary),
        value,
        omega,
        state,
    )
}

/// The counts of unstable roots over a range.
fn counts(
    case: &Case,
    state: &[f64],
    vary: &str,
    range: [f64; 2],
    crossings: &[Crossing<'_>],
) -> Proof<Vec<usize>> {
    Ok(equilibrium(case, state)?
        .over_range(case.index(vary), range, crossings)?
        .unstable()
        .to_vec())
}

fn real(equations: &[(&str, &str)], parameters: &[(&str, f64)]) -> Case {
    Case::new(equations, parameters, Domain::Real)
}

#[track_caller]
fn assert_encloses(boxes: &[Interval], values: &[f64]) {
    for (side, &value) in boxes.iter().zip(values) {
        assert!(
            side.contains(value) && side.width() <= 1e-9 * value.abs(),
            "{side:?} for {value}"
        );
    }
}

#[track_caller]
fn assert_crossing(crossing: &Crossing<'_>, kind: CrossingKind, value: f64, omega: f64) {
    assert_eq!(crossing.kind(), kind);
    assert_encloses(&[crossing.value(), crossing.omega()], &[value, omega]);
}
