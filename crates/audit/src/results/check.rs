//! Checks a claim against the shapes of the results, before anything is computed.

use super::value::LIST_FUNCTIONS;
use crate::Spec;
use crate::claims::label_as_truth;
use crate::spec::{Kind as Experiment, Printed};
use expr::{Comparison, Error, Expr, Function, Kind, Step, closest};
use schemars::{JsonSchema, generate::SchemaSettings};
use serde_json::Value;
use std::sync::LazyLock;

/// The JSON Schema of an experiment's result.
fn schema(kind: &Experiment) -> &'static Value {
    fn generate<T: JsonSchema>() -> Value {
        let settings = SchemaSettings::default()
            .for_serialize()
            .with(|settings| settings.inline_subschemas = true);
        settings
            .into_generator()
            .into_root_schema_for::<T>()
            .to_value()
    }
    macro_rules! schemas {
        ($($kind:ident => $result:ident),*) => {
            match kind {
                $(Experiment::$kind { .. } => {
                    static SCHEMA: LazyLock<Value> = LazyLock::new(generate::<super::$result>);
                    &SCHEMA
                })*
            }
        };
    }
    schemas!(Equilibria => Equilibria, Spectrum => Spectrum, Threshold => Threshold, Simulate => Simulation, Orbit => Orbit, Cycles => Cycles, Lyapunov => Lyapunov, Sweep => Sweep, Regimes => Regimes, Chart => Chart, Reproduction => Reproduction, Sensitivity => Sensitivity, Stochastic => Stochastic, Quantities => Quantities)
}

/// What a part of an expression gives.
#[derive(Debug, Clone, PartialEq)]
enum Shape {
    Number,
    Truth,
    /// One of these labels; any, if there are none.
    Label(Vec<String>),
    /// A list, with its length where that is known beforehand.
    List(Option<usize>),
    /// A result with these fields.
    Record(Vec<String>),
}

impl Shape {
    fn describe(&self) -> String {
        match self {
            Self::Number => "a number".to_owned(),
            Self::Truth => "true or false".to_owned(),
            Self::Label(labels) if labels.is_empty() => "a label".to_owned(),
            Self::Label(labels) => format!("one of {}", labels.join(", ")),
            Self::List(Some(length)) => format!("a list of {length}"),
            Self::List(None) => "a list".to_owned(),
            Self::Record(fields) => format!("a record of {}", fields.join(", ")),
        }
    }
}

/// Everything that is wrong with an expression over the spec's results.
pub fn check_value(spec: &Spec, value: &Expr) -> Vec<Error> {
    let mut checker = Checker {
        spec,
        errors: Vec::new(),
    };
    checker.shape(value);
    checker.errors
}

/// The fault, with the span of `value`, if `printed` is not the sort of thing that `value` gives.
///
/// Without this a misspelt label would count against the paper.
pub fn check_printed(spec: &Spec, value: &Expr, printed: &Printed) -> Option<Error> {
    let shape = Checker {
        spec,
        errors: Vec::new(),
    }
    .shape(value)?;
    let fits = match (&shape, printed) {
        (_, Printed::Nothing)
        | (Shape::Number, Printed::Number(_))
        | (Shape::Truth, Printed::Truth(_)) => true,
        (Shape::Truth, Printed::Label(label)) => label_as_truth(label).is_some(),
        (Shape::Label(labels), Printed::Label(label)) => {
            labels.is_empty() || labels.iter().any(|known| known.eq_ignore_ascii_case(label))
        }
        (Shape::List(length), Printed::List(items)) => {
            length.is_none_or(|length| length == items.len())
        }
        (Shape::List(Some(1)), Printed::Number(_)) => true,
        (Shape::Record(fields), Printed::List(items)) => {
            fields.len() == items.len() && fields.len() == 2
        }
        _ => false,
    };
    let error = Error::new(
        value.span.clone(),
        format!(
            "`printed` cannot be compared with `{value}`, which is {}",
            shape.describe()
        ),
    );
    let near = match (&shape, printed) {
        (Shape::Label(labels), Printed::Label(label)) => {
            closest(label, labels.iter().map(String::as_str))
        }
        _ => None,
    };
    (!fits).then(|| {
        near.into_iter().fold(error, |error, near| {
            error.help(format!("did you mean `{near}`?"))
        })
    })
}

struct Checker<'a> {
    spec: &'a Spec,
    errors: Vec<Error>,
}

