//! Models with independently known results, for the tests of every module.
#![allow(dead_code, reason = "each test file uses its own share of these")]

use analysis::{Domain, Model};

/// A model with values for its parameters.
pub struct Case {
    pub model: Model,
    pub parameters: Vec<f64>,
}

impl Case {
    pub fn new(equations: &[(&str, &str)], parameters: &[(&str, f64)], domain: Domain) -> Self {
        let (names, values): (Vec<&str>, Vec<f64>) = parameters.iter().copied().unzip();
        Self {
            model: Model::parse(equations, &names, domain).unwrap(),
            parameters: values,
        }
    }

    pub fn index(&self, parameter: &str) -> usize {
        self.model.parameter_index(parameter).unwrap()
    }

    pub fn with(mut self, changes: &[(&str, f64)]) -> Self {
        for &(name, value) in changes {
            let index = self.index(name);
            self.parameters[index] = value;
        }
        self
    }
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "found {found}, expected {expected} ± {tolerance}"
    );
}

/// Sarwardi, Mollah, Raezah and Al Basir (2024).
pub fn sarwardi() -> Case {
    Case::new(
        &[
            (
                "x",
                "r*x*(1 - (x + y)/K) - beta*x*y/(alpha + y) - m*x*z/((a + x)*(b + z))",
            ),
            ("y", "beta*x*y/(alpha + y) - n*y*z/(c*z + y) - nu*y"),
            (
                "z",
                "e1*m*x(t - tau)*z(t - tau)/((a + x(t - tau))*(b + z(t - tau))) + e2*n*y(t - tau)*z(t - tau)/(c*z(t - tau) + y(t - tau)) - h*z",
            ),
        ],
        &[
            ("r", 0.1),
            ("a", 0.5),
            ("b", 0.5),
            ("c", 0.5),
            ("n", 0.03),
            ("m", 0.05),
            ("e1", 0.8),
            ("e2", 0.8),
            ("nu", 0.1),
            ("h", 0.01),
            ("K", 10.0),
            ("alpha", 0.5),
            ("beta", 0.152),
            ("tau", 0.0),
        ],
        Domain::Nonnegative,
    )
}

/// Madhusudhan Reddy and others (2026).
pub fn reddy() -> Case {
    Case::new(
        &[
            ("x", "r*x - beta*x*y/(1 + y) - mu1*x*z"),
            ("y", "-delta1*y + beta*x*y/(1 + y) - mu2*y*z"),
            (
                "z",
                "-delta2*z + alpha*mu1*x(t - tau)*z(t - tau) + alpha*mu2*y(t - tau)*z(t - tau)",
            ),
        ],
        &[
            ("r", 1.5),
            ("beta", 0.8),
            ("delta1", 0.964),
            ("delta2", 0.47),
            ("mu1", 0.102),
            ("mu2", 0.068),
            ("alpha", 0.25),
            ("tau", 0.2),
        ],
        Domain::Nonnegative,
    )
}

/// Pal, Bhattacharyya and Pal.
pub fn pal() -> Case {
    Case::new(
        &[
            (
                "s",
                "s*(r*(1 - (s + i)) - c1*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - l*i/(b + s))",
            ),
            (
                "i",
                "i*(l*s/(b + s) - c2*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - n)",
            ),
            (
                "y",
                "y*(e*(1 - m)*(c1*s(t - tau) + c2*i(t - tau))*y(t - tau)/(a + (1 - m)*(s(t - tau) + i(t - tau))*y(t - tau)) - d)",
            ),
        ],
        &[
            ("r", 0.85),
            ("m", 0.7),
            ("a", 0.25),
            ("l", 0.65),
            ("b", 0.65),
            ("d", 0.1),
            ("e", 0.8),
            ("c1", 0.2),
            ("c2", 0.95),
            ("n", 0.1),
            ("tau", 0.0),
        ],
        Domain::Nonnegative,
    )
}

/// Al-Jubouri and Naji (2023).
pub fn aljubouri() -> Case {
    Case::new(
        &[
            (
                "X",
                "r*X/(1 + a*(S + I)) - d1*X - c*X^2 - (k + b*(S + I))*X*(S + I)",
            ),
            ("S", "e*(k + b*(S + I))*X*(S + I) - d2*S - m*S*I"),
            ("I", "m*S(t - tau)*I(t - tau) - (d2 + d3)*I"),
        ],
        &[
            ("r", 1.0),
            ("a", 0.1),
            ("d1", 0.05),
            ("c", 0.3),
            ("k", 0.5),
            ("b", 0.1),
            ("e", 0.5),
            ("d2", 0.1),
            ("m", 0.3),
            ("d3", 0.1),
            ("tau", 0.5),
        ],
        Domain::Nonnegative,
    )
}

/// Rajawat, Dhar and Sinha (2025).
pub fn rajawat() -> Case {
    Case::new(
        &[
            (
                "S",
                "r*S*(1 - S/K) - beta*I*S/(1 + b*S) - alpha*S*X/(1 + b1*S)",
            ),
            ("I", "beta*I*S/(1 + b*S) - gamma*X*I - d*I"),
            ("X", "alpha1*S*X/(1 + b1*S) - d1*X + gamma2*Y(t - tau)"),
            ("Y", "gamma1*I*X - gamma2*Y(t - tau) - d2*Y"),
        ],
        &[
            ("alpha", 0.086),
            ("alpha1", 0.028),
            ("beta", 0.065),
            ("K", 100.0),
            ("d", 0.6),
            ("d1", 0.5),
            ("d2", 0.04),
            ("b", 0.066),
            ("b1", 0.028),
            ("r", 0.95),
            ("gamma", 0.0065),
            ("gamma1", 0.0049),
            ("gamma2", 0.082),
            ("tau", 12.0),
        ],
        Domain::Nonnegative,
    )
}

/// Al-Jubouri and Naji's second parameter set, (49).
pub fn aljubouri_49() -> Case {
    aljubouri().with(&[("r", 2.0), ("b", 0.2), ("tau", 2.0)])
}

/// Wright's equation.
pub fn wright() -> Case {
    Case::new(&[("x", "-a*x(t - 1)*(1 + x)")], &[("a", 1.0)], Domain::Real)
}

/// The Mackey–Glass equation.
pub fn mackey_glass(beta: f64, gamma: f64, tau: f64) -> Case {
    Case::new(
        &[("x", "beta*x(t - tau)/(1 + x(t - tau)^10) - gamma*x")],
        &[("beta", beta), ("gamma", gamma), ("tau", tau)],
        Domain::Nonnegative,
    )
}

/// Two coupled neurons with two delays, as in DDE-BIFTOOL's demo.
pub fn neurons() -> Case {
    Case::new(
        &[
            ("x1", "-x1/2 - tanh(x1(t - 1.5)) + tanh(x2(t - 0.2))"),
            ("x2", "-x2/2 - tanh(x2(t - 1.5)) + a*tanh(x1(t - 0.2))"),
        ],
        &[("a", 0.5)],
        Domain::Real,
    )
}

/// An oscillator that a delay stabilises.
pub fn stabilised_oscillator() -> Case {
    Case::new(
        &[("x1", "x2"), ("x2", "-2*x1 + 0.1*x2 + x1(t - tau)")],
        &[("tau", 1.0)],
        Domain::Real,
    )
}

/// Nicholson's blowflies with juvenile mortality, whose equilibrium moves with the delay.
pub fn blowflies() -> Case {
    Case::new(
        &[("y", "80*exp(-T)*y(t - T)*exp(-y(t - T)) - y")],
        &[("T", 0.5)],
        Domain::Nonnegative,
    )
}
