//! Polynomials on [0, 1], held by their values at 0 and at the Radau points.
//!
//! Collocation at these points damps stiff components. Gauss points would not, and would give a
//! fast decay a Floquet multiplier near 1.

use std::array::from_fn;
use std::sync::LazyLock;

/// The degree of the polynomials.
pub(super) const DEGREE: usize = 6;

/// One number for each node.
pub(super) type Nodal = [f64; DEGREE + 1];

/// The nodes. All but the first are collocation points.
pub(super) const NODES: Nodal = [
    0.0,
    0.039_809_857_051_468_74,
    0.198_013_417_873_608_2,
    0.437_974_810_247_386_1,
    0.695_464_273_353_636_1,
    0.901_464_914_201_173_6,
    1.0,
];

/// The weights of Radau's quadrature rule.
pub(super) const WEIGHTS: Nodal = [
    0.0,
    0.100_794_192_626_740_4,
    0.208_450_667_155_953_9,
    0.260_463_391_594_787_5,
    0.242_693_594_234_485,
    0.159_820_376_610_255_5,
    1.0 / 36.0,
];

/// The leading coefficient of each Lagrange polynomial.
pub(super) static LEADING: LazyLock<Nodal> =
    LazyLock::new(|| from_fn(|k| 1.0 / others(k).map(|j| NODES[k] - NODES[j]).product::<f64>()));

/// Row j holds the slope of each Lagrange polynomial at node j.
pub(super) static SLOPES: LazyLock<[Nodal; DEGREE + 1]> = LazyLock::new(|| {
    from_fn(|j| {
        let slope = |k: usize| LEADING[k] / LEADING[j] / (NODES[j] - NODES[k]);
        from_fn(|k| {
            if k == j {
                -others(j).map(slope).sum::<f64>()
            } else {
                slope(k)
            }
        })
    })
});

fn others(node: usize) -> impl Iterator<Item = usize> {
    (0..=DEGREE).filter(move |&other| other != node)
}

/// The value of each Lagrange polynomial at `x`.
pub(super) fn lagrange(x: f64) -> Nodal {
    let mut values = *LEADING;
    let (mut before, mut after) = (1.0, 1.0);
    for k in 0..=DEGREE {
        values[k] *= before;
        values[DEGREE - k] *= after;
        before *= x - NODES[k];
        after *= x - NODES[DEGREE - k];
    }
    values
}

/// The weighted sum of every `stride`th value, from the first on.
#[inline]
pub(super) fn combine(weights: &Nodal, values: &[f64], stride: usize) -> f64 {
    let values = &values[..=DEGREE * stride];
    let mut sum = 0.0;
    for (k, weight) in weights.iter().enumerate() {
        sum += weight * values[k * stride];
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rule_integrates_powers_up_to_ten() {
        for power in 0..=10 {
            let sum = combine(&WEIGHTS, &NODES.map(|x| x.powi(power)), 1);
            assert!((sum - 1.0 / f64::from(power + 1)).abs() < 1e-15, "{power}");
        }
    }
}
