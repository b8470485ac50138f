//! The `simulate` experiment: solutions in time, and where they go.

mod solution;

use super::draw::{self, Curve};
use super::outcome::{table, to_json};
use super::start::{self, Origin};
use super::{Failure, Job, Outcome};
use crate::findings::{Plot, Stroke, Table};
use crate::lock::Tolerance;
use crate::results::{self, Attractor, Path};
use crate::spec::{Accuracy, Panel, PlotKind, Start};
use crate::{Spec, format};
use analysis::attractor::{self, Label};
use analysis::simulate::{self, Run, Trace, Window};
use analysis::{Domain, Model};
use serde_json::Value;
use solution::{Solution, result};

/// The most points in the drawing of one run.
const TRACE_POINTS: usize = 4000;

pub(super) struct Found {
    solutions: Vec<Solution>,
    parameters: Vec<f64>,
    run: Run,
    states: Vec<String>,
    /// Why there is no run from near an equilibrium that the spec names.
    absence: Option<Failure>,
}

pub(crate) fn label(label: Label) -> Attractor {
    match label {
        Label::Equilibrium => Attractor::Equilibrium,
        Label::Periodic => Attractor::Periodic,
        Label::Quasiperiodic => Attractor::Quasiperiodic,
        Label::Chaotic => Attractor::Chaotic,
        Label::Unbounded => Attractor::Unbounded,
        Label::Undecided => Attractor::Undecided,
    }
}

/// How closely the numbers of a run with this label repeat on another machine, if they do.
pub(super) fn run_tolerance(label: Attractor, run: &Run, size: f64) -> Option<Tolerance> {
    let relative = match label {
        Attractor::Equilibrium => 1e-7,
        Attractor::Periodic | Attractor::Quasiperiodic => 1e-5,
        Attractor::Chaotic | Attractor::Unbounded | Attractor::Undecided => return None,
    };
    let relative = (1e3 * run.tolerance.relative).clamp(relative, 1e-2);
    Some(Tolerance::new(relative, 0.1 * relative * size))
}

pub(super) fn run(
    job: &Job<'_>,
    starts: &[Start],
    accuracy: &Accuracy,
    times: &[f64],
) -> Result<Found, Failure> {
    let (origins, absence) = job.origins(starts)?;
    let until = accuracy.until.or(times
        .iter()
        .copied()
        .reduce(f64::max)
        .filter(|&last| last > 0.0));
    let mut run = job.run(&Accuracy { until, ..*accuracy }, &origins[0]);
    run.times = times.to_vec();
    run.traces.extend(job.draws().then_some(Window {
        from: 0.0,
        to: run.until,
        points: TRACE_POINTS,
    }));
    let solve = |origin: Origin| {
        let (mut simulation, attractor) =
            attractor::attractor(job.model(), &job.parameters, &origin.history, &run)?;
        let result = result(
            job.model(),
            &origin.history.start(&job.parameters),
            &simulation,
            &attractor,
        );
        Ok(Solution {
            origin,
            result,
            attractor,
            trace: simulation.traces.pop(),
            should_stay_positive: job.model().domain() == Domain::Nonnegative,
        })
    };
    let solutions = origins
        .into_iter()
        .map(solve)
        .collect::<Result<_, Failure>>()?;
    Ok(Found {
        solutions,
        parameters: job.parameters.clone(),
        run,
        absence,
        states: job.model().states().to_vec(),
    })
}

