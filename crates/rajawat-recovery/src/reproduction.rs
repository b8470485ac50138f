//! The reproduction number of section 5, and its elasticities in Table 2.

use crate::Parameters;
use analysis::sensitivity::by_differences;

/// The quantities that are the rows of Table 2, in its order.
pub const TABLE_2: [&str; 9] = [
    "table2_alpha",
    "table2_alpha1",
    "table2_beta",
    "table2_b",
    "table2_b1",
    "table2_d",
    "table2_d1",
    "table2_r",
    "table2_K",
];

/// How to read the term K·b₁·d in the printed R₀.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// As it stands.
    AsPrinted,
    /// As K·b₁·d₁, which it is in the paper's own X₀.
    WithD1,
}

impl Parameters {
    /// R₀ at the disease-free state E₃, if that exists: new infections of prey over their removal.
    pub fn reproduction_number(&self) -> Option<f64> {
        let Self {
            alpha,
            alpha1,
            beta,
            capacity,
            d,
            d1,
            b,
            b1,
            r,
            gamma,
            ..
        } = *self;
        let prey = d1 / (alpha1 - b1 * d1);
        let predators = r * (1.0 - prey / capacity) * (1.0 + b1 * prey) / alpha;
        (prey > 0.0 && predators > 0.0)
            .then(|| beta * prey / ((1.0 + b * prey) * (gamma * predators + d)))
    }

    /// The formula that section 5 prints for R₀.
    pub fn printed_reproduction_number(&self, reading: Reading) -> f64 {
        let Self {
            alpha,
            alpha1,
            beta,
            capacity,
            d,
            d1,
            b,
            b1,
            r,
            ..
        } = *self;
        let in_question = if reading == Reading::WithD1 { d1 } else { d };
        let scale = alpha * capacity * (alpha1 - b1 * d1).powi(2);
        let removal =
            scale * d + capacity * alpha1 * r * (capacity * (alpha1 - b1 * in_question) - d1);
        beta * d1 * scale / ((alpha1 + (b - b1) * d1) * removal)
    }

    /// The elasticities of that formula, in the order of [`TABLE_2`].
    pub fn table_2(&self, reading: Reading) -> [Option<f64>; 9] {
        let rows: [fn(&mut Self) -> &mut f64; 9] = [
            |p| &mut p.alpha,
            |p| &mut p.alpha1,
            |p| &mut p.beta,
            |p| &mut p.b,
            |p| &mut p.b1,
            |p| &mut p.d,
            |p| &mut p.d1,
            |p| &mut p.r,
            |p| &mut p.capacity,
        ];
        rows.map(|row| {
            let scaled = |factor: f64| {
                let mut parameters = *self;
                *row(&mut parameters) *= factor;
                Some(
                    parameters.printed_reproduction_number(reading)
                        / self.printed_reproduction_number(reading),
                )
            };
            by_differences(scaled, 1.0).ok()
        })
    }
}
