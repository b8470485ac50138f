//! Intervals against exact and 256-bit arithmetic, on seeded random operands.

use analysis::interval::{ComplexInterval, Interval};
use analysis::random::Random;
use astro_float_num::{BigFloat, Consts, Radix, RoundingMode};
use expr::{Function, Scalar};

const BITS: usize = 256;
/// Enough for the exact sum of any two doubles.
const EXACT_BITS: usize = 2304;
const MODE: RoundingMode = RoundingMode::ToEven;

fn big(value: f64) -> BigFloat {
    // Through a normal double, so as not to rest on the oracle's reading of subnormal ones.
    let scale = if value.abs() < f64::MIN_POSITIVE {
        2f64.powi(64)
    } else {
        1.0
    };
    BigFloat::from_f64(value * scale, BITS).mul_full_prec(&BigFloat::from_f64(scale.recip(), BITS))
}

fn holds(interval: Interval, value: &BigFloat) -> bool {
    interval.is_defined() && big(interval.low()) <= *value && *value <= big(interval.high())
}

/// Mostly of modest size, but also whole, zero, subnormal and near overflow.
fn number(random: &mut Random) -> f64 {
    let sign = [1.0, -1.0][random.below(2)];
    sign * match random.below(10) {
        0 => random.below(4) as f64,
        1 => random.log_uniform(1e-322, 1e-290),
        2 => random.log_uniform(1e-300, 1e307),
        3 => random.below(40) as f64 * std::f64::consts::FRAC_PI_2,
        _ => random.log_uniform(1e-3, 1e2),
    }
}

/// An interval with a member, which is often an end.
fn operand(random: &mut Random) -> (Interval, f64) {
    let a = number(random);
    let b = [a, a + random.uniform(0.0, 7.0), number(random)][random.below(3)];
    let interval = Interval::new(a.min(b), a.max(b));
    let inside = random
        .uniform(interval.low(), interval.high())
        .min(interval.high());
    (interval, [a, b, inside][random.below(3)])
}

#[test]
fn arithmetic_holds_the_exact_result() {
    let mut random = Random::new(1, 0);
    for _ in 0..30_000 {
        let ((a, x), (b, y)) = (operand(&mut random), operand(&mut random));
        let (x, y) = (big(x), big(y));
        let small = a.magnitude() < 1e150 && b.magnitude() < 1e150;
        let check = |result: Interval, exact: BigFloat, finite: bool| {
            assert!(
                holds(result, &exact) || !(finite || result.is_defined()),
                "{a:?}, {b:?} gave {result:?}"
            );
        };
        check(a + b, x.add(&y, EXACT_BITS, MODE), small);
        check(a - b, x.sub(&y, EXACT_BITS, MODE), small);
        check(a * b, x.mul(&y, BITS, MODE), small);
        check(
            a / b,
            x.div(&y, BITS, MODE),
            small && b.abs().low() > 1e-150,
        );
        assert!(b.excludes_zero() || !(a / b).is_defined());
    }
}

#[test]
fn functions_hold_the_precise_result() {
    let (mut random, mut constants) = (Random::new(2, 0), Consts::new().unwrap());
    for (_, function) in Function::NAMED {
        let mut checked = 0;
        for _ in 0..400 {
            let (a, member) = operand(&mut random);
            let (result, x) = (a.apply(function), big(member));
            if !result.is_defined() || member.abs() > 1e4 {
                continue;
            }
            let precise = match function {
                Function::Exp => x.exp(BITS, MODE, &mut constants),
                Function::Log => x.ln(BITS, MODE, &mut constants),
                Function::Sqrt => x.sqrt(BITS, MODE),
                Function::Sin => x.sin(BITS, MODE, &mut constants),
                Function::Cos => x.cos(BITS, MODE, &mut constants),
                Function::Tan => x.tan(BITS, MODE, &mut constants),
                Function::Tanh => x.tanh(BITS, MODE, &mut constants),
                Function::Cosh => x.cosh(BITS, MODE, &mut constants),
                Function::Sinh => x.sinh(BITS, MODE, &mut constants),
                Function::Abs | Function::Sign => x.abs(),
            };
            assert!(
                holds(result, &precise),
                "{function:?} of {member} in {a:?} gave {result:?}"
            );
            let at_point = Interval::point(member).apply(function);
            assert!(
                holds(at_point, &precise)
                    && at_point.width() <= 2e-15 * at_point.magnitude() + 1e-300
            );
            checked += 1;
        }
        assert!(
            checked > 80,
            "{function:?} was defined only {checked} times"
        );
    }
}

#[test]
fn powers_hold_the_precise_result() {
    let (mut random, mut constants) = (Random::new(3, 0), Consts::new().unwrap());
    for _ in 0..1500 {
        let ((a, x), whole) = (operand(&mut random), random.below(19) as i32 - 9);
        let power = big(x).powi(whole.unsigned_abs() as usize, 4 * BITS, MODE);
        let precise = if whole < 0 {
            power.reciprocal(BITS, MODE)
        } else {
            power
        };
        let result = a.pow(Interval::point(whole.into()));
        let finite = a.magnitude() < 1e30 && (whole >= 0 || a.abs().low() > 1e-30);
        assert!(
            holds(result, &precise) || !(finite || result.is_defined()),
            "{a:?}^{whole}"
        );
        let (base, exponent) = (random.log_uniform(1e-5, 1e5), random.uniform(-9.0, 9.0));
        let result = Interval::point(base).pow(Interval::point(exponent));
        assert!(holds(
            result,
            &big(base).pow(&big(exponent), BITS, MODE, &mut constants)
        ));
        assert!(result.width() < 1e-12 * result.low());
    }
}

