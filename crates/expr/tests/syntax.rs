//! What text means, how it is printed, and what is said when it is wrong.

use expr::{
    Error, Graph, Kind, Step, Tape, canonical_name, constant_value, name_to_latex, name_to_unicode,
    parse, parse_with_names,
};

const NAMES: [&str; 6] = ["x", "y", "e", "I", "beta", "d1"];
const VALUES: [f64; 6] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0];

fn evaluate(text: &str) -> Result<f64, Vec<Error>> {
    let mut graph = Graph::default();
    let node = graph.lower(&parse(text)?, &mut NAMES.as_slice())?;
    Ok(Tape::new(&graph, &[node], 0).evaluate(&[], &VALUES)[0])
}

#[track_caller]
fn assert_values(cases: &[(&str, f64)]) {
    for &(text, expected) in cases {
        assert_eq!(evaluate(text), Ok(expected), "{text}");
    }
}

#[test]
fn precedence_is_that_of_mathematics() {
    assert_values(&[
        ("1 + x*y", 7.0),
        ("1 - x - y", -4.0),
        ("12/x/y", 2.0),
        ("12/x*y", 18.0),
        ("-x^2", -4.0),
        ("(-x)^2", 4.0),
        ("x^y^2", 512.0),
        ("x^-1*y", 1.5),
        ("x^-x^2", 0.0625),
        ("x*-y + +1", -5.0),
        ("x - -y", 5.0),
        ("-x²*y", -12.0),
        ("x^y²", 512.0),
        ("abs(1 - y)^3", 8.0),
    ]);
    for (text, grouped) in [
        (
            "x < 1 or y < 2 and not x + 1 >= y",
            "(x < 1) or ((y < 2) and (not ((x + 1) >= y)))",
        ),
        ("0 < x ≤ y ≠ 2", "0 < x and x <= y and y != 2"),
        ("x = 1 && y == 2 || x ≥ 3", "x == 1 and y == 2 or x >= 3"),
    ] {
        assert_eq!(parse(text).unwrap(), parse(grouped).unwrap());
    }
}

#[test]
fn text_pasted_from_a_pdf_is_read() {
    assert_values(&[
        ("y − x – 1", 0.0),
        ("x × y · 2 ⋅ 2 ÷ 4", 6.0),
        ("\u{feff}x\u{a0}+\u{202f}y\u{200b}\r\n", 5.0),
        ("β*d₁", 143.0),
        ("𝛽*𝑥 + 𝐼", 29.0),
        ("x² + x⁻¹ + x¹⁰", 1028.5),
        ("x*[1 + {y - 1}]", 6.0),
        ("exp[0] + ln(1)", 1.0),
        ("x**y + xˆ2", 12.0),
        ("1e−3", 0.001),
        ("π", std::f64::consts::PI),
    ]);
    assert_eq!(canonical_name("µ₁"), canonical_name("μ1"));
    assert_eq!(
        ["mu1", "tau_star", "k_on"].map(name_to_unicode),
        ["μ₁", "τ*", "k_on"]
    );
}

#[test]
fn numbers_and_ordinary_names() {
    for (text, value) in [
        ("1e-3", 0.001),
        (".5", 0.5),
        ("5.", 5.0),
        ("15/29", 15.0 / 29.0),
        ("2E+2", 200.0),
    ] {
        assert_eq!(constant_value(&parse(text).unwrap()), Ok(value));
    }
    assert!(constant_value(&parse("1/0").unwrap()).is_err());
    assert_values(&[("2*e-1", 9.0), ("e^2*I", 175.0)]);
    for name in ["y", "n", "no", "on", "e", "I", "gamma", "nothing", "order"] {
        assert_eq!(parse(name).unwrap().as_name(), Some(name));
    }
}

#[test]
fn paths_may_hold_known_hyphens() {
    let steps = vec![
        Step::Field("crossings".into()),
        Step::Index(-1),
        Step::Field("value".into()),
    ];
    let path = parse_with_names("fig-2.crossings[-1].value", &["fig-2"]).unwrap();
    assert_eq!(path.kind, Kind::Path("fig-2".into(), steps));
    assert_eq!(
        parse_with_names("fig-21", &["fig-2"]).unwrap().to_string(),
        "fig - 21"
    );
}

