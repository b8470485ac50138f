//! Whether the rounding of the printed parameters leaves room for a printed number.

use super::candidate::{Site, sites_of};
use super::rejudge::Baseline;
use super::target::{Target, effect};
use super::weigh;
use crate::claims::digits::last_digit;
use crate::experiments::Supposition;
use crate::findings::{Cause, Explanation, Support};
use crate::format;
use nalgebra::{DMatrix, DVector};

/// Half a unit of the last digit, for a value that looks rounded: one such as 0.1 or 10 was chosen.
fn rounding_error(site: &Site) -> Option<f64> {
    let unit = last_digit(&site.printed).filter(|_| site.printed.text.contains('.'))?;
    (site.printed.value.abs() >= 9.5 * unit).then_some(unit / 2.0)
}

/// Parameters that round to the printed ones and give the target's numbers, by Gauss–Newton steps of least size.
pub(super) fn explanation(baseline: Baseline<'_>, target: &Target<'_>) -> Option<Explanation> {
    const PROBE: f64 = 0.01;
    let spec = baseline.spec;
    let sites = sites_of(spec, target.experiments(spec).next()?);
    let rounded: Vec<(&Site, f64)> = sites
        .iter()
        .filter_map(|site| Some((site, rounding_error(site)?)))
        .collect();
    // Shifts are in units of each parameter's rounding error.
    let suppose = |shifts: &DVector<f64>| {
        let moved = rounded
            .iter()
            .zip(shifts)
            .filter(|(_, shift)| **shift != 0.0);
        let replacements = moved
            .map(|((site, error), shift)| {
                site.replaced_by(format::round(site.printed.value + shift * error, 7))
            })
            .collect();
        Supposition {
            replacements,
            rewriting: None,
        }
    };
    let values_at = |shifts: &DVector<f64>| {
        effect(spec, &[target], &suppose(shifts))
            .pop()?
            .map(DVector::from)
    };
    let mut values = DVector::from(target.ours.clone().filter(|_| !rounded.is_empty())?);
    let probe = |column: usize| {
        Some(
            (values_at(&DVector::from_fn(rounded.len(), |row, _| {
                if row == column { PROBE } else { 0.0 }
            }))? - &values)
                / PROBE,
        )
    };
    let slopes = DMatrix::from_columns(&(0..rounded.len()).map(probe).collect::<Option<Vec<_>>>()?);
    let cutoff = 1e-6 * slopes.amax();
    let inverse = slopes
        .try_svd(true, true, f64::EPSILON, 500)?
        .pseudo_inverse(cutoff)
        .ok()?;
    let printed = DVector::from_iterator(
        values.len(),
        target.printed.iter().map(|number| number.value),
    );
    let mut shifts = DVector::zeros(rounded.len());
    for _ in 0..8 {
        shifts += &inverse * (&printed - &values);
        if shifts.amax() > 3.0 {
            return None;
        }
        shifts.apply(|shift| {
            *shift = if shift.abs() < 1e-4 {
                0.0
            } else {
                shift.clamp(-0.98, 0.98)
            }
        });
        values = values_at(&shifts)?;
        if target.is_met(Some(&values.iter().copied().collect())) {
            return Some(describe(baseline, &suppose(&shifts)));
        }
    }
    None
}

fn describe(baseline: Baseline<'_>, supposition: &Supposition) -> Explanation {
    let consequences = baseline.consequences(supposition, weigh::BUDGET, usize::MAX);
    let changes = weigh::changes(baseline.spec, supposition);
    let values = format::listed(
        changes
            .iter()
            .map(|(name, &value)| format::assignment(name, value)),
    );
    let says = format!(
        "If the printed parameters are rounded, there is room for the printed value: it follows from {values}.{} Any nearby number could be reached in this way, so this is no evidence.",
        weigh::side_effects(&consequences)
    );
    Explanation {
        changes,
        breaks: baseline.ids(&consequences.breaks),
        ..Explanation::of_claims(
            baseline.ids(&consequences.fixes),
            Cause::Rounding,
            says,
            1,
            1.0,
            Support::Possible,
        )
    }
}
