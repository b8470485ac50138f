//! The sweep: Al-Jubouri and Naji's set (49) at 256 delays from 0.5 to 12, to t = 2000.

use crate::measure::{duration, fastest, fastest_on, heading, pool, row, speedup};
use crate::{Result, peers};
use analysis::compiled::Compiled;
use analysis::lanes::Instructions;
use analysis::simulate::{History, Run, Tolerance, simulate};
use analysis::sweep::Batch;
use analysis::{Domain, Model};

pub const HISTORY: [f64; 3] = [0.5; 3];
pub const UNTIL: f64 = 2000.0;
/// Relative, then absolute.
pub const TOLERANCE: [f64; 2] = [1e-8, 1e-10];
pub const PARAMETERS: [f64; 11] = [2.0, 0.1, 0.05, 0.3, 0.5, 0.2, 0.5, 0.1, 0.3, 0.1, 2.0];
/// The place of the delay among the parameters.
pub const DELAY: usize = 10;
const POINTS: usize = 256;
/// Slow peers run every so-manyth point, and their time is scaled up.
const STRIDE: usize = 17;

pub fn model() -> analysis::Result<Model> {
    let equations = [
        (
            "X",
            "r*X/(1 + a*(S + I)) - d1*X - c*X^2 - (k + b*(S + I))*X*(S + I)",
        ),
        ("S", "e*(k + b*(S + I))*X*(S + I) - d2*S - m*S*I"),
        ("I", "m*S(t - tau)*I(t - tau) - (d2 + d3)*I"),
    ];
    Model::parse(
        &equations,
        &["r", "a", "d1", "c", "k", "b", "e", "d2", "m", "d3", "tau"],
        Domain::Nonnegative,
    )
}

/// One row: a time for all points, and the largest error of a last state.
struct Measured {
    name: String,
    seconds: f64,
    error: f64,
}

struct Sweep {
    delays: Vec<f64>,
    history: History,
    run: Run,
    reference: Vec<Vec<f64>>,
}

fn run_at(factor: f64) -> Run {
    Run {
        tolerance: Tolerance {
            relative: factor * TOLERANCE[0],
            absolute: Some(factor * TOLERANCE[1]),
        },
        ..Run::until(UNTIL)
    }
}

impl Sweep {
    fn new(model: &Model) -> Result<Self> {
        let delays: Vec<f64> = (0..POINTS)
            .map(|point| 0.5 + 11.5 * point as f64 / (POINTS - 1) as f64)
            .collect();
        let history = History::constant(&HISTORY);
        let tight = Batch::along(model, &PARAMETERS, &history, &run_at(1e-6), DELAY, &delays)
            .final_states();
        Ok(Self {
            reference: tight.into_iter().collect::<analysis::Result<_>>()?,
            delays,
            history,
            run: run_at(1.0),
        })
    }

    fn batch<'a>(&'a self, model: &'a Model) -> Batch<'a> {
        Batch::along(
            model,
            &PARAMETERS,
            &self.history,
            &self.run,
            DELAY,
            &self.delays,
        )
    }

    fn every(&self, stride: usize) -> Vec<f64> {
        self.delays.iter().copied().step_by(stride).collect()
    }

    /// The row for `states`, which are those of every `stride`th point.
    fn measured(
        &self,
        name: &str,
        stride: usize,
        (seconds, states): (f64, Vec<Vec<f64>>),
    ) -> Measured {
        let pairs = states
            .iter()
            .flatten()
            .zip(self.reference.iter().step_by(stride).flatten());
        let error = pairs
            .map(|(found, exact)| (found - exact).abs())
            .max_by(f64::total_cmp)
            .unwrap_or(f64::NAN);
        let name = if stride > 1 {
            format!("{name}, scaled from {} points", states.len())
        } else {
            name.to_owned()
        };
        Measured {
            name,
            seconds: seconds * POINTS as f64 / states.len() as f64,
            error,
        }
    }

    fn ours(
        &self,
        name: &str,
        threads: usize,
        work: impl Fn() -> Vec<analysis::Result<Vec<f64>>> + Send,
    ) -> Result<Measured> {
        let (seconds, states) = fastest_on(threads, work)?;
        Ok(self.measured(
            &format!("hopfcheck, {name}"),
            1,
            (
                seconds,
                states.into_iter().collect::<analysis::Result<_>>()?,
            ),
        ))
    }

    fn with_crate(
        &self,
        (name, method): (&str, peers::Method),
        stride: usize,
        factor: f64,
    ) -> Option<Measured> {
        let (seconds, states) = fastest(|| {
            self.every(stride)
                .iter()
                .map(|&delay| method(delay, factor))
                .collect::<Option<Vec<_>>>()
        });
        Some(self.measured(
            &format!("differential-equations, {name}"),
            stride,
            (seconds, states?),
        ))
    }

