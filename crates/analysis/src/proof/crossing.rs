//! Enclosures of the points at which a characteristic root lies on the imaginary axis.

use super::characteristic::Moving;
use super::face::{Face, readings};
use super::krawczyk::{Linear, Matrix, enclose_zero, is_near, is_regular};
use super::symbolic::Expanded;
use super::{Budget, Proof, Subject, Unproved, membership, middles, points};
use crate::Model;
use crate::interval::{ComplexInterval, Interval};
use std::fmt;

/// What was proved to happen at a crossing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CrossingKind {
    /// A pair of roots ±iω with ω > 0. Nothing is proved about the orbits that are born.
    Hopf,
    /// A root 0, at which the branch turns back.
    Fold,
    /// A root 0 across an invariant face, within which the branch goes on. A pitchfork counts too.
    Transcritical,
}

/// A box of states, frequencies and values of one parameter that holds exactly one crossing.
#[derive(Debug, Clone)]
pub struct Crossing<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) vary: usize,
    kind: CrossingKind,
    state: Vec<Interval>,
    omega: Interval,
}

impl<'a> Crossing<'a> {
    /// Encloses the crossing that agrees to five digits with a guess of the parameter's `value`,
    /// the frequency `omega` (0 for a real root) and the `state`. The entry of `parameters` at
    /// `vary` is not used.
    ///
    /// Krawczyk's test is applied to the equations of the equilibrium together with F(iω) = 0, so
    /// the equilibrium and the delays may move with the parameter.
    pub fn enclose(
        model: &'a Model,
        parameters: &[Interval],
        vary: usize,
        value: f64,
        omega: f64,
        state: &[f64],
    ) -> Proof<Self> {
        let mut subject = Subject::new(model, parameters, state.len())?;
        subject.check_parameter(vary)?;
        subject.parameters[vary] = Interval::point(value);
        let (budget, expanded) = (Budget::new(), model.derived::<Expanded>());
        let function = Moving::new(model, expanded.get()?, vary, &budget);
        for state in readings(state) {
            budget.check()?;
            let face = Face::through(&subject, &points(&state), Some(vary), &budget);
            let system = System {
                subject: &subject,
                vary,
                face: &face,
                function: &function,
                budget: &budget,
            };
            if let Some(crossing) = system.solve(&state, value, omega.abs()) {
                return Ok(crossing);
            }
        }
        Err(Unproved::NoEnclosure)
    }

    /// What happens there.
    pub fn kind(&self) -> CrossingKind {
        self.kind
    }

    /// The parameter's value.
    pub fn value(&self) -> Interval {
        self.subject.parameters[self.vary]
    }

    /// The frequency: exactly 0 unless this is a Hopf point.
    pub fn omega(&self) -> Interval {
        self.omega
    }

    /// The equilibrium.
    pub fn state(&self) -> &[Interval] {
        &self.state
    }
}

impl fmt::Display for Crossing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = membership(self.subject.parameter_name(self.vary), self.value());
        let state = self.subject.describe_state(&self.state);
        write!(f, "At exactly one {value} an equilibrium with {state} has ")?;
        match self.kind {
            CrossingKind::Hopf => write!(f, "characteristic roots ±iω with ω ∈ {}.", self.omega),
            CrossingKind::Fold => f.write_str("the characteristic root 0, and its branch folds there."),
            CrossingKind::Transcritical => f.write_str("the characteristic root 0, across the invariant face in which its branch continues."),
        }
    }
}

/// g = 0 and Re F = 0 in the free coordinates and the parameter; for a Hopf point also Im F = 0 and ω.
struct System<'s, 'a> {
    subject: &'s Subject<'a>,
    vary: usize,
    face: &'s Face<'s>,
    function: &'s Moving<'s>,
    budget: &'s Budget,
}

