//! What a paper asserts.

use expr::Expr;
use serde::Serialize;

/// A number with its digits: `0.230` is not `0.23`.
#[derive(Debug, Clone, PartialEq)]
pub struct Decimal {
    /// The nearest double.
    pub value: f64,
    /// As typed. It may be a constant expression, such as `15/29`.
    pub text: String,
}

/// The keys that claims, formulas and theorems share. All text is plain text.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
pub struct Heading {
    /// Unique among the claims, among the formulas or among the theorems.
    pub id: String,
    /// `where`: the equation, figure or section.
    #[serde(rename = "where")]
    pub place: String,
    /// The statement, in our own words.
    pub says: String,
    /// What the paper omits. It makes the item untestable, and the item's other keys optional.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missing: Option<String>,
    /// The damage from text extraction that could explain a discrepancy.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub damage: Option<String>,
    /// What follows for the paper if the item does not hold. Shown only then.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub consequence: Option<String>,
}

/// A numerical claim.
#[derive(Debug, Clone, PartialEq)]
pub struct Claim {
    /// Its id, place and statement.
    pub heading: Heading,
    /// `value`, then each further sensible reading under `or`. Empty only where something is missing.
    pub values: Vec<Expr>,
    /// What the paper prints. `None` only where something is missing.
    pub printed: Option<Printed>,
    /// The same, as typed.
    pub printed_text: String,
    /// Replaces the usual limits of `close`.
    pub tolerance: Option<Tolerance>,
    /// `conclusion: true`: the paper's conclusions rest on this claim.
    pub conclusion: bool,
}

/// A printed value.
#[derive(Debug, Clone, PartialEq)]
pub enum Printed {
    /// A number.
    Number(Decimal),
    /// A YAML list, or text such as `(0.5, 0, 1.2)`.
    List(Vec<Printed>),
    /// A word, such as `periodic`.
    Label(String),
    /// `true` or `false`.
    Truth(bool),
    /// `none` or `null`: the paper says that there is no such value.
    Nothing,
}

/// How far off a `close` value may be.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tolerance {
    /// `0.05`
    Absolute(f64),
    /// `5%`, held as 0.05.
    Relative(f64),
}
