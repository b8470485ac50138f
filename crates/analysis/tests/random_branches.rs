//! Continuation, the search for equilibria and the argument principle check each other, at random
//! parameters of many kinds of model.

mod common;

use analysis::Domain::{Nonnegative, Real};
use analysis::Linearisation;
use analysis::equilibria::{Effort, find_all, refine};
use analysis::random::Random;
use analysis::spectrum::stability;
use analysis::threshold::{Threshold, follow};
use common::*;

fn other_models() -> Vec<Case> {
    let ikeda = [("u", "-u + mu*sin(u(t - tau) - phase)")];
    let allee = [
        ("N", "r*N*(N/A - 1)*(1 - N/K) - N*P/(1 + h*N^2)"),
        ("P", "P*(c*N(t - tau)/(1 + h*N(t - tau)^2) - d)"),
    ];
    let tumour = [
        (
            "E",
            "s + p*E(t - tau)*T(t - tau)/(g + T(t - tau)) - m*E*T - d*E",
        ),
        ("T", "a*T*(1 - b*T) - n*E*T"),
    ];
    let virus = [
        ("C", "s - d*C + r*C*(1 - (C + J)/M) - k*V*C"),
        ("J", "k*exp(-d*tau)*V(t - tau)*C(t - tau) - delta*J"),
        ("V", "B*delta*J - c*V"),
    ];
    let treatment = [
        (
            "Su",
            "A - mu*Su - b*Su*In/(Su + Ex + In + Re) + w*Re(t - tau)",
        ),
        ("Ex", "b*Su*In/(Su + Ex + In + Re) - (mu + k)*Ex"),
        ("In", "k*Ex - (mu + g)*In - c*In/(1 + In)"),
        ("Re", "g*In + c*In/(1 + In) - mu*Re - w*Re(t - tau)"),
    ];
    let toggle = [
        ("g1", "a/(1 + g2(t - t1)^n) - g1"),
        ("g2", "b/(1 + g1(t - t2)^n) - d*g2"),
    ];
    let excitable = [
        ("v", "v - v^3/3 - w + c*tanh(v(t - tau))"),
        ("w", "eps*(v + a - b*w)"),
    ];
    let budworm = [("W", "r*W*(1 - W(t - tau)/K) - W^2/(1 + W^2)")];
    let chemostat = [
        ("F", "D*(F0 - F) - m*F*G/(k + F + F^2/q)"),
        (
            "G",
            "exp(-D*tau)*m*F(t - tau)*G(t - tau)/(k + F(t - tau) + F(t - tau)^2/q) - D*G",
        ),
    ];
    vec![
        Case::new(&ikeda, &[("mu", 2.5), ("phase", 0.5), ("tau", 1.0)], Real),
        Case::new(
            &allee,
            &[
                ("r", 1.0),
                ("A", 0.4),
                ("K", 4.0),
                ("h", 0.3),
                ("c", 1.0),
                ("d", 0.6),
                ("tau", 0.3),
            ],
            Nonnegative,
        ),
        Case::new(
            &tumour,
            &[
                ("s", 1.3e4),
                ("p", 0.1245),
                ("g", 2.019e7),
                ("m", 3.422e-10),
                ("d", 0.0412),
                ("a", 0.18),
                ("b", 2e-9),
                ("n", 1.101e-7),
                ("tau", 1.0),
            ],
            Nonnegative,
        ),
        Case::new(
            &virus,
            &[
                ("s", 1e4),
                ("d", 0.02),
                ("r", 0.3),
                ("M", 1.5e6),
                ("k", 2.4e-8),
                ("delta", 0.5),
                ("B", 900.0),
                ("c", 3.0),
                ("tau", 1.0),
            ],
            Nonnegative,
        ),
        Case::new(
            &treatment,
            &[
                ("A", 10.0),
                ("mu", 0.01),
                ("b", 0.6),
                ("w", 0.05),
                ("k", 0.3),
                ("g", 0.2),
                ("c", 1.0),
                ("tau", 10.0),
            ],
            Nonnegative,
        ),
        Case::new(
            &toggle,
            &[
                ("a", 3.0),
                ("b", 3.0),
                ("n", 2.5),
                ("d", 1.0),
                ("t1", 1.0),
                ("t2", 2.0),
            ],
            Nonnegative,
        ),
        Case::new(
            &excitable,
            &[
                ("c", 0.5),
                ("eps", 0.08),
                ("a", 0.7),
                ("b", 0.8),
                ("tau", 5.0),
            ],
            Real,
        ),
        Case::new(
            &budworm,
            &[("r", 0.4), ("K", 15.0), ("tau", 2.0)],
            Nonnegative,
        ),
        Case::new(
            &chemostat,
            &[
                ("D", 0.3),
                ("F0", 8.0),
                ("m", 1.2),
                ("k", 1.0),
                ("q", 2.0),
                ("tau", 1.0),
            ],
            Nonnegative,
        ),
    ]
}

