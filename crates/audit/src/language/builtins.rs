//! The built-in names: their table, the elementary ones, and those that ask a numerical method.

use super::algebra::{Atom, Extreme, Leaf, Operation, Probe};
use super::call::{Call, whole};
use super::linear::transposed;
use super::lower::{Language, Lowered, Mode, both, refuse};
use super::value::{Condition, Value};
use expr::{Comparison, Error, Function, Node};

/// Who gives a built-in name its meaning.
#[derive(Debug, Clone, Copy)]
pub(super) enum Family {
    Elementary,
    Operation(Operation),
    Matrices,
    Calculus,
    Spectral,
    Centre,
    Counts,
    Number(Probe),
    /// A question, and whether the word asks for yes.
    Word(Probe, bool),
    Extreme {
        largest: bool,
        eventual: bool,
    },
}

const MANY: usize = 64;

/// Each name with its fewest and most arguments, its family and an example.
#[rustfmt::skip]
pub(super) const BUILT_IN: &[(&str, usize, usize, Family, &str)] = {
    use Family::{Calculus, Centre, Counts, Elementary, Matrices, Number, Spectral, Word};
    use Operation::{Arccos, Arcsin, Arctan, Argument, Conjugate, Imaginary, ImaginaryPart, Max, Min, RealPart};
    &[
        ("pi", 0, 0, Elementary, "pi"),
        ("true", 0, 0, Elementary, "true"),
        ("false", 0, 0, Elementary, "false"),
        ("lambda", 0, 0, Elementary, "lambda"),
        ("omega", 0, 0, Elementary, "omega"),
        ("sign", 1, 1, Elementary, "sign(x)"),
        ("atan2", 2, 2, Elementary, "atan2(y, x)"),
        ("at", 2, 2, Elementary, "at(equilibrium, f)"),
        ("printed", 1, 1, Elementary, "printed(f)"),
        ("i", 0, 0, Family::Operation(Imaginary), "i*(…)"),
        ("imag", 0, 0, Family::Operation(Imaginary), "imag*(…)"),
        ("re", 1, 1, Family::Operation(RealPart), "re(z)"),
        ("im", 1, 1, Family::Operation(ImaginaryPart), "im(z)"),
        ("conj", 1, 1, Family::Operation(Conjugate), "conj(z)"),
        ("arg", 1, 1, Family::Operation(Argument), "arg(z)"),
        ("arccos", 1, 1, Family::Operation(Arccos), "arccos(x)"),
        ("arcsin", 1, 1, Family::Operation(Arcsin), "arcsin(x)"),
        ("arctan", 1, 1, Family::Operation(Arctan), "arctan(x)"),
        ("acos", 1, 1, Family::Operation(Arccos), "acos(x)"),
        ("asin", 1, 1, Family::Operation(Arcsin), "asin(x)"),
        ("atan", 1, 1, Family::Operation(Arctan), "atan(x)"),
        ("min", 2, MANY, Family::Operation(Min), "min(a, b)"),
        ("max", 2, MANY, Family::Operation(Max), "max(a, b)"),
        ("identity", 0, 0, Matrices, "identity"),
        ("det", 1, 1, Matrices, "det(M)"),
        ("trace", 1, 1, Matrices, "trace(M)"),
        ("transpose", 1, 1, Matrices, "transpose(M)"),
        ("solve", 2, 2, Matrices, "solve(M, v)"),
        ("dot", 2, 2, Matrices, "dot(u, v)"),
        ("entry", 2, 3, Matrices, "entry(M, 1, 2)"),
        ("rate", 1, 1, Calculus, "rate(x)"),
        ("percapita", 1, 1, Calculus, "percapita(x)"),
        ("deriv", 2, 9, Calculus, "deriv(x, y)"),
        ("taylor", 2, 9, Calculus, "taylor(x, y, y)"),
        ("diff", 2, 9, Calculus, "diff(f, v)"),
        ("total", 2, 2, Calculus, "total(f, p)"),
        ("with", 2, MANY, Calculus, "with(f, x = g)"),
        ("coeff", 3, 3, Calculus, "coeff(f, v, 2)"),
        ("reproduction", 1, MANY, Calculus, "reproduction(I = beta*S*I)"),
        ("jacobian", 0, 3, Spectral, "jacobian(x, y)"),
        ("current", 0, 0, Spectral, "current"),
        ("delayed", 0, 1, Spectral, "delayed(tau)"),
        ("char_matrix", 1, 2, Spectral, "char_matrix(lambda)"),
        ("char", 1, 2, Spectral, "char(lambda)"),
        ("char_p", 1, 2, Spectral, "char_p(lambda)"),
        ("char_q", 1, 3, Spectral, "char_q(lambda)"),
        ("char_0", 1, 2, Spectral, "char_0(lambda)"),
        ("p_coeff", 1, 2, Spectral, "p_coeff(1)"),
        ("q_coeff", 1, 3, Spectral, "q_coeff(1)"),
        ("char_coeff", 1, 2, Spectral, "char_coeff(1)"),
        ("hurwitz", 1, 2, Spectral, "hurwitz(2)"),
        ("freq", 1, 2, Spectral, "freq(omega)"),
        ("freq_coeff", 1, 2, Spectral, "freq_coeff(2)"),
        ("root_slope", 1, 1, Spectral, "root_slope(tau)"),
        ("eigenvector", 0, 1, Centre, "eigenvector(y)"),
        ("adjoint", 0, 1, Centre, "adjoint(y)"),
        ("pairing", 0, 0, Centre, "pairing"),
        ("nonlinear", 3, 3, Centre, "nonlinear(rate(x), 2, 0)"),
        ("hassard", 2, 2, Centre, "hassard(2, 0)"),
        ("manifold", 3, 4, Centre, "manifold(2, 0, -tau, y)"),
        ("manifold_constant", 2, 3, Centre, "manifold_constant(2, 0, y)"),
        ("normal_c1", 0, 0, Centre, "normal_c1"),
        ("count", 0, 1, Counts, "count(equilibrium)"),
        ("exists", 0, 1, Counts, "exists(equilibrium)"),
        ("unique", 0, 1, Counts, "unique(equilibrium)"),
        ("first_crossing", 0, 0, Number(Probe::FirstCrossing), "first_crossing"),
        ("frequencies", 0, 0, Number(Probe::Frequencies), "frequencies"),
        ("unstable_roots", 0, 0, Number(Probe::UnstableRoots), "unstable_roots"),
        ("abscissa", 0, 0, Number(Probe::Abscissa), "abscissa"),
        ("stable", 0, 0, Word(Probe::Stable, true), "stable"),
        ("unstable", 0, 0, Word(Probe::Stable, false), "unstable"),
        ("stable_undelayed", 0, 0, Word(Probe::StableUndelayed, true), "stable_undelayed"),
        ("unstable_undelayed", 0, 0, Word(Probe::StableUndelayed, false), "unstable_undelayed"),
        ("stable_for_every_delay", 0, 0, Word(Probe::StableAlways, true), "stable_for_every_delay"),
        ("unstable_for_every_delay", 0, 0, Word(Probe::UnstableAlways, true), "unstable_for_every_delay"),
        ("loses_stability", 0, 0, Word(Probe::LosesStability, true), "loses_stability"),
        ("single_switch", 0, 0, Word(Probe::SingleSwitch, true), "single_switch"),
        ("imaginary_pair", 0, 0, Word(Probe::ImaginaryPair, true), "imaginary_pair"),
        ("mean_square_stable", 0, 0, Word(Probe::MeanSquareStable, true), "mean_square_stable"),
        ("positive", 0, 0, Word(Probe::Positive, true), "positive"),
        ("bounded", 0, 0, Word(Probe::Bounded, true), "bounded"),
        ("globally_stable", 0, 0, Word(Probe::Attracts, true), "globally_stable"),
        ("sup", 1, 1, Family::Extreme { largest: true, eventual: false }, "sup(x)"),
        ("inf", 1, 1, Family::Extreme { largest: false, eventual: false }, "inf(x)"),
        ("limsup", 1, 1, Family::Extreme { largest: true, eventual: true }, "limsup(x)"),
        ("liminf", 1, 1, Family::Extreme { largest: false, eventual: true }, "liminf(x)"),
    ]
};

