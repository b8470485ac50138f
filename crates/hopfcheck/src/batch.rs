//! Many papers at once: all are read before any is computed, and a broken one does not stop the others.

use crate::Status;
use crate::arguments::Jobs;
use crate::paper::Paper;
use crate::terminal::{self, Fault};
use audit::{Diagnostic, Extent, Findings, Options, Spec};
use indicatif::ProgressBar;
use std::collections::{BTreeMap, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};

/// The stack of each thread that walks expressions.
pub const STACK_BYTES: usize = 32 << 20;

/// A paper whose spec is sound.
pub struct Loaded {
    pub paper: Paper,
    pub spec: Arc<Spec>,
}

/// Why a paper has no result.
pub enum Failure {
    /// Errors in its files.
    Diagnostics(Vec<Diagnostic>),
    /// Anything else.
    Fault(Fault),
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// The papers of one command.
#[derive(Default)]
pub struct Batch {
    pub papers: Vec<Loaded>,
    /// The name of each paper that has failed so far, with the errors that were printed.
    pub failed: Vec<(String, String)>,
}

impl Batch {
    /// Reads the papers, and prints their errors and warnings.
    pub fn load(papers: impl IntoIterator<Item = Result<Paper, Fault>>) -> Self {
        let mut batch = Self::default();
        for paper in papers {
            match paper.and_then(|paper| Ok((paper.read()?, paper))) {
                Ok((outcome, paper)) => match outcome.spec {
                    Some(spec) => {
                        terminal::diagnose(&outcome.diagnostics);
                        batch.papers.push(Loaded {
                            paper,
                            spec: Arc::new(spec),
                        });
                    }
                    None => batch.fail(
                        &paper.default_id(),
                        Failure::Diagnostics(outcome.diagnostics),
                    ),
                },
                Err(fault) => batch.fail("target", fault.into()),
            }
        }
        batch
    }

    /// Prints and records a failure.
    pub fn fail(&mut self, name: &str, failure: Failure) {
        let text = match failure {
            Failure::Diagnostics(diagnostics) => {
                terminal::diagnose(&diagnostics);
                let errors = diagnostics
                    .iter()
                    .filter(|diagnostic| diagnostic.is_error())
                    .count();
                Fault::new(format!(
                    "`{name}` has {}",
                    audit::format::counted(errors, "error", "errors")
                ))
                .report();
                audit::diagnostic::render(&diagnostics, false)
            }
            Failure::Fault(fault) => {
                fault.report();
                fault.to_string()
            }
        };
        self.failed.push((name.to_owned(), text));
    }

    /// Fails each paper whose report would overwrite an earlier one's, also where file names ignore case.
    pub fn with_distinct_ids(mut self) -> Self {
        let mut owners: HashMap<String, String> = HashMap::new();
        for loaded in std::mem::take(&mut self.papers) {
            let (id, target) = (&loaded.spec.id, loaded.paper.as_argument());
            if let Some(first) = owners.get(&id.to_lowercase()) {
                let fault = Fault::new(format!("{first} and {target} have the same id `{id}`"));
                self.fail(
                    id,
                    fault
                        .help("give one of them another `id:`, since it names the report's folder")
                        .into(),
                );
            } else {
                owners.insert(id.to_lowercase(), target);
                self.papers.push(loaded);
            }
        }
        self
    }

    /// [`Status::Unusable`] if any paper has failed.
    pub fn status(&self) -> Status {
        if self.failed.is_empty() {
            Status::Success
        } else {
            Status::Unusable
        }
    }

    /// Audits the papers in parallel, with at most one in memory for each thread.
    ///
    /// `digest` turns a paper's findings into what is kept of them. `present` is given each digest in
    /// the papers' order, as soon as it is ready, and may print.
    pub fn audit<T: Send>(
        &mut self,
        jobs: Jobs,
        extent: &Extent,
        digest: impl Fn(&Loaded, &Findings) -> Result<T, Fault> + Sync,
        mut present: impl FnMut(&Loaded, T),
    ) -> Result<(), Fault> {
        let pools = pools(jobs, self.papers.len())?;
        let papers = std::mem::take(&mut self.papers);
        let bar =
            terminal::progress_bar(papers.iter().map(|loaded| audit::steps(&loaded.spec)).sum());
        let (next, (sender, receiver)) = (AtomicUsize::new(0), mpsc::channel());
        let work = |pool: &rayon::ThreadPool, sender: mpsc::Sender<_>| {
            let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            for (place, loaded) in places.map_while(|place| Some((place, papers.get(place)?))) {
                let _ = sender.send((
                    place,
                    pool.install(|| audit_one(loaded, extent, &bar, &digest)),
                ));
            }
        };
        std::thread::scope(|scope| {
            for (pool, sender) in pools.iter().zip(vec![sender; pools.len()]) {
                scope.spawn(|| work(pool, sender));
            }
            let (mut waiting, mut due) = (BTreeMap::new(), 0);
            for (place, outcome) in receiver {
                waiting.insert(place, outcome);
                while let Some(outcome) = waiting.remove(&due) {
                    bar.suspend(|| match outcome {
                        Ok(digest) => present(&papers[due], digest),
                        Err(failure) => self.fail(&papers[due].spec.id, failure),
                    });
                    due += 1;
                }
            }
        });
        bar.finish_and_clear();
        Ok(())
    }
}

/// A pool for each paper in progress.
///
/// In one shared pool, a thread that waits inside one paper takes up another, and the first stalls.
fn pools(jobs: Jobs, papers: usize) -> Result<Vec<rayon::ThreadPool>, Fault> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = jobs.threads.map_or(cores, usize::from);
    let count = threads.min(papers);
    // With the whole machine to use, a spare thread in each pool takes over the cores that others leave idle.
    let spare = usize::from(threads >= cores && count > 1);
    let pool = |place: usize| {
        let share = threads / count + usize::from(place < threads % count);
        rayon::ThreadPoolBuilder::new()
            .num_threads(share + spare)
            .stack_size(STACK_BYTES)
            .build()
    };
    (0..count)
        .map(pool)
        .collect::<Result<_, _>>()
        .map_err(|error| {
            Fault::new(format!("cannot start the threads: {error}")).help("try `--jobs 1`")
        })
}

fn audit_one<T>(
    loaded: &Loaded,
    extent: &Extent,
    bar: &ProgressBar,
    digest: impl Fn(&Loaded, &Findings) -> Result<T, Fault>,
) -> Result<T, Failure> {
    let id = &loaded.spec.id;
    let progress = |step: &str| {
        bar.set_message(format!("{id}: {step}"));
        bar.inc(1);
    };
    let work = || {
        let findings = audit::run(
            loaded.spec.clone(),
            &Options {
                extent: extent.clone(),
                progress: Some(&progress),
            },
        );
        if !findings.faults.is_empty() {
            return Err(Failure::Diagnostics(findings.faults));
        }
        Ok(digest(loaded, &findings)?)
    };
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        let fault = Fault::new(format!("the audit of `{id}` stopped on a bug in hopfcheck"));
        Err(fault
            .help("please report it, with the spec and the message above")
            .into())
    })
}
