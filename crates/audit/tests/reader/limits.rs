//! Input past a limit is refused by name, and no input makes the reader panic.

use crate::{MODEL, accepted, read_files, refused};
use audit::spec::limits;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn chain(states: usize) -> String {
    let equations: String = (0..states)
        .map(|i| format!("    x{i}: x{}(t - 1) - x{i}\n", (i + 1) % states))
        .collect();
    format!("model:\n  equations:\n{equations}")
}

#[test]
fn each_limit_is_named() {
    let aliases: String = (1..40)
        .map(|i| format!("a{i}: &a{i} [*a{0}, *a{0}, *a{0}, *a{0}]\n", i - 1))
        .collect();
    for text in [
        format!("a0: &a0 [x]\n{aliases}"),
        format!(
            "a: &a {}\nb: [{}]",
            "x".repeat(100_000),
            "*a, ".repeat(1000)
        ),
        format!("a: {}{}", "[".repeat(100), "]".repeat(100)),
        format!("a: {}", "[".repeat(100_000)),
        format!("- [{}]", "1,".repeat(2 * limits::VALUES)),
        "- ".repeat(100_000),
        format!("{MODEL}#{}", " ".repeat(limits::FILE_BYTES)),
        MODEL.replace(
            "x*y - y",
            &format!("{}y{}", "(".repeat(1000), ")".repeat(1000)),
        ),
        chain(limits::STATES + 1),
    ] {
        let faults = refused(&text);
        assert!(faults.contains("limit") && faults.len() < 2000, "{faults}");
    }
    assert_eq!(
        accepted(&chain(limits::STATES)).model.dimension(),
        limits::STATES
    );
}

#[test]
fn a_flood_of_faults_is_cut_short() {
    let keys: String = (0..5000).map(|i| format!("key{i}: 1\n")).collect();
    let outcome = read_files(format!("{MODEL}{keys}").as_bytes(), &[]);
    assert_eq!(outcome.diagnostics.len(), limits::DIAGNOSTICS + 1);
}

const REST: &str = "  history: {x: 'sin(t)', y: \"0.5\"}
sets: &sets {long-delay: {τ: 2}}
equilibria: {E: {positive: [x], near: {x: 10}}}
experiments:
  onset: {threshold: {at: E, vary: tau, range: [0, 3]}}
  run:
    simulate: {set: long-delay, until: 5, times: [1, 2]}
claims:
  - id: a
    says: >
      Text.
    value: onset.crossings[0].value
    printed: (1.5, 2)
figures: [{id: f, panels: [run, {of: onset}]}]
";

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn edited_specs_are_read_or_refused(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, r#"[\[\]{}:,&*'"\\|>#\n\t τ“”<!?~%0-]{0,2}"#), 1..4),
    ) {
        let mut text: Vec<char> = format!("{MODEL}{REST}").chars().collect();
        for (at, removed, added) in edits {
            let at = at.index(text.len());
            text.splice(at..(at + removed).min(text.len()), added.chars());
        }
        let outcome = read_files(String::from_iter(text).as_bytes(), &[]);
        prop_assert_eq!(outcome.spec.is_none(), outcome.diagnostics.iter().any(|fault| fault.is_error()));
        for fault in outcome.diagnostics {
            prop_assert!(fault.source.text.get(fault.span.clone()).is_some());
            prop_assert!(fault.render(false).contains("spec.yaml:"));
        }
    }
}
