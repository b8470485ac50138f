//! From named expressions to a [`Model`].

use super::delay::delay_terms;
use super::{Domain, Model};
use expr::{Expr, Graph, Node, Scope, Span, Tape};
use std::collections::HashMap;

/// The most distinct delays in one model.
pub const MAX_DELAYS: usize = 64;
/// The most shorthands inside one another.
const MAX_NESTING: usize = 64;
/// The most subexpressions once every shorthand is written out.
const MAX_NODES: usize = 200_000;

/// A model as it is written. Names must be distinct, and none may be `t`.
#[derive(Debug, Clone, Default)]
pub struct Definition {
    /// Each state with its derivative.
    pub equations: Vec<(String, Expr)>,
    /// The parameters' names.
    pub parameters: Vec<String>,
    /// Shorthands. `P(t - tau)` delays all of `P`.
    pub defines: Vec<(String, Expr)>,
    /// States with the coefficient of their Itô noise, in which `star(x)` is x at an equilibrium.
    pub noise: Vec<(String, Expr)>,
    /// Where equilibria are sought.
    pub domain: Domain,
}

/// One expression of a [`Definition`], by its place in its list.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// An equation.
    Equation(usize),
    /// A shorthand.
    Define(usize),
    /// A noise coefficient.
    Noise(usize),
}

/// A fault in one expression of a [`Definition`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PartError {
    /// The expression that the error's span lies in.
    pub part: Part,
    /// The fault.
    pub error: expr::Error,
}

type Lowered = Result<Node, Vec<expr::Error>>;

impl Model {
    /// Builds a model, or gives everything that is wrong with its expressions.
    pub fn build(definition: &Definition) -> Result<Self, Vec<PartError>> {
        let mut graph = Graph::default();
        let now = graph.exact(0.0);
        let mut names = Names {
            definition,
            shift: now,
            delays: Vec::new(),
            expanded: HashMap::new(),
            open: Vec::new(),
            sizes: definition
                .defines
                .iter()
                .map(|(_, body)| body.walk().count())
                .collect(),
            in_noise: false,
            errors: Vec::new(),
        };
        let n = definition.equations.len();
        let equations: Vec<Node> = (0..n)
            .map(|i| names.lower(&mut graph, Part::Equation(i), &definition.equations[i].1))
            .collect();
        names.in_noise = true;
        let mut noise = vec![now; n];
        for (i, (state, coefficient)) in definition.noise.iter().enumerate() {
            let node = names.lower(&mut graph, Part::Noise(i), coefficient);
            match names.state(state) {
                Some(index) => noise[index] = node,
                None => names.report(
                    Part::Noise(i),
                    expr::Error::new(
                        coefficient.span.clone(),
                        format!("`{state}` is not a state"),
                    ),
                ),
            }
        }
        let delays = names.delays.clone();
        // Shorthands that nothing uses are checked too, but add no delay.
        names.in_noise = false;
        for i in 0..definition.defines.len() {
            let _ = names.expand(&mut graph, i, &(0..0));
        }
        if !names.errors.is_empty() {
            return Err(names.errors);
        }
        let (first_star, after_last_slot) =
            (names.input(STAR_SLOT, 0), names.input(delays.len() + 1, 0));
        let noise = graph.substitute(&noise, |graph, input| {
            input
                .checked_sub(first_star)
                .map(|state| graph.input(after_last_slot + state))
        });
        let fixed = definition.parameters.len();
        Ok(Self {
            states: definition
                .equations
                .iter()
                .map(|(name, _)| name.clone())
                .collect(),
            parameters: definition.parameters.clone(),
            domain: definition.domain,
            rate_tape: Tape::new(&graph, &equations, fixed),
            delay_tape: Tape::new(&graph, &delays, fixed),
            noise: (!definition.noise.is_empty()).then_some(noise),
            graph,
            equations,
            delays,
            compiled: None,
            jacobian_tape: Default::default(),
            derived: Default::default(),
        })
    }