    /// Tries each of the crate's methods on some points, and gives the fastest on all of them.
    fn best_of_crate(&self) -> Result<(Measured, peers::Method)> {
        heading(
            "The methods of the differential-equations crate",
            &["Method", "Time", "Largest error"],
        );
        let mut finished = Vec::new();
        for &method in peers::METHODS {
            match self.with_crate(method, STRIDE, 1.0) {
                Some(found) => {
                    row(&[
                        &found.name,
                        &duration(found.seconds),
                        &format!("{:.1e}", found.error),
                    ]);
                    finished.push((found.seconds, method));
                }
                None => row(&[method.0, "fails or gives NaN", ""]),
            }
        }
        if let Some(tight) = self.with_crate(peers::METHODS[0], STRIDE, 1e-6) {
            println!(
                "\nThe reference is hopfcheck at rtol 1e-14; dopri5 at rtol 1e-14 agrees with it to {:.1e}.",
                tight.error
            );
        }
        finished.sort_by(|a, b| a.0.total_cmp(&b.0));
        let contenders = finished
            .iter()
            .take(3)
            .filter_map(|&(_, method)| Some((self.with_crate(method, 1, 1.0)?, method.1)));
        Ok(contenders
            .min_by(|a, b| a.0.seconds.total_cmp(&b.0.seconds))
            .ok_or("no method of the crate finishes")?)
    }

    /// The ratios that matter most, measured in pairs. `factor` loosens our tolerances to the `rival`'s error.
    fn ratios(
        &self,
        [compiled, tape]: [&Model; 2],
        rival: peers::Method,
        factor: f64,
    ) -> Result<()> {
        heading(
            "Ratios from alternating runs",
            &["Comparison", "Median", "Quartiles"],
        );
        let show = |name: &str, [low, median, high]: [f64; 3]| {
            row(&[
                name,
                &format!("{median:.2}×"),
                &format!("{low:.2} to {high:.2}"),
            ]);
        };
        let (one, two) = (pool(1)?, pool(2)?);
        let theirs = || {
            one.install(|| {
                self.delays
                    .iter()
                    .map(|&delay| rival(delay, 1.0))
                    .collect::<Vec<_>>()
            })
        };
        for (name, model) in [("compiled", compiled), ("from YAML", tape)] {
            let batch = self.batch(model);
            let loose = Batch {
                run: &run_at(factor),
                ..self.batch(model)
            };
            let on_one = || one.install(|| batch.final_states());
            show(
                &format!("{name} against the crate's best, at its tolerances"),
                speedup(on_one, theirs),
            );
            show(
                &format!(
                    "{name} against the crate's best, at no larger error ({factor} times its tolerances)"
                ),
                speedup(|| one.install(|| loose.final_states()), theirs),
            );
            show(
                &format!("{name}, two cores against one"),
                speedup(|| two.install(|| batch.final_states()), on_one),
            );
        }
        Ok(())
    }
}

pub fn run() -> Result<()> {
    let (tape, mut compiled) = (model()?, model()?);
    compiled.attach(Compiled::of::<aljubouri_fear::Fear>())?;
    let sweep = Sweep::new(&compiled)?;
    let (best, rival) = sweep.best_of_crate()?;
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".into());
    let mut scripts = Vec::new();
    for (name, interpreter, file) in [
        ("jitcdde", python.as_str(), "sweep.py"),
        ("R deSolve", "Rscript", "sweep.R"),
    ] {
        scripts.push((
            name,
            peers::script(interpreter, file, &sweep.every(STRIDE))?
                .map(|found| sweep.measured(name, STRIDE, found)),
        ));
    }

    heading(
        "The sweep",
        &[
            "Solver",
            "Time",
            "Largest error",
            "Speed against the crate's best",
            "Against jitcdde",
        ],
    );
    let show = |found: &Measured| {
        let ratio = |peer: &Measured| format!("{:.2}×", peer.seconds / found.seconds);
        let jitcdde = scripts[0].1.as_ref().map_or("skipped".into(), ratio);
        row(&[
            &found.name,
            &duration(found.seconds),
            &format!("{:.1e}", found.error),
            &ratio(&best),
            &jitcdde,
        ]);
    };
    for (name, model) in [("compiled", &compiled), ("from YAML", &tape)] {
        let batch = sweep.batch(model);
        show(&sweep.ours(name, 1, || batch.final_states())?);
        show(&sweep.ours(&format!("{name}, two cores"), 2, || batch.final_states())?);
        let labelled = || {
            batch
                .attractors()
                .into_iter()
                .map(|point| Ok(point?.0.final_state))
                .collect()
        };
        show(&sweep.ours(&format!("{name}, with labels"), 1, labelled)?);
    }
    let mut loosest = 1.0;
    for factor in [10.0, 100.0, 1000.0] {
        let batch = Batch {
            run: &run_at(factor),
            ..sweep.batch(&compiled)
        };
        let name = format!("compiled, at {factor} times the tolerances");
        let found = sweep.ours(&name, 1, || batch.final_states())?;
        show(&found);
        if found.error <= best.error {
            loosest = factor;
        }
    }
    for instructions in Instructions::available().filter(|&set| set != Instructions::widest()) {
        let batch = Batch {
            instructions,
            ..sweep.batch(&compiled)
        };
        show(&sweep.ours(&format!("compiled, {instructions}"), 1, || {
            batch.final_states()
        })?);
    }
    let starts = sweep.batch(&compiled).starts;
    let singly = || {
        starts
            .iter()
            .map(|start| {
                Ok(simulate(&compiled, &start.parameters, start.history, &sweep.run)?.final_state)
            })
            .collect()
    };
    show(&sweep.ours("compiled, one run at a time", 1, singly)?);
    show(&best);
    for (name, found) in &scripts {
        match found {
            Some(found) => show(found),
            None => row(&[name, "skipped: not installed", "", "", ""]),
        }
    }
    sweep.ratios([&compiled, &tape], rival, loosest)
}
