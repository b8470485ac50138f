//! The verdict rules for one number.

use crate::Verdict;
use crate::findings::Agreement;
use crate::spec::{Decimal, Tolerance};

/// How far off a `close` value may be, as a share of the larger of the two numbers.
pub(crate) const CLOSE: f64 = 0.05;
/// Our own rounding error, which never decides a verdict.
const SLACK: f64 = 1e-10;

/// The unit of the last printed digit, or `None` for an exact expression such as `pi/2`.
///
/// A number without a decimal point is read to two decimals.
pub(crate) fn last_digit(printed: &Decimal) -> Option<f64> {
    let text = printed
        .text
        .trim()
        .replace(['−', '–'], "-")
        .replace(' ', "");
    let text = ["×10^", "*10^", "·10^", "E"]
        .iter()
        .fold(text, |text, times| text.replace(times, "e"))
        .replace(['(', ')'], "");
    text.parse::<f64>().ok()?;
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let decimals = mantissa
        .split_once('.')
        .map_or(2, |(_, fraction)| fraction.len());
    Some(
        10f64.powi(
            exponent
                .parse::<i32>()
                .ok()?
                .saturating_sub(decimals as i32),
        ),
    )
}

/// The values that round or truncate to `printed`.
pub(crate) fn window(printed: &Decimal) -> [f64; 2] {
    let value = printed.value;
    let Some(unit) = last_digit(printed) else {
        return [value - 1e-7 * value.abs(), value + 1e-7 * value.abs()];
    };
    let reach = |outward: bool| if outward { unit } else { unit / 2.0 };
    [value - reach(value <= 0.0), value + reach(value >= 0.0)]
}

/// How `computed` gives the printed digits, if it does.
pub(crate) fn agreement(printed: &Decimal, computed: f64) -> Option<Agreement> {
    let (slack, [low, high]) = (SLACK * printed.value.abs(), window(printed));
    let half_unit = (high - printed.value).min(printed.value - low);
    if (computed - printed.value).abs() <= half_unit + slack {
        Some(Agreement::Rounded)
    } else {
        let margin = slack.max(SLACK * half_unit);
        (low + margin < computed && computed < high - margin).then_some(Agreement::Truncated)
    }
}

/// The verdict on one number.
pub(crate) fn verdict(printed: &Decimal, computed: f64, tolerance: Option<Tolerance>) -> Verdict {
    let size = printed.value.abs().max(computed.abs());
    let allowed = match tolerance {
        Some(Tolerance::Absolute(distance)) => distance,
        Some(Tolerance::Relative(share)) => share * size,
        None => (CLOSE * size).max(last_digit(printed).unwrap_or(0.0)),
    };
    if agreement(printed, computed).is_some() {
        Verdict::Reproduced
    } else if (computed - printed.value).abs() <= allowed + SLACK * size {
        Verdict::Close
    } else {
        Verdict::Contradicted
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Verdict::{Close, Contradicted, Reproduced};

    fn printed(text: &str) -> Decimal {
        Decimal {
            value: expr::constant_value(&expr::parse(text).unwrap()).unwrap(),
            text: text.to_owned(),
        }
    }

    #[test]
    fn the_printed_digits_set_the_precision() {
        for (text, computed, expected) in [
            ("0.23", 0.2349, Reproduced),
            ("0.230", 0.2349, Close),
            ("0.23", 0.2203, Close),
            ("0.66", 2.0 / 3.0, Reproduced),
            ("-0.66", -2.0 / 3.0, Reproduced),
            ("0.66", -0.66, Contradicted),
            ("0.05", 0.06 - 1e-17, Close),
            ("0.1", 0.02, Close),
            ("10", 10.004, Reproduced),
            ("10", 10.3, Close),
            ("1", 1.4, Contradicted),
            ("0", 0.009, Reproduced),
            ("0", 0.02, Contradicted),
            ("1.5e-3", 0.00154, Reproduced),
            ("1.5×10^-3", 0.00146, Reproduced),
            ("1e-3", 0.0014, Contradicted),
            ("pi/2", std::f64::consts::FRAC_PI_2 + 1e-12, Reproduced),
            ("pi/2", 1.571, Close),
            ("0.8055", 0.85418, Contradicted),
        ] {
            assert_eq!(
                verdict(&printed(text), computed, None),
                expected,
                "{text} against {computed}"
            );
        }
    }

    #[test]
    fn rounding_is_told_from_truncation() {
        assert_eq!(
            agreement(&printed("0.67"), 2.0 / 3.0),
            Some(Agreement::Rounded)
        );
        assert_eq!(
            agreement(&printed("0.66"), 2.0 / 3.0),
            Some(Agreement::Truncated)
        );
    }

    #[test]
    fn a_tolerance_replaces_both_limits_of_close() {
        assert_eq!(
            verdict(&printed("1.20"), 1.571, Some(Tolerance::Absolute(0.4))),
            Close
        );
        assert_eq!(
            verdict(&printed("0.23"), 0.2203, Some(Tolerance::Relative(0.01))),
            Contradicted
        );
        assert_eq!(
            verdict(&printed("0.22"), 0.2203, Some(Tolerance::Absolute(1e-9))),
            Reproduced
        );
    }
}
