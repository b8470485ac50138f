//! From a syntax tree to a [`Value`].

use super::algebra::{Algebra, Atom};
use super::call::Call;
use super::value::{Condition, Value};
use crate::Spec;
use crate::spec::{Context, Hopf, Place, Sight};
use expr::{Comparison, Connective, Error, Expr, Kind, Node, Span};
use std::collections::{BTreeSet, HashMap, HashSet};

/// The deepest nesting of expressions, with every symbol written out.
const MAX_DEPTH: usize = 600;
/// The most subexpressions in all of a spec's formulas.
const MAX_NODES: usize = 2_000_000;

/// A value, or the faults in its expression. No faults means that a symbol in it has had its own reported.
pub(crate) type Lowered<T = Value> = Result<T, Vec<Error>>;

pub(super) fn refuse<T>(span: &Span, message: impl Into<String>) -> Lowered<T> {
    Err(vec![Error::new(span.clone(), message)])
}

/// Which values the symbols of formulas take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Mode {
    True,
    /// As printed, slips and all.
    Printed,
    /// As if the formula at this place had the paper's only slip.
    Slip(usize),
}

/// What names mean in one expression.
#[derive(Debug, Clone)]
pub(crate) struct Frame {
    pub sight: Sight,
    /// The named equilibrium that the states belong to.
    pub equilibrium: Option<usize>,
    pub hopf: Option<Hopf>,
    pub mode: Mode,
    pub free: Vec<String>,
}

impl Frame {
    pub fn in_mode(&self, mode: Mode) -> Self {
        Self {
            mode,
            ..self.clone()
        }
    }
}

/// A symbol, with the mode, the equilibrium and the Hopf point that its value may depend on.
type Use = (usize, Mode, Option<usize>, Option<Hopf>);

/// The expressions of one spec.
pub(crate) struct Language<'a> {
    pub spec: &'a Spec,
    pub algebra: Algebra<'a>,
    /// Each symbol's value, with the formulas that it rests on.
    pub(super) symbols: HashMap<Use, (Value, BTreeSet<usize>)>,
    /// The formulas whose symbols have been met since this was last emptied.
    pub(super) used: BTreeSet<usize>,
    /// The symbols whose definitions are faulty.
    pub broken: HashSet<usize>,
    /// For a formula whose first reading fails, the reading that does not.
    pub preferred: HashMap<usize, usize>,
    /// For a wrong formula that the spec does not correct, the correction that was found.
    pub repairs: HashMap<usize, Expr>,
    /// Built-in names and calls by their text, which are costly and often repeated.
    pub(super) derived: HashMap<String, Value>,
    /// Whether `t` stands for zero, as it does inside `x(t - tau)`.
    pub(super) in_time: bool,
    depth: usize,
}

