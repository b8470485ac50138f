//! The parameters by name.

/// The parameters other than the delay, under the paper's symbols.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parameters {
    /// The predation rate on susceptible prey.
    pub alpha: f64,
    /// The predators' gain from it.
    pub alpha1: f64,
    /// The transmission rate.
    pub beta: f64,
    /// The carrying capacity K.
    pub capacity: f64,
    /// The death rate of infected prey.
    pub d: f64,
    /// The death rate of susceptible predators.
    pub d1: f64,
    /// The death rate of infected predators.
    pub d2: f64,
    /// The saturation of infection.
    pub b: f64,
    /// The saturation of predation.
    pub b1: f64,
    /// The prey's growth rate.
    pub r: f64,
    /// The predation rate on infected prey.
    pub gamma: f64,
    /// The rate at which that infects predators.
    pub gamma1: f64,
    /// The predators' recovery rate.
    pub gamma2: f64,
}

impl Parameters {
    /// From values in the order of [`crate::Recovery`]'s parameters, the delay last.
    pub fn from_values(values: &[f64]) -> Option<Self> {
        let &[
            alpha,
            alpha1,
            beta,
            capacity,
            d,
            d1,
            d2,
            b,
            b1,
            r,
            gamma,
            gamma1,
            gamma2,
            _,
        ] = values
        else {
            return None;
        };
        Some(Self {
            alpha,
            alpha1,
            beta,
            capacity,
            d,
            d1,
            d2,
            b,
            b1,
            r,
            gamma,
            gamma1,
            gamma2,
        })
    }
}
