//! The second and third derivatives of a model, as multilinear forms.

use crate::Model;
use crate::model::Derived;
use expr::{Graph, Node, Tape};
use nalgebra::DVector;
use num_complex::Complex64;
use std::sync::OnceLock;

/// Tapes whose fixed inputs are the model's own inputs, and whose varying inputs are directions in
/// the space of arguments, one after another.
pub(super) struct Forms {
    graph: Graph,
    first: Vec<Node>,
    /// B(u, v).
    pub second: Tape,
    /// C(u, v, w).
    pub third: Tape,
    by_parameter: Vec<OnceLock<ParameterSlopes>>,
}

/// Derivatives by one parameter.
#[derive(Clone)]
pub(super) struct ParameterSlopes {
    /// Of the rates, and then of the delays.
    pub values: Tape,
    /// Of the linear form.
    pub linear: Tape,
}

impl Derived for Forms {
    fn derive(model: &Model) -> Self {
        let mut graph = model.graph().clone();
        let (start, fixed) = (model.input(0, 0), model.input(model.slots(), 0));
        let mut roots = model.equations().to_vec();
        let [first, second, third] = [0, 1, 2].map(|order| {
            let zero = graph.exact(0.0);
            let rates: Vec<Node> = (0..fixed - start)
                .map(|place| graph.input(fixed + order * (fixed - start) + place))
                .collect();
            roots = graph.directional_derivatives(&roots, |input| {
                if (start..fixed).contains(&input) {
                    rates[input - start]
                } else {
                    zero
                }
            });
            roots.clone()
        });
        Self {
            second: Tape::new(&graph, &second, fixed),
            third: Tape::new(&graph, &third, fixed),
            graph,
            first,
            by_parameter: vec![OnceLock::new(); start],
        }
    }
}

impl Forms {
    pub fn by_parameter(&self, model: &Model, parameter: usize) -> &ParameterSlopes {
        self.by_parameter[parameter].get_or_init(|| {
            let mut graph = self.graph.clone();
            let fixed = model.input(model.slots(), 0);
            let values = graph.derivatives(
                &[model.equations(), model.delay_nodes()].concat(),
                parameter,
            );
            let linear = graph.derivatives(&self.first, parameter);
            ParameterSlopes {
                values: Tape::new(&graph, &values, fixed),
                linear: Tape::new(&graph, &linear, fixed),
            }
        })
    }
}

/// A real multilinear form on complex directions, from its values on their real and imaginary parts.
pub(super) fn apply(
    form: &Tape,
    inputs: &[f64],
    directions: &[&[Complex64]],
) -> DVector<Complex64> {
    let mut evaluator = form.bind(inputs);
    let mut values = vec![0.0; form.output_count()];
    let mut sum = DVector::zeros(values.len());
    for imaginary in 0..1u32 << directions.len() {
        let parts: Vec<f64> = (0..)
            .zip(directions)
            .flat_map(|(k, direction)| {
                direction.iter().map(move |entry| {
                    if imaginary >> k & 1 == 1 {
                        entry.im
                    } else {
                        entry.re
                    }
                })
            })
            .collect();
        evaluator.evaluate(&parts, &mut values);
        let unit = Complex64::I.powu(imaginary.count_ones());
        sum.iter_mut()
            .zip(&values)
            .for_each(|(total, value)| *total += unit * value);
    }
    sum
}
