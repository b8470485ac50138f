//! The range of an axis, with round ticks and short labels at any magnitude.

use audit::findings::Axis;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use std::ops::Range;

/// Variation below this share of the values is numerical noise, and is drawn as a constant.
const NOISE: f64 = 1e-9;

/// Whether a value can be drawn: differences of larger ones overflow.
pub fn drawable(value: f64) -> bool {
    value.abs() < 1e300
}

/// One axis of a panel.
#[derive(Debug, Clone)]
pub struct Scale {
    pub ends: [f64; 2],
    /// Each tick's value and label.
    pub ticks: Vec<(f64, String)>,
    /// The axis's label, with the offset and the power of ten that the ticks leave out.
    pub title: String,
}

/// The axis's own range, or else one that holds `values` with a share `margin` to spare at each end.
pub fn extent(axis: &Axis, values: impl IntoIterator<Item = f64>, margin: f64) -> [f64; 2] {
    let given = axis.range.filter(|ends| ends.iter().all(|&v| drawable(v)));
    let widen = |[low, high]: [f64; 2], v: f64| [low.min(v), high.max(v)];
    let empty = [f64::INFINITY, f64::NEG_INFINITY];
    let ([low, high], margin) = match given {
        Some(ends) => (ends.into_iter().fold(empty, widen), 0.0),
        None => {
            let values = values.into_iter().filter(|&v| drawable(v));
            (values.fold(empty, widen), margin)
        }
    };
    let size = low.abs().max(high.abs());
    if low > high {
        [0.0, 1.0]
    } else if size < 1e-280 {
        [-1.0, 1.0]
    } else if high - low <= NOISE * size {
        [low - 0.1 * size, high + 0.1 * size]
    } else {
        [low - margin * (high - low), high + margin * (high - low)]
    }
}

/// The smallest step of 1, 2 or 5 times a power of ten that is at least `least`, with that power.
fn round_step(least: f64) -> (f64, i32) {
    let power = least.log10().floor() as i32;
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| (digit * ten_to(power), power))
        .find(|&(step, _)| step >= least * (1.0 - 1e-9))
        .unwrap_or((ten_to(power + 1), power + 1))
}

fn ten_to(power: i32) -> f64 {
    10f64.powi(power)
}

fn superscript(power: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    power.to_string().chars().map(raise).collect()
}

/// `value` down to the digit of 10^`last`.
fn digits(value: f64, last: i32) -> String {
    let decimals = (-last).max(0) as usize;
    format!("{value:.decimals$}").replace('-', "−")
}

impl Scale {
    /// A scale over ascending `ends`, cut into at most `parts` steps.
    pub fn new(label: &str, ends: [f64; 2], parts: usize) -> Self {
        let [low, high] = ends;
        let (step, last) = round_step((high - low) / parts as f64);
        let first = (low / step - 1e-6).ceil() as i64;
        let counts = first..=(high / step + 1e-6).floor() as i64;

        let mut title = label.to_owned();
        let mut offset = 0;
        if first.abs() >= 20_000 {
            offset = first;
            let base = (first as f64 * step).abs();
            let magnitude = base.log10().floor() as i32;
            let base = if (-4..9).contains(&magnitude) {
                digits(base, last)
            } else {
                let mantissa = digits(base / ten_to(magnitude), last - magnitude);
                format!("{mantissa}×10{}", superscript(magnitude))
            };
            title = format!("{label} {} {base}", if first > 0 { '−' } else { '+' });
        }
        let largest = (counts.start() - offset)
            .abs()
            .max((counts.end() - offset).abs());
        let magnitude = (largest.max(1) as f64 * step * 1.000_001).log10().floor() as i32;
        let power = if (-3..5).contains(&magnitude) {
            0
        } else {
            magnitude
        };
        if power != 0 {
            title = format!("{title} (×10{})", superscript(power));
        }
        let label = |count: i64| match count - offset {
            0 => "0".to_owned(),
            steps => digits(steps as f64 * step / ten_to(power), last - power),
        };
        let ticks = counts.map(|n| (n as f64 * step, label(n))).collect();
        Self { ends, ticks, title }
    }

    /// As [`Scale::new`], with fewer steps if the labels would crowd a horizontal axis.
    pub fn horizontal(label: &str, ends: [f64; 2]) -> Self {
        let scale = Self::new(label, ends, 8);
        let characters = |(_, label): &(f64, String)| label.chars().count() + 2;
        if scale.ticks.iter().map(characters).sum::<usize>() > 46 {
            Self::new(label, ends, 5)
        } else {
            scale
        }
    }

    pub fn contains(&self, value: f64) -> bool {
        (self.ends[0]..=self.ends[1]).contains(&value)
    }
}

impl Ranged for Scale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        let share = (value - self.ends[0]) / (self.ends[1] - self.ends[0]);
        from + (share.clamp(0.0, 1.0) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|&(value, _)| value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.ends[0]..self.ends[1]
    }
}

impl ValueFormatter<f64> for Scale {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|(at, _)| at == value);
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(ends: [f64; 2]) -> String {
        let scale = Scale::new("x", ends, 6);
        let ticks: Vec<_> = scale.ticks.into_iter().map(|(_, text)| text).collect();
        format!("{}: {}", scale.title, ticks.join(" "))
    }

    #[test]
    fn ticks_are_round_and_short() {
        assert_eq!(labels([0.0, 3.0]), "x: 0 0.5 1.0 1.5 2.0 2.5 3.0");
        assert_eq!(labels([-0.25, 0.31]), "x: −0.2 −0.1 0 0.1 0.2 0.3");
        assert_eq!(labels([0.0, 4.2e9]), "x (×10⁹): 0 1 2 3 4");
        assert_eq!(labels([1e-12, 3e-12]), "x (×10⁻¹²): 1.0 1.5 2.0 2.5 3.0");
        assert_eq!(
            labels([14.092_910_5, 14.092_914_5]),
            "x − 14.092911 (×10⁻⁶): 0 1 2 3"
        );
    }

    #[test]
    fn any_values_give_a_few_distinct_ticks() {
        for power in (-320..=308).step_by(7) {
            for spread in [0.0, 1e-15, 1e-8, 1e-3, 1.0, -2.0] {
                let value = 1.234 * ten_to(power);
                let values = [value, value * (1.0 + spread), f64::NAN];
                let scale = Scale::new("x", extent(&Axis::default(), values, 0.04), 6);
                assert!((2..=7).contains(&scale.ticks.len()), "{scale:?}");
                for pair in scale.ticks.windows(2) {
                    assert!(
                        pair[0].1 != pair[1].1 && pair[1].1.chars().count() <= 8,
                        "{scale:?}"
                    );
                }
            }
        }
    }
}