#[test]
fn rotations_and_products_of_rectangles_hold_the_precise_result() {
    let (mut random, mut constants) = (Random::new(4, 0), Consts::new().unwrap());
    for _ in 0..300 {
        let [re, im, angle] = [(); 3].map(|()| random.uniform(-9.0, 9.0));
        let [a, b, turn] =
            [re, im, angle].map(|x| Interval::new(x, x + random.log_uniform(1e-17, 1.0)));
        let (sin, cos) = (
            big(angle).sin(BITS, MODE, &mut constants),
            big(angle).cos(BITS, MODE, &mut constants),
        );
        let mix = |x: f64, y: f64| {
            big(x)
                .mul(&cos, BITS, MODE)
                .add(&big(y).mul(&sin, BITS, MODE), BITS, MODE)
        };
        let turned = ComplexInterval { re: a, im: b }.rotated(turn);
        assert!(holds(turned.re, &mix(re, -im)) && holds(turned.im, &mix(im, re)));
        assert!(turned.abs().contains(re.hypot(im)));
    }
}

#[test]
fn decimals_are_enclosed_and_printed_outward() {
    let (mut random, mut constants) = (Random::new(5, 0), Consts::new().unwrap());
    let mut read = |text: &str| BigFloat::parse(text, Radix::Dec, BITS, MODE, &mut constants);
    for _ in 0..500 {
        let text = format!(
            "{}.{}e{}",
            random.below(100),
            random.below(100_000),
            random.below(600) as i32 - 330
        );
        let enclosure = Interval::parse(&text);
        assert!(holds(enclosure, &read(&text)), "{text}");
        let printed = enclosure.to_string();
        let (low, high) = printed.trim_matches(['[', ']']).split_once(", ").unwrap();
        assert!(
            read(low) <= big(enclosure.low()) && big(enclosure.high()) <= read(high),
            "{printed}"
        );
    }
    assert!(holds(
        Interval::parse("15/29"),
        &big(15.0).div(&big(29.0), BITS, MODE)
    ));
    assert!(holds(Interval::decimal(0.1), &read("0.1")));
    assert!(holds(
        Interval::parse("9007199254740993"),
        &read("9007199254740993")
    ));
    assert!(holds(Interval::parse("pi"), &constants.pi(BITS, MODE)));
    assert_eq!(Interval::parse("-10.0"), Interval::point(-10.0));
    assert_eq!(Interval::parse("0").to_string(), "0");
}

#[test]
fn what_has_no_finite_value_is_undefined() {
    for text in [
        "1/0",
        "log(0)",
        "sqrt(-1)",
        "1e308*10",
        "exp(710)",
        "tan(pi/2)",
        "(-8)^(1/3)",
        "0^-1",
        "0^-0.5",
        "x",
        "1 +",
    ] {
        assert!(!Interval::parse(text).is_defined(), "{text}");
    }
    assert!(!Interval::new(0.0, 1.0).apply(Function::Sign).is_defined());
    assert!(
        !Interval::new(-1e-300, 1.0)
            .apply(Function::Sqrt)
            .is_defined()
    );
    assert!(!Interval::new(1.0, 4.2).apply(Function::Tan).is_defined());
    assert!(!Interval::new(2.0, 1.0).is_defined() && !Interval::point(f64::INFINITY).is_defined());
}

#[test]
fn an_undefined_interval_spreads_and_passes_no_test() {
    let bad = Interval::UNDEFINED;
    let mut results = vec![
        -bad,
        bad.square(),
        bad.whole_power(0),
        bad.whole_power(3),
        bad.apply(Function::Sign),
    ];
    results.extend(Function::NAMED.map(|(_, function)| bad.apply(function)));
    for good in [Interval::ZERO, Interval::ONE, Interval::new(-1.0, 1.0)] {
        for (a, b) in [(bad, good), (good, bad)] {
            results.extend([
                a + b,
                a - b,
                a * b,
                a / b,
                a.pow(b),
                a.hull(b),
                a.intersection(b),
            ]);
            assert!(!a.encloses(b) && !a.surrounds(b));
        }
    }
    assert!(
        results.iter().all(|result| !result.is_defined()),
        "{results:?}"
    );
    assert!(!bad.excludes_zero() && !bad.is_zero() && !bad.contains(0.0));
}

#[test]
fn zeros_and_even_powers_stay_tight() {
    let around = Interval::new(-1.0, 2.0);
    assert!(
        (Interval::ZERO * around).is_zero() && (Interval::ZERO / Interval::point(3.0)).is_zero()
    );
    assert!(Interval::ZERO.pow(Interval::decimal(9.65)).is_zero());
    assert_eq!(around.whole_power(4).low(), 0.0);
    assert!(around.whole_power(3).low() > -1.000_001);
    assert!(around.pow(Interval::point(3.0) - Interval::ONE).high() < 4.000_001);
    assert!(Interval::new(0.5, 1.0).apply(Function::Sin).high() < 0.85);
}
