//! An invented audit with one finding of every sort.

use audit::findings::*;
use audit::spec::Heading;
use audit::{Findings, Source};
use serde_json::json;
use std::sync::Arc;

const SPEC: &str = "
id: logistic
title: A logistic equation with a delay
authors: [First Author, Second Author]
year: 1948
doi: 10.0000/example
transcription: This spec is invented.
model:
  equations: {N: r*N*(1 - N(t - tau)/K)}
  parameters: {r: 1, K: 10, tau: 1.0}
  history: {N: 5}
sets: {long-delay: {tau: 2}}
equilibria: {capacity: {positive: [N]}}
experiments:
  onset: {threshold: {at: capacity, vary: tau, range: [0, 3]}}
  long-run: {simulate: {set: long-delay, until: 1}}
claims:
  - {id: onset, where: Section 2, says: The threshold., value: onset.value, printed: 1.20}
figures:
  - {id: growth, where: Figure 1, says: The rightmost root., panels: [{of: onset}]}
";

pub const NOTES: &str = r"
The threshold is {{ onset.value | 3 }}, not the printed one.

## The delay

The capacity $K$ is stable until $\tau =$ {{ onset.value | 4 }}, against {{ claim: onset }}.

{{ figure: growth }}
";

/// A field's text, given its usual value.
pub type Words<'a> = &'a dyn Fn(&str) -> String;

pub fn with_notes(notes: &str) -> Findings {
    findings(notes, &str::to_owned)
}

pub fn findings(notes: &str, text: Words) -> Findings {
    let mut spec = audit::spec::from_text(SPEC).unwrap();
    spec.notes = Some(Arc::new(Source {
        name: "notes.md".into(),
        text: notes.into(),
    }));
    for field in [&mut spec.title, &mut spec.doi, &mut spec.transcription] {
        *field = field.as_deref().map(text);
    }
    spec.authors = spec.authors.iter().map(|it| text(it)).collect();
    spec.sets = spec
        .sets
        .into_iter()
        .map(|(name, set)| (text(&name), set))
        .collect();
    let [onset, run] = experiments(text);
    Findings {
        format: 1,
        id: spec.id.clone(),
        spec: Arc::new(spec),
        experiments: [("onset".into(), onset), ("long-run".into(), run)].into(),
        claims: claims(text),
        formulas: formulas(text),
        theorems: theorems(text),
        faults: Vec::new(),
        explanations: vec![explanation(text)],
        explanation_search: ExplanationSearch {
            singles: 90,
            pairs: 2700,
            needed: Vec::new(),
        },
        readings: vec![reading(text)],
        figures: vec![growth(text)],
        sliders: vec![slider(text)],
        provenance: vec![(text("Seed"), text("1"))],
        locked: Default::default(),
    }
}

fn experiments(text: Words) -> [ExperimentFinding; 2] {
    let onset = ExperimentFinding {
        kind: "threshold",
        method: text("The branch was followed over τ in [0, 3]."),
        summary: vec![text("Stability is lost at τ = 1.5708.")],
        tables: vec![Table {
            caption: text("Crossings"),
            header: vec![text("τ"), text("Kind")],
            rows: vec![vec![text("1.5708"), text("hopf")]],
        }],
        error: None,
        absent: false,
        result: json!({ "value": std::f64::consts::FRAC_PI_2 }),
    };
    let run = ExperimentFinding {
        kind: "simulate",
        method: text("A run from N = 5."),
        summary: Vec::new(),
        tables: Vec::new(),
        error: Some(text("the step became too small at t = 0.5")),
        absent: false,
        result: json!({ "error": "the step became too small at t = 0.5" }),
    };
    [onset, run]
}

fn heading(id: &str, place: &str, says: &str, text: Words) -> Heading {
    Heading {
        id: text(id),
        place: text(place),
        says: text(says),
        ..Heading::default()
    }
}