impl Found {
    /// The solution that a path speaks of, and the rest of the path.
    fn locate<'p>(&self, path: Path<'p>, history: usize) -> (&Solution, Path<'p>) {
        match path
            .index(1, self.solutions.len())
            .filter(|_| path.field(0) == Some("runs"))
        {
            Some(place) => (
                &self.solutions[place],
                Path {
                    steps: &path.steps[2..],
                    ..path
                },
            ),
            None => (&self.solutions[history], path),
        }
    }

    fn with_first(&self, first: &Solution) -> Value {
        let runs = self
            .solutions
            .iter()
            .filter(|_| self.solutions.len() > 1)
            .map(|solution| solution.result.clone());
        to_json(&results::Simulation {
            first: first.result.clone(),
            runs: runs.collect(),
        })
    }

    /// The solutions in a panel. Several oscillating runs of several states would only blot one another out.
    fn shown(&self, panel: &Panel) -> &[Solution] {
        let come_to_rest = self
            .solutions
            .iter()
            .all(|solution| solution.attractor.label == Label::Equilibrium);
        let is_legible =
            panel.experiments.len() == 1 && (panel.plot == PlotKind::Phase || come_to_rest);
        if is_legible {
            &self.solutions
        } else {
            &self.solutions[..1]
        }
    }

    /// A window is drawn from a run of its own, since the whole run's points may be too far apart in it.
    fn trace(&self, model: &Model, solution: &Solution, window: Option<[f64; 2]>) -> Option<Trace> {
        let Some([from, to]) = window else {
            return solution.trace.clone();
        };
        let to = to.min(self.run.until);
        let run = Run {
            until: to,
            times: Vec::new(),
            traces: vec![Window {
                from: from.max(0.0),
                to,
                points: TRACE_POINTS,
            }],
            ..self.run.clone()
        };
        simulate::simulate(model, &self.parameters, &solution.origin.history, &run)
            .ok()?
            .traces
            .pop()
    }
}

impl Outcome for Found {
    fn result(&self) -> Value {
        self.with_first(&self.solutions[0])
    }

    fn alternatives(&self) -> Vec<Value> {
        self.solutions[1..]
            .iter()
            .map(|solution| self.with_first(solution))
            .collect()
    }

    fn method(&self) -> String {
        let origins = start::describe(self.solutions.iter().map(|solution| &solution.origin));
        format!(
            "{} to t = {}, {origins}",
            if self.solutions.len() == 1 {
                "a run"
            } else {
                "runs"
            },
            format::number(self.run.until)
        )
    }

    fn summary(&self) -> Vec<String> {
        let mut fates: indexmap::IndexMap<String, Vec<&str>> = indexmap::IndexMap::new();
        for solution in &self.solutions {
            fates
                .entry(solution.fate(&self.states))
                .or_default()
                .push(&solution.origin.text);
        }
        let sentence = |(fate, origins): (&String, &Vec<&str>)| match (fates.len(), origins.len()) {
            (1, 1) => format!("The solution {fate}."),
            (1, _) => format!("From each history the solution {fate}."),
            _ => format!("From {} the solution {fate}.", format::listed(origins)),
        };
        let absence = self
            .absence
            .iter()
            .map(|absent| format::sentence(&absent.to_string()));
        fates.iter().map(sentence).chain(absence).collect()
    }

    fn tables(&self) -> Vec<Table> {
        let samples = &self.solutions[0].result.samples;
        let rows = samples.iter().take(20).map(|sample| {
            vec![
                format::number(sample.t),
                format::value(&to_json(&sample.state), format::DIGITS),
            ]
        });
        if samples.is_empty() {
            Vec::new()
        } else {
            vec![table(
                if samples.len() > 20 {
                    "The first 20 samples"
                } else {
                    "Samples"
                },
                &["t", "State"],
                rows,
            )]
        }
    }

    fn absence(&self, path: Path<'_>, history: usize, _: &[f64]) -> Failure {
        let (solution, path) = self.locate(path, history);
        let fate = format!("the solution {}", solution.fate(&self.states));
        match (path.field(0), solution.attractor.label) {
            (Some("first_negative"), _) => Failure::Absent(format!(
                "no state turns negative up to t = {}",
                format::number(solution.result.end)
            )),
            (_, Label::Undecided) => Failure::Failed(fate),
            (Some("limit"), label) if label != Label::Equilibrium => Failure::Absent(fate),
            (Some("period" | "peaks"), label) if label != Label::Periodic => Failure::Absent(fate),
            (Some("samples"), _) if solution.result.samples.len() < self.run.times.len() => {
                Failure::Absent(fate)
            }
            _ => Failure::Failed(format!("we have no value for `{path}`")),
        }
    }

