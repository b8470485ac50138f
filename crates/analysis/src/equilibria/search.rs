//! The search of one face, from seeded starts.

use super::isolation::Nature;
use super::system::System;
use super::{Effort, Equilibria, Equilibrium};
use crate::Domain;
use crate::elimination::largest;
use crate::random::Random;

/// A face with more roots than this is taken to have too many to list.
const MOST_ROOTS: usize = 250;

/// A search in progress, over any number of faces.
pub(super) struct Search<'a> {
    system: System<'a>,
    effort: Effort,
    /// The sizes of the parameters, which hint at those of the states.
    sizes: Vec<f64>,
    roots: Vec<Vec<f64>>,
    continua: Vec<Vec<f64>>,
    pub cut_short: bool,
}

impl<'a> Search<'a> {
    pub fn new(system: System<'a>, parameters: &[f64], effort: Effort) -> Self {
        let sizes = parameters
            .iter()
            .map(|value| value.abs())
            .filter(|size| size.is_normal())
            .chain([1.0])
            .collect();
        Self {
            system,
            effort,
            sizes,
            roots: Vec::new(),
            continua: Vec::new(),
            cut_short: false,
        }
    }

    /// Tries starts on `face` until so many in a row have found nothing new, which `share` scales.
    pub fn search(&mut self, face: &[bool], share: f64) {
        let first = self.roots.len();
        let real = self.system.domain == Domain::Real;
        let size = face.iter().filter(|&&positive| positive).count();
        if real || size == 0 {
            self.try_start(vec![0.0; face.len()], first, false);
        }
        if size == 0 {
            return;
        }
        let patience = match self.effort {
            Effort::Quick => 6 + 2 * size.min(4),
            Effort::Thorough => 60 + 40 * size.min(4),
        };
        let share = share * if real { 3.0 } else { 1.0 } * (8.0 / size as f64).min(1.0);
        let patience = ((patience as f64 * share) as usize).max(4);
        let mut random = Random::new(1, 0);
        let mut last_find = 0;
        for attempt in 0.. {
            let found = self.roots.len() - first;
            // Each root beyond the first is a sign of more.
            if attempt - last_find >= patience * found.clamp(1, 6) {
                break;
            }
            if found > MOST_ROOTS || attempt > 40 * patience {
                self.cut_short = true;
                break;
            }
            let start = self.start(face, first, attempt, &mut random);
            if self.try_start(start, first, real && random.below(3) > 0) {
                last_find = attempt;
            }
        }
    }

    /// A start of moderate size, of any size, of the parameters' sizes, or near or between known roots.
    fn start(&self, face: &[bool], first: usize, attempt: usize, random: &mut Random) -> Vec<f64> {
        let known = &self.roots[first..];
        let real = self.system.domain == Domain::Real;
        if !known.is_empty() && attempt % 2 == 1 {
            let (a, b) = (
                &known[random.below(known.len())],
                &known[random.below(known.len())],
            );
            if a != b && random.below(3) > 0 {
                let part = random.uniform(0.1, 0.9);
                let mixed = random.below(3) == 0;
                let between = |(&x, &y): (&f64, &f64)| {
                    let part = if mixed {
                        random.below(3) as f64 / 2.0
                    } else {
                        part
                    };
                    if x * y > 0.0 {
                        x * (y / x).powf(part)
                    } else {
                        x + part * (y - x)
                    }
                };
                return a.iter().zip(b).map(between).collect();
            }
            if largest(a) > 0.0 {
                let spread = random.log_uniform(0.1, 6.0);
                let moved = |&x: &f64| {
                    let sign = if real && random.below(4) == 0 {
                        -1.0
                    } else {
                        1.0
                    };
                    sign * x * (spread * random.normal()).exp()
                };
                return a.iter().map(moved).collect();
            }
        }
        let style = if known.is_empty() {
            attempt
        } else {
            attempt / 2
        } % 5;
        let common = random.log_uniform(1e-9, 1e12);
        let (aligned, sparse) = (random.below(4) == 0, random.below(4) == 0);
        let common_sign = [1.0, -1.0][random.below(2)];
        let mut draw = |i: usize| {
            let mut size = || self.sizes[random.below(self.sizes.len())];
            let magnitude = match style {
                0 => random.log_uniform(0.1, 10.0),
                1 => [size(), size() / size()][attempt / 10 % 2] * random.log_uniform(0.2, 5.0),
                2 => {
                    let other = self
                        .roots
                        .get(random.below(self.roots.len()))
                        .map_or(0.0, |root| root[i].abs());
                    random.log_uniform(1e-3, 1e2) * if other > 0.0 { other } else { 1.0 }
                }
                3 => common * random.log_uniform(0.1, 10.0),
                _ => random.log_uniform(1e-7, 1e9),
            };
            match real {
                false => magnitude,
                true if sparse && random.below(2) == 0 => 0.0,
                true if aligned => common_sign * magnitude,
                true => [magnitude, -magnitude][random.below(2)],
            }
        };
        (0..face.len())
            .map(|i| if face[i] { draw(i) } else { 0.0 })
            .collect()
    }

