//! The ways in which one number is misprinted as another.

/// A kind of misprint, the simplest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Slip {
    ShiftedPoint,
    Transposed,
    Swapped,
    Borrowed,
    ChangedDigit,
    /// One edit of a printed expression.
    Edited,
    /// Two misprints at once.
    Pair,
}

impl Slip {
    pub fn describe(self) -> &'static str {
        match self {
            Self::ShiftedPoint => "a shifted decimal point",
            Self::Transposed => "two transposed digits",
            Self::Swapped => "two values swapped",
            Self::Borrowed => "another parameter's value",
            Self::ChangedDigit => "one changed digit",
            Self::Edited => "one changed symbol",
            Self::Pair => "two misprints",
        }
    }
}

/// How many places a decimal point may have moved, either way.
pub(super) const FARTHEST_SHIFT: i32 = 3;

/// The numbers, as text, that one slip turns into `text`. There are none for an expression or for zero.
pub(super) fn variants(text: &str) -> Vec<(Slip, String)> {
    let text = text.trim().replace('−', "-").to_ascii_lowercase();
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (Ok(value), Ok(exponent)) = (text.parse::<f64>(), exponent.parse::<i32>()) else {
        return Vec::new();
    };
    if !value.is_normal() || mantissa.len() > 20 {
        return Vec::new();
    }
    let with_exponent = |digits: &[u8], exponent: i32| {
        let digits = String::from_utf8_lossy(digits);
        if exponent == 0 {
            digits.into_owned()
        } else {
            format!("{digits}e{exponent}")
        }
    };
    let digits = mantissa.as_bytes();
    let places: Vec<usize> = (0..digits.len())
        .filter(|&place| digits[place].is_ascii_digit())
        .collect();
    let mut variants: Vec<(Slip, String)> = (1..=FARTHEST_SHIFT)
        .flat_map(|shift| [shift, -shift])
        .map(|shift| (Slip::ShiftedPoint, with_exponent(digits, exponent + shift)))
        .collect();
    for pair in places.windows(2) {
        let mut transposed = digits.to_vec();
        transposed.swap(pair[0], pair[1]);
        variants.push((Slip::Transposed, with_exponent(&transposed, exponent)));
    }
    for &place in &places {
        for digit in b'0'..=b'9' {
            let mut changed = digits.to_vec();
            changed[place] = digit;
            if digit == b'0' && place == places[0] && places.get(1) == Some(&(place + 1)) {
                continue; // Nobody writes 09.5.
            }
            variants.push((Slip::ChangedDigit, with_exponent(&changed, exponent)));
        }
    }
    let mut seen = vec![0.0, value];
    variants.retain(|(_, text)| {
        let new = text
            .parse::<f64>()
            .ok()
            .filter(|value| !seen.contains(value));
        seen.extend(new);
        new.is_some()
    });
    variants
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_variant_stands_once_under_its_simplest_slip() {
        let variants = variants("0.25");
        let slip_for = |value: f64| {
            variants
                .iter()
                .filter(|(_, text)| text.parse() == Ok(value))
                .map(|&(slip, _)| slip)
                .collect::<Vec<_>>()
        };
        assert_eq!(slip_for(2.5), [Slip::ShiftedPoint]);
        assert_eq!(slip_for(0.52), [Slip::Transposed]);
        assert_eq!(slip_for(1.25), [Slip::ChangedDigit]);
        assert_eq!(slip_for(0.25), []);
        assert_eq!(variants.len(), 6 + 2 + 27);
    }
}
