//! The sweep with other solvers.

use crate::Result;
use crate::sweep::{HISTORY, TOLERANCE, UNTIL};
use differential_equations::prelude::*;
use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

/// The status with which a script says that its package is not installed.
const NOT_INSTALLED: i32 = 3;

/// The model with its parameters as constants, which lets the compiler fold them.
struct Fear(f64);

impl DDE<1, f64, [f64; 3]> for Fear {
    fn diff(&self, _: f64, &[x, s, i]: &[f64; 3], [past]: &[[f64; 3]; 1], rates: &mut [f64; 3]) {
        let hunting = (0.5 + 0.2 * (s + i)) * (s + i);
        *rates = [
            x * (2.0 / (1.0 + 0.1 * (s + i)) - 0.05 - 0.3 * x - hunting),
            0.5 * hunting * x - 0.1 * s - 0.3 * s * i,
            0.3 * past[1] * past[2] - 0.2 * i,
        ];
    }

    fn lags(&self, _: f64, _: &[f64; 3], lags: &mut [f64; 1]) {
        lags[0] = self.0;
    }
}

/// The last state at a delay, with the sweep's tolerances times a factor; `None` if the solver
/// fails or gives NaN.
pub type Method = fn(f64, f64) -> Option<Vec<f64>>;

macro_rules! methods {
    ($($name:ident)*) => {
        &[$((stringify!($name), |delay, factor| {
            let method = ExplicitRungeKutta::$name()
                .rtol(factor * TOLERANCE[0])
                .atol(factor * TOLERANCE[1])
                .max_steps(10_000_000)
                .max_delay(delay);
            let solution = IVP::dde(&Fear(delay), 0.0, UNTIL, HISTORY, |_| HISTORY).method(method).solve().ok()?;
            Some(solution.y.last().filter(|last| last.iter().all(|value| value.is_finite()))?.to_vec())
        })),*]
    };
}

/// Every adaptive method that the `differential-equations` crate has for delays.
pub const METHODS: &[(&str, Method)] = methods!(
    dopri5 dop853 rkf45 cash_karp rkv655e rkv656e rkv766e rkv767e rkv877e rkv878e rkv988e rkv989e
);

/// Runs a script of `peers/`. Gives the seconds it spent integrating and each last state, or
/// `None` if the interpreter or the package is not installed.
pub fn script(
    interpreter: &str,
    file: &str,
    delays: &[f64],
) -> Result<Option<(f64, Vec<Vec<f64>>)>> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("peers")
        .join(file);
    // jitcdde compiles through setuptools, which reads the project files of its working folder.
    let output = Command::new(interpreter)
        .arg(path)
        .args(delays.iter().map(f64::to_string))
        .current_dir(std::env::temp_dir())
        .output();
    let output = match output {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Ok(output) if output.status.code() == Some(NOT_INSTALLED) => return Ok(None),
        other => other?,
    };
    let numbers: Vec<f64> = String::from_utf8_lossy(&output.stdout)
        .split_whitespace()
        .filter_map(|word| word.parse().ok())
        .collect();
    if !output.status.success() || numbers.len() != 1 + HISTORY.len() * delays.len() {
        return Err(format!("{file} failed: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(Some((
        numbers[0],
        numbers[1..]
            .chunks(HISTORY.len())
            .map(<[f64]>::to_vec)
            .collect(),
    )))
}
