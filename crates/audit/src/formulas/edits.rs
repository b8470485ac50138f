//! Finds the small edits that give an expression a wanted value at one point.
//!
//! An edit changes one part, so only the operations above that part are computed again.

use expr::{Expr, Function, Kind, Operator, Scalar};
use num_complex::Complex64;

/// Two values are the same, for a first sifting, within this share of their size.
const SIFT: f64 = 1e-7;
const SMALL_FACTORS: [f64; 4] = [2.0, 3.0, 4.0, 6.0];

/// A name that an edit may bring in, with its value.
pub(super) type Word = (Expr, Complex64);

/// One part of an expression. Parents come before their children.
struct Part<'e> {
    expr: &'e Expr,
    parent: Option<usize>,
    children: Vec<usize>,
    value: Complex64,
}

/// An expression with the value of each part.
pub(super) struct Tree<'e> {
    parts: Vec<Part<'e>>,
}

/// The parts of `expr` that arithmetic is done on; none if it is a leaf.
fn operands(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        Kind::Negate(_) | Kind::Binary(..) | Kind::Compare(..) => expr.children(),
        Kind::Call(name, arguments)
            if arguments.len() == 1 && (name == "conj" || Function::named(name).is_some()) =>
        {
            expr.children()
        }
        _ => Vec::new(),
    }
}

/// The parts of `expr` whose values must be given.
pub(super) fn leaves(expr: &Expr) -> Vec<&Expr> {
    let operands = operands(expr);
    if operands.is_empty() {
        vec![expr]
    } else {
        operands.into_iter().flat_map(leaves).collect()
    }
}

/// An equation has the value of its left side less its right.
fn operate(expr: &Expr, a: Complex64, b: Complex64) -> Complex64 {
    match &expr.kind {
        Kind::Binary(Operator::Add, ..) => a + b,
        Kind::Binary(Operator::Subtract, ..) | Kind::Compare(..) => a - b,
        Kind::Binary(Operator::Multiply, ..) => a * b,
        Kind::Binary(Operator::Divide, ..) => a / b,
        Kind::Binary(Operator::Power, ..) => power(a, b),
        Kind::Call(name, _) => Function::named(name).map_or(a.conj(), |function| a.apply(function)),
        _ => -a,
    }
}

fn power(base: Complex64, exponent: Complex64) -> Complex64 {
    if exponent.im == 0.0 && exponent.re.fract() == 0.0 && exponent.re.abs() < 64.0 {
        base.whole_power(exponent.re as i32)
    } else {
        Scalar::pow(base, exponent)
    }
}

fn binary(operator: Operator, a: &Expr, b: &Expr) -> Expr {
    Kind::Binary(operator, Box::new(a.clone()), Box::new(b.clone())).into()
}

/// `-expr`, with the sign on the first factor, where a paper would print it.
fn negated(expr: &Expr) -> Expr {
    match &expr.kind {
        Kind::Negate(inner) => (**inner).clone(),
        Kind::Binary(operator @ (Operator::Multiply | Operator::Divide), a, b) => {
            binary(*operator, &negated(a), b)
        }
        _ => Kind::Negate(Box::new(expr.clone())).into(),
    }
}

/// `factor*expr`, with the factor at the front of the numerator.
fn times(factor: &Expr, expr: &Expr) -> Expr {
    match &expr.kind {
        Kind::Negate(inner) => negated(&times(factor, inner)),
        Kind::Number(literal) if literal.value == 1.0 => factor.clone(),
        Kind::Number(_) => binary(Operator::Multiply, expr, factor),
        Kind::Binary(operator @ (Operator::Multiply | Operator::Divide), a, b) => {
            binary(*operator, &times(factor, a), b)
        }
        _ => binary(Operator::Multiply, factor, expr),
    }
}

/// The kinds of edit, in the order in which they are preferred.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    Sign,
    Exponent,
    Removal,
    Swap,
    Factor,
}

/// Told of an edit: the part's new value, and how to write it.
type Offer<'o> = &'o mut dyn FnMut(Complex64, &dyn Fn() -> Expr);

impl<'e> Tree<'e> {
    pub fn new(expr: &'e Expr, leaf: &dyn Fn(&Expr) -> Complex64) -> Self {
        let mut tree = Self { parts: Vec::new() };
        tree.add(expr, None, leaf);
        tree
    }

    fn add(
        &mut self,
        expr: &'e Expr,
        parent: Option<usize>,
        leaf: &dyn Fn(&Expr) -> Complex64,
    ) -> usize {
        let place = self.parts.len();
        self.parts.push(Part {
            expr,
            parent,
            children: Vec::new(),
            value: Complex64::ZERO,
        });
        let children: Vec<usize> = operands(expr)
            .into_iter()
            .map(|operand| self.add(operand, Some(place), leaf))
            .collect();
        let value = children.first().zip(children.last()).map_or_else(
            || leaf(expr),
            |(&a, &b)| operate(expr, self.parts[a].value, self.parts[b].value),
        );
        self.parts[place] = Part {
            expr,
            parent,
            children,
            value,
        };
        place
    }

