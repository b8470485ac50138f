//! The keys of formulas, of theorems and of their groups.

use crate::spec::read::claim::{CAVEATS, LABEL};
use crate::spec::read::table::{Key, NAMED_SCALARS, SCALARS, Shape, Table, optional};
use crate::spec::{Convention, Strength};

pub(super) const CONVENTIONS: [(&str, Convention); 6] = [
    ("sign", Convention::Sign),
    ("conjugate", Convention::Conjugate),
    ("constant", Convention::Constant),
    ("factor", Convention::Factor),
    ("positive-factor", Convention::PositiveFactor),
    ("branch", Convention::Branch),
];

pub(super) const STRENGTHS: [(&str, Strength); 3] = [
    ("sufficient", Strength::Sufficient),
    ("necessary", Strength::Necessary),
    ("both", Strength::Both),
];

pub(super) const CROSSINGS: [(&str, bool); 2] = [("first", false), ("any", true)];

const SYMBOLS: Key = optional(
    "symbols",
    Shape::Named(&Shape::Any),
    "Names for expressions, which assert nothing.",
);
const ASSUME: Key = optional(
    "assume",
    SCALARS,
    "Standing assumptions: samples that do not meet them are passed over.",
);

/// The keys at the top of a spec.
pub(in crate::spec::read) const MATHEMATICS: &[Key] = &[
    optional(
        "ranges",
        Shape::Named(&Shape::Range),
        "The limits within which formulas and theorems sample a parameter.",
    ),
    ASSUME,
    SYMBOLS,
    optional(
        "formulas",
        Shape::List(&Shape::Either(&[
            Shape::Table(&FORMULA),
            Shape::Table(&FORMULAS),
        ])),
        "The formulas that the paper prints, and groups of them.",
    ),
    optional(
        "theorems",
        Shape::List(&Shape::Either(&[
            Shape::Table(&THEOREM),
            Shape::Table(&THEOREMS),
        ])),
        "The paper's theorems, and groups of them.",
    ),
];

const CONTEXT: &[Key] = &[
    optional(
        "at",
        Shape::Scalar,
        "A named equilibrium, `any` for every equilibrium, or `anywhere` for every state.",
    ),
    optional(
        "hopf",
        Shape::Scalar,
        "The parameter in which each sample is tuned to a Hopf point.",
    ),
    optional(
        "crossing",
        Shape::Word(|| CROSSINGS.map(|(word, _)| word).into()),
        "Which critical delays `hopf` takes.",
    ),
    optional(
        "set",
        Shape::Scalar,
        "The parameter set around which samples are drawn.",
    ),
    optional("with", NAMED_SCALARS, "Parameters that are held fixed."),
    optional("free", SCALARS, "The names of further real variables."),
    ASSUME,
    SYMBOLS,
];

const SHARED: &[Key] = &[
    optional(
        "where",
        Shape::Scalar,
        "The place of each item that names none.",
    ),
    optional(
        "says",
        Shape::Scalar,
        "The statement of each item that has none.",
    ),
    optional(
        "damage",
        Shape::Scalar,
        "The damage from text extraction that touches every item.",
    ),
];

pub(super) const FORMULA: Table = Table {
    what: "a formula",
    groups: &[
        LABEL,
        &[
            optional(
                "symbol",
                Shape::Any,
                "The name by which later formulas use this one.",
            ),
            optional(
                "printed",
                Shape::Any,
                "The formula as printed: a value, a list, a matrix, an equation or a condition.",
            ),
            optional(
                "equals",
                Shape::Any,
                "The truth, in terms of the model, such as `deriv(x, y)`.",
            ),
            optional(
                "corrected",
                Shape::Any,
                "A correction, which must pass the same test.",
            ),
            optional(
                "or",
                Shape::Any,
                "Further readings of `printed`. The formula is contradicted only if all fail.",
            ),
            optional(
                "up_to",
                Shape::Word(|| CONVENTIONS.map(|(word, _)| word).into()),
                "A convention that the paper is free to choose.",
            ),
            optional(
                "condition",
                Shape::Word(|| STRENGTHS.map(|(word, _)| word).into()),
                "What a printed condition is said to be for `equals`.",
            ),
            optional(
                "each",
                Shape::Flag,
                "Whether each entry of a list or matrix is a formula of its own.",
            ),
        ],
        CONTEXT,
        CAVEATS,
    ],
};

pub(super) const FORMULAS: Table = Table {
    what: "a group of formulas",
    groups: &[
        &[optional(
            "formulas",
            Shape::List(&Shape::Either(&[
                Shape::Table(&FORMULA),
                Shape::Named(&Shape::Any),
            ])),
            "The formulas and groups in this group.",
        )],
        SHARED,
        CONTEXT,
    ],
};

const IMPLICATION: &[Key] = &[
    optional("if", SCALARS, "The conditions, all of which must hold."),
    optional(
        "then",
        SCALARS,
        "The conclusion: a condition, or a word such as `stable`, `unstable` or `exists`.",
    ),
    optional("iff", Shape::Flag, "Whether the converse is asserted too."),
];

const AFTER: &[Key] = &[optional(
    "after",
    Shape::Scalar,
    "The id of the last formula whose symbols are in sight.",
)];

pub(super) const READING: Table = Table {
    what: "a reading of a theorem",
    groups: &[IMPLICATION],
};

pub(super) const THEOREM: Table = Table {
    what: "a theorem",
    groups: &[
        LABEL,
        IMPLICATION,
        &[
            optional(
                "or",
                Shape::List(&Shape::Table(&READING)),
                "Further readings. The theorem is contradicted only if all fail.",
            ),
            optional(
                "histories",
                Shape::List(&NAMED_SCALARS),
                "Constant histories to try first.",
            ),
        ],
        AFTER,
        CONTEXT,
        CAVEATS,
    ],
};

pub(super) const THEOREMS: Table = Table {
    what: "a group of theorems",
    groups: &[
        &[optional(
            "theorems",
            Shape::List(&Shape::Either(&[
                Shape::Table(&THEOREM),
                Shape::Named(&Shape::Any),
            ])),
            "The theorems and groups in this group.",
        )],
        SHARED,
        AFTER,
        CONTEXT,
    ],
};
