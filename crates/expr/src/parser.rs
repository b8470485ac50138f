//! Tokens to a syntax tree, by precedence climbing.

use crate::lexer::{Token, tokens};
use crate::syntax::Precedence;
use crate::{Connective, Error, Expr, Kind, Literal, Operator, Span};

/// The most tokens in one expression. Half of it bounds the depth of every walk over the tree.
pub const MAX_TOKENS: usize = 4000;
/// The deepest nesting of brackets, signs and powers.
pub const MAX_DEPTH: usize = 100;

/// Parses an expression or a condition.
///
/// Powers bind tighter than a sign and group to the right. A product always needs its `*`.
pub fn parse(text: &str) -> Result<Expr, Vec<Error>> {
    parse_with_names(text, &[])
}

/// As [`parse`], reading each of `names` as one name even where it holds a hyphen.
pub fn parse_with_names(text: &str, names: &[&str]) -> Result<Expr, Vec<Error>> {
    let tokens = tokens(text, names)?;
    if let Some((_, span)) = tokens.get(MAX_TOKENS) {
        let message = format!("the expression is longer than the limit of {MAX_TOKENS} tokens");
        return Err(vec![
            Error::new(span.clone(), message).help("name its parts under `define`"),
        ]);
    }
    let mut parser = Parser {
        text,
        tokens: &tokens,
        next: 0,
        depth: 0,
        errors: Vec::new(),
    };
    match parser.whole() {
        Ok(expr) if parser.errors.is_empty() => return Ok(expr),
        Ok(_) => {}
        Err(error) => parser.errors.push(error),
    }
    Err(parser.errors)
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [(Token, Span)],
    next: usize,
    depth: usize,
    /// Faults after which parsing can go on.
    errors: Vec<Error>,
}

