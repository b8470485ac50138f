//! Many runs of one model, in vector lanes and on all threads.
//!
//! Each thread keeps its lanes full from a common queue. A trajectory has its own time and step
//! size, and its arithmetic is that of a single run, so its result is the same to the last bit
//! whatever its lane, its neighbours, the number of threads and the instruction set.

use crate::attractor::Attractor;
use crate::attractor::study::Study;
use crate::lanes::{Instructions, Lanes, WIDTH};
use crate::simulate::stepper::Stepper;
use crate::simulate::system::System;
use crate::simulate::track::{Halt, Track};
use crate::simulate::{History, Run, Simulation, rounded};
use crate::{Error, Model, Result};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// With no more trajectories left than this, running each alone is faster than running all lanes.
const FEWEST_IN_LANES: usize = 2;

/// The start of one run of a [`Batch`].
#[derive(Debug, Clone)]
pub struct Start<'a> {
    /// Its parameters.
    pub parameters: Vec<f64>,
    /// Its history.
    pub history: &'a History,
}

/// Runs of one model that differ in their parameters or their history.
#[derive(Debug, Clone)]
pub struct Batch<'a> {
    /// The model.
    pub model: &'a Model,
    /// The runs.
    pub starts: Vec<Start<'a>>,
    /// What they have in common.
    pub run: &'a Run,
    /// The vector instructions to use. They change the speed and nothing else.
    pub instructions: Instructions,
}

/// For each of `values` of one parameter, exactly what [`attractor`](crate::attractor::attractor)
/// gives from `history`. A point that fails leaves the others alone.
pub fn sweep(
    model: &Model,
    parameters: &[f64],
    history: &History,
    run: &Run,
    parameter: usize,
    values: &[f64],
) -> Vec<Result<(Simulation, Attractor)>> {
    Batch::along(model, parameters, history, run, parameter, values).attractors()
}

impl<'a> Batch<'a> {
    /// One run for each start.
    pub fn new(model: &'a Model, starts: Vec<Start<'a>>, run: &'a Run) -> Self {
        Self {
            model,
            starts,
            run,
            instructions: Instructions::widest(),
        }
    }

    /// One run for each of `values` of the parameter at the place `parameter`.
    pub fn along(
        model: &'a Model,
        parameters: &[f64],
        history: &'a History,
        run: &'a Run,
        parameter: usize,
        values: &[f64],
    ) -> Self {
        let start = |&value: &f64| Start {
            parameters: parameters
                .iter()
                .enumerate()
                .map(|(place, &own)| if place == parameter { value } else { own })
                .collect(),
            history,
        };
        Self::new(model, values.iter().map(start).collect(), run)
    }

    /// Each run with its label.
    pub fn attractors(&self) -> Vec<Result<(Simulation, Attractor)>> {
        self.results::<Study>()
    }

    /// Each run's last state alone, which is faster. A run that escapes is an error here.
    pub fn final_states(&self) -> Vec<Result<Vec<f64>>> {
        self.results::<FinalState>()
    }

    fn results<J: Job>(&self) -> Vec<Result<J::Output>> {
        let system = System {
            instructions: self.instructions,
            ..System::of(self.model)
        };
        let queue = AtomicUsize::new(0);
        let workers = rayon::current_num_threads().min(self.starts.len());
        // A short queue is shared out, so that one thread does not take it all.
        let lanes = self.starts.len().div_ceil(workers.max(1)).min(WIDTH);
        let mut results: Vec<_> = (0..workers)
            .into_par_iter()
            .with_max_len(1)
            .flat_map_iter(|_| self.work::<J>(&system, &queue, lanes))
            .collect();
        results.sort_unstable_by_key(|&(place, _)| place);
        results.into_iter().map(|(_, result)| result).collect()
    }

    /// Takes runs from the queue until it is empty, and gives each result with its place.
    fn work<J: Job>(
        &self,
        system: &System,
        queue: &AtomicUsize,
        width: usize,
    ) -> Vec<(usize, Result<J::Output>)> {
        let mut results = Vec::new();
        let mut stepper = Stepper::<Lanes>::new(system);
        let mut lanes: [Option<Running<J>>; WIDTH] = std::array::from_fn(|_| None);
        loop {
            for (lane, running) in lanes.iter_mut().enumerate().take(width) {
                while running.is_none() {
                    let place = queue.fetch_add(1, Ordering::Relaxed);
                    let Some(start) = self.starts.get(place) else {
                        break;
                    };
                    match Track::new(system, &start.parameters, start.history, self.run) {
                        Ok(track) => {
                            stepper.assign(lane, &track);
                            *running = Some(Running {
                                place,
                                job: J::begin(&track, start.history, self.run),
                                track,
                            });
                        }
                        Err(error) => results.push((place, Err(error))),
                    }
                }
            }
            let busy = lanes.iter().flatten().count();
            if busy == 0 {
                return results;
            } else if busy <= FEWEST_IN_LANES {
                results.extend(
                    lanes
                        .iter_mut()
                        .filter_map(Option::take)
                        .map(Running::finish_alone),
                );
                continue;
            }
            let finished = results.len();
            while results.len() == finished {
                stepper.attempt(
                    &mut lanes
                        .each_mut()
                        .map(|lane| lane.as_mut().map(|running| &mut running.track)),
                );
                for lane in &mut lanes {
                    if let Some(result) = lane.as_mut().and_then(Running::after_attempt) {
                        results.push(result);
                        *lane = None;
                    }
                }
            }
        }
    }
}

/// What is made of one run.
trait Job {
    type Output: Send;

    fn begin(track: &Track, history: &History, run: &Run) -> Self;

    /// Looks at the latest attempt.
    fn observe(&mut self, track: &Track);

    /// The result of a run that has stopped, or `None` after setting it to go further.
    fn review(&mut self, track: &mut Track) -> Option<Result<Self::Output>>;
}

impl Job for Study {
    type Output = (Simulation, Attractor);

    fn begin(track: &Track, history: &History, run: &Run) -> Self {
        Self::new(track, history, run)
    }

    fn observe(&mut self, track: &Track) {
        self.observe(track);
    }

    fn review(&mut self, track: &mut Track) -> Option<Result<Self::Output>> {
        self.review(track)
    }
}

struct FinalState;

impl Job for FinalState {
    type Output = Vec<f64>;

    fn begin(_: &Track, _: &History, _: &Run) -> Self {
        Self
    }

    fn observe(&mut self, _: &Track) {}

    fn review(&mut self, track: &mut Track) -> Option<Result<Vec<f64>>> {
        Some(match track.halt.take() {
            None => Ok(track.state()),
            Some(Halt::Failed(error)) => Err(error),
            Some(Halt::Escaped(escape)) => Err(Error::Undefined(format!(
                "`{}` leaves every bound at t = {}",
                track.system.name(escape.state),
                rounded(escape.time, 7)
            ))),
        })
    }
}

/// A run under way, with its place in the batch.
struct Running<'a, J> {
    place: usize,
    track: Track<'a>,
    job: J,
}

impl<J: Job> Running<'_, J> {
    #[inline(always)]
    fn after_attempt(&mut self) -> Option<(usize, Result<J::Output>)> {
        self.job.observe(&self.track);
        if self.track.is_running() {
            return None;
        }
        Some((self.place, self.job.review(&mut self.track)?))
    }

    fn finish_alone(mut self) -> (usize, Result<J::Output>) {
        let mut stepper = Stepper::single(&self.track);
        loop {
            stepper.attempt(&mut [Some(&mut self.track)]);
            if let Some(result) = self.after_attempt() {
                return result;
            }
        }
    }
}