    /// Builds a model from text: each state with its derivative, and the parameters' names.
    pub fn parse(
        equations: &[(&str, &str)],
        parameters: &[&str],
        domain: Domain,
    ) -> crate::Result<Self> {
        let invalid = |messages: Vec<String>| crate::Error::Invalid(messages.join("; "));
        let parse = |&(state, text): &(&str, &str)| match expr::parse(text) {
            Ok(rate) => Ok((state.to_owned(), rate)),
            Err(errors) => Err(invalid(
                errors.into_iter().map(|error| error.message).collect(),
            )),
        };
        let definition = Definition {
            equations: equations.iter().map(parse).collect::<crate::Result<_>>()?,
            parameters: parameters.iter().map(|&name| name.to_owned()).collect(),
            domain,
            ..Definition::default()
        };
        Self::build(&definition)
            .map_err(|errors| invalid(errors.into_iter().map(|e| e.error.message).collect()))
    }
}

/// Where `star(x)` is kept until the number of delays is known.
const STAR_SLOT: usize = MAX_DELAYS + 1;

/// The names of a definition, while its expressions are lowered.
struct Names<'a> {
    definition: &'a Definition,
    /// The delay that applies to whatever is being lowered.
    shift: Node,
    delays: Vec<Node>,
    expanded: HashMap<(usize, Node), Node>,
    /// The shorthands being expanded, outermost first.
    open: Vec<usize>,
    /// The number of parts of each shorthand.
    sizes: Vec<usize>,
    in_noise: bool,
    errors: Vec<PartError>,
}

fn refuse(span: &Span, message: impl Into<String>, help: impl Into<String>) -> Lowered {
    Err(vec![expr::Error::new(span.clone(), message).help(help)])
}

impl Names<'_> {
    fn state(&self, name: &str) -> Option<usize> {
        self.definition
            .equations
            .iter()
            .position(|(state, _)| state == name)
    }

    fn input(&self, slot: usize, state: usize) -> usize {
        self.definition.parameters.len() + slot * self.definition.equations.len() + state
    }

    fn report(&mut self, part: Part, error: expr::Error) {
        let error = PartError { part, error };
        if self.errors.len() < 200 && !self.errors.contains(&error) {
            self.errors.push(error);
        }
    }

    /// Lowers one part. After an error it gives a stand-in, so that the rest is still checked.
    fn lower(&mut self, graph: &mut Graph, part: Part, expr: &Expr) -> Node {
        graph.lower(expr, self).unwrap_or_else(|errors| {
            errors
                .into_iter()
                .for_each(|error| self.report(part, error));
            graph.exact(1.0)
        })
    }

    fn expand(&mut self, graph: &mut Graph, define: usize, span: &Span) -> Lowered {
        let defines = &self.definition.defines;
        if let Some(&node) = self.expanded.get(&(define, self.shift)) {
            return Ok(node);
        }
        if let Some(start) = self.open.iter().position(|&open| open == define) {
            let cycle: Vec<&str> = self.open[start..]
                .iter()
                .chain([&define])
                .map(|&i| defines[i].0.as_str())
                .collect();
            return refuse(
                span,
                format!("`define` has a cycle: {}", cycle.join(" → ")),
                "a shorthand cannot use itself",
            );
        }
        // The sizes of the open shorthands bound the depth of the recursion.
        let depth: usize = self.open.iter().map(|&open| self.sizes[open]).sum();
        if self.open.len() >= MAX_NESTING
            || depth > expr::MAX_TOKENS
            || graph.size() + self.expanded.len() > MAX_NODES
        {
            let help = format!(
                "the limits are {MAX_NESTING} shorthands inside one another and {MAX_NODES} terms"
            );
            return refuse(span, "the shorthands expand past the limit", help);
        }
        self.open.push(define);
        let node = self.lower(graph, Part::Define(define), &defines[define].1);
        self.open.pop();
        self.expanded.insert((define, self.shift), node);
        Ok(node)
    }

    fn shifted_state(&mut self, graph: &mut Graph, state: usize, span: &Span) -> Lowered {
        if graph.is_zero(self.shift) {
            return Ok(graph.input(self.input(0, state)));
        }
        let known = self.delays.iter().position(|&delay| delay == self.shift);
        if known.is_none() && self.delays.len() == MAX_DELAYS {
            return refuse(
                span,
                format!("the model has more than the limit of {MAX_DELAYS} delays"),
                "merge delays that are equal",
            );
        }
        let place = known.unwrap_or_else(|| {
            self.delays.push(self.shift);
            self.delays.len() - 1
        });
        Ok(graph.input(self.input(place + 1, state)))
    }

    /// The delay in force inside the call `name(arguments)`.
    fn shift_of(
        &mut self,
        graph: &mut Graph,
        name: &str,
        arguments: &[Expr],
        span: &Span,
    ) -> Lowered {
        let mut shift = self.shift;
        for (added, term) in delay_terms(name, arguments, span).map_err(|error| vec![error])? {
            let node = graph.lower(term, self)?;
            if graph
                .inputs_of(&[node])
                .last()
                .is_some_and(|&input| input >= self.input(0, 0))
            {
                return refuse(
                    &term.span,
                    "state-dependent delays are not supported",
                    "a delay must be an expression of parameters",
                );
            }
            shift = if added {
                graph.add(shift, node)
            } else {
                graph.subtract(shift, node)
            };
        }
        Ok(shift)
    }

    /// A state or a shorthand, at the time that `arguments` name.
    fn at_time(
        &mut self,
        graph: &mut Graph,
        name: &str,
        arguments: Option<&[Expr]>,
        span: &Span,
        value: impl FnOnce(&mut Self, &mut Graph) -> Lowered,
    ) -> Lowered {
        let outer = self.shift;
        if let Some(arguments) = arguments {
            self.shift = self.shift_of(graph, name, arguments, span)?;
        }
        let node = value(self, graph);
        self.shift = outer;
        node
    }
}