/// Whether `name` is a built-in that reads as English, such as `stable_for_every_delay`.
pub(crate) fn is_word(name: &str) -> bool {
    BUILT_IN.iter().any(|&(own, _, _, family, _)| {
        own == name
            && matches!(
                family,
                Family::Word(..) | Family::Number(_) | Family::Counts
            )
    })
}

impl Language<'_> {
    /// The value of a built-in name; `None` if there is none of that name.
    pub(super) fn builtin(&mut self, call: &Call<'_>) -> Option<Lowered> {
        let wrong_count = |example: &str| {
            Err(vec![
                Error::new(
                    call.span.clone(),
                    format!(
                        "`{}` does not take {} here",
                        call.name,
                        crate::format::counted(call.arguments.len(), "argument", "arguments")
                    ),
                )
                .help(format!("write `{example}`")),
            ])
        };
        if let Some(function) = Function::named(call.name) {
            return Some(match call.arguments {
                [argument] => self
                    .quantity(argument, call.frame)
                    .map(|value| value.map(&mut |node| self.algebra.graph.apply(function, node))),
                _ => wrong_count(&format!("{}(x)", call.name)),
            });
        }
        let &(_, fewest, most, family, example) =
            BUILT_IN.iter().find(|(name, ..)| *name == call.name)?;
        if !(fewest..=most).contains(&call.arguments.len()) {
            return Some(wrong_count(example));
        }
        Some(match family {
            Family::Elementary => self.elementary(call),
            Family::Operation(operation) => self.operation(operation, call),
            Family::Matrices => self.matrices(call),
            Family::Calculus => self.calculus(call),
            Family::Spectral => self.spectral(call),
            Family::Centre => self.centre(call),
            Family::Counts => self.counts(call),
            Family::Number(probe) => self.probe(probe, call).map(Value::Number),
            Family::Word(probe, yes) => self
                .probe(probe, call)
                .map(|answer| {
                    self.compared(
                        if yes {
                            Comparison::Greater
                        } else {
                            Comparison::Less
                        },
                        answer,
                        0.0,
                    )
                })
                .map(Value::Condition),
            Family::Extreme { largest, eventual } => {
                self.extreme(Extreme { largest, eventual }, call)
            }
        })
    }

    fn compared(&mut self, comparison: Comparison, node: Node, bound: f64) -> Condition<Node> {
        Condition::Compare(comparison, node, self.algebra.graph.exact(bound))
    }

    fn elementary(&mut self, call: &Call<'_>) -> Lowered {
        let (arguments, frame) = (call.arguments, call.frame);
        Ok(Value::Number(match call.name {
            "true" | "false" => {
                return Ok(Value::Condition(Condition::constant(call.name == "true")));
            }
            "printed" => return self.lower(&arguments[0], &frame.in_mode(Mode::Printed)),
            "at" => {
                let mut there = frame.clone();
                there.equilibrium = Some(self.equilibrium_named(&arguments[0])?);
                let value = self.lower(&arguments[1], &there)?;
                return Ok(self.carried(&value, &there, frame));
            }
            "pi" => self.algebra.graph.rounded(std::f64::consts::PI),
            "lambda" => self.algebra.atom(Atom::Lambda),
            "omega" => self.algebra.atom(Atom::Omega),
            "sign" => {
                let inner = self.number(&arguments[0], frame)?;
                self.algebra.graph.apply(Function::Sign, inner)
            }
            _ => {
                let (y, x) = both(
                    self.number(&arguments[0], frame),
                    self.number(&arguments[1], frame),
                )?;
                let parts = [x, self.algebra.times_i(y)];
                let point = self.algebra.sum(parts);
                self.algebra.operate(Operation::Argument, &[point])
            }
        }))
    }

    fn operation(&mut self, operation: Operation, call: &Call<'_>) -> Lowered {
        if let [argument] = call.arguments {
            return Ok(self
                .quantity(argument, call.frame)?
                .map(&mut |node| self.algebra.operate(operation, &[node])));
        }
        let operands = self.each(call.arguments, |language, argument| {
            language.number(argument, call.frame)
        })?;
        Ok(Value::Number(self.algebra.operate(operation, &operands)))
    }

    fn matrices(&mut self, call: &Call<'_>) -> Lowered {
        let (arguments, frame) = (call.arguments, call.frame);
        let unequal = || refuse(call.span, "the sizes do not agree");
        Ok(match call.name {
            "identity" => {
                let n = self.spec.model.dimension();
                Value::matrix(
                    (0..n)
                        .map(|i| {
                            (0..n)
                                .map(|j| self.algebra.graph.exact(f64::from(i == j)))
                                .collect()
                        })
                        .collect(),
                )
            }
            "entry" => arguments[1..].iter().try_fold(
                self.quantity(&arguments[0], frame)?,
                |value, index| match value {
                    Value::List(mut items) => {
                        Ok(items.swap_remove(whole(index, 1, items.len())? - 1))
                    }
                    _ => refuse(&index.span, "a number has no entries"),
                },
            )?,
            "dot" => match both(
                self.vector(&arguments[0], frame),
                self.vector(&arguments[1], frame),
            )? {
                (u, v) if u.len() == v.len() => Value::Number(self.algebra.dot(&u, &v)),
                _ => return unequal(),
            },
            "solve" => match both(
                self.square_matrix(&arguments[0], frame),
                self.vector(&arguments[1], frame),
            )? {
                (matrix, right) if matrix.len() == right.len() => {
                    Value::vector(call.derived(self.algebra.solve(&matrix, &right))?)
                }
                _ => return unequal(),
            },
            name => {
                let matrix = self.square_matrix(&arguments[0], frame)?;
                match name {
                    "det" => Value::Number(call.derived(self.algebra.determinant(&matrix))?),
                    "trace" => Value::Number(
                        self.algebra
                            .sum(matrix.iter().enumerate().map(|(i, row)| row[i])),
                    ),
                    _ => Value::matrix(transposed(&matrix)),
                }
            }
        })
    }

    fn counts(&mut self, call: &Call<'_>) -> Lowered {
        let kind = match call.arguments {
            [] => call.frame.equilibrium,
            named => Some(self.equilibrium_named(&named[0])?),
        };
        let found = self.algebra.atom(Atom::Probe(match call.name {
            "exists" => Probe::Exists(kind),
            "count" if call.arguments.is_empty() => Probe::CountAll,
            _ => Probe::Count(kind),
        }));
        Ok(match call.name {
            "count" => Value::Number(found),
            "exists" => Value::Condition(self.compared(Comparison::Greater, found, 0.0)),
            _ => Value::Condition(Condition::All(vec![
                self.compared(Comparison::Greater, found, 0.5),
                self.compared(Comparison::Less, found, 1.5),
            ])),
        })
    }

    fn probe(&mut self, probe: Probe, call: &Call<'_>) -> Lowered<Node> {
        let model = &self.spec.model;
        if probe.varies_the_delay() && crate::sampling::sole_delay(model).is_none() {
            return refuse(
                call.span,
                format!(
                    "`{}` needs a model with one delay, which is a parameter that occurs nowhere else",
                    call.name
                ),
            );
        }
        if probe == Probe::MeanSquareStable && model.noise().is_none() {
            return refuse(call.span, "`mean_square_stable` needs `model.noise`");
        }
        Ok(self.algebra.atom(Atom::Probe(probe)))
    }

    fn extreme(&mut self, extreme: Extreme, call: &Call<'_>) -> Lowered {
        let inner = self.number(&call.arguments[0], call.frame)?;
        if self
            .algebra
            .leaves(&[inner])
            .iter()
            .any(|leaf| matches!(leaf, Leaf::Atom(Atom::Extreme(..) | Atom::Probe(_))))
        {
            return refuse(
                call.span,
                format!(
                    "`{}` takes an expression in the states and parameters",
                    call.name
                ),
            );
        }
        Ok(Value::Number(
            self.algebra.atom(Atom::Extreme(extreme, inner)),
        ))
    }
}