impl<'a> Language<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self {
            spec,
            algebra: Algebra::new(&spec.model),
            symbols: HashMap::new(),
            used: BTreeSet::new(),
            broken: HashSet::new(),
            preferred: HashMap::new(),
            repairs: HashMap::new(),
            derived: HashMap::new(),
            in_time: false,
            depth: 0,
        }
    }

    /// The frame of a context, with true values for its symbols.
    pub fn frame(&self, context: &Context) -> Frame {
        let equilibrium = match &context.place {
            Place::Named(name) => self.spec.equilibria.get_index_of(name),
            _ => None,
        };
        Frame {
            sight: context.sight,
            equilibrium,
            hopf: context.hopf,
            mode: Mode::True,
            free: context.free.clone(),
        }
    }

    pub fn lower(&mut self, expr: &Expr, frame: &Frame) -> Lowered {
        if self.depth >= MAX_DEPTH || self.algebra.graph.size() > MAX_NODES {
            return refuse(
                &expr.span,
                format!(
                    "written out, the formulas pass the limit of {MAX_DEPTH} levels or of {MAX_NODES} terms"
                ),
            );
        }
        self.depth += 1;
        let value = self.lower_kind(expr, frame);
        self.depth -= 1;
        value
    }

    fn lower_kind(&mut self, expr: &Expr, frame: &Frame) -> Lowered {
        Ok(match &expr.kind {
            Kind::Number(literal) if literal.is_exact() => {
                Value::Number(self.algebra.graph.exact(literal.value))
            }
            Kind::Number(literal) => Value::Number(self.algebra.graph.rounded(literal.value)),
            Kind::Name(name) => self.name(name, &expr.span, frame)?,
            Kind::Call(name, arguments) => self.call(&Call {
                name,
                arguments,
                span: &expr.span,
                frame,
            })?,
            Kind::Path(..) => {
                return refuse(
                    &expr.span,
                    "a name cannot hold a dot; write a product with `*`",
                );
            }
            Kind::Negate(inner) => self
                .quantity(inner, frame)?
                .map(&mut |node| self.algebra.graph.negate(node)),
            Kind::Binary(operator, a, b) => {
                let (a, b) = both(self.lower(a, frame), self.lower(b, frame))?;
                match self.algebra.combine(*operator, &a, &b) {
                    Some(value) => value,
                    None => {
                        return refuse(
                            &expr.span,
                            format!(
                                "this operation has no meaning for {} and {}",
                                a.shape(),
                                b.shape()
                            ),
                        );
                    }
                }
            }
            Kind::List(items) => {
                Value::List(self.each(items, |language, item| language.quantity(item, frame))?)
            }
            Kind::Compare(comparison, a, b) => {
                Value::Condition(self.comparison(*comparison, a, b, frame)?)
            }
            Kind::Not(inner) => {
                Value::Condition(Condition::Not(Box::new(self.condition(inner, frame)?)))
            }
            Kind::Connect(connective, a, b) => {
                let parts =
                    <[_; 2]>::from(both(self.condition(a, frame), self.condition(b, frame))?)
                        .into();
                Value::Condition(if *connective == Connective::And {
                    Condition::All(parts)
                } else {
                    Condition::Any(parts)
                })
            }
        })
    }

    fn comparison(
        &mut self,
        comparison: Comparison,
        a: &Expr,
        b: &Expr,
        frame: &Frame,
    ) -> Lowered<Condition<Node>> {
        let (left, right) = both(self.quantity(a, frame), self.quantity(b, frame))?;
        match (&left, &right) {
            (Value::Number(a), Value::Number(b)) => Ok(Condition::Compare(comparison, *a, *b)),
            _ if comparison == Comparison::Equal && left.shape() == right.shape() => {
                Ok(Condition::All(
                    left.nodes()
                        .into_iter()
                        .zip(right.nodes())
                        .map(|(a, b)| Condition::Compare(comparison, a, b))
                        .collect(),
                ))
            }
            _ => refuse(
                &(a.span.start..b.span.end),
                format!(
                    "cannot compare {} with {} in this way",
                    left.shape(),
                    right.shape()
                ),
            ),
        }
    }

    /// Lowers each of `items`, so that all their faults are found.
    pub fn each<T>(
        &mut self,
        items: &[Expr],
        mut lower: impl FnMut(&mut Self, &Expr) -> Lowered<T>,
    ) -> Lowered<Vec<T>> {
        let mut done = Ok(Vec::new());
        for item in items {
            done = both(done, lower(self, item)).map(|(mut done, next)| {
                done.push(next);
                done
            });
        }
        done
    }

    /// A number or a list.
    pub fn quantity(&mut self, expr: &Expr, frame: &Frame) -> Lowered {
        match self.lower(expr, frame)? {
            Value::Condition(_) => refuse(&expr.span, "expected a number, found a condition"),
            value => Ok(value),
        }
    }

    pub fn number(&mut self, expr: &Expr, frame: &Frame) -> Lowered<Node> {
        match self.lower(expr, frame)? {
            Value::Number(node) => Ok(node),
            other => refuse(
                &expr.span,
                format!("expected a number, found {}", other.shape()),
            ),
        }
    }

    pub fn condition(&mut self, expr: &Expr, frame: &Frame) -> Lowered<Condition<Node>> {
        match self.lower(expr, frame)? {
            Value::Condition(condition) => Ok(condition),
            other => Err(vec![
                Error::new(
                    expr.span.clone(),
                    format!("expected a condition, found {}", other.shape()),
                )
                .help("write a comparison such as `a > 0`, or a word such as `stable`"),
            ]),
        }
    }

    /// Whether the model itself has this name, which then hides any symbol.
    pub fn is_in_model(spec: &Spec, name: &str) -> bool {
        spec.model
            .state_index(name)
            .or(spec.model.parameter_index(name))
            .is_some()
            || spec
                .definition
                .defines
                .iter()
                .any(|(known, _)| known == name)
    }

    pub(super) fn name(&mut self, name: &str, span: &Span, frame: &Frame) -> Lowered {
        let (spec, model) = (self.spec, &self.spec.model);
        Ok(Value::Number(
            if let Some(state) = model.state_index(name) {
                self.algebra.state(0, state)
            } else if let Some(parameter) = model.parameter_index(name) {
                self.algebra.graph.input(parameter)
            } else if let Some((_, shorthand)) = spec
                .definition
                .defines
                .iter()
                .find(|(known, _)| known == name)
            {
                return self
                    .remembered(name.to_owned(), |language| language.lower(shorthand, frame))
                    .map_err(|_| Vec::new());
            } else if name == "t" && self.in_time {
                self.algebra.graph.exact(0.0)
            } else if frame.free.iter().any(|free| free == name) {
                self.algebra.atom(Atom::Free(name.to_owned()))
            } else {
                let call = Call {
                    name,
                    arguments: &[],
                    span,
                    frame,
                };
                return match self.find_symbol(name, frame) {
                    Some(symbol) => self.use_symbol(symbol, &call),
                    None => self
                        .builtin(&call)
                        .unwrap_or_else(|| Err(vec![self.unknown(&call)])),
                };
            },
        ))
    }

    pub(super) fn remembered(
        &mut self,
        key: String,
        derive: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        if let Some(known) = self.derived.get(&key) {
            return Ok(known.clone());
        }
        let value = derive(self)?;
        self.derived.insert(key, value.clone());
        Ok(value)
    }

    fn call(&mut self, call: &Call<'_>) -> Lowered {
        let (name, symbol) = (call.name, self.find_symbol(call.name, call.frame));
        let is_in_model = Self::is_in_model(self.spec, name);
        if let [time] = call.arguments
            && time.mentions("t")
            && is_in_model
            && self.spec.model.parameter_index(name).is_none()
        {
            return self.delayed(call, time);
        }
        if let Some(symbol) =
            symbol.filter(|&symbol| !self.spec.mathematics.symbols[symbol].arguments.is_empty())
        {
            return self.use_symbol(symbol, call);
        }
        self.builtin(call).unwrap_or_else(|| {
            let is_known =
                is_in_model || symbol.is_some() || call.frame.free.iter().any(|free| free == name);
            let misused = || {
                Error::new(call.span.clone(), format!("`{name}` is not a function"))
                    .help(format!("write a product as `{name}*(…)`"))
            };
            Err(vec![if is_known {
                misused()
            } else {
                self.unknown(call)
            }])
        })
    }
}

/// Two values, or the faults of both.
pub(super) fn both<A, B>(a: Lowered<A>, b: Lowered<B>) -> Lowered<(A, B)> {
    match (a, b) {
        (Ok(a), Ok(b)) => Ok((a, b)),
        (a, b) => Err(a.err().into_iter().chain(b.err()).flatten().collect()),
    }
}
