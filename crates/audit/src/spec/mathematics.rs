//! A paper's formulas and theorems, in the language of docs/formulas.md.

use super::{Heading, Setting};
use crate::Source;
use expr::{Expr, Kind, Span};
use std::sync::Arc;

/// The keys `ranges`, `assume`, `symbols`, `formulas` and `theorems`, with groups written out.
#[derive(Debug, Clone, Default)]
pub struct Mathematics {
    /// The parameters that have stated limits, each with its lowest and highest value.
    pub ranges: Vec<(usize, [f64; 2])>,
    /// Every symbol, in the order of definition.
    pub symbols: Vec<Symbol>,
    /// The formulas, in the spec's order.
    pub formulas: Vec<Formula>,
    /// The theorems, in the spec's order.
    pub theorems: Vec<Theorem>,
    /// What holds after the last formula, for expressions that stand elsewhere in the spec.
    pub closing: Context,
}

/// The newest symbol in sight, by its place in [`Mathematics::symbols`]; each leads to the one before.
pub type Sight = Option<usize>;

/// A name for a quantity.
#[derive(Debug, Clone)]
pub struct Symbol {
    /// The name.
    pub name: String,
    /// The variables in `W(theta)`.
    pub arguments: Vec<String>,
    /// What it stands for.
    pub meaning: Meaning,
    /// Where it was defined, with the symbols in sight there.
    pub context: Context,
}

/// What a symbol stands for.
#[derive(Debug, Clone)]
pub enum Meaning {
    /// An expression under `symbols`, which asserts nothing.
    Definition(Expr),
    /// The formula at this place in [`Mathematics::formulas`].
    Formula(usize),
}

/// The key `at`.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub enum Place {
    /// Not given: the place of the symbols used, else the equilibrium with the most non-zero states.
    #[default]
    Unstated,
    /// A named equilibrium.
    Named(String),
    /// `any`: every equilibrium.
    Any,
    /// `anywhere`: every state, with its delayed values chosen apart from its current ones.
    Anywhere,
}

/// The keys `hopf` and `crossing`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Hopf {
    /// The parameter that is tuned until a pair of roots is imaginary.
    pub parameter: usize,
    /// `crossing: any`: not only the first such delay.
    pub any_crossing: bool,
}

/// Where a formula or a theorem is meant to hold.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Context {
    /// `at`.
    pub place: Place,
    /// `hopf`.
    pub hopf: Option<Hopf>,
    /// `set`, around which samples are drawn, and `with`, whose parameters are held fixed.
    pub setting: Setting,
    /// `assume`: standing assumptions, each with the symbols in sight of it.
    pub assume: Vec<(Expr, Sight)>,
    /// `free`: further real variables.
    pub free: Vec<String>,
    /// The symbols in sight.
    pub sight: Sight,
}

/// A printed formula.
#[derive(Debug, Clone)]
pub struct Formula {
    /// Its id, place and statement.
    pub heading: Heading,
    /// `symbol`, as typed.
    pub symbol: Option<String>,
    /// Where it is meant to hold.
    pub context: Context,
    /// `printed`, then each further reading under `or`. Empty only where something is missing.
    pub readings: Vec<Expr>,
    /// The truth. `None` only where something is missing.
    pub equals: Option<Expr>,
    /// `corrected`.
    pub corrected: Option<Correction>,
    /// `up_to`.
    pub up_to: Option<Convention>,
    /// `condition`: what a printed condition is said to be for `equals`.
    pub strength: Strength,
}

impl Formula {
    /// Whether its symbol follows a convention of the paper's, so that `equals` is not its value.
    pub fn has_own_convention(&self) -> bool {
        self.up_to
            .is_some_and(|convention| convention != Convention::Branch)
    }
}

/// A spec's correction of a formula, with its place for the error if it fails.
#[derive(Debug, Clone)]
pub struct Correction {
    /// The corrected expression.
    pub expr: Expr,
    /// The file.
    pub source: Arc<Source>,
    /// The bytes that hold it.
    pub span: Span,
}

/// A freedom that a formula is allowed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Convention {
    /// One sign, the same in every sample.
    Sign,
    /// Complex conjugation, in every sample or in none.
    Conjugate,
    /// One non-zero number as a factor, the same in every sample.
    Constant,
    /// A non-zero factor common to the entries of a list, which may differ between samples.
    Factor,
    /// A positive factor, which may differ between samples: only the sign is asserted.
    PositiveFactor,
    /// The branch of `arccos`, `arcsin` or `arctan`.
    Branch,
}

/// What a printed condition is said to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Strength {
    /// Where it holds, so does the truth.
    Sufficient,
    /// Where the truth holds, so does it.
    Necessary,
    /// Both.
    #[default]
    Both,
}

/// A theorem, a lemma or a general statement.
#[derive(Debug, Clone)]
pub struct Theorem {
    /// Its id, place and statement.
    pub heading: Heading,
    /// Where it is meant to hold.
    pub context: Context,
    /// The statement, then each further reading under `or`. Empty only where something is missing.
    pub readings: Vec<Implication>,
    /// `histories`: constant histories to try first.
    pub histories: Vec<Vec<f64>>,
}

/// The keys `if`, `then` and `iff`.
#[derive(Debug, Clone, PartialEq)]
pub struct Implication {
    /// The conditions, all of which must hold.
    pub hypothesis: Vec<Expr>,
    /// The conclusion.
    pub conclusion: Expr,
    /// Whether the converse is asserted too.
    pub converse: bool,
}

/// The name and the arguments in a symbol as typed, if it is more than loose text: `x*` is `x_star`.
pub fn signature(symbol: &str) -> Option<(String, Vec<String>)> {
    let plain = symbol
        .trim()
        .replace(['{', '}', '\\', '$'], "")
        .replace("^*", "*")
        .replace("_*", "*")
        .replace(['*', '∗'], "_star");
    let is_product = symbol
        .split(['*', '∗'])
        .skip(1)
        .any(|after| after.starts_with(char::is_alphanumeric));
    match expr::parse(&plain).ok().filter(|_| !is_product)?.kind {
        Kind::Name(name) => Some((name, Vec::new())),
        Kind::Call(name, arguments) => Some((
            name,
            arguments
                .iter()
                .map(|argument| argument.as_name().map(str::to_owned))
                .collect::<Option<_>>()?,
        )),
        _ => None,
    }
}

/// Whether an expression is a comparison, or several that are joined.
pub fn is_condition(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        Kind::Compare(..) | Kind::Connect(..) | Kind::Not(_)
    )
}
