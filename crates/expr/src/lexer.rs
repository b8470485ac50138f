//! Text to tokens, including what a PDF leaves on the clipboard.

use crate::names::{continues_name, starts_name};
use crate::{Comparison, Connective, Error, Literal, Operator, Span, Step, canonical_name};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Token {
    Number(Literal),
    Name(String),
    Path(String, Vec<Step>),
    Operator(Operator),
    Comparison(Comparison),
    Connective(Connective),
    Not,
    /// The exponent of `x²` or `x⁻¹`.
    Superscript(i32),
    Open(char),
    Close(char),
    Comma,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const MINUS_SIGNS: [char; 6] = ['-', '−', '–', '—', '‐', '‑'];

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    hyphenated: &'a [&'a str],
}

/// The tokens of `text`, or every character that is none. `hyphenated` names are read whole.
pub(crate) fn tokens(text: &str, hyphenated: &[&str]) -> Result<Vec<(Token, Span)>, Vec<Error>> {
    let mut lexer = Lexer {
        text,
        at: 0,
        hyphenated,
    };
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    loop {
        lexer.take_while(|c| {
            c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2060}' | '\u{2061}')
        });
        let start = lexer.at;
        let Some(first) = lexer.rest().chars().next() else {
            break;
        };
        match lexer.token(first) {
            Ok(token) => tokens.push((token, start..lexer.at)),
            Err(error) => errors.push(error),
        }
        if tokens.len() > crate::MAX_TOKENS || errors.len() >= 10 {
            break;
        }
    }
    if errors.is_empty() {
        Ok(tokens)
    } else {
        Err(errors)
    }
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !accept(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn eat(&mut self, accepted: &[char]) -> bool {
        let found = self.rest().chars().next().filter(|c| accepted.contains(c));
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    fn at_digit(&self) -> bool {
        self.rest().starts_with(|c: char| c.is_ascii_digit())
    }

    fn token(&mut self, first: char) -> Result<Token, Error> {
        let start = self.at;
        if let Some(name) = self.known_name() {
            return Ok(self.path_from(name));
        }
        if self.at_digit()
            || (first == '.' && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()))
        {
            return self.number();
        }
        if first == '⁻' || SUPERSCRIPTS.contains(&first) {
            return self.superscript();
        }
        if starts_name(first) {
            let name = canonical_name(self.take_while(continues_name));
            return Ok(match name.as_str() {
                "and" => Token::Connective(Connective::And),
                "or" => Token::Connective(Connective::Or),
                "not" => Token::Not,
                _ => self.path_from(name),
            });
        }
        self.at += first.len_utf8();
        self.symbol(first)
            .ok_or_else(|| stray(first, start..self.at))
    }

    fn symbol(&mut self, first: char) -> Option<Token> {
        Some(match first {
            '+' => Token::Operator(Operator::Add),
            minus if MINUS_SIGNS.contains(&minus) => Token::Operator(Operator::Subtract),
            '*' if self.eat(&['*']) => Token::Operator(Operator::Power),
            '*' | '×' | '·' | '⋅' | '∙' | '∗' | '•' | '\u{2062}' => {
                Token::Operator(Operator::Multiply)
            }
            '/' | '÷' | '∕' | '⁄' => Token::Operator(Operator::Divide),
            '^' | 'ˆ' => Token::Operator(Operator::Power),
            '<' if self.eat(&['=']) => Token::Comparison(Comparison::LessOrEqual),
            '>' if self.eat(&['=']) => Token::Comparison(Comparison::GreaterOrEqual),
            '!' if self.eat(&['=']) => Token::Comparison(Comparison::NotEqual),
            '<' => Token::Comparison(Comparison::Less),
            '>' => Token::Comparison(Comparison::Greater),
            '≤' | '⩽' => Token::Comparison(Comparison::LessOrEqual),
            '≥' | '⩾' => Token::Comparison(Comparison::GreaterOrEqual),
            '≠' => Token::Comparison(Comparison::NotEqual),
            '=' => {
                self.eat(&['=']);
                Token::Comparison(Comparison::Equal)
            }
            '&' if self.eat(&['&']) => Token::Connective(Connective::And),
            '|' if self.eat(&['|']) => Token::Connective(Connective::Or),
            '(' | '[' | '{' => Token::Open(first),
            ')' | ']' | '}' => Token::Close(first),
            ',' => Token::Comma,
            _ => return None,
        })
    }

    /// The longest of the caller's names that stands here and would otherwise be read in pieces.
    fn known_name(&mut self) -> Option<String> {
        let rest = self.rest();
        let name = self
            .hyphenated
            .iter()
            .filter(|name| !crate::is_name(name) && name.contains(starts_name))
            .filter(|name| {
                rest.strip_prefix(**name)
                    .is_some_and(|after| !after.starts_with(continues_name))
            })
            .max_by_key(|name| name.len())?;
        self.at += name.len();
        Some((*name).to_owned())
    }

    fn path_from(&mut self, root: String) -> Token {
        let mut steps = Vec::new();
        loop {
            let before = self.at;
            let step = if self.eat(&['.']) {
                self.dotted_step()
            } else if !steps.is_empty() && self.eat(&['[']) {
                self.index().filter(|_| self.eat(&[']']))
            } else {
                None
            };
            let Some(step) = step else {
                self.at = before;
                break;
            };
            steps.push(step);
        }
        if steps.is_empty() {
            Token::Name(root)
        } else {
            Token::Path(root, steps)
        }
    }

    fn dotted_step(&mut self) -> Option<Step> {
        if let Some(name) = self.known_name() {
            Some(Step::Field(name))
        } else if self.rest().starts_with(starts_name) {
            Some(Step::Field(canonical_name(self.take_while(continues_name))))
        } else {
            self.index()
        }
    }

    fn index(&mut self) -> Option<Step> {
        let sign = if self.eat(&MINUS_SIGNS) { -1 } else { 1 };
        let index: i64 = self.take_while(|c| c.is_ascii_digit()).parse().ok()?;
        Some(Step::Index(sign * index))
    }

    fn number(&mut self) -> Result<Token, Error> {
        let start = self.at;
        self.take_while(|c| c.is_ascii_digit());
        if self.eat(&['.']) {
            self.take_while(|c| c.is_ascii_digit());
        }
        let mantissa_end = self.at;
        if self.eat(&['e', 'E']) {
            let _ = self.eat(&MINUS_SIGNS) || self.eat(&['+']);
            if self.take_while(|c| c.is_ascii_digit()).is_empty() {
                self.at = mantissa_end;
            }
        }
        let text = self.text[start..self.at].replace(MINUS_SIGNS, "-");
        match text.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(Token::Number(Literal { value, text })),
            _ => Err(Error::new(start..self.at, "this number is too large")
                .help("numbers end near 1.8e308")),
        }
    }

    fn superscript(&mut self) -> Result<Token, Error> {
        let start = self.at;
        let sign = if self.eat(&['⁻']) { -1 } else { 1 };
        let digits: String = self
            .take_while(|c| SUPERSCRIPTS.contains(&c))
            .chars()
            .filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c))
            .map(|digit| digit.to_string())
            .collect();
        digits
            .parse::<i32>()
            .map(|exponent| Token::Superscript(sign * exponent))
            .map_err(|_| {
                Error::new(start..self.at, "this superscript is not a whole number")
                    .help("write the power with `^`")
            })
    }
}

fn stray(character: char, span: Span) -> Error {
    let unexpected = || {
        Error::new(
            span.clone(),
            format!("unexpected character `{}`", character.escape_debug()),
        )
    };
    match character {
        '\'' | '′' | '’' => Error::new(span, "a derivative on the right-hand side makes a neutral equation")
            .help("neutral delays are not supported: only states, current or delayed, may appear"),
        '∫' => Error::new(span, "an integral makes a distributed delay")
            .help("distributed delays are not supported; a gamma kernel can be written as a chain of extra states"),
        '\\' => Error::new(span, "an expression is plain text, not LaTeX").help("write `beta*x/(1 + y)`, without backslashes"),
        '|' => unexpected().help("write an absolute value as `abs(x)`"),
        '√' => unexpected().help("write a root as `sqrt(x)`"),
        '.' => unexpected().help("write a product with `*`"),
        _ => unexpected(),
    }
}