#[test]
fn the_methods_agree() {
    let mut random = Random::new(13, 0);
    let fixtures = [
        sarwardi().with(&[("tau", 9.0)]),
        reddy(),
        pal().with(&[("tau", 2.0)]),
        aljubouri_49(),
        rajawat(),
        neurons(),
        mackey_glass(0.2, 0.1, 17.0),
    ];
    let mut faults = Vec::new();
    for mut case in fixtures.into_iter().chain(other_models()) {
        let typical = case.parameters.clone();
        for _ in 0..2 {
            case.parameters = typical
                .iter()
                .map(|value| value * random.log_uniform(0.5, 2.0))
                .collect();
            let vary = random.below(typical.len());
            let range = [
                [0.0, 0.1][random.below(2)] * typical[vary],
                4.0 * typical[vary],
            ];
            for point in find_all(&case.model, &case.parameters, Effort::Quick)
                .unwrap()
                .points
                .iter()
                .filter(|point| point.has_jacobian)
            {
                let found = follow(&case.model, &case.parameters, &point.state, vary, range);
                if let Some(fault) = found.map_or_else(
                    |error| Some(error.to_string()),
                    |found| fault(&case, vary, &found, &mut random),
                ) {
                    faults.push(format!(
                        "{:?} in {} over {range:?} from {:.4?}: {fault}",
                        case.model.states(),
                        case.model.parameters()[vary],
                        point.state
                    ));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

fn fault(case: &Case, vary: usize, found: &Threshold, random: &mut Random) -> Option<String> {
    let mut parameters = case.parameters.clone();
    let searched = random.below(found.branch.len());
    for (place, pair) in found.branch.windows(2).enumerate() {
        // The branch may leave the range and return between two samples.
        if pair[0].value == pair[1].value {
            continue;
        }
        parameters[vary] = 0.5 * (pair[0].value + pair[1].value);
        let guess: Vec<f64> = pair[0]
            .state
            .iter()
            .zip(&pair[1].state)
            .map(|(a, b)| 0.5 * (a + b))
            .collect();
        let Ok(point) = refine(&case.model, &parameters, &guess) else {
            continue;
        };
        let counted =
            stability(&Linearisation::at(&case.model, &parameters, &point.state).unwrap()).unwrap();
        if counted.on_axis > 0 {
            continue;
        }
        if counted.unstable != pair[0].unstable.max(pair[1].unstable) {
            return Some(format!("{counted:?} within {pair:?}"));
        }
        let is_beside_fold = found
            .crossings
            .iter()
            .any(|crossing| crossing.omega == 0.0 && crossing.value == pair[1].value);
        if place == searched || is_beside_fold {
            let all = find_all(&case.model, &parameters, Effort::Thorough).unwrap();
            let copies = all
                .points
                .iter()
                .filter(|other| {
                    other
                        .state
                        .iter()
                        .zip(&point.state)
                        .all(|(x, y)| (x - y).abs() <= 1e-7 * y.abs())
                })
                .count();
            if copies != 1 {
                return Some(format!(
                    "{:?} at {} is not once in {all:?}",
                    point.state, parameters[vary]
                ));
            }
        }
    }
    // Near a parameter of zero, a state may grow until there are too many roots to follow.
    found
        .failure()
        .filter(|reason| !reason.contains("more than"))
        .map(|reason| format!("{reason}; {:?}", found.covered))
}
