//! Following an equilibrium rigorously as one parameter changes.

use super::face::Face;
use super::krawczyk::{Operator, is_regular};
use super::{Budget, Equilibrium, Proof, Subject, Unproved, combined, encloses, middles};
use crate::interval::Interval;

/// The branch over an interval of the parameter. States are whole, with their pinned zeros.
pub(super) struct Piece {
    /// The parameter's values.
    pub values: Interval,
    pub parameters: Vec<Interval>,
    /// At each value this box holds the branch and no other equilibrium.
    pub unique: Vec<Interval>,
    /// Holds the branch.
    pub state: Vec<Interval>,
    /// Holds its derivative by the parameter.
    pub slope: Vec<Interval>,
    /// The parameters at the middle of `values`.
    pub centre_parameters: Vec<Interval>,
    /// Holds the branch there.
    pub centre_state: Vec<Interval>,
}

/// A place on a branch. Each piece's box is made to hold the place where it starts, so that the
/// pieces join into one continuous branch.
pub(super) struct Branch<'a> {
    subject: &'a Subject<'a>,
    vary: usize,
    face: Face<'a>,
    budget: &'a Budget,
    /// The parameter's value here.
    pub value: Interval,
    /// Holds the branch here.
    pub state: Vec<Interval>,
    /// Whether the equilibrium's equations depend on the parameter.
    moves: bool,
}

impl<'a> Branch<'a> {
    pub fn new(start: &'a Equilibrium<'a>, vary: usize, budget: &'a Budget) -> Self {
        let subject = &start.subject;
        Self {
            subject,
            vary,
            face: Face::through(subject, start.state(), Some(vary), budget),
            budget,
            value: subject.parameters[vary],
            state: start.state().to_vec(),
            moves: subject.model.sets_a_coefficient(vary),
        }
    }

    /// The model with the parameters of this place.
    pub fn subject(&self) -> Subject<'a> {
        Subject {
            model: self.subject.model,
            parameters: self.subject.with(self.vary, self.value),
        }
    }

    /// The branch from here to `end`, by Krawczyk's test for all values of the parameter at once.
    pub fn piece_to(&self, end: f64) -> Option<Piece> {
        let values = self.value.hull(Interval::point(end));
        let parameters = self.subject.with(self.vary, values);
        let centre_parameters = self
            .subject
            .with(self.vary, Interval::point(values.middle()));
        let (face, here) = (&self.face, self.face.coordinates(&self.state));
        let [unique, state, slope, centre_state] = if self.moves {
            self.enclose_motion(values, &parameters, &centre_parameters, &here)?
                .map(|free| face.state(&free))
        } else {
            let still = vec![Interval::ZERO; self.state.len()];
            [
                self.state.clone(),
                self.state.clone(),
                still,
                self.state.clone(),
            ]
        };
        Some(Piece {
            values,
            parameters,
            unique,
            state,
            slope,
            centre_parameters,
            centre_state,
        })
    }

    /// The free coordinates of a piece's `unique`, `state`, `slope` and `centre_state`.
    fn enclose_motion(
        &self,
        values: Interval,
        parameters: &[Interval],
        centre_parameters: &[Interval],
        here: &[Interval],
    ) -> Option<[Vec<Interval>; 4]> {
        let (face, offsets) = (&self.face, values.offsets());
        let centre = face.enclose(centre_parameters, here)?.tight;
        let mut operator = Operator::at(&middles(&centre), |free| {
            Some(face.values(centre_parameters, free)?.linear)
        })?;
        // g(c, p) lies in g(c, p₀) + ∂g/∂p·(p − p₀).
        let drift = operator
            .inverse
            .times(&face.values(parameters, &operator.centre)?.by_parameter);
        operator.correction = combined(&operator.correction, &drift, |at_centre, drift| {
            at_centre + drift * offsets
        });
        let held = combined(here, &centre, Interval::hull);
        let enclosure = operator.enclose(
            &held,
            |free| Some(face.values(parameters, free)?.linear),
            self.budget,
        )?;
        if !face.is_faithful(parameters, &enclosure.unique) {
            return None;
        }
        // The slope is −(∂g/∂x)⁻¹·∂g/∂p; it narrows the box, and the box then narrows it.
        let (mut state, mut slope) = (enclosure.tight, Vec::new());
        for _ in 0..2 {
            let local = face.values(parameters, &state)?;
            slope =
                operator
                    .inverse
                    .solve(&local.linear.jacobian, &local.by_parameter, self.budget)?;
            slope.iter_mut().for_each(|rate| *rate = -*rate);
            state = combined(
                &state,
                &combined(&centre, &slope, |x, slope| x + slope * offsets),
                Interval::intersection,
            );
        }
        Some([enclosure.unique, state, slope, centre])
    }

    /// Whether the equilibrium does not move and is the one in `state`: the equations are then
    /// one-to-one on a box that holds both.
    pub fn rests_at(&self, state: &[Interval]) -> bool {
        let (face, parameters) = (&self.face, &self.subject.parameters);
        let both = face.coordinates(&combined(&self.state, state, Interval::hull));
        !self.moves
            && face.pinned.iter().all(|&i| state[i].is_zero())
            && face.is_faithful(parameters, &both)
            && face
                .values(parameters, &both)
                .is_some_and(|values| is_regular(&values.linear.jacobian, self.budget))
    }

    /// Moves to `end`, which must lie in `piece`.
    pub fn advance(&mut self, piece: &Piece, end: f64) {
        self.value = Interval::point(end);
        if self.moves {
            let offset = self.value - Interval::point(piece.values.middle());
            let rough = combined(&piece.centre_state, &piece.slope, |x, slope| {
                x + slope * offset
            });
            let polished = self.face.enclose(
                &self.subject.with(self.vary, self.value),
                &self.face.coordinates(&rough),
            );
            self.state = polished
                .map(|enclosure| self.face.state(&enclosure.tight))
                .filter(|state| encloses(&piece.unique, state))
                .unwrap_or(rough);
        }
    }

    /// Moves to `end` in as many pieces as it takes.
    pub fn travel_to(&mut self, end: f64) -> Proof<()> {
        let mut stops = vec![end];
        while let Some(&stop) = stops.last() {
            self.budget.check()?;
            if let Some(piece) = self.piece_to(stop) {
                self.advance(&piece, stop);
                stops.pop();
                continue;
            }
            let values = self.value.hull(Interval::point(stop));
            if is_too_thin(values, stops.len()) {
                return Err(Unproved::BranchLost {
                    value: self.value.middle(),
                });
            }
            stops.push(values.middle());
        }
        Ok(())
    }
}

/// Whether values of the parameter, reached by `depth` splits, are not worth splitting again.
pub(super) fn is_too_thin(values: Interval, depth: usize) -> bool {
    depth > 60 || values.width() <= 1e-12 * values.magnitude()
}
