//! The centre manifold of a Hopf point, as expressions, after Hassard, Kazarinoff and Wan.
//!
//! Time is not scaled. A function of θ is held by its values at 0 and at each −τₖ, slot by slot.

use super::algebra::{Algebra, Atom, Operation};
use super::linear::{Derived, transposed};
use expr::{Function, Node};

/// A power zʲz̄ᵏ of the coordinate on the centre manifold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Power {
    Z20,
    Z11,
    Z02,
    Z21,
}

impl Power {
    pub fn of(j: usize, k: usize) -> Option<Self> {
        match (j, k) {
            (2, 0) => Some(Self::Z20),
            (1, 1) => Some(Self::Z11),
            (0, 2) => Some(Self::Z02),
            (2, 1) => Some(Self::Z21),
            _ => None,
        }
    }

    /// j − k: the multiple of ω at which the term turns.
    fn harmonic(self) -> f64 {
        match self {
            Self::Z20 => 2.0,
            Self::Z11 => 0.0,
            Self::Z02 => -2.0,
            Self::Z21 => 1.0,
        }
    }
}

impl Algebra<'_> {
    /// k·iω.
    fn harmonic(&mut self, multiple: f64) -> Node {
        let omega = self.atom(Atom::Omega);
        let turning = self.times_i(omega);
        self.scaled(multiple, turning)
    }

    /// `vector`·e^(k·iωθ).
    fn turned(&mut self, vector: &[Node], multiple: f64, theta: Node) -> Vec<Node> {
        let rate = self.harmonic(multiple);
        let exponent = self.graph.multiply(rate, theta);
        let factor = self.graph.apply(Function::Exp, exponent);
        vector
            .iter()
            .map(|&entry| self.graph.multiply(entry, factor))
            .collect()
    }

    fn conjugated(&mut self, vector: &[Node]) -> Vec<Node> {
        vector
            .iter()
            .map(|&entry| self.operate(Operation::Conjugate, &[entry]))
            .collect()
    }

    /// The null vector of a singular matrix that has the first entry 1.
    fn null_vector(&mut self, matrix: &[Vec<Node>]) -> Derived<Vec<Node>> {
        let rest: Vec<Vec<Node>> = matrix[1..].iter().map(|row| row[1..].to_vec()).collect();
        let right: Vec<Node> = matrix[1..]
            .iter()
            .map(|row| self.graph.negate(row[0]))
            .collect();
        Ok([vec![self.graph.exact(1.0)], self.solve(&rest, &right)?].concat())
    }

    /// q, with Δ(iω)q = 0.
    pub fn eigenvector(&mut self) -> Derived<Vec<Node>> {
        let root = self.harmonic(1.0);
        let matrix = self.characteristic_matrix(&self.all_states(), root);
        self.null_vector(&matrix)
    }

    /// conj(q*), which Δ(iω) annuls from the left.
    fn left_vector(&mut self) -> Derived<Vec<Node>> {
        let root = self.harmonic(1.0);
        let matrix = self.characteristic_matrix(&self.all_states(), root);
        self.null_vector(&transposed(&matrix))
    }

    /// q*.
    pub fn adjoint(&mut self) -> Derived<Vec<Node>> {
        let left = self.left_vector()?;
        Ok(self.conjugated(&left))
    }

    /// conj(q*)ᵀΔ′(iω)q.
    pub fn pairing(&mut self) -> Derived<Node> {
        let (q, left, root) = (self.eigenvector()?, self.left_vector()?, self.harmonic(1.0));
        let mut weights = self.exponentials(root);
        weights[0] = self.graph.exact(0.0);
        for (weight, &delay) in weights[1..].iter_mut().zip(self.model.delay_nodes()) {
            *weight = self.graph.multiply(delay, *weight);
        }
        let delayed: Vec<Node> = self
            .jacobian(&self.all_states(), &weights)
            .iter()
            .map(|row| self.dot(row, &q))
            .collect();
        let parts = [self.dot(&left, &q), self.dot(&left, &delayed)];
        Ok(self.sum(parts))
    }

    /// A function of θ, at θ = 0 and at each −τₖ.
    fn by_slot(
        &mut self,
        mut at: impl FnMut(&mut Self, Node) -> Derived<Vec<Node>>,
    ) -> Derived<Vec<Node>> {
        let mut thetas = vec![self.graph.exact(0.0)];
        thetas.extend(
            self.model
                .delay_nodes()
                .iter()
                .map(|&delay| self.graph.negate(delay)),
        );
        Ok(thetas
            .into_iter()
            .map(|theta| at(self, theta))
            .collect::<Derived<Vec<_>>>()?
            .concat())
    }

    /// The derivative of `root` in each of `directions` in turn, the directions being held fixed.
    fn multilinear(&mut self, root: Node, directions: &[&[Node]]) -> Node {
        let Some((direction, rest)) = directions
            .split_first()
            .filter(|_| !self.graph.is_zero(root))
        else {
            return root;
        };
        let first = self.model.input(0, 0);
        let slopes: Vec<Node> = (first..first + direction.len())
            .map(|input| {
                let partial = self.partial(root, input);
                self.multilinear(partial, rest)
            })
            .collect();
        self.dot(direction, &slopes)
    }

    /// The coefficient of a power in the nonlinear part of each of `roots`.
    pub fn nonlinear(&mut self, roots: &[Node], power: Power) -> Derived<Vec<Node>> {
        let vector = self.eigenvector()?;
        let q = self.by_slot(|algebra, theta| Ok(algebra.turned(&vector, 1.0, theta)))?;
        let q_bar = self.conjugated(&q);
        let (w20, w11);
        let forms: Vec<(f64, Vec<&[Node]>)> = match power {
            Power::Z20 => vec![(0.5, vec![&q, &q])],
            Power::Z11 => vec![(1.0, vec![&q, &q_bar])],
            Power::Z02 => vec![(0.5, vec![&q_bar, &q_bar])],
            Power::Z21 => {
                w20 = self.by_slot(|algebra, theta| algebra.manifold(Power::Z20, theta))?;
                w11 = self.by_slot(|algebra, theta| algebra.manifold(Power::Z11, theta))?;
                vec![
                    (1.0, vec![&q, &w11]),
                    (0.5, vec![&q_bar, &w20]),
                    (0.5, vec![&q, &q, &q_bar]),
                ]
            }
        };
        let mut coefficients = vec![self.graph.exact(0.0); roots.len()];
        for (coefficient, &root) in coefficients.iter_mut().zip(roots) {
            for (factor, directions) in &forms {
                let form = self.multilinear(root, directions);
                let term = self.scaled(*factor, form);
                *coefficient = self.graph.add(*coefficient, term);
            }
        }
        Ok(coefficients)
    }

    /// j!k! times the coefficient of a power in each equation.
    fn forcing(&mut self, power: Power) -> Derived<Vec<Node>> {
        let terms = self.nonlinear(self.model.equations(), power)?;
        Ok(terms
            .into_iter()
            .map(|term| self.scaled(if power == Power::Z11 { 1.0 } else { 2.0 }, term))
            .collect())
    }

    /// gⱼₖ.
    pub fn hassard(&mut self, power: Power) -> Derived<Node> {
        let (left, forcing, pairing) = (self.left_vector()?, self.forcing(power)?, self.pairing()?);
        let projected = self.dot(&left, &forcing);
        Ok(self.graph.divide(projected, pairing))
    }

    /// The constant vector in Wⱼₖ.
    pub fn manifold_constant(&mut self, power: Power) -> Derived<Vec<Node>> {
        if power == Power::Z21 {
            return Err("the centre manifold is known to second order only".to_owned());
        }
        let (forcing, at) = (self.forcing(power)?, self.harmonic(power.harmonic()));
        let matrix = self.characteristic_matrix(&self.all_states(), at);
        self.solve(&matrix, &forcing)
    }

    /// Wⱼₖ(θ) = gⱼₖ q(θ)/((1 − m)iω) − conj(gₖⱼ) q̄(θ)/((1 + m)iω) + E e^(m·iωθ), with m = j − k.
    pub fn manifold(&mut self, power: Power, theta: Node) -> Derived<Vec<Node>> {
        let (constant, m) = (self.manifold_constant(power)?, power.harmonic());
        let mirrored = match power {
            Power::Z20 => Power::Z02,
            Power::Z02 => Power::Z20,
            other => other,
        };
        let (g, g_mirrored) = (self.hassard(power)?, self.hassard(mirrored)?);
        let g_bar = self.operate(Operation::Conjugate, &[g_mirrored]);
        let (below, above) = (self.harmonic(1.0 - m), self.harmonic(-1.0 - m));
        let weights = [
            self.graph.divide(g, below),
            self.graph.divide(g_bar, above),
            self.graph.exact(1.0),
        ];
        let q = self.eigenvector()?;
        let q_bar = self.conjugated(&q);
        let parts = [
            self.turned(&q, 1.0, theta),
            self.turned(&q_bar, -1.0, theta),
            self.turned(&constant, m, theta),
        ];
        Ok(transposed(&parts)
            .iter()
            .map(|entries| self.dot(&weights, entries))
            .collect())
    }

    /// C₁(0) = i(g₂₀g₁₁ − 2|g₁₁|² − |g₀₂|²/3)/(2ω) + g₂₁/2.
    pub fn normal_c1(&mut self) -> Derived<Node> {
        let (g20, g11, g02, g21) = (
            self.hassard(Power::Z20)?,
            self.hassard(Power::Z11)?,
            self.hassard(Power::Z02)?,
            self.hassard(Power::Z21)?,
        );
        let bars = self.conjugated(&[g11, g02]);
        let weighted = [self.scaled(-3.0, g20), self.scaled(6.0, bars[0]), bars[1]];
        let (bracket, divisor) = (self.dot(&weighted, &[g11, g11, g02]), self.harmonic(6.0));
        let parts = [self.graph.divide(bracket, divisor), self.scaled(0.5, g21)];
        Ok(self.sum(parts))
    }
}