impl<'a> System<'_, 'a> {
    /// The free coordinates, the parameters and the frequency.
    fn unpack<'u>(&self, unknowns: &'u [Interval]) -> (&'u [Interval], Vec<Interval>, Interval) {
        let (free, rest) = unknowns.split_at(self.face.free.len());
        (
            free,
            self.subject.with(self.vary, rest[0]),
            rest.get(1).copied().unwrap_or(Interval::ZERO),
        )
    }

    fn linear(&self, unknowns: &[Interval]) -> Option<Linear> {
        let (free, parameters, omega) = self.unpack(unknowns);
        let (steady, state) = (self.face.values(&parameters, free)?, self.face.state(free));
        let (n, size) = (free.len(), unknowns.len());
        let mut jacobian = Matrix::from_element(size, size, Interval::ZERO);
        jacobian
            .view_mut((0, 0), (n, n))
            .copy_from(&steady.linear.jacobian);
        jacobian
            .view_mut((0, n), (n, 1))
            .copy_from_slice(&steady.by_parameter);
        let mut set_column = |column: usize, slope: ComplexInterval| {
            for (row, part) in (n..size).zip([slope.re, slope.im]) {
                jacobian[(row, column)] = part;
            }
        };
        let mut values = steady.linear.values;
        for (column, &moved) in self.face.free.iter().chain([&state.len()]).enumerate() {
            let direction: Vec<Interval> = (0..=state.len())
                .map(|i| Interval::point(f64::from(i == moved)))
                .collect();
            let jet = self
                .function
                .over(&parameters, &state, &direction)?
                .jet(omega);
            set_column(column, jet.by_direction);
            if column == n {
                values.extend([jet.value.re, jet.value.im].into_iter().take(size - n));
                if size > n + 1 {
                    set_column(n + 1, jet.by_omega);
                }
            }
        }
        self.budget
            .check()
            .ok()
            .map(|()| Linear { values, jacobian })
    }

    fn solve(&self, state: &[f64], value: f64, omega: f64) -> Option<Crossing<'a>> {
        let mut guess = middles(&self.face.coordinates(&points(state)));
        guess.push(value);
        guess.extend((omega != 0.0).then_some(omega));
        let enclosure = enclose_zero(&guess, |unknowns| self.linear(unknowns), self.budget)?;
        let (free, parameters, _) = self.unpack(&enclosure.unique);
        if !self.face.is_faithful(&parameters, free) || !is_near(&enclosure.tight, &guess) {
            return None;
        }
        let (free, parameters, frequency) = self.unpack(&enclosure.tight);
        let kind = if omega == 0.0 {
            self.kind_of_zero_root(&parameters, free)?
        } else {
            frequency.is_positive().then_some(CrossingKind::Hopf)?
        };
        Some(Crossing {
            subject: Subject {
                model: self.subject.model,
                parameters,
            },
            vary: self.vary,
            kind,
            state: self.face.state(free),
            omega: frequency,
        })
    }

    /// On an invariant face the Jacobian is block triangular, so the root 0 belongs to the block
    /// within the face or to the one across it. If it is within, Krawczyk's test has shown that the
    /// determinant changes along the null vector and that the parameter unfolds it: a fold.
    fn kind_of_zero_root(
        &self,
        parameters: &[Interval],
        free: &[Interval],
    ) -> Option<CrossingKind> {
        if is_regular(
            &self.face.values(parameters, free)?.linear.jacobian,
            self.budget,
        ) {
            return Some(CrossingKind::Transcritical);
        }
        let (model, pinned) = (self.subject.model, &self.face.pinned);
        let n = model.dimension();
        let entries = self.budget.evaluate(
            model.jacobian_tape(),
            parameters,
            &self.face.state(free).repeat(model.slots()),
        )?;
        let across = Matrix::from_fn(pinned.len(), pinned.len(), |i, j| {
            (0..model.slots())
                .map(|slot| entries[(slot * n + pinned[j]) * n + pinned[i]])
                .sum()
        });
        is_regular(&across, self.budget).then_some(CrossingKind::Fold)
    }
}
