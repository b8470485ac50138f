//! The key `claims`, and the keys that claims share with formulas and theorems.

use super::node::Node;
use super::number::decimal;
use super::reader::{Reader, truth, unknown};
use super::table::{Fields, Key, SCALARS, Shape, Table, optional, required};
use crate::spec::{Claim, Heading, Printed, Spec, Tolerance, limits};
use expr::{Expr, Kind};
use std::collections::HashMap;

/// The keys of every claim, formula, theorem and figure.
pub(super) const LABEL: &[Key] = &[
    required(
        "id",
        Shape::Scalar,
        "A short name, by which notes, locks and `show` refer to it.",
    ),
    optional(
        "where",
        Shape::Scalar,
        "The paper's equation, figure or section.",
    ),
    optional("says", Shape::Scalar, "The statement, in our own words."),
    optional(
        "missing",
        SCALARS,
        "What the paper omits, so that this cannot be tested.",
    ),
];

/// With [`LABEL`], the keys of a [`Heading`].
pub(super) const CAVEATS: &[Key] = &[
    optional(
        "damage",
        Shape::Scalar,
        "The damage from text extraction that could explain a discrepancy.",
    ),
    optional(
        "consequence",
        Shape::Scalar,
        "What follows for the paper if this does not hold.",
    ),
];

pub(super) const CLAIM: Table = Table {
    what: "a claim",
    groups: &[
        LABEL,
        &[
            optional(
                "value",
                SCALARS,
                "A path into an experiment's result, an expression over such paths, or a list of them.",
            ),
            optional(
                "or",
                Shape::List(&SCALARS),
                "Further sensible readings of `value`. The claim is contradicted only if all fail.",
            ),
            optional(
                "printed",
                Shape::Any,
                "What the paper prints: a number, a list, a label, true, false or none.",
            ),
            optional(
                "tolerance",
                Shape::Scalar,
                "How far off a `close` value may be: `0.05` or `5%`.",
            ),
            optional(
                "conclusion",
                Shape::Flag,
                "Whether the paper's conclusions rest on this claim.",
            ),
        ],
        CAVEATS,
    ],
};

/// The ids of one list so far, each with its place.
pub(super) type Ids<'a> = HashMap<String, &'a Node>;

