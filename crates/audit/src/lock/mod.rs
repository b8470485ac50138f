//! The lock: every verdict and computed value of a paper, to tell when one of ours moves.

mod file;
mod values;

pub use file::Unreadable;
pub(crate) use values::collect;

use crate::Findings;
use indexmap::IndexMap;
use serde_json::Value;

/// How far a number may move: a share of its size, plus a floor for numbers near zero.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Tolerance {
    pub relative: f64,
    pub floor: f64,
}

impl Tolerance {
    /// For solutions of algebraic equations: equilibria, roots and thresholds.
    pub const ROOT: Self = Self::new(1e-8, 1e-11);
    /// For quantities that lose digits to cancellation or to differencing.
    pub const DERIVED: Self = Self::new(1e-6, 1e-9);

    pub const fn new(relative: f64, floor: f64) -> Self {
        Self { relative, floor }
    }

    /// A tolerance that allows whatever either allows.
    pub fn looser(self, other: Self) -> Self {
        Self::new(
            self.relative.max(other.relative),
            self.floor.max(other.floor),
        )
    }

    fn allows(self, old: f64, new: f64) -> bool {
        (old - new).abs() <= self.relative * old.abs().max(new.abs()) + self.floor
    }

    /// `value` without the digits that are far below the tolerance, so that locks differ only where it matters.
    fn trim(self, value: f64) -> f64 {
        let digits = (3.0 - self.relative.log10()).round().clamp(3.0, 14.0);
        if value.abs() < 1e-2 * self.floor {
            0.0
        } else {
            crate::format::round(value, digits as usize)
        }
    }
}

/// The values that a lock holds, by name, each with its tolerance.
#[derive(Debug, Clone, Default)]
pub struct Values(IndexMap<String, (Value, Tolerance)>);

/// A value that differs from its lock.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Drift {
    /// Its name, such as `experiments.onset.value`.
    pub name: String,
    /// What the lock holds; `None` if the value is new.
    pub old: Option<String>,
    /// What we get now; `None` if the value is gone.
    pub new: Option<String>,
}

/// The text of the lock for these findings.
pub fn text(findings: &Findings) -> String {
    file::write(&findings.locked)
}

/// Every value that has moved beyond its tolerance, appeared or gone since `lock` was written.
pub fn drift(lock: &str, findings: &Findings) -> Result<Vec<Drift>, Unreadable> {
    Ok(compare(&file::read(lock)?, &findings.locked))
}

fn compare(old: &IndexMap<String, Value>, new: &Values) -> Vec<Drift> {
    let show = |value: &Value| crate::format::value(value, 12);
    let moved = new.0.iter().filter_map(|(name, (value, tolerance))| {
        let locked = old.get(name);
        let same = locked.is_some_and(|locked| match locked.as_f64().zip(value.as_f64()) {
            Some((old, new)) if value.is_f64() => tolerance.allows(old, new),
            _ => locked == value,
        });
        (!same).then(|| Drift {
            name: name.clone(),
            old: locked.map(show),
            new: Some(show(value)),
        })
    });
    let gone = old.iter().filter(|(name, _)| !new.0.contains_key(*name));
    moved
        .chain(gone.map(|(name, value)| Drift {
            name: name.clone(),
            old: Some(show(value)),
            new: None,
        }))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn values(threshold: f64, verdict: &str) -> Values {
        let entries = [
            ("claims.a: b.verdict", json!(verdict)),
            ("experiments.onset.value", json!(threshold)),
            ("experiments.onset.count", json!(2)),
            ("experiments.onset.state.y", json!(1e-30)),
            ("experiments.onset.state.no", json!(3.0)),
            ("experiments.onset.loss", Value::Null),
        ];
        Values(
            entries
                .into_iter()
                .map(|(name, value)| (name.to_owned(), (value, Tolerance::ROOT)))
                .collect(),
        )
    }

    fn drifted(new: &Values) -> Vec<String> {
        let lock = file::write(&values(1.0 / 3.0, "close"));
        compare(&file::read(&lock).unwrap(), new)
            .into_iter()
            .map(|drift| drift.name)
            .collect()
    }

    #[test]
    fn a_value_drifts_only_beyond_its_tolerance() {
        assert!(drifted(&values(1.0 / 3.0 + 1e-9, "close")).is_empty());
        assert_eq!(
            drifted(&values(1.0 / 3.0 + 1e-8, "close")),
            ["experiments.onset.value"]
        );
        assert_eq!(
            drifted(&values(1.0 / 3.0, "contradicted")),
            ["claims.a: b.verdict"]
        );
    }

    #[test]
    fn a_value_that_is_gone_has_drifted() {
        let mut fewer = values(1.0 / 3.0, "close");
        fewer.0.shift_remove("experiments.onset.count");
        assert_eq!(drifted(&fewer), ["experiments.onset.count"]);
    }

    #[test]
    fn a_newer_or_broken_lock_is_refused() {
        assert_eq!(
            file::read("format: 2\nother: 1\n"),
            Err(Unreadable::Newer(2))
        );
        assert!(matches!(
            file::read("<<<<<<< ours\n"),
            Err(Unreadable::Malformed(_))
        ));
    }
}
