//! From a syntax tree to a graph.

use crate::{Error, Expr, Function, Graph, Kind, Node, Span, Tape, closest};

/// The meaning of names during [`Graph::lower`].
pub trait Scope {
    /// What `name` stands for, alone or called with `arguments`; `None` if it is not known here.
    ///
    /// Known names hide the built-in functions and `pi`.
    fn resolve(
        &mut self,
        graph: &mut Graph,
        name: &str,
        arguments: Option<&[Expr]>,
        span: &Span,
    ) -> Option<Result<Node, Vec<Error>>>;

    /// The known names, for suggestions.
    fn names(&self) -> Vec<&str>;
}

/// A list of names is a scope in which each stands for the input at its place.
impl<S: AsRef<str>> Scope for &[S] {
    fn resolve(
        &mut self,
        graph: &mut Graph,
        name: &str,
        arguments: Option<&[Expr]>,
        span: &Span,
    ) -> Option<Result<Node, Vec<Error>>> {
        let index = self.iter().position(|known| known.as_ref() == name)?;
        Some(match arguments {
            None => Ok(graph.input(index)),
            Some(_) => Err(vec![
                Error::new(span.clone(), format!("`{name}` is not a function"))
                    .help(format!("write a product as `{name}*(…)`")),
            ]),
        })
    }

    fn names(&self) -> Vec<&str> {
        self.iter().map(AsRef::as_ref).collect()
    }
}

impl Graph {
    /// Adds an arithmetic expression to the graph, or gives everything that is wrong with it.
    pub fn lower(&mut self, expr: &Expr, scope: &mut dyn Scope) -> Result<Node, Vec<Error>> {
        let refuse = |message: &str| Err(vec![Error::new(expr.span.clone(), message)]);
        match &expr.kind {
            Kind::Number(literal) if literal.is_exact() => Ok(self.exact(literal.value)),
            Kind::Number(literal) => Ok(self.rounded(literal.value)),
            Kind::Name(name) => self.lower_name(name, None, &expr.span, scope),
            Kind::Call(name, arguments) => {
                self.lower_name(name, Some(arguments), &expr.span, scope)
            }
            Kind::Negate(inner) => self.lower(inner, scope).map(|node| self.negate(node)),
            Kind::Binary(operator, a, b) => match (self.lower(a, scope), self.lower(b, scope)) {
                (Ok(a), Ok(b)) => Ok(self.binary(*operator, a, b)),
                (a, b) => Err(a.err().into_iter().chain(b.err()).flatten().collect()),
            },
            Kind::Path(..) => refuse("a name cannot hold a dot; write a product with `*`"),
            Kind::List(_) => refuse("expected a number, found a list"),
            Kind::Compare(..) | Kind::Connect(..) | Kind::Not(_) => {
                refuse("expected a number, found a condition")
            }
        }
    }

    fn lower_name(
        &mut self,
        name: &str,
        arguments: Option<&[Expr]>,
        span: &Span,
        scope: &mut dyn Scope,
    ) -> Result<Node, Vec<Error>> {
        if let Some(resolved) = scope.resolve(self, name, arguments, span) {
            return resolved;
        }
        match (Function::named(name), arguments) {
            (Some(function), Some([argument])) => self
                .lower(argument, scope)
                .map(|node| self.apply(function, node)),
            (Some(_), _) => Err(vec![
                Error::new(span.clone(), format!("`{name}` takes one argument"))
                    .help(format!("write `{name}(x)`, with a point in decimals")),
            ]),
            (None, None) if name == "pi" => Ok(self.rounded(std::f64::consts::PI)),
            (None, _) => Err(vec![unknown_name(name, span.clone(), &scope.names())]),
        }
    }
}

/// The error for a name that is none of `known`, with the likeliest fix.
pub fn unknown_name(name: &str, span: Span, known: &[&str]) -> Error {
    let error = Error::new(span, format!("unknown name `{name}`"));
    let functions = Function::NAMED.iter().map(|&(function, _)| function);
    let near = closest(name, known.iter().copied().chain(functions));
    match (near, as_product(name, known)) {
        (Some(near), Some(product)) => error.help(format!("did you mean `{product}` or `{near}`?")),
        (None, Some(product)) => error.help(format!(
            "did you mean `{product}`? Every product needs its `*`"
        )),
        (Some(near), None) => error.help(format!("did you mean `{near}`?")),
        (None, None) if name == "e" => {
            error.help("`e` is an ordinary name; write the exponential as `exp(x)`")
        }
        (None, None) => error,
    }
}

/// `name` as known names written side by side, joined with `*`.
fn as_product(name: &str, known: &[&str]) -> Option<String> {
    let (mut rest, mut factors) = (name, Vec::new());
    while !rest.is_empty() {
        let factor = known
            .iter()
            .filter(|k| !k.is_empty() && rest.starts_with(**k))
            .max_by_key(|k| k.len())?;
        factors.push(*factor);
        rest = &rest[factor.len()..];
    }
    (factors.len() > 1).then(|| factors.join("*"))
}

/// The value of an expression without names, such as `15/29`.
pub fn constant_value(expr: &Expr) -> Result<f64, Vec<Error>> {
    let mut graph = Graph::default();
    let mut no_names: &[&str] = &[];
    let node = graph.lower(expr, &mut no_names)?;
    let value = Tape::new(&graph, &[node], 0).evaluate::<f64>(&[], &[])[0];
    if value.is_finite() {
        Ok(value)
    } else {
        Err(vec![Error::new(
            expr.span.clone(),
            "this is not a finite number",
        )])
    }
}
