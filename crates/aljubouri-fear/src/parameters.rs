//! The parameters by name.

/// The parameters other than the delay, under the paper's symbols.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parameters {
    /// The prey's birth rate.
    pub r: f64,
    /// The level of fear.
    pub a: f64,
    /// The prey's death rate.
    pub d1: f64,
    /// The prey's competition.
    pub c: f64,
    /// The attack rate.
    pub k: f64,
    /// The level of cooperation in hunting.
    pub b: f64,
    /// The conversion of prey into predators.
    pub e: f64,
    /// The predators' death rate.
    pub d2: f64,
    /// The infection rate.
    pub m: f64,
    /// The further death rate of infected predators.
    pub d3: f64,
}

impl Parameters {
    /// From values in the order of [`crate::Fear`]'s parameters, the delay last.
    pub fn from_values(values: &[f64]) -> Option<Self> {
        let &[r, a, d1, c, k, b, e, d2, m, d3, _] = values else {
            return None;
        };
        Some(Self {
            r,
            a,
            d1,
            c,
            k,
            b,
            e,
            d2,
            m,
            d3,
        })
    }
}
