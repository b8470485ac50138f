//! The parameters by name.

/// The parameters other than the delay, under the paper's symbols.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parameters {
    /// The prey's growth rate.
    pub r: f64,
    /// The share of prey in the refuge.
    pub m: f64,
    /// The half-saturation constant of predation.
    pub a: f64,
    /// The transmission rate.
    pub l: f64,
    /// The half-saturation constant of infection.
    pub b: f64,
    /// The predators' death rate.
    pub d: f64,
    /// The conversion of prey into predators.
    pub e: f64,
    /// The predation rate on susceptible prey.
    pub c1: f64,
    /// The predation rate on infected prey.
    pub c2: f64,
    /// The death rate of infected prey.
    pub n: f64,
}

impl Parameters {
    /// From values in the order of [`crate::Refuge`]'s parameters, the delay last.
    pub fn from_values(values: &[f64]) -> Option<Self> {
        let &[r, m, a, l, b, d, e, c1, c2, n, _] = values else {
            return None;
        };
        Some(Self {
            r,
            m,
            a,
            l,
            b,
            d,
            e,
            c1,
            c2,
            n,
        })
    }
}