fn join(left: Expr, right: Expr, kind: impl FnOnce(Box<Expr>, Box<Expr>) -> Kind) -> Expr {
    let span = left.span.start..right.span.end;
    Expr {
        kind: kind(Box::new(left), Box::new(right)),
        span,
    }
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a (Token, Span)> {
        self.tokens.get(self.next)
    }

    fn whole(&mut self) -> Result<Expr, Error> {
        let expr = self.expression(Precedence::Or)?;
        match self.peek() {
            None => Ok(expr),
            Some((Token::Comma, span)) => Err(self
                .decimal_comma()
                .unwrap_or_else(|| Error::new(span.clone(), "unexpected `,`"))),
            Some((_, span)) => Err(Error::new(
                span.clone(),
                format!("`{}` closes no bracket", &self.text[span.clone()]),
            )),
        }
    }

    /// The error for the comma ahead, if it stands between two runs of digits with no space.
    fn decimal_comma(&self) -> Option<Error> {
        let around = self.tokens.get(self.next.checked_sub(1)?..self.next + 2)?;
        let [
            (Token::Number(whole), left),
            (Token::Comma, _),
            (Token::Number(fraction), right),
        ] = around
        else {
            return None;
        };
        (left.end + 1 == right.start).then(|| {
            Error::new(
                left.start..right.end,
                "a decimal comma cannot be told from a separator",
            )
            .help(format!("write `{}.{}`", whole.text, fraction.text))
        })
    }

    fn expression(&mut self, weakest: Precedence) -> Result<Expr, Error> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let span = self
                .peek()
                .map_or(0..self.text.len(), |(_, span)| span.clone());
            return Err(Error::new(
                span,
                format!("the expression is nested deeper than the limit of {MAX_DEPTH}"),
            ));
        }
        let mut left = self.operand()?;
        // The right side of the last comparison, which `a < b < c` uses twice.
        let mut compared: Option<Expr> = None;
        while let Some((token, span)) = self.peek() {
            let Some(precedence) = infix_precedence(token).filter(|&p| p >= weakest) else {
                break;
            };
            self.next += 1;
            left = match *token {
                Token::Operator(operator) => {
                    let right = self.expression(match precedence {
                        Precedence::Sum => Precedence::Product,
                        _ => Precedence::Sign,
                    })?;
                    join(left, right, |a, b| Kind::Binary(operator, a, b))
                }
                Token::Superscript(_)
                    if matches!(self.tokens[self.next - 2].0, Token::Superscript(_)) =>
                {
                    return Err(
                        Error::new(span.clone(), "a superscript follows a superscript")
                            .help("write the power with `^` and brackets"),
                    );
                }
                Token::Superscript(exponent) => join(left, whole_number(exponent, span), |a, b| {
                    Kind::Binary(Operator::Power, a, b)
                }),
                Token::Comparison(comparison) => {
                    self.comparison(comparison, left, &mut compared)?
                }
                Token::Connective(connective) => {
                    let tighter = if connective == Connective::Or {
                        Precedence::And
                    } else {
                        Precedence::Not
                    };
                    join(left, self.expression(tighter)?, |a, b| {
                        Kind::Connect(connective, a, b)
                    })
                }
                _ => {
                    self.next -= 1;
                    self.missing_operator();
                    join(left, self.expression(Precedence::Sign)?, |a, b| {
                        Kind::Binary(Operator::Multiply, a, b)
                    })
                }
            };
        }
        self.depth -= 1;
        Ok(left)
    }

    fn comparison(
        &mut self,
        comparison: crate::Comparison,
        left: Expr,
        compared: &mut Option<Expr>,
    ) -> Result<Expr, Error> {
        let right = self.expression(Precedence::Sum)?;
        // A chain copies its middle term, so chains inside chains would grow exponentially.
        if let Some(inner) = right
            .walk()
            .find(|part| matches!(part.kind, Kind::Compare(..)))
        {
            return Err(
                Error::new(inner.span.clone(), "a comparison cannot be compared")
                    .help("join conditions with `and`"),
            );
        }
        let compare = |a, b| Kind::Compare(comparison, a, b);
        Ok(match compared.replace(right.clone()) {
            None => join(left, right, compare),
            Some(middle) => join(left, join(middle, right, compare), |a, b| {
                Kind::Connect(Connective::And, a, b)
            }),
        })
    }

    fn missing_operator(&mut self) {
        let (before, after) = (&self.tokens[self.next - 1].1, &self.tokens[self.next].1);
        let (left, right) = (&self.text[before.clone()], &self.text[after.clone()]);
        let error = Error::new(
            before.start..after.end,
            format!("an operator is missing between `{left}` and `{right}`"),
        );
        let function = |back: usize| match &self.tokens[self.next.checked_sub(back)?].0 {
            Token::Name(name) => crate::Function::named(name).map(|_| name),
            _ => None,
        };
        let help = match (&self.tokens[self.next - 1].0, function(1), function(2)) {
            (_, Some(name), _) => format!("a function needs brackets: `{name}({right})`"),
            (Token::Superscript(power), _, Some(name)) => {
                format!("write the power after the argument: `{name}(x)^{power}`")
            }
            _ => format!("write every product with `*`: `{left}*{right}`"),
        };
        self.errors.push(error.help(help));
    }

    fn operand(&mut self) -> Result<Expr, Error> {
        let Some((token, span)) = self.peek() else {
            return Err(match self.tokens.last() {
                None => Error::new(0..self.text.len(), "the expression is empty"),
                Some((_, last)) => Error::new(
                    last.clone(),
                    format!("a value is missing after `{}`", &self.text[last.clone()]),
                ),
            });
        };
        self.next += 1;
        let kind = match token {
            Token::Number(literal) => Kind::Number(literal.clone()),
            Token::Path(root, steps) => Kind::Path(root.clone(), steps.clone()),
            Token::Name(name) => match self.peek() {
                Some((Token::Open(bracket), open))
                    if *bracket == '(' || crate::Function::named(name).is_some() =>
                {
                    self.next += 1;
                    Kind::Call(name.clone(), self.items(*bracket, open, false)?)
                }
                _ => Kind::Name(name.clone()),
            },
            Token::Operator(Operator::Subtract) => {
                Kind::Negate(Box::new(self.expression(Precedence::Sign)?))
            }
            Token::Operator(Operator::Add) => self.expression(Precedence::Sign)?.kind,
            Token::Not => Kind::Not(Box::new(self.expression(Precedence::Not)?)),
            Token::Open(bracket) => {
                match <[Expr; 1]>::try_from(self.items(*bracket, span, true)?) {
                    Ok([only]) => only.kind,
                    Err(items) => Kind::List(items),
                }
            }
            _ => {
                return Err(Error::new(
                    span.clone(),
                    format!("expected a value, found `{}`", &self.text[span.clone()]),
                ));
            }
        };
        Ok(Expr {
            kind,
            span: span.start..self.tokens[self.next - 1].1.end,
        })
    }

    /// The comma-separated expressions up to the bracket that closes `bracket`.
    fn items(&mut self, bracket: char, open: &Span, grouping: bool) -> Result<Vec<Expr>, Error> {
        let closing = match bracket {
            '(' => ')',
            '[' => ']',
            _ => '}',
        };
        let mut items = Vec::new();
        if !grouping
            && self
                .peek()
                .is_some_and(|(token, _)| *token == Token::Close(closing))
        {
            self.next += 1;
            return Ok(items);
        }
        loop {
            items.push(self.expression(Precedence::Or)?);
            match self.peek() {
                Some((Token::Comma, _)) if grouping => self.errors.extend(self.decimal_comma()),
                Some((Token::Comma, _)) => {}
                Some((Token::Close(found), _)) if *found == closing => {
                    self.next += 1;
                    return Ok(items);
                }
                Some((_, span)) => {
                    return Err(Error::new(
                        span.clone(),
                        format!("expected `{closing}` to close `{bracket}`"),
                    ));
                }
                None => {
                    return Err(Error::new(
                        open.clone(),
                        format!("this `{bracket}` is never closed"),
                    )
                    .help(format!("add `{closing}`")));
                }
            }
            self.next += 1;
        }
    }
}

/// How tightly `token` binds after an operand. A second operand counts as a product, to be reported.
fn infix_precedence(token: &Token) -> Option<Precedence> {
    match token {
        Token::Operator(operator) => Some(operator.precedence()),
        Token::Superscript(_) => Some(Precedence::Power),
        Token::Comparison(_) => Some(Precedence::Comparison),
        Token::Connective(Connective::And) => Some(Precedence::And),
        Token::Connective(Connective::Or) => Some(Precedence::Or),
        Token::Number(_) | Token::Name(_) | Token::Path(..) | Token::Open(_) | Token::Not => {
            Some(Precedence::Product)
        }
        Token::Close(_) | Token::Comma => None,
    }
}

fn whole_number(value: i32, span: &Span) -> Expr {
    let size = value.unsigned_abs();
    let number = Expr {
        kind: Kind::Number(Literal {
            value: f64::from(size),
            text: size.to_string(),
        }),
        span: span.clone(),
    };
    if value < 0 {
        Expr {
            kind: Kind::Negate(Box::new(number)),
            span: span.clone(),
        }
    } else {
        number
    }
}