    fn uncertainty(&self, path: Path<'_>, history: usize) -> f64 {
        let (solution, path) = self.locate(path, history);
        let (result, (exponent, error)) = (
            &solution.result,
            solution.attractor.exponent.unwrap_or_default(),
        );
        let step_error = 100.0 * self.run.tolerance.relative;
        let at_time = |time: f64| match step_error * ((exponent + error) * time).exp() {
            _ if result.attractor != Attractor::Chaotic => step_error * solution.size(),
            grown if grown < 0.01 => grown * solution.size(),
            _ => f64::INFINITY,
        };
        match (path.field(0), result.attractor) {
            (Some("final"), Attractor::Unbounded) if result.end < self.run.until => f64::INFINITY,
            (Some("final"), _) => at_time(result.end),
            (Some("samples"), _) => at_time(
                path.index(1, result.samples.len())
                    .map_or(result.end, |place| result.samples[place].t),
            ),
            (Some("min" | "max"), Attractor::Undecided) => f64::INFINITY,
            (Some("min" | "max"), Attractor::Chaotic | Attractor::Quasiperiodic) => {
                0.05 * solution.size()
            }
            (Some("exponent"), _) => 2.0 * error,
            _ => 0.0,
        }
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        let is_repeated =
            path.field(0) == Some("runs") && path.index(1, self.solutions.len()) == Some(0);
        let (solution, path) = self.locate(path, 0);
        let of_run = run_tolerance(solution.result.attractor, &self.run, solution.size());
        match path.field(0) {
            _ if is_repeated => None,
            Some("start" | "exponent") => None,
            Some("attractor" | "peaks" | "stable" | "survivors" | "bounded" | "limit") => {
                Some(Tolerance::ROOT)
            }
            Some("end") => Some(Tolerance::DERIVED),
            Some("period") => Some(Tolerance::new(1e-5, 0.0)),
            Some("positive" | "first_negative")
                if solution.result.attractor != Attractor::Chaotic =>
            {
                Some(Tolerance::new(1e-5, 0.0))
            }
            Some("min" | "max") if solution.result.attractor == Attractor::Quasiperiodic => None,
            Some("min" | "max" | "lowest" | "highest") => {
                of_run.map(|tolerance| tolerance.looser(Tolerance::new(1e-5, 0.0)))
            }
            _ => of_run,
        }
    }

    fn draw(&self, spec: &Spec, panel: &Panel) -> Plot {
        let model = &spec.model;
        let shown = self.shown(panel);
        let traces: Vec<Trace> = shown
            .iter()
            .filter_map(|solution| self.trace(model, solution, panel.window))
            .collect();
        let curves: Vec<Curve<'_>> = traces
            .iter()
            .map(|trace| Curve {
                times: &trace.times,
                states: &trace.states,
            })
            .collect();
        if panel.plot == PlotKind::Series {
            return draw::time_series(model, panel, &curves);
        }
        let starts: Vec<Vec<f64>> = shown
            .iter()
            .filter(|_| panel.window.is_none_or(|[from, _]| from <= 0.0))
            .map(|solution| solution.result.start.0.values().copied().collect())
            .collect();
        let ends = shown
            .iter()
            .filter_map(|solution| solution.attractor.equilibrium.as_deref())
            .map(|state| ("equilibrium", Stroke::Filled, state));
        let points: Vec<_> = starts
            .iter()
            .map(|state| ("start", Stroke::Hollow, state.as_slice()))
            .chain(ends)
            .collect();
        draw::portrait(
            model,
            panel,
            &curves,
            draw::longest_delay(model, &self.parameters),
            &points,
        )
    }

    fn remarks(&self, panels: &[&Panel]) -> Vec<String> {
        let counts = || panels.iter().map(|panel| self.shown(panel).len());
        let shown = &self.solutions[..counts().max().unwrap_or(1)];
        let caveat = if counts().any(|count| count < shown.len()) {
            "; time series show the first"
        } else {
            ""
        };
        vec![format!(
            "Runs start {}{caveat}.",
            start::describe(shown.iter().map(|solution| &solution.origin))
        )]
    }
}
