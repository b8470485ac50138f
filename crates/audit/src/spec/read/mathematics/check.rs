//! Finds every unknown name and every misuse in formulas and theorems. Nothing is computed.

use crate::language::{Assertion, Frame, Language, Value};
use crate::spec::read::node::Node;
use crate::spec::read::reader::Reader;
use crate::spec::{Context, Convention, Formula, Hopf, Meaning, Spec, Strength, Theorem};
use expr::Error;

impl Reader {
    /// `places` holds the first position of each expression, ascending, with its place in a file.
    pub(super) fn check_mathematics(
        &mut self,
        spec: &Spec,
        broken: Vec<usize>,
        places: &[(usize, Node)],
    ) {
        let (mathematics, mut language) = (&spec.mathematics, Language::new(spec));
        language.broken.extend(broken);
        let mut errors = Vec::new();
        for place in 0..mathematics.symbols.len() {
            errors.extend(symbol_faults(&mut language, place));
        }
        errors.extend(
            mathematics
                .formulas
                .iter()
                .flat_map(|formula| formula_faults(&mut language, formula)),
        );
        errors.extend(
            mathematics
                .theorems
                .iter()
                .flat_map(|theorem| theorem_faults(&mut language, theorem)),
        );
        for error in errors {
            if let Some((start, node)) =
                places[..places.partition_point(|(start, _)| *start <= error.span.start)].last()
            {
                self.report_inside(
                    node,
                    [Error {
                        span: error.span.start - start..error.span.end - start,
                        ..error
                    }],
                );
            }
        }
        for postponed in std::mem::take(&mut self.postponed) {
            let frame = language.closing_frame(postponed.at.as_deref());
            self.report_inside(
                &postponed.node,
                language
                    .number(&postponed.expr, &frame)
                    .err()
                    .unwrap_or_default(),
            );
        }
    }
}

/// The faults of a definition. A symbol that has any, its formula's included, is marked so that its uses add none.
fn symbol_faults(language: &mut Language<'_>, place: usize) -> Vec<Error> {
    let symbol = &language.spec.mathematics.symbols[place];
    let own = language.frame(&symbol.context);
    // A definition may be meant for Hopf points that only its users name.
    let frame = Frame {
        hopf: own.hopf.or(Some(Hopf {
            parameter: 0,
            any_crossing: false,
        })),
        ..own
    };
    let errors = match &symbol.meaning {
        Meaning::Definition(expr) => language.lower(expr, &frame).err(),
        &Meaning::Formula(formula) => {
            let formula = &language.spec.mathematics.formulas[formula];
            let parts = formula
                .readings
                .iter()
                .chain(&formula.equals)
                .chain(formula.corrected.iter().map(|corrected| &corrected.expr));
            parts
                .map(|part| language.lower(part, &frame))
                .any(|lowered| lowered.is_err())
                .then(Vec::new)
        }
    };
    if errors.is_some() {
        language.broken.insert(place);
    }
    errors.unwrap_or_default()
}

fn assumption_faults(language: &mut Language<'_>, context: &Context, frame: &Frame) -> Vec<Error> {
    context
        .assume
        .iter()
        .filter_map(|(expr, sight)| {
            language
                .condition(
                    expr,
                    &Frame {
                        sight: *sight,
                        ..frame.clone()
                    },
                )
                .err()
        })
        .flatten()
        .collect()
}

fn formula_faults(language: &mut Language<'_>, formula: &Formula) -> Vec<Error> {
    let frame = language.formula_frame(formula);
    let mut errors = assumption_faults(language, &formula.context, &frame);
    errors.extend(
        formula
            .equals
            .iter()
            .filter_map(|equals| language.lower(equals, &frame).err())
            .flatten(),
    );
    for printed in formula
        .readings
        .iter()
        .chain(formula.corrected.iter().map(|corrected| &corrected.expr))
    {
        match language.assertion(formula, printed, &frame) {
            Ok(assertion) => errors.extend(
                misuse(formula, &assertion)
                    .map(|message| Error::new(printed.span.clone(), message)),
            ),
            Err(faults) => errors.extend(faults),
        }
    }
    errors
}

fn misuse(formula: &Formula, assertion: &Assertion) -> Option<&'static str> {
    match (assertion, formula.up_to) {
        (
            Assertion::Values {
                printed: Value::Number(_),
                ..
            },
            Some(Convention::Factor),
        ) => Some(
            "`up_to: factor` needs a list, since any two numbers differ by a factor; `constant` asks for the same one throughout",
        ),
        (Assertion::Conditions { .. }, Some(_)) => Some("`up_to` has no meaning for a condition"),
        (Assertion::Values { .. } | Assertion::Equation { .. }, _)
            if formula.strength != Strength::Both =>
        {
            Some("the key `condition` needs a condition under both `printed` and `equals`")
        }
        _ => None,
    }
}

fn theorem_faults(language: &mut Language<'_>, theorem: &Theorem) -> Vec<Error> {
    let frame = language.frame(&theorem.context);
    let mut errors = assumption_faults(language, &theorem.context, &frame);
    let conditions = theorem
        .readings
        .iter()
        .flat_map(|reading| reading.hypothesis.iter().chain([&reading.conclusion]));
    errors.extend(
        conditions
            .filter_map(|condition| language.condition(condition, &frame).err())
            .flatten(),
    );
    errors
}