impl Scope for Names<'_> {
    fn resolve(
        &mut self,
        graph: &mut Graph,
        name: &str,
        arguments: Option<&[Expr]>,
        span: &Span,
    ) -> Option<Lowered> {
        if let Some(state) = self.state(name) {
            return Some(self.at_time(graph, name, arguments, span, |names, graph| {
                names.shifted_state(graph, state, span)
            }));
        }
        if let Some(define) = self
            .definition
            .defines
            .iter()
            .position(|(known, _)| known == name)
        {
            return Some(self.at_time(graph, name, arguments, span, |names, graph| {
                names.expand(graph, define, span)
            }));
        }
        if let Some(parameter) = self
            .definition
            .parameters
            .as_slice()
            .resolve(graph, name, arguments, span)
        {
            return Some(parameter);
        }
        Some(match (name, arguments) {
            ("star", Some([argument])) if self.in_noise => {
                match argument.as_name().and_then(|state| self.state(state)) {
                    Some(state) => Ok(graph.input(self.input(STAR_SLOT, state))),
                    None => refuse(
                        span,
                        "`star` takes the name of a state",
                        "write `star(x)` for x at the equilibrium",
                    ),
                }
            }
            ("t", _) => refuse(
                span,
                "equations that depend on the time itself are not supported",
                "`t` may stand only in a delayed value such as `x(t - tau)`",
            ),
            ("int" | "integral" | "integrate" | "quad" | "conv", Some(_)) => refuse(
                span,
                "distributed delays are not supported",
                "a gamma kernel can be written as a chain of extra states",
            ),
            (_, Some(_)) if self.names_a_derivative(name) => refuse(
                span,
                "neutral delays are not supported",
                "only states, not their derivatives, may appear on the right",
            ),
            _ => return None,
        })
    }

    fn names(&self) -> Vec<&str> {
        let named = self
            .definition
            .equations
            .iter()
            .chain(&self.definition.defines)
            .map(|(name, _)| name);
        named
            .chain(&self.definition.parameters)
            .map(String::as_str)
            .collect()
    }
}

impl Names<'_> {
    /// Whether `name` is one of the usual ways to write a derivative: `diff`, `dx`, `xdot` and the like.
    fn names_a_derivative(&self, name: &str) -> bool {
        let stems = [
            name.strip_prefix('d'),
            name.strip_suffix("dot"),
            name.strip_suffix("prime"),
        ];
        matches!(name, "diff" | "deriv" | "D" | "dot")
            || stems.into_iter().flatten().any(|stem| {
                self.state(stem.trim_matches('_').trim_end_matches("dt"))
                    .is_some()
            })
    }
}
