//! One delay threshold of a three-state model, with its first Lyapunov coefficient.

use crate::Result;
use crate::measure::{duration, fastest_on, heading, row};
use crate::sweep::{DELAY, PARAMETERS, model};
use analysis::equilibria::{Effort, find_on_face};
use analysis::{Model, normal_form, threshold};

/// The delay and `l1` that DDE-BIFTOOL gives.
const REFERENCE: [f64; 2] = [9.605_033_050_491, -0.027_771_003];

/// Finds the interior equilibrium, follows it over the sweep's delays, and gives both numbers
/// where it loses stability.
fn onset(model: &Model) -> analysis::Result<Option<[f64; 2]>> {
    let found = find_on_face(model, &PARAMETERS, &[0, 1, 2], Effort::Quick)?;
    let Some(interior) = found.points.first() else {
        return Ok(None);
    };
    let branch = threshold::follow(model, &PARAMETERS, &interior.state, DELAY, [0.5, 12.0])?;
    let Some(loss) = branch.first_loss() else {
        return Ok(None);
    };
    let hopf = normal_form::hopf(
        model,
        &loss.parameters(&PARAMETERS, DELAY),
        &loss.state,
        loss.omega,
        DELAY,
    )?;
    Ok(hopf.l1.map(|l1| [loss.value, l1]))
}

pub fn run() -> Result<()> {
    heading(
        "One delay threshold with l1, one core",
        &["Work", "Time", "Error of the delay", "Error of l1"],
    );
    let known = model()?;
    let rows = [
        (
            "From the text of the equations",
            fastest_on(1, || onset(&model()?))?,
        ),
        (
            "From a model that has been used before",
            fastest_on(1, || onset(&known))?,
        ),
    ];
    for (name, (seconds, found)) in rows {
        let found = found?.ok_or("no threshold was found")?;
        let [delay, l1] = [0, 1].map(|k| format!("{:.0e}", (found[k] - REFERENCE[k]).abs()));
        row(&[name, &duration(seconds), &delay, &l1]);
    }
    Ok(())
}