    pub fn value(&self) -> Complex64 {
        self.parts[0].value
    }

    /// The value of the whole when one part has another.
    fn value_with(&self, mut place: usize, mut value: Complex64) -> Complex64 {
        while let Some(parent) = self.parts[place].parent {
            let of = |child: usize| {
                if child == place {
                    value
                } else {
                    self.parts[child].value
                }
            };
            let children = &self.parts[parent].children;
            (place, value) = (
                parent,
                operate(
                    self.parts[parent].expr,
                    of(children[0]),
                    of(children[children.len() - 1]),
                ),
            );
        }
        value
    }

    /// The whole with one part replaced.
    fn replaced(&self, mut place: usize, mut new: Expr) -> Expr {
        while let Some(parent) = self.parts[place].parent {
            let mut outer = self.parts[parent].expr.clone();
            let index = usize::from(self.parts[parent].children[0] != place);
            *outer.children_mut()[index] = new;
            (place, new) = (parent, outer);
        }
        new
    }

    fn parent_operator(&self, place: usize) -> Option<Operator> {
        self.parts[place].parent.and_then(|parent| {
            if let Kind::Binary(operator, ..) = self.parts[parent].expr.kind {
                Some(operator)
            } else {
                None
            }
        })
    }

    /// Offers each edit of one kind to one part.
    fn offer(&self, place: usize, edit: Edit, words: &[Word], offer: Offer<'_>) {
        use Operator::{Add, Divide, Multiply, Power, Subtract};
        let Part {
            expr,
            value,
            ref children,
            parent,
        } = self.parts[place];
        let child = |index: usize| self.parts[children[index]].value;
        let is_equation = matches!(expr.kind, Kind::Compare(..));
        let is_exponent = self.parent_operator(place) == Some(Power)
            && parent.is_some_and(|parent| self.parts[parent].children[1] == place);
        // A sign or a factor goes on a whole product, and so is tried once.
        let is_whole = !is_equation
            && !is_exponent
            && !matches!(self.parent_operator(place), Some(Multiply | Divide))
            && !parent
                .is_some_and(|parent| matches!(self.parts[parent].expr.kind, Kind::Negate(_)));
        let is_second_term = matches!(self.parent_operator(place), Some(Add | Subtract))
            && parent.is_some_and(|parent| self.parts[parent].children[1] == place);
        match (edit, &expr.kind) {
            (Edit::Sign, kind) => {
                if let Kind::Binary(operator @ (Add | Subtract), a, b) = kind {
                    offer(2.0 * child(0) - value, &|| {
                        binary(if *operator == Add { Subtract } else { Add }, a, b)
                    });
                }
                if is_whole && !is_second_term {
                    offer(-value, &|| negated(expr));
                }
            }
            (Edit::Exponent, Kind::Binary(Power, base, _)) => {
                offer(child(0), &|| (**base).clone());
                (2..=8)
                    .map(f64::from)
                    .filter(|&exponent| exponent != child(1).re)
                    .for_each(|exponent| {
                        offer(power(child(0), exponent.into()), &|| {
                            binary(Power, base, &Expr::number(exponent))
                        })
                    });
            }
            (Edit::Exponent, Kind::Name(_) | Kind::Binary(Add | Subtract, ..))
                if self.parent_operator(place) != Some(Power) =>
            {
                [2, 3].into_iter().for_each(|exponent| {
                    offer(value.whole_power(exponent), &|| {
                        binary(Power, expr, &Expr::number(exponent.into()))
                    })
                });
            }
            (
                Edit::Removal,
                Kind::Binary(operator @ (Add | Subtract | Multiply | Divide), a, b),
            ) => {
                offer(child(0), &|| (**a).clone());
                match (operator, &a.kind) {
                    (Subtract, _) | (Multiply, Kind::Negate(_)) => offer(-child(1), &|| negated(b)),
                    (Divide, _) => offer(child(1).inv(), &|| binary(Divide, &Expr::number(1.0), b)),
                    _ => offer(child(1), &|| (**b).clone()),
                }
            }
            (Edit::Removal, Kind::Call(name, inner)) if name == "conj" && !children.is_empty() => {
                offer(child(0), &|| inner[0].clone())
            }
            (Edit::Swap, Kind::Number(_)) if !is_exponent => (1..=12)
                .map(f64::from)
                .for_each(|number| offer(number.into(), &|| Expr::number(number))),
            (Edit::Swap, _) if children.is_empty() && !is_exponent => {
                words
                    .iter()
                    .for_each(|(word, value)| offer(*value, &|| word.clone()));
                offer(value.conj(), &|| {
                    Kind::Call("conj".to_owned(), vec![expr.clone()]).into()
                });
            }
            (Edit::Factor, _) if is_whole => {
                for (factor, size) in SMALL_FACTORS
                    .iter()
                    .map(|&factor| (Expr::number(factor), factor.into()))
                    .chain(words.iter().cloned())
                {
                    offer(value * size, &|| times(&factor, expr));
                    offer(value / size, &|| binary(Divide, expr, &factor));
                }
            }
            _ => {}
        }
    }

