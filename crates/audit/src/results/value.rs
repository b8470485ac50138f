//! The value of a claim's expression over results.

use expr::{Comparison, Connective, Expr, Function, Kind, Operator, Scalar, Step};
use serde_json::Value;

/// The functions over lists that claims have beside the elementary ones.
pub(super) const LIST_FUNCTIONS: [&str; 4] = ["min", "max", "sum", "count"];

/// A path into one experiment's result.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Path<'a> {
    pub experiment: &'a str,
    pub steps: &'a [Step],
}

impl Path<'_> {
    /// The name of the field at `depth`, if that step is a field.
    pub fn field(&self, depth: usize) -> Option<&str> {
        match self.steps.get(depth)? {
            Step::Field(name) => Some(name),
            Step::Index(_) => None,
        }
    }

    /// Whether any step is this field.
    pub fn passes(&self, field: &str) -> bool {
        (0..self.steps.len()).any(|depth| self.field(depth) == Some(field))
    }

    /// The place in a list of `length` items that the step at `depth` names.
    pub fn index(&self, depth: usize, length: usize) -> Option<usize> {
        let &Step::Index(index) = self.steps.get(depth)? else {
            return None;
        };
        let place = if index < 0 {
            index + length as i64
        } else {
            index
        };
        usize::try_from(place).ok().filter(|&place| place < length)
    }

    /// What the path leads to in `result`, unless that is missing or null.
    pub fn follow<'v>(&self, result: &'v Value) -> Option<&'v Value> {
        let reached = (0..self.steps.len()).try_fold(result, |value, depth| match value {
            Value::Array(items) => items.get(self.index(depth, items.len())?),
            _ => value.get(self.field(depth)?),
        });
        reached.filter(|value| !value.is_null())
    }
}

impl std::fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.experiment)?;
        self.steps.iter().try_for_each(|step| step.fmt(f))
    }
}

/// The paths in an expression.
pub(crate) fn paths(expr: &Expr) -> impl Iterator<Item = Path<'_>> {
    expr.walk().filter_map(|part| match &part.kind {
        Kind::Path(experiment, steps) => Some(Path { experiment, steps }),
        _ => None,
    })
}

/// Why an expression has no value.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Gap<'a> {
    /// The path leads to nothing.
    Nothing(Path<'a>),
    /// The expression cannot be computed, for this reason.
    Undefined(String),
}

/// Where an expression finds its paths and parameters.
pub(crate) trait Lookup {
    /// What `path` leads to, if anything.
    fn path(&self, path: Path<'_>) -> Option<Value>;
    /// The value of a parameter.
    fn parameter(&self, name: &str) -> Option<f64>;
}

type Evaluated<'a, T = Value> = Result<T, Gap<'a>>;

/// The value of `expr`: a number, a label, a truth value, or a list or map of them.
pub(crate) fn evaluate<'a>(expr: &'a Expr, lookup: &dyn Lookup) -> Evaluated<'a> {
    let number = |part| evaluate_number(part, lookup);
    let truth = |part: &'a Expr| {
        evaluate(part, lookup)?
            .as_bool()
            .ok_or_else(|| Gap::Undefined(format!("`{part}` is not true or false")))
    };
    let finite = |value: f64| {
        if value.is_finite() {
            Ok(value.into())
        } else {
            Err(Gap::Undefined(format!("`{expr}` is not a finite number")))
        }
    };
    match &expr.kind {
        Kind::Number(literal) => finite(literal.value),
        Kind::Name(name) => Ok(match (lookup.parameter(name), name.as_str()) {
            (Some(value), _) => value.into(),
            (None, "pi") => std::f64::consts::PI.into(),
            (None, "true" | "false") => (name == "true").into(),
            (None, label) => label.replace('_', "-").into(),
        }),
        Kind::Path(experiment, steps) => {
            let path = Path { experiment, steps };
            lookup.path(path).ok_or(Gap::Nothing(path))
        }
        Kind::List(items) => items.iter().map(|item| evaluate(item, lookup)).collect(),
        Kind::Negate(inner) => finite(-number(inner)?),
        Kind::Binary(operator, a, b) => finite(arithmetic(*operator, number(a)?, number(b)?)),
        Kind::Compare(comparison, a, b) => {
            compare(*comparison, &evaluate(a, lookup)?, &evaluate(b, lookup)?)
                .map(Value::from)
                .ok_or_else(|| Gap::Undefined(format!("`{a}` and `{b}` cannot be put in order")))
        }
        Kind::Connect(connective, a, b) => {
            // One side can settle it although the other has no value.
            let settles = *connective == Connective::Or;
            match (truth(a), truth(b)) {
                (Ok(side), _) | (_, Ok(side)) if side == settles => Ok(settles.into()),
                (a, b) => a.and(b).map(Value::from),
            }
        }
        Kind::Not(inner) => Ok((!truth(inner)?).into()),
        Kind::Call(name, arguments) => match (Function::named(name), arguments.as_slice()) {
            (Some(function), [argument]) => finite(number(argument)?.apply(function)),
            _ => {
                let mut items = Vec::new();
                for argument in arguments {
                    items.extend(into_items(evaluate(argument, lookup)?));
                }
                over_list(name, &items)
                    .ok_or_else(|| Gap::Undefined(format!("`{expr}` needs a list of numbers")))
            }
        },
    }
}

fn evaluate_number<'a>(expr: &'a Expr, lookup: &dyn Lookup) -> Evaluated<'a, f64> {
    evaluate(expr, lookup)?
        .as_f64()
        .ok_or_else(|| Gap::Undefined(format!("`{expr}` is not a number")))
}

fn arithmetic(operator: Operator, a: f64, b: f64) -> f64 {
    match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Power => a.powf(b),
    }
}

/// Numbers that agree to nine digits count as equal, so rounding never decides an inequality.
fn compare(comparison: Comparison, a: &Value, b: &Value) -> Option<bool> {
    let numbers = a.as_f64().zip(b.as_f64());
    let equal = numbers.map_or(a == b, |(a, b)| {
        (a - b).abs() <= 1e-9 * a.abs().max(b.abs())
    });
    let less = numbers.map(|(a, b)| a < b);
    Some(match comparison {
        Comparison::Equal => equal,
        Comparison::NotEqual => !equal,
        Comparison::Less => less? && !equal,
        Comparison::LessOrEqual => less? || equal,
        Comparison::Greater => !less? && !equal,
        Comparison::GreaterOrEqual => !less? || equal,
    })
}

fn into_items(value: Value) -> Vec<Value> {
    match value {
        Value::Array(items) => items,
        Value::Object(fields) => fields.into_values().collect(),
        single => vec![single],
    }
}

fn over_list(function: &str, items: &[Value]) -> Option<Value> {
    if function == "count" {
        return Some(items.len().into());
    }
    let numbers = items
        .iter()
        .map(Value::as_f64)
        .collect::<Option<Vec<f64>>>()?
        .into_iter();
    let result = match function {
        "min" => numbers.reduce(f64::min),
        "max" => numbers.reduce(f64::max),
        _ => Some(numbers.sum()),
    };
    result.map(Value::from)
}
