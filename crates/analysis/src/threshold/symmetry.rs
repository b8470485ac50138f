//! The states that a symmetry of the model keeps equal, opposite or zero along a branch.
//!
//! Holding them so keeps continuation on the branch where others leave it, however many leave at
//! once, and makes a uniform state of a network as cheap to follow as one unit.

use crate::Model;
use crate::elimination::largest;
use crate::equilibria::{Equations, System};

/// A state that is ± one of the moving states.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tie {
    pub state: usize,
    /// The place of its leader among the moving states.
    pub leader: usize,
    pub sign: f64,
}

/// Those of the `free` states that lead, and the ties of the rest; a state in neither stays zero.
///
/// `None` unless the equations keep the same ties at another state and another value of `vary`.
pub(super) fn ties(
    model: &Model,
    equations: &Equations,
    parameters: &[f64],
    state: &[f64],
    vary: usize,
    free: &[usize],
) -> Option<(Vec<usize>, Vec<Tie>)> {
    let (mut leaders, mut ties) = (Vec::<usize>::new(), Vec::new());
    let noise = 1e-14 * largest(state);
    for &j in free.iter().filter(|&&j| state[j].abs() > noise) {
        let is_equal = |&k: &usize| ((state[k] / state[j]).abs() - 1.0).abs() < 1e-11;
        match leaders.iter().position(is_equal) {
            Some(leader) => ties.push(Tie {
                state: j,
                leader,
                sign: (state[j] / state[leaders[leader]]).signum(),
            }),
            None => leaders.push(j),
        }
    }
    if ties.is_empty() {
        return None;
    }
    let mut probe = vec![0.0; state.len()];
    for (&j, k) in leaders.iter().zip(2..) {
        probe[j] = state[j] * (1.0 - 0.2 / f64::from(k).sqrt());
    }
    for tie in &ties {
        probe[tie.state] = tie.sign * probe[leaders[tie.leader]];
    }
    let mut moved = parameters.to_vec();
    moved[vary] = if moved[vary] == 0.0 {
        0.0731
    } else {
        0.9269 * moved[vary]
    };
    let rates = equations.rates.evaluate(&moved, &probe);
    let mut system = System::new(equations, model.domain(), &moved);
    let terms = system.balances(&probe);
    let has_rate = |j: usize, rate: f64| (rates[j] - rate).abs() <= 1e-14 * terms[j].size();
    let are_kept = ties
        .iter()
        .all(|tie| has_rate(tie.state, tie.sign * rates[leaders[tie.leader]]))
        && free.iter().all(|&j| probe[j] != 0.0 || has_rate(j, 0.0));
    are_kept.then_some((leaders, ties))
}
