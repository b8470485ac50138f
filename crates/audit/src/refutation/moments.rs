//! The growth of second moments by integration, as a check on the eigenvalue method.

use analysis::Model;
use expr::Tape;
use nalgebra::DMatrix;

/// The most states: the matrices here have n⁴ entries.
const MAX_STATES: usize = 12;
/// The time reached is 2 to this power, in steps.
const DOUBLINGS: i32 = 40;

/// The rate at which M′ = AM + MAᵀ + diag(bᵢᵀMbᵢ) grows, from one Taylor step that is squared again and again.
pub(super) fn growth_rate(
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    drift: &DMatrix<f64>,
) -> Option<f64> {
    let n = Some(state.len()).filter(|&n| n <= MAX_STATES)?;
    let mut graph = model.graph().clone();
    let (one, zero) = (graph.exact(1.0), graph.exact(0.0));
    let moves = |input: usize, state: usize| {
        model
            .argument(input)
            .is_some_and(|(slot, own)| own == state && slot < model.slots())
    };
    let noise = model.noise()?;
    let slopes: Vec<_> = (0..n)
        .flat_map(|state| {
            graph.directional_derivatives(
                noise,
                |input| if moves(input, state) { one } else { zero },
            )
        })
        .collect();
    let slopes = DMatrix::from_vec(
        n,
        n,
        Tape::new(&graph, &slopes, parameters.len())
            .evaluate(parameters, &state.repeat(model.slots() + 1)),
    );
    let identity = DMatrix::identity(n, n);
    let mut operator = drift.kronecker(&identity) + identity.kronecker(drift);
    for i in 0..n {
        let pairs = operator.row(i * n + i) + slopes.row(i).kronecker(&slopes.row(i));
        operator.set_row(i * n + i, &pairs);
    }
    let (step, whole) = (0.01 / operator.norm(), DMatrix::identity(n * n, n * n));
    let mut flow = (1..=6).rev().fold(whole.clone(), |sum, k| {
        &whole + &operator * sum * (step / f64::from(k))
    });
    let mut logarithm = 0.0;
    for _ in 0..DOUBLINGS {
        let size = flow.norm();
        (logarithm, flow) = (2.0 * (logarithm + size.ln()), &flow * &flow / (size * size));
    }
    Some(logarithm / (step * 2f64.powi(DOUBLINGS))).filter(|rate| rate.is_finite())
}
