//! Whether a run repeats itself, from its returns to a section.

use super::tail::Tail;
use crate::simulate::track::Track;

/// The most returns in one period.
const MOST_RETURNS: usize = 64;
/// Returns nearer than this count as equal, however tight the tolerance.
const LEAST_NOISE: f64 = 1e-7;

/// The returns of a run, each as a point in units of the oscillation.
pub struct Returns<'a> {
    tail: &'a Tail,
    /// For each return but the first: the states, then the time since the return before.
    points: Vec<f64>,
    stride: usize,
    /// The distance between returns that the solver's error can account for.
    pub noise: f64,
}

/// Returns that converge to a cycle.
#[derive(Debug, Clone, Copy)]
pub struct Recurrence {
    /// The returns in one period.
    pub count: usize,
    pub period: f64,
    /// How far the run may still be from the cycle, as a share of its size.
    pub remaining: f64,
    /// The factor by which that shrinks in a period, if it could be seen to.
    pub contraction: Option<f64>,
}

impl<'a> Returns<'a> {
    /// `None` if there are too few returns to compare, or if they have ceased.
    pub fn of(track: &Track, tail: &'a Tail) -> Option<Self> {
        let (section, n) = (&tail.section, tail.series.len());
        let [first, _, _, _, .., last] = section.times[..] else {
            return None;
        };
        let longest = section
            .times
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .fold(0.0, f64::max);
        if track.time - last > 1.5 * longest || last - first < 2.0 * track.longest {
            return None;
        }
        let (mut units, mut noise) = (Vec::new(), LEAST_NOISE);
        for (state, (series, component)) in tail.series.iter().zip(&track.components).enumerate() {
            let width = series.late().width();
            let unit = if state == section.lead {
                width
            } else {
                width.max(0.01 * component.size)
            };
            let error = track.tolerance.floor(component.size)
                + track.tolerance.relative * series.late().reach(0.0);
            noise = noise.max(100.0 * error / unit);
            units.push(unit);
        }
        let mean = (last - first) / (section.times.len() - 1) as f64;
        let mut points = Vec::with_capacity(section.times.len() * (n + 1));
        for (states, times) in section
            .points
            .chunks(n)
            .skip(1)
            .zip(section.times.windows(2))
        {
            points.extend(
                states
                    .iter()
                    .zip(&units)
                    .map(|(state, unit)| state.natural() / unit),
            );
            points.push((times[1] - times[0]) / mean);
        }
        Some(Self {
            tail,
            points,
            stride: n + 1,
            noise,
        })
    }

    pub fn len(&self) -> usize {
        self.points.len() / self.stride
    }

    /// The mean time between returns.
    pub fn spacing(&self) -> f64 {
        let times = &self.tail.section.times;
        (times[self.len()] - times[0]) / self.len() as f64
    }

    /// The largest distance of the returns in `places` from those `lag` before them.
    fn distance(&self, places: std::ops::Range<usize>, lag: usize) -> f64 {
        let later = &self.points[places.start * self.stride..places.end * self.stride];
        let earlier = &self.points[(places.start - lag) * self.stride..];
        later
            .iter()
            .zip(earlier)
            .map(|(a, b)| (a - b).abs())
            .fold(0.0, f64::max)
    }

    /// That distance over each of three equal stretches, and their length.
    fn distances(&self, lag: usize) -> ([f64; 3], usize) {
        let length = (self.len() - lag) / 3;
        let stretch = |back: usize| self.len() - back * length..self.len() - (back - 1) * length;
        (
            [3, 2, 1].map(|back| self.distance(stretch(back), lag)),
            length,
        )
    }

    fn lags(&self) -> std::ops::RangeInclusive<usize> {
        1..=(self.len() / 4).min(MOST_RETURNS)
    }