fn claims(text: Words) -> Vec<ClaimFinding> {
    let claim = |heading, verdict, printed: &str, computed: &str, reason: &str| ClaimFinding {
        heading,
        verdict,
        printed: text(printed),
        computed: json!(computed),
        computed_text: text(computed),
        agreement: None,
        reason: text(reason),
        evidence: vec![text("The branch was followed.")],
        rigour: Rigour::Computed,
        explanation: Vec::new(),
        experiments: vec!["onset".into()],
        conclusion: false,
    };
    let says = heading(
        "onset",
        "Section 2",
        "The capacity loses stability at this delay.",
        text,
    );
    let mut onset = claim(
        says,
        Verdict::Contradicted,
        "1.20",
        "1.5708",
        "It is 31% larger.",
    );
    onset.conclusion = true;
    onset.heading.consequence = Some(text("The stable range is longer than printed."));
    onset.rigour = Rigour::Proved(vec![text("A Hopf point lies in [1.5707, 1.5709].")]);
    onset.explanation = vec![text("r = 1.31 would give it.")];
    let says = heading("omega", "Table 1", "The frequency.", text);
    let mut omega = claim(says, Verdict::Contradicted, "-1", "1", "The sign differs.");
    omega.heading.damage = Some(text("a dash may have been read as a minus sign"));
    let says = heading("period", "Table 1", "The period at the onset.", text);
    let mut period = claim(
        says,
        Verdict::Reproduced,
        "6.28318",
        "6.283185",
        "The digits agree.",
    );
    period.agreement = Some(Agreement::Truncated);
    let says = heading("cycle", "Figure 2", "The population cycles.", text);
    let cycle = claim(
        says,
        Verdict::Inconclusive,
        "periodic",
        "none",
        "The run failed.",
    );
    vec![onset, omega, period, cycle]
}

fn typeset(plain: &str, latex: &str, text: Words) -> Typeset {
    Typeset {
        text: text(plain),
        latex: latex.into(),
    }
}

fn instance(text: Words) -> Instance {
    Instance {
        parameters: [("r".into(), 2.0), ("K".into(), 10.0), ("tau".into(), 1.0)].into(),
        changed: vec!["r".into()],
        state: [("N".into(), 10.0)].into(),
        variables: [("omega".into(), text("2"))].into(),
    }
}

fn formulas(text: Words) -> Vec<FormulaFinding> {
    let right = FormulaFinding {
        heading: heading("capacity", "Eq. (2)", "The equilibrium.", text),
        symbol: Some(text("N_star")),
        verdict: Verdict::Reproduced,
        printed: Some(typeset("K", r"N^{\ast} = K", text)),
        corrected: None,
        reason: text("It agrees at all 40 samples."),
        evidence: Vec::new(),
        samples: 40,
        failures: 0,
        witness: None,
        inherited_by: Vec::new(),
        inherits: Vec::new(),
        impact: None,
    };
    let wrong = |heading, printed, corrected, rank| FormulaFinding {
        heading,
        symbol: None,
        verdict: Verdict::Contradicted,
        printed: Some(printed),
        corrected: Some(Corrected {
            formula: corrected,
            origin: CorrectionOrigin::Proposed,
            slip: Slip::Factor,
        }),
        reason: text("It fails at all 40 samples."),
        failures: 40,
        witness: Some(Witness {
            instance: instance(text),
            printed: text("-0.2"),
            truth: text("-2"),
        }),
        impact: Some(Impact {
            rank,
            changes_conclusion: rank == 1,
            says: text(["The threshold would be 15.708.", "No threshold moves."][rank - 1]),
            thresholds: Vec::new(),
        }),
        ..right.clone()
    };
    let slight = wrong(
        heading("bound", "Eq. (3)", "The size of the delayed term.", text),
        typeset("abs(b) < r", r"|b| {\color{red}\underline{<}} r", text),
        typeset("abs(b) == r", r"|b| {\color{red}\underline{=}} r", text),
        2,
    );
    let mut grave = wrong(
        heading("onset", "Eq. (4)", "The delayed derivative.", text),
        typeset("-r/K", r"b = -\frac{r}{K}", text),
        typeset(
            "-r*N/K",
            r"b = -\frac{r {\color{red}\underline{N}}}{K}",
            text,
        ),
        1,
    );
    grave.inherited_by = vec![text("bound")];
    vec![right, slight, grave]
}

