//! Keeping the characteristic function from zero on the imaginary axis, and counting its turns.

use super::characteristic::Characteristic;
use super::{Budget, Proof, Unproved};
use crate::interval::{ComplexInterval, Interval};
use num_complex::Complex64;

/// Whether the mean-value form `centre + Σ slope·offset` leaves out zero.
///
/// The set is nearly a polygon with sides along the slopes, so it is projected across each slope,
/// and along `centre`. One projection without zero is enough.
pub(super) fn misses_zero(centre: ComplexInterval, sides: &[(ComplexInterval, Interval)]) -> bool {
    let normals = sides.iter().map(|(slope, _)| slope.middle() * Complex64::I);
    std::iter::once(centre.middle())
        .chain(normals)
        .any(|direction| {
            let direction = direction / direction.l1_norm();
            let spread: Interval = sides
                .iter()
                .map(|&(slope, offset)| slope.along(direction) * offset)
                .sum();
            (centre.along(direction) + spread).excludes_zero()
        })
}

/// How far one side of a mean-value form reaches, to choose which variable to split.
pub(super) fn reach((slope, offset): (ComplexInterval, Interval)) -> f64 {
    (slope.re.magnitude() + slope.im.magnitude()) * offset.magnitude()
}

/// The halves of some frequencies, upper first, unless rounding already blurs them.
pub(super) fn halves(omega: Interval, bound: f64) -> Proof<[Interval; 2]> {
    if omega.width() <= 1e-14 * omega.high() || omega.high() <= 1e-18 * bound {
        return Err(Unproved::RootOnAxis { omega: omega.low() });
    }
    let [lower, upper] = omega.split(omega.middle());
    Ok([upper, lower])
}

/// The open half-plane that holds `value`, as quarter turns from the right one.
fn half_plane(value: ComplexInterval) -> Option<i64> {
    let holds = [
        value.re.is_positive(),
        value.im.is_positive(),
        value.re.is_negative(),
        value.im.is_negative(),
    ];
    (0..4).find(|&turns| holds[turns as usize])
}

/// The number of roots with positive real part; a result also proves that none is on the axis.
///
/// By the argument principle it is n/2 − Δ/π, where Δ is the change of arg F(ω) from 0 to ∞. The
/// axis is cut into segments whose images each lie in one of four half-planes. Neighbours share a
/// point, so their half-planes are at most a quarter turn apart. F(0) is real, and past the bound
/// F stays in the half-plane of (iω)ⁿ and tends to its direction, so the quarter turns sum to Δ.
pub(super) fn unstable_roots(function: &Characteristic, budget: &Budget) -> Proof<usize> {
    let (degree, bound) = (function.degree() as i64, function.bound()?);
    let origin = function.value(Interval::ZERO).re;
    if !origin.excludes_zero() {
        return Err(Unproved::RootOnAxis { omega: 0.0 });
    }
    let first = if origin.is_positive() { 0 } else { 2 };
    let turned = |turns: i64, plane: i64| turns + (plane - turns + 1).rem_euclid(4) - 1;
    let (mut turns, mut pending) = (first, vec![Interval::new(0.0, bound)]);
    while let Some(omega) = pending.pop() {
        budget.spend(4 * function.work());
        budget.check()?;
        let jet = function.jet(omega);
        let mean_value =
            || function.value(Interval::point(omega.middle())) + jet.by_omega * omega.offsets();
        match half_plane(jet.value).or_else(|| half_plane(mean_value())) {
            Some(plane) => turns = turned(turns, plane),
            None => pending.extend(halves(omega, bound)?),
        }
    }
    let quarter_turns = turned(turns, degree) - first;
    usize::try_from((degree - quarter_turns) / 2)
        .map_err(|_| Unproved::Invalid("the count of roots is inconsistent"))
}
