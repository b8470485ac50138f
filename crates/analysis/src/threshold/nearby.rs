//! Moving a known point to nearby parameters, without surveying a branch.

use super::curve::{Curve, Node};
use super::trace::Tracer;
use super::{Crossing, End, Kind, check_parameter};
use crate::equilibria::Equations;
use crate::spectrum::{self, block::blocks};
use crate::{Domain, Error, Model, Result};
use num_complex::Complex64;

/// The bifurcation of the same kind near `known`, at other `parameters`; their value of `vary` is ignored.
///
/// It takes the secant method along the branch, and so costs microseconds. The unstable counts are
/// copied from `known`: nothing shows that this is still the first loss of stability.
pub fn polish(
    model: &Model,
    parameters: &[f64],
    vary: usize,
    known: &Crossing,
) -> Result<Crossing> {
    check_parameter(model, vary)?;
    crate::equilibria::check(model, parameters, known.state.len())?;
    let mut parameters = parameters.to_vec();
    parameters[vary] = known.value;
    let equations = model.derived::<Equations>();
    let mut curve = Curve::new(model, &equations, &parameters, &known.state, vary);
    let size = if known.value == 0.0 {
        1.0
    } else {
        known.value.abs()
    };
    let guess = Tracer::new(
        &mut curve,
        &known.state,
        known.value,
        [known.value - 3.0 * size, known.value + 3.0 * size],
    )?
    .start;
    let lost = || Error::NotConverged("no bifurcation of the same kind was found nearby".into());
    let (node, omega) = secant(&mut curve, guess, known).ok_or_else(lost)?;
    let state = curve.state(&node.point);
    let has_left = state
        .iter()
        .zip(&known.state)
        .any(|(&x, &was)| x <= 0.0 && was > 0.0);
    if (has_left && model.domain() == Domain::Nonnegative)
        || (known.kind == Kind::Hopf && omega <= 1e-6 * known.omega)
    {
        return Err(lost());
    }
    Ok(Crossing {
        value: node.value(),
        omega,
        state,
        ..*known
    }
    .with_slope(model, &parameters, vary))
}

fn secant(curve: &mut Curve, mut guess: Node, known: &Crossing) -> Option<(Node, f64)> {
    let last = guess.point.len() - 1;
    guess.scale[last] = if known.value == 0.0 {
        1.0
    } else {
        known.value.abs()
    };
    let mut node = curve.correct(&Node::new(guess.point, guess.tangent, guess.scale))?;
    let mut root = Complex64::new(0.0, known.omega);
    let mut test = |curve: &mut Curve, node: &Node| {
        if known.kind == Kind::Fold {
            return Some((node.advance(), 0.0));
        }
        root = spectrum::nearest(&blocks(&curve.linearise(&node.point).ok()?).ok()?, root)?;
        Some((
            root.re,
            if known.kind == Kind::Hopf {
                root.im.abs()
            } else {
                0.0
            },
        ))
    };
    let (mut height, _) = test(curve, &node)?;
    let mut step = 1e-5;
    for _ in 0..40 {
        let attempt = |part: &f64| {
            let next = curve.correct(&node.ahead(step * part))?;
            Some((step * part, test(curve, &next)?, next))
        };
        let (taken, (next_height, omega), next) = [1.0, 0.5, 0.1].iter().find_map(attempt)?;
        step = (taken * next_height / (height - next_height)).clamp(-0.5, 0.5);
        (node, height) = (next, next_height);
        if height == 0.0
            || step.abs() < 1e-13
            || (step.abs() < 1e-10 && step.abs() > 0.3 * taken.abs())
        {
            let sharp = (known.kind == Kind::Transcritical)
                .then(|| curve.sharpen(&node, |curve, near| curve.branching(near, &node)));
            return Some((sharp.flatten().unwrap_or(node), omega));
        }
    }
    None
}

/// The equilibrium that `state` becomes as the parameter `vary` moves to `value`. `None` if it
/// turns back at a fold, leaves the orthant or cannot be followed on the way.
pub fn carry(
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    vary: usize,
    value: f64,
) -> Result<Option<Vec<f64>>> {
    check_parameter(model, vary)?;
    crate::equilibria::check(model, parameters, state.len())?;
    let from = parameters[vary];
    if value == from || !model.sets_a_coefficient(vary) {
        return Ok(Some(state.to_vec()));
    }
    let equations = model.derived::<Equations>();
    let mut curve = Curve::new(model, &equations, parameters, state, vary);
    let sense = (value - from).signum();
    let arm = Tracer::new(&mut curve, state, from, [from.min(value), from.max(value)])?
        .arm(&mut curve, sense);
    let last = &arm.nodes[arm.nodes.len() - 1];
    let arrived = arm.end == End::Range
        && last.value() == value
        && arm.nodes.iter().all(|node| node.advance() * sense >= 0.0);
    Ok(arrived.then(|| curve.state(&last.point)))
}
