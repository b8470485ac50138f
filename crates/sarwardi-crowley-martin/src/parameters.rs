//! The parameters by name.

/// The parameters other than the delay, under the paper's symbols.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parameters {
    /// The prey's growth rate.
    pub r: f64,
    /// The handling constant of the Crowley–Martin response.
    pub a: f64,
    /// The predators' interference.
    pub b: f64,
    /// The half-saturation constant of the ratio-dependent response.
    pub c: f64,
    /// The attack rate on infected prey.
    pub n: f64,
    /// The attack rate on susceptible prey.
    pub m: f64,
    /// The conversion of susceptible prey.
    pub e1: f64,
    /// The conversion of infected prey.
    pub e2: f64,
    /// The death rate of infected prey.
    pub nu: f64,
    /// The predators' removal rate.
    pub h: f64,
    /// The carrying capacity K.
    pub capacity: f64,
    /// The half-saturation constant of infection.
    pub alpha: f64,
    /// The infection rate.
    pub beta: f64,
}

impl Parameters {
    /// From values in the order of [`crate::CrowleyMartin`]'s parameters, the delay last.
    pub fn from_values(values: &[f64]) -> Option<Self> {
        let &[r, a, b, c, n, m, e1, e2, nu, h, capacity, alpha, beta, _] = values else {
            return None;
        };
        Some(Self {
            r,
            a,
            b,
            c,
            n,
            m,
            e1,
            e2,
            nu,
            h,
            capacity,
            alpha,
            beta,
        })
    }
}
