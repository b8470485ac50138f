//! The parameters by name.

/// The parameters other than the delay, under the paper's symbols.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parameters {
    /// The prey's growth rate.
    pub r: f64,
    /// The transmission rate.
    pub beta: f64,
    /// The death rate of infected prey.
    pub delta1: f64,
    /// The predators' death rate.
    pub delta2: f64,
    /// The predation rate on susceptible prey.
    pub mu1: f64,
    /// The predation rate on infected prey.
    pub mu2: f64,
    /// The conversion of prey into predators.
    pub alpha: f64,
}

impl Parameters {
    /// From values in the order of [`crate::Gestation`]'s parameters, the delay last.
    pub fn from_values(values: &[f64]) -> Option<Self> {
        let &[r, beta, delta1, delta2, mu1, mu2, alpha, _] = values else {
            return None;
        };
        Some(Self {
            r,
            beta,
            delta1,
            delta2,
            mu1,
            mu2,
            alpha,
        })
    }
}
