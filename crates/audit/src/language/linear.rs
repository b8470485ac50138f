//! The linearisation and its characteristic function, as expressions.

use super::algebra::{Algebra, Atom, Leaf, Operation};
use expr::{Function, Node};
use std::collections::BTreeMap;

/// A matrix, by rows.
pub(crate) type Matrix = Vec<Vec<Node>>;

/// The most minors kept at one time: enough for 14 densely coupled states, or a long sparse chain.
const MAX_MINORS: usize = 4000;

/// A result, or why the model has none.
pub(crate) type Derived<T> = Result<T, String>;

pub(crate) fn transposed(matrix: &[Vec<Node>]) -> Matrix {
    (0..matrix.first().map_or(0, Vec::len))
        .map(|j| matrix.iter().map(|row| row[j]).collect())
        .collect()
}

impl Algebra<'_> {
    /// The determinant, by expansion along rows with each minor formed once. It never divides.
    pub fn determinant(&mut self, matrix: &[Vec<Node>]) -> Derived<Node> {
        let too_large = || {
            format!(
                "a determinant of order {} with so many entries is too large to write out",
                matrix.len()
            )
        };
        if matrix.len() > 128 {
            return Err(too_large());
        }
        let columns_of = |row: &[Node], algebra: &Self| {
            row.iter()
                .enumerate()
                .filter(|&(_, &entry)| !algebra.graph.is_zero(entry))
                .fold(0u128, |set, (j, _)| set | 1 << j)
        };
        let filled: Vec<u128> = matrix.iter().map(|row| columns_of(row, self)).collect();
        let mut minors = BTreeMap::from([(0u128, self.graph.exact(1.0))]);
        for (i, row) in matrix.iter().enumerate() {
            let ahead = filled[i + 1..].iter().fold(0, |set, row| set | row);
            let mut next: BTreeMap<u128, Node> = BTreeMap::new();
            for (&used, &minor) in &minors {
                // A column that no later row can fill must be taken by now.
                let open = |&j: &usize| {
                    (filled[i] & !used) >> j & 1 == 1
                        && (used | 1 << j | ahead).count_ones() as usize == matrix.len()
                };
                for j in (0..row.len()).filter(open) {
                    let term = self.graph.multiply(minor, row[j]);
                    let sum = next.entry(used | 1 << j).or_insert(self.graph.exact(0.0));
                    *sum = if (used >> j).count_ones() % 2 == 0 {
                        self.graph.add(*sum, term)
                    } else {
                        self.graph.subtract(*sum, term)
                    };
                }
            }
            if next.len() > MAX_MINORS {
                return Err(too_large());
            }
            minors = next;
        }
        Ok(minors
            .into_values()
            .next()
            .unwrap_or_else(|| self.graph.exact(0.0)))
    }

    /// x with `matrix`·x = `right`, by Cramer's rule.
    pub fn solve(&mut self, matrix: &[Vec<Node>], right: &[Node]) -> Derived<Vec<Node>> {
        let determinant = self.determinant(matrix)?;
        (0..right.len())
            .map(|j| {
                let mut replaced = matrix.to_vec();
                replaced
                    .iter_mut()
                    .zip(right)
                    .for_each(|(row, &entry)| row[j] = entry);
                let numerator = self.determinant(&replaced)?;
                Ok(self.graph.divide(numerator, determinant))
            })
            .collect()
    }

    /// Every state, by its place.
    pub fn all_states(&self) -> Vec<usize> {
        (0..self.model.dimension()).collect()
    }

    /// Σₖ `weights`ₖ·∂`root`/∂(`state` in slot k).
    pub fn weighted_partial(&mut self, root: Node, state: usize, weights: &[Node]) -> Node {
        let partials: Vec<Node> = (0..weights.len())
            .map(|slot| self.partial(root, self.model.input(slot, state)))
            .collect();
        self.dot(&partials, weights)
    }

    /// Σₖ `weights`ₖ·Aₖ, on a block of states.
    pub fn jacobian(&mut self, block: &[usize], weights: &[Node]) -> Matrix {
        let equations = self.model.equations();
        block
            .iter()
            .map(|&i| {
                block
                    .iter()
                    .map(|&j| self.weighted_partial(equations[i], j, weights))
                    .collect()
            })
            .collect()
    }

    /// The weights that add up every slot.
    pub fn undelayed(&mut self) -> Vec<Node> {
        vec![self.graph.exact(1.0); self.model.slots()]
    }

    /// The weights that pick out one slot.
    pub fn only_slot(&mut self, slot: usize) -> Vec<Node> {
        (0..self.model.slots())
            .map(|k| self.graph.exact(f64::from(k == slot)))
            .collect()
    }

    /// The weights e^(−λτₖ).
    pub fn exponentials(&mut self, lambda: Node) -> Vec<Node> {
        let mut weights = vec![self.graph.exact(1.0)];
        for &delay in self.model.delay_nodes() {
            let negative = self.graph.negate(lambda);
            let exponent = self.graph.multiply(negative, delay);
            weights.push(self.graph.apply(Function::Exp, exponent));
        }
        weights
    }

    /// λI − Σₖ `weights`ₖ·Aₖ.
    pub fn pencil(&mut self, block: &[usize], lambda: Node, weights: &[Node]) -> Matrix {
        let (mut matrix, zero) = (self.jacobian(block, weights), self.graph.exact(0.0));
        for (i, row) in matrix.iter_mut().enumerate() {
            for (j, entry) in row.iter_mut().enumerate() {
                *entry = self
                    .graph
                    .subtract(if i == j { lambda } else { zero }, *entry);
            }
        }
        matrix
    }

    /// Δ(λ).
    pub fn characteristic_matrix(&mut self, block: &[usize], lambda: Node) -> Matrix {
        let weights = self.exponentials(lambda);
        self.pencil(block, lambda, &weights)
    }

    /// det Δ(λ).
    pub fn characteristic(&mut self, block: &[usize], lambda: Node) -> Derived<Node> {
        let matrix = self.characteristic_matrix(block, lambda);
        self.determinant(&matrix)
    }

    /// A variable that no spec can name.
    pub fn placeholder(&mut self, number: usize) -> (usize, Node) {
        let input = self.input_of(Atom::Free(number.to_string()));
        (input, self.graph.input(input))
    }

    /// The coefficients, lowest first, of the polynomial that multiplies Πₖ e^(−λτₖ·`powers`ₖ) in det Δ(λ).
    ///
    /// Without `powers` it is the polynomial with every delay zero.
    pub fn polynomial(&mut self, block: &[usize], powers: Option<&[usize]>) -> Derived<Vec<Node>> {
        let (variable, lambda) = self.placeholder(0);
        let mut weights = self.undelayed();
        for (k, &power) in powers.into_iter().flatten().enumerate() {
            weights[k + 1] = if power == 0 {
                self.graph.exact(0.0)
            } else {
                self.placeholder(k + 1).1
            };
        }
        let matrix = self.pencil(block, lambda, &weights);
        let mut part = self.determinant(&matrix)?;
        for (k, &power) in powers
            .into_iter()
            .flatten()
            .enumerate()
            .filter(|&(_, &power)| power > 0)
        {
            let weight = self.placeholder(k + 1).0;
            part = self.series(part, weight, power)[power];
        }
        Ok(self.series(part, variable, block.len()))
    }

    /// The coefficients of P, and of Q for a model with one delay.
    pub fn p_and_q(&mut self, block: &[usize]) -> Derived<[Vec<Node>; 2]> {
        if self.model.slots() != 2 {
            return Err("P + Q·e^(−λτ) needs a model with exactly one delay".to_owned());
        }
        Ok([
            self.polynomial(block, Some(&[0]))?,
            self.polynomial(block, Some(&[1]))?,
        ])
    }

    /// The coefficients in ω of |P(iω)|² − |Q(iω)|², lowest first.
    pub fn frequency_polynomial(&mut self, block: &[usize]) -> Derived<Vec<Node>> {
        let [p, q] = self.p_and_q(block)?;
        let mut coefficients = vec![self.graph.exact(0.0); 2 * block.len() + 1];
        for (j, k) in (0..p.len())
            .flat_map(|j| (0..p.len()).map(move |k| (j, k)))
            .filter(|(j, k)| (j + k) % 2 == 0)
        {
            let (of_p, of_q) = (
                self.graph.multiply(p[j], p[k]),
                self.graph.multiply(q[j], q[k]),
            );
            let difference = self.graph.subtract(of_p, of_q);
            let term = self.scaled(if j.abs_diff(k) % 4 == 0 { 1.0 } else { -1.0 }, difference);
            coefficients[j + k] = self.graph.add(coefficients[j + k], term);
        }
        Ok(coefficients)
    }

    /// A polynomial's value, by Horner's rule.
    pub fn horner(&mut self, coefficients: &[Node], at: Node) -> Node {
        let zero = self.graph.exact(0.0);
        coefficients.iter().rev().fold(zero, |value, &coefficient| {
            let raised = self.graph.multiply(value, at);
            self.graph.add(raised, coefficient)
        })
    }

    /// The Hurwitz determinant of this order, without delay.
    pub fn hurwitz(&mut self, block: &[usize], order: usize) -> Derived<Node> {
        let (coefficients, zero) = (self.polynomial(block, None)?, self.graph.exact(0.0));
        let entry = |i: usize, j: usize| {
            (block.len() + i)
                .checked_sub(2 * j + 1)
                .and_then(|power| coefficients.get(power))
                .copied()
                .unwrap_or(zero)
        };
        self.determinant(
            &(0..order)
                .map(|i| (0..order).map(|j| entry(i, j)).collect())
                .collect::<Matrix>(),
        )
    }

    /// dx/dp for each state, as the equilibrium moves with a parameter.
    pub fn drift(&mut self, parameter: usize) -> Derived<Vec<Node>> {
        if !self.model.sets_a_coefficient(parameter) {
            return Ok(vec![self.graph.exact(0.0); self.model.dimension()]);
        }
        let (weights, zero) = (self.undelayed(), self.graph.exact(0.0));
        let matrix = self.pencil(&self.all_states(), zero, &weights);
        let push: Vec<Node> = self
            .model
            .equations()
            .iter()
            .map(|&equation| self.partial(equation, parameter))
            .collect();
        self.solve(&matrix, &push)
    }

    /// d`root`/dp, as the equilibrium moves with the parameter.
    pub fn total(&mut self, root: Node, parameter: usize) -> Derived<Node> {
        let mut rates = BTreeMap::from([(parameter, self.graph.exact(1.0))]);
        for (state, rate) in self.drift(parameter)?.into_iter().enumerate() {
            rates.extend((0..self.model.slots()).map(|slot| (self.model.input(slot, state), rate)));
        }
        Ok(self.rate(root, &rates, true))
    }

    /// det Δ at `lambda`, with its derivatives by λ and, in total, by a parameter.
    pub fn characteristic_with_slopes(&mut self, parameter: usize) -> Derived<[Node; 3]> {
        let input = self.input_of(Atom::Lambda);
        let lambda = self.graph.input(input);
        let value = self.characteristic(&self.all_states(), lambda)?;
        Ok([
            value,
            self.partial(value, input),
            self.total(value, parameter)?,
        ])
    }

    /// The time derivative of an expression in the states.
    pub fn time_derivative(&mut self, root: Node) -> Derived<Node> {
        let as_state = |leaf: &Leaf| {
            if let Leaf::State { slot, state } = *leaf {
                Some((slot, state))
            } else {
                None
            }
        };
        let arguments: Vec<(usize, usize)> =
            self.leaves(&[root]).iter().filter_map(as_state).collect();
        let mut rates = BTreeMap::new();
        for (slot, state) in arguments {
            let equation = self.model.equations()[state];
            if slot > 0
                && self
                    .leaves(&[equation])
                    .iter()
                    .filter_map(as_state)
                    .any(|(slot, _)| slot > 0)
            {
                return Err(format!(
                    "the derivative of a delayed `{}` needs a longer delay than the model has",
                    self.model.states()[state]
                ));
            }
            let shift = self
                .all_states()
                .into_iter()
                .map(|j| (self.model.input(0, j), self.state(slot, j)))
                .collect();
            rates.insert(
                self.model.input(slot, state),
                self.substitute(equation, &shift),
            );
        }
        Ok(self.rate(root, &rates, false))
    }

    /// The spectral radius of FV⁻¹, for infected states with their rates of new infections.
    pub fn reproduction(&mut self, new: &[(usize, Node)]) -> Derived<Node> {
        let (infected, weights): (Vec<usize>, _) = (
            new.iter().map(|&(state, _)| state).collect(),
            self.undelayed(),
        );
        let births: Matrix = new
            .iter()
            .map(|&(_, rate)| {
                infected
                    .iter()
                    .map(|&j| self.weighted_partial(rate, j, &weights))
                    .collect()
            })
            .collect();
        let mut losses = self.jacobian(&infected, &weights);
        for (entry, &birth) in losses.iter_mut().flatten().zip(births.iter().flatten()) {
            *entry = self.graph.subtract(birth, *entry);
        }
        let losses = transposed(&losses);
        let next_generation = births
            .iter()
            .map(|row| self.solve(&losses, row))
            .collect::<Derived<Matrix>>()?;
        // Only the states that infection enters give eigenvalues other than zero.
        let entered: Vec<usize> = (0..new.len())
            .filter(|&i| !self.graph.is_zero(new[i].1))
            .collect();
        let entries: Vec<Node> = entered
            .iter()
            .flat_map(|&i| entered.iter().map(move |&j| (i, j)))
            .map(|(i, j)| next_generation[i][j])
            .collect();
        Ok(if let [only] = entries[..] {
            only
        } else {
            self.operate(Operation::Radius, &entries)
        })
    }
}