fn theorems(text: Words) -> Vec<TheoremFinding> {
    let survives = TheoremFinding {
        heading: heading(
            "short",
            "Theorem 1",
            "Short delays leave the capacity stable.",
            text,
        ),
        verdict: Verdict::NoCounterexample,
        hypothesis: vec![typeset("r*tau < 1", r"r \tau < 1", text)],
        conclusion: Some(typeset("stable", r"\text{stable}", text)),
        converse: false,
        reason: text("None of 500 qualifying samples fails."),
        evidence: Vec::new(),
        samples: 1000,
        qualifying: 500,
        blocked_by: None,
        counterexample: None,
        rigour: Rigour::Computed,
    };
    let fails = TheoremFinding {
        heading: heading("long", "Theorem 2", "So do longer ones.", text),
        verdict: Verdict::Contradicted,
        hypothesis: vec![typeset("r*tau < 3", r"r \tau < 3", text)],
        reason: text("At r = 2 the capacity is unstable."),
        counterexample: Some(Counterexample {
            instance: instance(text),
            own_parameters: false,
            history: [("N".into(), text("5"))].into(),
            spec: text("model:\n  equations: {N: 2*N*(1 - N(t - 1)/10)}\n"),
        }),
        ..survives.clone()
    };
    vec![survives, fails]
}

fn explanation(text: Words) -> Explanation {
    Explanation {
        changes: [("r".into(), 1.31)].into(),
        fixes: vec![text("onset")],
        breaks: vec![text("period")],
        partly: Vec::new(),
        cause: Cause::Parameter,
        says: text("r = 1.31 gives the printed threshold."),
        tried: 90,
        chance: 0.4321,
        support: Support::Possible,
        supported: false,
    }
}

fn reading(text: Words) -> ReadingFinding {
    ReadingFinding {
        name: text("faster"),
        says: text("The abstract gives this rate."),
        changes: [("r".into(), 1.3)].into(),
        claims: vec![ClaimUnderReading {
            id: text("onset"),
            verdict: Verdict::Reproduced,
            computed: json!(1.2083),
            computed_text: text("1.2083"),
        }],
    }
}

fn thresholds(text: Words) -> Vec<Mark> {
    let mark = |value, origin, label| Mark::Threshold {
        value,
        origin,
        label: text(label),
    };
    vec![
        mark(1.2, Origin::Printed, "printed 1.20"),
        mark(1.57, Origin::Recomputed, "recomputed 1.57"),
    ]
}

fn growth(text: Words) -> Figure {
    let axis = |label| Axis {
        label: text(label),
        range: None,
    };
    let series = |name, stroke, points: &[[f64; 2]]| Series {
        name: text(name),
        colour: 0,
        stroke,
        points: points.into(),
    };
    let plane = Plane {
        axes: [axis("τ"), axis("Re λ")],
        series: vec![
            series(
                "stable",
                Stroke::Solid,
                &[[0.0, -1.0], [1.0, -0.3], [1.57, 0.0]],
            ),
            series("unstable", Stroke::Dashed, &[[1.57, 0.0], [3.0, 0.2]]),
        ],
        marks: thresholds(text),
        ..Plane::default()
    };
    let panel = |plot| Panel {
        title: text("Growth"),
        alt: text("Re λ rises through 0."),
        plot,
    };
    Figure {
        id: text("growth"),
        place: text("Figure 1"),
        caption: text("The rightmost root."),
        remarks: vec![text("We chose the range.")],
        panels: vec![
            panel(Plot::Plane(plane)),
            panel(Plot::Unavailable(text("the run failed"))),
        ],
        experiments: vec!["onset".into()],
    }
}

fn slider(text: Words) -> Slider {
    let frame = |value: f64| Frame {
        value,
        roots: vec![[value - 1.57, 1.0], [value - 1.57, -1.0]],
        unstable: if value > 1.57 { 2 } else { 0 },
        solution: vec![vec![5.0, 10.0 + value, 10.0 - value]],
    };
    Slider {
        experiment: "onset".into(),
        parameter: text("τ"),
        states: vec![text("N")],
        caption: text("The roots and a solution."),
        marks: thresholds(text),
        times: vec![0.0, 1.0, 2.0],
        frames: [1.0, 1.5, 2.0].map(frame).into(),
        first: 1,
    }
}