    /// Says whether `state` led to a new isolated root. The face's roots begin at `first`.
    fn try_start(&mut self, mut state: Vec<f64>, first: usize, by_newton: bool) -> bool {
        let system = &mut self.system;
        if !if by_newton {
            system.newton(&mut state)
        } else {
            system.converge(&mut state)
        } {
            return false;
        }
        if system.domain == Domain::Real {
            system.is_root_without_noise(&mut state);
        }
        if self.roots[first..]
            .iter()
            .any(|root| system.is_same_root(root, &state))
        {
            return false;
        }
        let same_face = |other: &Vec<f64>| system.free_states(other) == system.free_states(&state);
        if self.continua.iter().any(same_face) && !system.is_regular(&state) {
            return false;
        }
        match system.nature(&state) {
            Nature::Asymptote => false,
            Nature::Continuum => {
                self.continua.push(state);
                false
            }
            Nature::Isolated => {
                self.roots.push(state);
                true
            }
        }
    }

    /// The roots found, less those at the edge of a continuum, in their fixed order.
    pub fn finish(mut self, has_jacobian: impl Fn(&[f64]) -> bool) -> Equilibria {
        let mut points = Vec::new();
        for state in self.roots {
            if !self
                .continua
                .iter()
                .any(|sample| self.system.is_limit_of(&state, sample))
            {
                points.push(Equilibrium {
                    has_jacobian: has_jacobian(&state),
                    state,
                });
            }
        }
        let domain = self.system.domain;
        points.sort_by_cached_key(|point| super::sort_key(&point.state, domain));
        Equilibria {
            points,
            continua: self.continua,
            cut_short: self.cut_short,
        }
    }
}

impl System<'_> {
    /// Whether two roots differ by rounding only: the rates vanish between them too.
    fn is_same_root(&mut self, a: &[f64], b: &[f64]) -> bool {
        let noise = if self.domain == Domain::Real {
            1e-13 * largest(a)
        } else {
            0.0
        };
        let within = |tolerance: f64| {
            a.iter()
                .zip(b)
                .all(|(x, y)| (x - y).abs() <= tolerance * x.abs().max(y.abs()) + noise)
        };
        if within(1e-9) || !within(0.5) {
            return within(1e-9);
        }
        let mut imbalances = vec![0.0; a.len()];
        [0.3, 0.6].iter().all(|part| {
            let between: Vec<f64> = a.iter().zip(b).map(|(x, y)| x + part * (y - x)).collect();
            let ends = self
                .imbalances(a, &mut imbalances)
                .max(self.imbalances(b, &mut imbalances));
            self.imbalances(&between, &mut imbalances) <= 4.0 * ends + 1e-29
        })
    }
}