#[test]
fn errors_name_the_place_the_cause_and_the_fix() {
    for (text, place, cause, fix) in [
        ("1 + 2xy", "2xy", "operator is missing", "`2*xy`"),
        ("2*xy", "xy", "unknown name", "`x*y`"),
        ("(1 + x)(1 + y)", ")(", "operator is missing", "`*`"),
        ("x(1 - x)", "x(1 - x)", "not a function", "`x*(…)`"),
        ("0,5*x", "0,5", "decimal comma", "`0.5`"),
        ("x*(1 + 0,25)", "0,25", "decimal comma", "`0.25`"),
        ("exp(0,5)", "exp(0,5)", "one argument", "point in decimals"),
        ("β*betta", "betta", "unknown name", "did you mean `beta`"),
        ("Exp(x)", "Exp(x)", "unknown name", "did you mean `exp`"),
        ("sin x", "sin x", "operator is missing", "`sin(x)`"),
        ("sin²(x)", "²(", "operator is missing", "`sin(x)^2`"),
        ("x² ³", "³", "follows a superscript", "`^`"),
        ("x*(1 + y", "(", "never closed", "`)`"),
        ("(1 + y]", "]", "expected `)`", ""),
        ("1 + y)", ")", "closes no bracket", ""),
        ("x −", "−", "value is missing", ""),
        ("x * / y", "/", "expected a value", ""),
        ("", "", "empty", ""),
        ("\\beta*x", "\\", "not LaTeX", "without backslashes"),
        ("√x", "√", "unexpected", "`sqrt(x)`"),
        ("|x|", "|", "unexpected", "`abs(x)`"),
        ("x′(t - 1)", "′", "neutral", "not supported"),
        ("∫x", "∫", "distributed", "not supported"),
        ("x.y", "x.y", "dot", ""),
        ("1e999", "1e999", "too large", "1.8e308"),
        ("x < y", "x < y", "found a condition", ""),
        ("[x, y]", "[x, y]", "found a list", ""),
        ("x < (y < 1)", "(y < 1)", "cannot be compared", "`and`"),
    ] {
        let error = evaluate(text).unwrap_err().remove(0);
        assert_eq!(&text[error.span.clone()], place, "{text}");
        assert!(
            error.message.contains(cause) && error.help.as_deref().unwrap_or("").contains(fix),
            "{text}: {error:?}"
        );
    }
}

#[test]
fn all_errors_come_at_once() {
    for text in ["u + v*exp(w)", "2x + 3y + 4e", "x $ y # 2 @ 1"] {
        assert_eq!(evaluate(text).unwrap_err().len(), 3, "{text}");
    }
}

#[test]
fn latex_is_set_as_on_paper() {
    for (text, latex) in [
        (
            "r*x*(1 - x(t - tau)/K)",
            r"r x \left(1 - \frac{x(t - \tau)}{K}\right)",
        ),
        ("a - (b - c)", "a - (b - c)"),
        ("a*-b - -c", "a (-b) - (-c)"),
        ("-a*b/c", r"-\frac{a b}{c}"),
        ("(-a + b)/c", r"\frac{-a + b}{c}"),
        ("2*3^x", r"2 \cdot 3^{x}"),
        ("2*(1/2)", r"2 \cdot \frac{1}{2}"),
        ("(a^b)^c + (-a)^2", "(a^{b})^{c} + (-a)^{2}"),
        ("1e-3^2", r"(1 \times 10^{-3})^{2}"),
        ("x_star^2", r"(x^{\ast})^{2}"),
        ("sqrt(abs(mu1))", r"\sqrt{\left\lvert \mu_{1} \right\rvert}"),
        (
            "(a < b or c >= 1) and d != 0",
            r"(a < b \text{ or } c \ge 1) \text{ and } d \ne 0",
        ),
    ] {
        assert_eq!(parse(text).unwrap().to_latex(), latex);
    }
    assert_eq!(
        ["tau0_star", "k_on", "x_hat", "_"].map(name_to_latex),
        [r"\tau_{0}^{\ast}", r"k_{\mathrm{on}}", r"\hat{x}", r"\_"]
    );
}
