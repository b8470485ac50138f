//! Values other than zero that a state cannot cross, such as −1 for x′ = −x(t − 1)·(1 + x).
//!
//! A state can come nearer to such a wall than doubles resolve and still return. It is then held as
//! the logarithm of its distance, whose rate is the equation with the vanishing factor taken out.

use expr::{Graph, Node, Operator, Tape, Term};

/// The deepest nesting of products that is searched for a factor.
const DEEPEST: usize = 32;

/// The first wall of each state that has one.
#[derive(Debug)]
pub struct Walls {
    /// Where each state's wall is, from the parameters; 0 if it has none.
    pub positions: Tape,
    /// For each state, the rate of the logarithm of its distance from its wall.
    pub rates: Tape,
}

impl Walls {
    /// The walls of `equations`, whose own states are the inputs after the `fixed` parameters.
    pub fn find(graph: &mut Graph, equations: &[Node], fixed: usize) -> Option<Self> {
        let zero = graph.exact(0.0);
        let wall = |(state, &equation): (usize, &Node)| {
            wall(graph, equation, fixed + state, fixed, DEEPEST).unwrap_or((zero, zero))
        };
        let (positions, rates): (Vec<Node>, Vec<Node>) =
            equations.iter().enumerate().map(wall).unzip();
        positions
            .iter()
            .any(|&position| position != zero)
            .then(|| Self {
                positions: Tape::new(graph, &positions, fixed),
                rates: Tape::new(graph, &rates, fixed),
            })
    }
}

/// `(c, g)` such that `node = (x − c)·g`, for the input x and a non-zero c of the parameters alone.
fn wall(
    graph: &mut Graph,
    node: Node,
    input: usize,
    fixed: usize,
    depth: usize,
) -> Option<(Node, Node)> {
    let depth = depth.checked_sub(1)?;
    let varying = |graph: &Graph, node: Node| {
        graph
            .inputs_of(&[node])
            .into_iter()
            .filter(|&input| input >= fixed)
            .collect::<Vec<_>>()
    };
    match graph.term(node) {
        Term::Negate(a) => wall(graph, a, input, fixed, depth).map(|(c, g)| (c, graph.negate(g))),
        Term::Binary(Operator::Divide, a, b) => {
            wall(graph, a, input, fixed, depth).map(|(c, g)| (c, graph.divide(g, b)))
        }
        Term::Binary(Operator::Multiply, a, b) if a != b => {
            [(a, b), (b, a)].into_iter().find_map(|(factor, rest)| {
                wall(graph, factor, input, fixed, depth).map(|(c, g)| (c, graph.multiply(g, rest)))
            })
        }
        Term::Binary(Operator::Add | Operator::Subtract, ..) if varying(graph, node) == [input] => {
            let slope = graph.derivative(node, input);
            let at_zero = graph.substitute(&[node], |graph, other| {
                (other == input).then(|| graph.exact(0.0))
            })[0];
            let ratio = graph.divide(at_zero, slope);
            (varying(graph, slope).is_empty() && !graph.is_zero(ratio))
                .then(|| (graph.negate(ratio), slope))
        }
        _ => None,
    }
}
