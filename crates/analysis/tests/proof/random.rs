//! Proofs about seeded random systems, against the floating-point spectrum.

use super::*;
use analysis::random::Random;
use analysis::{Linearisation, equilibria, spectrum};

/// A network with two delays whose equilibrium moves with `p`.
fn random_network(random: &mut Random, size: usize) -> Case {
    let mut equation = |i: usize| {
        let mut rate = format!(
            "p*{:.2} - {:.2}*x{i}",
            random.normal(),
            random.uniform(0.5, 2.5)
        );
        for j in 0..size {
            let time = ["t", "t - tau", "t - 0.7"][random.below(3)];
            rate += &format!(" + {:.2}*tanh(x{j}({time}))", 1.5 * random.normal());
        }
        (format!("x{i}"), rate)
    };
    let equations: Vec<(String, String)> = (0..size).map(&mut equation).collect();
    let equations: Vec<(&str, &str)> = equations
        .iter()
        .map(|(x, rate)| (x.as_str(), rate.as_str()))
        .collect();
    real(&equations, &[("p", 0.0), ("tau", random.uniform(0.1, 3.0))])
}

/// The counts of unstable roots at points from a parameter's own value to `end`, while the branch lasts.
fn sampled_counts(case: &Case, vary: usize, end: f64) -> Option<Vec<usize>> {
    let (mut parameters, mut state) = (case.parameters.clone(), vec![0.0; case.model.dimension()]);
    let count_at = |step: i32| {
        parameters[vary] =
            case.parameters[vary] + (end - case.parameters[vary]) * f64::from(step) / 16.0;
        state = equilibria::refine(&case.model, &parameters, &state)
            .ok()?
            .state;
        Some(
            spectrum::stability(&Linearisation::at(&case.model, &parameters, &state).ok()?)
                .ok()?
                .unstable,
        )
    };
    (0..=16).map(count_at).collect()
}

#[test]
fn what_is_proved_agrees_with_the_spectrum() {
    let mut random = Random::new(1, 0);
    let (mut closed, mut refused, mut every) = (0, 0, 0);
    for trial in 0..30 {
        let case = random_network(&mut random, 1 + trial % 5);
        let origin = equilibrium(&case, &vec![0.0; case.model.dimension()]).unwrap();
        let count = origin.roots().unwrap().unstable();
        for (vary, end) in [(0, 0.4), (1, 5.0)] {
            let sampled = sampled_counts(&case, vary, end);
            assert!(
                sampled.as_ref().is_none_or(|counts| counts[0] == count),
                "trial {trial}"
            );
            let constant = sampled == Some(vec![count; 17]);
            match origin.over_range(vary, [case.parameters[vary], end], &[]) {
                Ok(proved) => {
                    assert!(constant && proved.unstable() == [count], "trial {trial}");
                    closed += 1;
                }
                Err(_) => refused += usize::from(!constant),
            }
            if vary == 1
                && let Some(proved) = origin
                    .for_every_delay(vary)
                    .ok()
                    .and_then(|proved| proved.unstable())
            {
                assert!(constant && proved == count, "trial {trial}");
                every += 1;
            }
        }
    }
    assert!(
        closed >= 25 && refused >= 10 && every >= 3,
        "{closed}, {refused}, {every}"
    );
}

#[test]
fn six_coupled_states_fit() {
    let case = random_network(&mut Random::new(2, 0), 6);
    let count = equilibrium(&case, &[0.0; 6])
        .unwrap()
        .roots()
        .unwrap()
        .unstable();
    assert_eq!(count, sampled_counts(&case, 0, 0.0).unwrap()[0]);
}