impl Reader {
    /// The keys of [`LABEL`]. The id must not be among `ids`, and joins them.
    pub fn label<'a>(&mut self, fields: &Fields<'a>, ids: &mut Ids<'a>) -> Heading {
        let id = fields.get("id").and_then(|node| {
            let id = self.name(node)?;
            if let Some(first) = ids.insert(id.clone(), node) {
                self.duplicate("id", &id, node, first);
            }
            Some(id)
        });
        let missing: Vec<String> = fields
            .items("missing")
            .iter()
            .filter_map(|item| self.text(item))
            .collect();
        Heading {
            id: id.unwrap_or_default(),
            place: self.text_at(fields, "where").unwrap_or_default(),
            says: self.text_at(fields, "says").unwrap_or_default(),
            missing: Some(missing.join(", ")).filter(|text| !text.is_empty()),
            ..Heading::default()
        }
    }

    /// The keys of [`LABEL`] and [`CAVEATS`].
    pub fn heading<'a>(&mut self, fields: &Fields<'a>, ids: &mut Ids<'a>) -> Heading {
        Heading {
            damage: self.text_at(fields, "damage"),
            consequence: self.text_at(fields, "consequence"),
            ..self.label(fields, ids)
        }
    }

    /// Reports each of `keys` that is left out, unless the item says that something is `missing`.
    pub fn require_unless_missing(&mut self, fields: &Fields<'_>, keys: &[&str]) {
        for key in fields
            .table
            .keys()
            .filter(|key| keys.contains(&key.name) && fields.items("missing").is_empty())
        {
            if fields
                .entry(key.name)
                .is_none_or(|(_, value)| value.is_blank())
            {
                self.report_absent(fields, key);
            }
        }
    }

    pub fn claims(&mut self, spec_fields: &Fields<'_>, spec: &Spec) -> Vec<Claim> {
        let mut ids = Ids::new();
        let items = self.list(spec_fields, "claims", limits::ITEMS);
        items
            .iter()
            .filter_map(|item| self.claim(item, spec, &mut ids))
            .collect()
    }

    fn claim<'a>(&mut self, node: &'a Node, spec: &Spec, ids: &mut Ids<'a>) -> Option<Claim> {
        let fields = self.fields(node, &CLAIM)?;
        self.require_unless_missing(&fields, &["value", "printed"]);
        let printed_node = fields
            .entry("printed")
            .map(|(_, value)| value)
            .filter(|value| !value.is_blank());
        let values: Vec<Expr> = fields
            .get("value")
            .into_iter()
            .chain(fields.items("or"))
            .filter_map(|node| self.value(node, spec))
            .collect();
        let printed = printed_node.and_then(|node| self.printed(node));
        if let Some((node, printed)) = printed_node.zip(printed.as_ref()) {
            for fault in values
                .iter()
                .filter_map(|value| crate::results::check_printed(spec, value, printed))
            {
                let error = node.error(fault.message);
                self.report(
                    fault
                        .help
                        .into_iter()
                        .fold(error, |error, help| error.help(help)),
                );
            }
        }
        Some(Claim {
            heading: self.heading(&fields, ids),
            values,
            printed,
            printed_text: printed_node.map(as_typed).unwrap_or_default(),
            tolerance: fields
                .get("tolerance")
                .and_then(|node| self.tolerance(node)),
            conclusion: fields
                .get("conclusion")
                .and_then(|node| self.flag(node))
                .unwrap_or(false),
        })
    }

    /// An expression over result paths, or a list of them.
    fn value(&mut self, node: &Node, spec: &Spec) -> Option<Expr> {
        if node.is_list() {
            let items: Vec<Option<Expr>> = node
                .items()
                .iter()
                .map(|item| self.value(item, spec))
                .collect();
            return Some(Kind::List(items.into_iter().collect::<Option<_>>()?).into());
        }
        let expr = self.expression(node)?;
        let is_unread = |part: &Expr| match &part.kind {
            Kind::Name(name) | Kind::Path(name, _) => {
                self.experiments.contains(name) && !spec.experiments.contains_key(name)
            }
            _ => false,
        };
        if !self.is_full() && !expr.walk().any(is_unread) {
            self.report_inside(node, crate::results::check_value(spec, &expr));
        }
        Some(expr)
    }

    fn printed(&mut self, node: &Node) -> Option<Printed> {
        if node.is_list() {
            let items: Vec<Option<Printed>> =
                node.items().iter().map(|item| self.printed(item)).collect();
            return items.into_iter().collect::<Option<_>>().map(Printed::List);
        }
        let Some(text) = node.scalar().map(str::trim) else {
            return self.refuse(
                node.error("expected a printed value, found a map")
                    .help("write a point as a list, in the order of the states"),
            );
        };
        let errors = match expr::parse(text).and_then(|expr| printed_expression(&expr)) {
            Ok(printed) => return Some(printed),
            Err(errors) => errors,
        };
        word(text).or_else(|| {
            let help = "`printed` is a number, a list such as `(0.5, 0)`, a label, true, false \
                        or none, without units or `≈`";
            let comma = errors
                .into_iter()
                .find(|error| error.message.contains("decimal comma"));
            let unreadable = || {
                expr::Error::new(0..text.len(), "cannot read this as a printed value").help(help)
            };
            self.report_inside(node, [comma.unwrap_or_else(unreadable)]);
            None
        })
    }

    fn tolerance(&mut self, node: &Node) -> Option<Tolerance> {
        let percentage = node.scalar().and_then(|text| text.trim().strip_suffix('%'));
        let value = match percentage {
            Some(digits) => self.number(&node.shortened(digits))?,
            None => self.number(node)?,
        };
        if value < 0.0 {
            return self.refuse(node.error("a tolerance cannot be negative"));
        }
        Some(percentage.map_or(Tolerance::Absolute(value), |_| {
            Tolerance::Relative(value / 100.0)
        }))
    }

    /// The id of a claim.
    pub fn headline(&mut self, node: &Node, claims: &[Claim]) -> Option<String> {
        let id = self.text(node)?;
        let ids = || claims.iter().map(|claim| claim.heading.id.as_str());
        if ids().any(|known| known == id) {
            Some(id)
        } else {
            self.refuse(unknown(node, "claim", ids()))
        }
    }
}

fn printed_expression(expr: &Expr) -> Result<Printed, Vec<expr::Error>> {
    match &expr.kind {
        Kind::List(items) => items
            .iter()
            .map(printed_expression)
            .collect::<Result<_, _>>()
            .map(Printed::List),
        _ => decimal(expr)
            .map(Printed::Number)
            .or_else(|errors| expr.as_name().and_then(word).ok_or(errors)),
    }
}

/// A printed word. Anything that could be a mistyped number is none, since a label would be contradicted.
fn word(text: &str) -> Option<Printed> {
    if matches!(text.to_ascii_lowercase().as_str(), "none" | "null" | "~") {
        return Some(Printed::Nothing);
    }
    let stem = text
        .split_once('-')
        .filter(|(count, _)| count.parse::<u32>().is_ok())
        .map_or(text, |(_, stem)| stem);
    let is_label = stem.starts_with(char::is_alphabetic)
        && stem
            .chars()
            .all(|c| c.is_alphanumeric() || " -_*+".contains(c));
    truth(text)
        .map(Printed::Truth)
        .or_else(|| is_label.then(|| Printed::Label(text.to_owned())))
}

fn as_typed(node: &Node) -> String {
    match node.scalar() {
        Some(text) => text.trim().to_owned(),
        None if node.is_list() => format!(
            "[{}]",
            node.items()
                .iter()
                .map(as_typed)
                .collect::<Vec<_>>()
                .join(", ")
        ),
        None => String::new(),
    }
}
