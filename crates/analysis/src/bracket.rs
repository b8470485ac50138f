//! The zero of a function of one variable, between two points at which its signs differ.

/// Regula falsi with Anderson and Björck's weights, and a bisection whenever that is slow.
///
/// Each end is a point with its value. Gives the point with the smallest value that it met.
pub(crate) fn zero_between<E>(
    mut function: impl FnMut(f64) -> Result<f64, E>,
    mut kept: (f64, f64),
    mut latest: (f64, f64),
    tolerance: f64,
) -> Result<f64, E> {
    let mut best = if kept.1.abs() < latest.1.abs() {
        kept
    } else {
        latest
    };
    let mut slow_steps = 0;
    for _ in 0..200 {
        let secant = latest.0 - latest.1 * (latest.0 - kept.0) / (latest.1 - kept.1);
        let is_still = slow_steps == 0 && latest == best && (secant - latest.0).abs() <= tolerance;
        if best.1 == 0.0
            || kept.1.signum() == latest.1.signum()
            || is_still
            || (latest.0 - kept.0).abs() <= tolerance
        {
            break;
        }
        let point = if slow_steps < 2 {
            secant
        } else {
            0.5 * (kept.0 + latest.0)
        };
        let next = (point, function(point)?);
        slow_steps = if next.1.abs() < 0.5 * best.1.abs() {
            0
        } else {
            slow_steps + 1
        };
        if next.1.abs() < best.1.abs() {
            best = next;
        }
        if next.1.signum() == latest.1.signum() {
            let weight = 1.0 - next.1 / latest.1;
            kept.1 *= if weight > 0.0 { weight } else { 0.5 };
        } else {
            kept = latest;
        }
        latest = next;
    }
    Ok(best.0)
}