    /// How the returns converge if every `count` of them make a period.
    fn converge(&self, count: usize) -> Option<Recurrence> {
        let ([first, second, third], length) = self.distances(count);
        let (total, times) = (self.len(), &self.tail.section.times);
        let period = times[total] - times[total - count];
        let latest = total - count.max(length / 4)..total;
        let drift = self.distance(latest.clone(), count * (length / count).max(1));
        let rates =
            [second / first, third / second].map(|ratio| ratio.ln() * count as f64 / length as f64);
        let contraction = (rates[0] < 0.0 && rates[1] < 0.0).then(|| rates[0].max(rates[1]).exp());
        if third <= self.noise && drift <= 3.0 * self.noise {
            return Some(Recurrence {
                count,
                period,
                remaining: drift,
                contraction: contraction.filter(|_| second > self.noise),
            });
        }
        // Geometric convergence has one rate; a passing visit to an unstable cycle has not.
        let contraction = contraction.filter(|_| rates[1] < 0.7 * rates[0] || third < 1e-6)?;
        let remaining = self.distance(latest, count) / (1.0 - contraction);
        Some(Recurrence {
            count,
            period,
            remaining,
            contraction: Some(contraction),
        })
    }

    /// The shortest period to which the returns converge, with at most `slack` left to go.
    pub fn recurrence(&self, slack: f64) -> Option<Recurrence> {
        let slack = slack.max(3.0 * self.noise);
        let last = self.len() - 1..self.len();
        let mut possible = self
            .lags()
            .filter(|&count| self.distance(last.clone(), count) <= slack);
        let found = possible.find_map(|count| {
            self.converge(count)
                .filter(|found| found.remaining <= slack)
        })?;
        // Returns that spiral in on a cycle look, for a while, like a cycle that is several times as long.
        let latest = self.len() - found.count..self.len();
        let spirals = (1..found.count).any(|part| {
            found.count.is_multiple_of(part)
                && self.distance(latest.clone(), part) <= 5.0 * found.remaining + self.noise
        });
        (!spirals && self.noise < 1e-4).then_some(found)
    }

    /// How far the returns wander, if they do so without drifting one way or settling on any period.
    pub fn wandering(&self) -> Option<f64> {
        let swings: Vec<f64> = self
            .points
            .iter()
            .skip(self.tail.section.lead)
            .step_by(self.stride)
            .copied()
            .collect();
        let reversals = swings
            .windows(3)
            .filter(|three| (three[1] - three[0]) * (three[2] - three[1]) < 0.0)
            .count();
        let closest = self
            .lags()
            .map(|lag| self.distances(lag).0)
            .min_by(|a, b| a[2].total_cmp(&b[2]))?;
        let ([first, _, last], _) = self.distances(1);
        let settles = closest[2] < 0.5 * closest[0] || last < 0.5 * first;
        let short = self
            .lags()
            .take(4)
            .map(|lag| self.distances(lag).0[2])
            .fold(last, f64::min);
        (reversals >= 6 && !settles && short > (1e-3 * last).max(10.0 * self.noise)).then_some(last)
    }

    /// Whether the returns turn as on a torus: where they come closest to repeating, twice the lag
    /// doubles the gap. In the bands of weak chaos, which has as small an exponent, it does not.
    pub fn rotates(&self) -> bool {
        let gap = |lag: usize| self.distances(lag).0[2];
        let closest = (1..=self.lags().end() / 2).min_by(|&a, &b| gap(a).total_cmp(&gap(b)));
        closest.is_some_and(|lag| gap(2 * lag) > 1.5 * gap(lag))
    }

    /// The change in the logarithm of a state's magnitude over each of the last two thirds of the
    /// returns, in whole periods of `count`.
    pub fn trends(&self, state: usize, count: usize) -> [f64; 2] {
        let (section, lag) = (&self.tail.section, count * (self.len() / 3 / count).max(1));
        let level = |back: usize| {
            section.points[(self.len() - back * lag) * (self.stride - 1) + state].level()
        };
        [level(1) - level(2), level(0) - level(1)]
    }
}