fn unknown(expr: &Expr, message: String, name: &str, known: &[String]) -> Error {
    let error = Error::new(expr.span.clone(), message);
    match closest(name, known.iter().map(String::as_str)) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None if known.is_empty() => error,
        None => error.help(format!(
            "there are: {}",
            known
                .iter()
                .take(30)
                .cloned()
                .collect::<Vec<_>>()
                .join(", ")
        )),
    }
}

/// The schema of a value that may be null, without that possibility.
fn non_null(schema: &Value) -> &Value {
    schema["anyOf"].get(0).unwrap_or(schema)
}

impl Checker<'_> {
    fn fail(&mut self, error: Error) -> Option<Shape> {
        self.errors.push(error);
        None
    }

    fn expect(&mut self, expr: &Expr, wanted: &Shape) {
        if let Some(shape) = self.shape(expr).filter(|shape| shape != wanted) {
            self.fail(Error::new(
                expr.span.clone(),
                format!(
                    "expected {}, but this is {}",
                    wanted.describe(),
                    shape.describe()
                ),
            ));
        }
    }

    fn operands(&mut self, expr: &Expr, wanted: &Shape, result: Shape) -> Option<Shape> {
        expr.children()
            .into_iter()
            .for_each(|operand| self.expect(operand, wanted));
        Some(result)
    }

    /// The shape of `expr`, or `None` after an error.
    fn shape(&mut self, expr: &Expr) -> Option<Shape> {
        match &expr.kind {
            Kind::Number(_) => Some(Shape::Number),
            Kind::Name(name) => self.name(expr, name),
            Kind::Path(experiment, steps) => self
                .path(expr, experiment, steps)
                .map_or_else(|error| self.fail(error), Some),
            Kind::Negate(_) | Kind::Binary(..) => {
                self.operands(expr, &Shape::Number, Shape::Number)
            }
            Kind::Connect(..) | Kind::Not(_) => self.operands(expr, &Shape::Truth, Shape::Truth),
            Kind::Compare(Comparison::Equal | Comparison::NotEqual, a, b) => {
                match (self.shape(a)?, b.as_name()) {
                    (Shape::Label(labels), Some(label))
                        if labels.is_empty() || labels.contains(&label.replace('_', "-")) => {}
                    (Shape::Label(labels), Some(label)) => {
                        return self.fail(unknown(
                            b,
                            format!("`{a}` is never `{label}`"),
                            label,
                            &labels,
                        ));
                    }
                    (shape, _) => self.expect(b, &shape),
                }
                Some(Shape::Truth)
            }
            Kind::Compare(..) => self.operands(expr, &Shape::Number, Shape::Truth),
            Kind::Call(name, arguments)
                if Function::named(name).is_some() && arguments.len() == 1 =>
            {
                self.operands(expr, &Shape::Number, Shape::Number)
            }
            Kind::Call(name, arguments)
                if LIST_FUNCTIONS.contains(&name.as_str()) && !arguments.is_empty() =>
            {
                arguments
                    .iter()
                    .for_each(|argument| drop(self.shape(argument)));
                Some(Shape::Number)
            }
            Kind::Call(name, arguments) => {
                let known: Vec<String> = Function::NAMED
                    .iter()
                    .map(|&(name, _)| name)
                    .chain(LIST_FUNCTIONS)
                    .map(String::from)
                    .collect();
                self.fail(unknown(
                    expr,
                    format!(
                        "there is no function `{name}` of {} arguments",
                        arguments.len()
                    ),
                    name,
                    &known,
                ))
            }
            Kind::List(items) => {
                items.iter().for_each(|item| drop(self.shape(item)));
                Some(Shape::List(Some(items.len())))
            }
        }
    }

    fn name(&mut self, expr: &Expr, name: &str) -> Option<Shape> {
        if self.spec.model.parameter_index(name).is_some() || name == "pi" {
            return Some(Shape::Number);
        }
        if matches!(name, "true" | "false") {
            return Some(Shape::Truth);
        }
        let error = match self.path(expr, name, &[]) {
            Ok(shape) => Error::new(expr.span.clone(), format!("`{name}` is a whole experiment"))
                .help(format!(
                    "name a part of its result, as in `{name}.value`; it is {}",
                    shape.describe()
                )),
            Err(error) => error,
        };
        self.fail(error)
    }

    fn path(&self, expr: &Expr, name: &str, steps: &[Step]) -> Result<Shape, Error> {
        let Some(experiment) = self.spec.experiments.get(name) else {
            let known: Vec<String> = self.spec.experiments.keys().cloned().collect();
            return Err(unknown(
                expr,
                format!("unknown experiment `{name}`"),
                name,
                &known,
            ));
        };
        let (mut schema, mut so_far) = (schema(&experiment.kind), name.to_owned());
        for step in steps {
            let keys = self.keys(schema, &experiment.kind, step);
            schema = non_null(match step {
                Step::Index(_) if schema.get("items").is_some() => &schema["items"],
                Step::Index(_) => {
                    return Err(Error::new(
                        expr.span.clone(),
                        format!("`{so_far}` is not a list"),
                    ));
                }
                Step::Field(field) if keys.as_ref().is_none_or(|keys| keys.contains(field)) => {
                    schema["properties"]
                        .get(field)
                        .unwrap_or(&schema["additionalProperties"])
                }
                Step::Field(field) if schema.get("items").is_some() => {
                    return Err(
                        Error::new(expr.span.clone(), format!("`{so_far}` is a list"))
                            .help(format!("pick an item first: `{so_far}[0].{field}`")),
                    );
                }
                Step::Field(field) => {
                    return Err(unknown(
                        expr,
                        format!("`{so_far}` has no field `{field}`"),
                        field,
                        &keys.unwrap_or_default(),
                    ));
                }
            });
            so_far += &step.to_string();
        }
        Ok(self.shape_of(schema))
    }

    /// The fields of a value with this schema, or `None` if any name may be one.
    fn keys(&self, schema: &Value, kind: &Experiment, wanted: &Step) -> Option<Vec<String>> {
        let model = &self.spec.model;
        match (schema["title"].as_str(), kind) {
            (Some("by state"), _) => Some(model.states().to_vec()),
            (Some("by parameter"), Experiment::Sensitivity { parameters, .. })
                if !parameters.is_empty() =>
            {
                Some(
                    parameters
                        .iter()
                        .map(|&parameter| model.parameters()[parameter].clone())
                        .collect(),
                )
            }
            (Some("by parameter"), _) => Some(model.parameters().to_vec()),
            (Some("by equilibrium"), _) => Some(self.spec.equilibria.keys().cloned().collect()),
            (Some("by attractor"), _) => Some(self.attractor_names(wanted)),
            (_, Experiment::Quantities { of, .. })
                if schema["additionalProperties"].is_object() =>
            {
                // Without its crate a spec still opens; a claim on the crate's quantities is then inconclusive.
                let offered = model
                    .compiled()?
                    .quantities(&self.spec.values_under(&Default::default()), None);
                Some(
                    offered
                        .iter()
                        .map(|&(name, _)| name.to_owned())
                        .chain(of.keys().cloned())
                        .collect(),
                )
            }
            _ => Some(
                schema["properties"]
                    .as_object()
                    .map(|fields| fields.keys().cloned().collect())
                    .unwrap_or_default(),
            ),
        }
    }

    /// The named equilibria, the kinds of attractor, and `wanted` if it is a kind with its states.
    fn attractor_names(&self, wanted: &Step) -> Vec<String> {
        let kinds = super::Attractor::DECIDED.map(|kind| kind.name().to_owned());
        let mut names: Vec<String> = self.spec.equilibria.keys().cloned().chain(kinds).collect();
        if let Step::Field(wanted) = wanted {
            for kind in super::Attractor::DECIDED {
                let Some(mut rest) = wanted.strip_prefix(kind.name()) else {
                    continue;
                };
                for state in self.spec.model.states() {
                    let after = rest
                        .strip_prefix('_')
                        .and_then(|rest| rest.strip_prefix(state.as_str()));
                    rest = after
                        .filter(|after| after.is_empty() || after.starts_with('_'))
                        .unwrap_or(rest);
                }
                names.extend(rest.is_empty().then(|| wanted.clone()));
            }
        }
        names
    }

    fn shape_of(&self, schema: &Value) -> Shape {
        let variants = schema["oneOf"]
            .as_array()
            .map_or(std::slice::from_ref(schema), Vec::as_slice);
        let labels = variants.iter().flat_map(|variant| {
            variant["enum"]
                .as_array()
                .into_iter()
                .flatten()
                .chain(variant.get("const"))
        });
        let labels: Vec<String> = labels.filter_map(Value::as_str).map(String::from).collect();
        match schema["type"].get(0).unwrap_or(&schema["type"]).as_str() {
            Some("number" | "integer") => Shape::Number,
            Some("boolean") => Shape::Truth,
            Some("array") => Shape::List(schema["maxItems"].as_u64().map(|length| length as usize)),
            Some("object") if schema["title"] == "by state" => {
                Shape::List(Some(self.spec.model.dimension()))
            }
            Some("object") => schema["properties"]
                .as_object()
                .map_or(Shape::List(None), |fields| {
                    Shape::Record(fields.keys().cloned().collect())
                }),
            _ => Shape::Label(labels),
        }
    }
}