    /// Every edit of one kind, whatever its value.
    pub fn all(&self, edit: Edit) -> Vec<Expr> {
        let mut found = Vec::new();
        (0..self.parts.len()).for_each(|place| {
            self.offer(place, edit, &[], &mut |_, write| {
                found.push(self.replaced(place, write()))
            })
        });
        found
    }

    /// The edits of one kind that give the whole the value `wanted`, up to a share of `scale`.
    pub fn repairs(&self, edit: Edit, words: &[Word], wanted: Complex64, scale: f64) -> Vec<Expr> {
        let mut found = Vec::new();
        for place in 0..self.parts.len() {
            self.offer(place, edit, words, &mut |value, write| {
                if (self.value_with(place, value) - wanted).l1_norm() <= SIFT * scale {
                    found.push(self.replaced(place, write()));
                }
            });
        }
        found
    }

    /// The ways to reach `wanted` by adding a product of up to three words to the whole or to a sum in it.
    pub fn completions(&self, words: &[Word], wanted: Complex64) -> Vec<Expr> {
        let is_sum = |place: usize| {
            matches!(
                self.parts[place].expr.kind,
                Kind::Binary(Operator::Add | Operator::Subtract, ..)
            )
        };
        let is_open = |&place: &usize| match self.parts[place]
            .parent
            .map(|parent| &self.parts[parent].expr.kind)
        {
            None => !matches!(self.parts[place].expr.kind, Kind::Compare(..)),
            Some(Kind::Compare(..)) => true,
            Some(_) => {
                is_sum(place)
                    && !matches!(
                        self.parent_operator(place),
                        Some(Operator::Add | Operator::Subtract)
                    )
            }
        };
        let completed = |place: usize| {
            let (is_added, term) = product_equal_to(self.shortfall(place, wanted)?, words)?;
            Some(self.replaced(
                place,
                binary(
                    if is_added {
                        Operator::Add
                    } else {
                        Operator::Subtract
                    },
                    self.parts[place].expr,
                    &term,
                ),
            ))
        };
        (0..self.parts.len())
            .filter(is_open)
            .filter_map(completed)
            .collect()
    }

    /// What must be added to one part, by the secant method.
    fn shortfall(&self, place: usize, wanted: Complex64) -> Option<Complex64> {
        let own = self.parts[place].value;
        let miss = |value: Complex64| self.value_with(place, value) - wanted;
        let (mut before, mut now) = (own, own + 0.1 * own.l1_norm().max(wanted.l1_norm() * 1e-3));
        for _ in 0..20 {
            if (now - before).l1_norm() <= 1e-11 * (now - own).l1_norm()
                || miss(now) == Complex64::ZERO
            {
                return Some(now - own);
            }
            (before, now) = (
                now,
                now - miss(now) * (now - before) / (miss(now) - miss(before)),
            );
        }
        None
    }
}

/// A product of up to three words, perhaps doubled, that is `value` or its negative: whether it is `value`, and the product.
fn product_equal_to(value: Complex64, words: &[Word]) -> Option<(bool, Expr)> {
    let one = words.len();
    let size = |place: usize| words.get(place).map_or(Complex64::ONE, |(_, value)| *value);
    let triples = (0..=one).rev().flat_map(|a| {
        (0..=a)
            .rev()
            .flat_map(move |b| (0..=b).rev().map(move |c| [c, b, a]))
    });
    let matches = |places: [usize; 3]| {
        let product = size(places[0]) * size(places[1]) * size(places[2]);
        let multiple = [1.0f64, -1.0, 2.0, -2.0]
            .into_iter()
            .find(|multiple| (product * multiple - value).l1_norm() <= SIFT * value.l1_norm())?;
        let factors = (multiple.abs() == 2.0)
            .then(|| Expr::number(2.0))
            .into_iter()
            .chain(
                places
                    .iter()
                    .filter_map(|&place| Some(words.get(place)?.0.clone())),
            );
        Some((
            multiple > 0.0,
            factors
                .reduce(|a, b| binary(Operator::Multiply, &a, &b))
                .unwrap_or_else(|| Expr::number(1.0)),
        ))
    };
    triples.into_iter().find_map(matches)
}
