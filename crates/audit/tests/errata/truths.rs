//! What the model gives, against closed forms and against the numerical methods of `analysis`.

use crate::models::{ALJUBOURI, BLOWFLIES, EPIDEMIC, LOGISTIC, NEURONS, PREDATION, SARWARDI};
use crate::{checked_formulas, spec};
use analysis::equilibria::Effort;
use audit::formulas::Quantity;

#[test]
fn the_logistic_equation_has_its_textbook_hopf_point() {
    checked_formulas(
        LOGISTIC,
        r#"
formulas:
  - hopf: tau
    formulas:
      - {id: omega, printed: r, equals: omega}
      - {id: tau, printed: pi/(2*r), equals: tau}
      - {id: first, printed: pi/(2*r), equals: first_crossing}
      - {id: slope, printed: r^2/(1 + pi^2/4), equals: re(root_slope(tau))}
      - {id: pairing, printed: 1 + i*pi/2, equals: pairing}
      - {id: g20, printed: 2*i*r/(K*(1 + i*pi/2)), equals: "hassard(2, 0)"}
      - {id: g11, printed: 0, equals: "hassard(1, 1)"}
      - {id: E1, printed: 2*i/(K*(2*i - 1)), equals: "manifold_constant(2, 0, N)"}
      - {id: c1, printed: r*(1 - 3*pi/2)/(5*K^2*(1 + pi^2/4)), equals: re(normal_c1)}
      - {id: wrong-c1, printed: r*(1 + 3*pi/2)/(5*K^2*(1 + pi^2/4)), equals: re(normal_c1)}
"#,
    );
}

#[test]
fn the_normal_form_gives_the_published_first_lyapunov_coefficient() {
    let hopf = "formulas: [{hopf: tau, at: interior, symbols: {l1: 're(normal_c1)/(omega*dot(eigenvector, conj(eigenvector)))', tau0: tau}}]";
    let spec = spec(crate::models::REDDY, hopf);
    let parameters = spec.values_under(&Default::default());
    let state = audit::select::equilibrium(&spec, Some("interior"), &parameters).unwrap();
    let value = |text: &str| {
        Quantity::new(&spec, Some("interior"), &expr::parse(text).unwrap())
            .unwrap()
            .value(&parameters, Some(&state), Effort::Thorough)
            .unwrap()
    };
    // From DDE-BIFTOOL.
    assert!((value("tau0") - 0.220283203179).abs() < 1e-11);
    assert!((value("l1") / -3.1262073e-4 - 1.0).abs() < 1e-7);
}

#[test]
fn the_parts_of_the_normal_form_fit_together_and_stay_sharp() {
    for model in [ALJUBOURI, SARWARDI] {
        checked_formulas(
            &model.replace("X", "x").replace("S", "y").replace("I", "z"),
            r#"
formulas:
  - at: interior
    hopf: tau
    symbols: {D: 1/pairing, "W20(theta)": "manifold(2, 0, theta)", g20: "hassard(2, 0)", g02: "hassard(0, 2)", q: eigenvector}
    formulas:
      - {id: right, printed: "char_matrix(lambda)*q = [0, 0, 0]"}
      - {id: left, printed: "transpose(char_matrix(-lambda))*adjoint = [0, 0, 0]"}
      - {id: g21, printed: "2*D*dot(conj(adjoint), [nonlinear(rate(x), 2, 1), nonlinear(rate(y), 2, 1), nonlinear(rate(z), 2, 1)])", equals: "hassard(2, 1)"}
      - {id: W20, printed: "i*g20/omega*q + i*conj(g02)/(3*omega)*conj(q) + manifold_constant(2, 0)", equals: W20(0)}
      - {id: wrong-W20, printed: "i*g20/omega*q + i*conj(g20)/(3*omega)*conj(q) + manifold_constant(2, 0)", equals: W20(0)}
      - {id: C1, printed: "i/(2*omega)*(g20*hassard(1, 1) - 2*abs(hassard(1, 1))^2 - abs(g02)^2/3) + hassard(2, 1)/2", equals: normal_c1}
"#,
        );
    }
}

#[test]
fn characteristic_coefficients_and_crossings_match_a_derivation_by_hand() {
    checked_formulas(
        PREDATION,
        r#"
formulas:
  - at: both
    formulas:
      - {id: p1, symbol: p1, printed: d + r*x/K, equals: p_coeff(1)}
      - {id: p0, symbol: p0, printed: d*r*x/K, equals: p_coeff(0)}
      - {id: q1, symbol: q1, printed: -d, equals: q_coeff(1)}
      - {id: q0, symbol: q0, printed: a*d*y - d*r*x/K, equals: q_coeff(0)}
      - {id: char, printed: lambda^2 + p1*lambda + p0 + (q1*lambda + q0)*exp(-lambda*tau), equals: char(lambda)}
      - {id: hurwitz, printed: (p1 + q1)*(p0 + q0), equals: hurwitz(2)}
      - {id: freq, printed: p1^2 - 2*p0 - q1^2, equals: freq_coeff(2)}
      - {id: split, free: [xi, eta], printed: 2*xi*eta + p1*eta, equals: im(char_p(xi + i*eta))}
      - {id: drift, printed: -d/b^2, equals: "total(x, b)"}
  - {id: block, at: prey, printed: lambda + d - b*K*exp(-lambda*tau), equals: "char(lambda, [y])"}
  - at: both
    hopf: tau
    formulas:
      - {id: cos, symbol: C, printed: (q0*(omega^2 - p0) - p1*q1*omega^2)/(q0^2 + q1^2*omega^2), equals: cos(omega*tau)}
      - {id: tau, printed: arccos(C)/omega, equals: tau}
      - {id: wrong-arctan, printed: arctan(tan(omega*tau))/omega - pi/omega, equals: tau}
      - {id: up-to-branch, printed: arctan(tan(omega*tau))/omega - pi/omega, equals: tau, up_to: branch}
"#,
    );
}

#[test]
fn several_delays_and_delay_dependent_coefficients_have_their_truths() {
    checked_formulas(
        NEURONS,
        r#"
formulas:
  - {id: q, at: origin, printed: -a*b, equals: "q_coeff(0, tau1 + tau2)"}
  - {id: none, at: origin, printed: 0, equals: "q_coeff(0, tau1)"}
  - {id: cubic, at: origin, printed: -a/3, equals: "taylor(u, v(t - tau1), v(t - tau1), v(t - tau1))"}
  - {id: omega, at: origin, hopf: tau1, printed: sqrt(-a*b - 1), equals: omega}
  - {id: wrong-omega, at: origin, hopf: tau1, printed: sqrt(-a*b + 1), equals: omega}
"#,
    );
    checked_formulas(
        BLOWFLIES,
        "
formulas:
  - {id: y, printed: log(p/d) - m*T, equals: y}
  - {id: omega, hopf: T, printed: d*sqrt((1 - y)^2 - 1), equals: omega}
",
    );
}

#[test]
fn a_reproduction_number_keeps_its_value_at_another_equilibrium() {
    checked_formulas(
        EPIDEMIC,
        r#"
formulas:
  - {id: R0, symbol: R0, at: free, printed: beta*A*k/(mu*(mu + k)*(mu + gamma)), equals: "reproduction(E = beta*S*I, I = 0)"}
  - {id: I, at: endemic, printed: mu*(R0 - 1)/beta, equals: I}
  - {id: exists, at: endemic, printed: R0 > 1, equals: exists}
  - {id: wrong-exists, at: endemic, printed: R0 > 1.001, equals: exists}
  - {id: sufficient, at: endemic, printed: R0 > 1.001, equals: exists, condition: sufficient}
  - {id: total, at: anywhere, printed: A - mu*(S + E + I) - gamma*I, equals: rate(S + E + I)}
  - {id: bound, at: anywhere, printed: rate(S + E + I) <= A - mu*(S + E + I)}
  - {id: wrong-bound, at: anywhere, printed: rate(S) <= A - 2*mu*S}
"#,
    );
}

#[test]
fn a_chain_of_thirty_states_is_practical() {
    let chain: String = (2..=30)
        .map(|k| format!("    x{k}: k*(x{} - x{k})\n", k - 1))
        .collect();
    let model = format!(
        "model:\n  equations:\n    x1: a/(1 + x30(t - tau)) - k*x1\n{chain}  parameters: {{a: 3, k: 1, tau: 1}}"
    );
    checked_formulas(
        &model,
        "formulas: [{id: trace, printed: 30*k, equals: p_coeff(29)}, {id: loop, printed: a*k^29/(1 + x30)^2, equals: q_coeff(0)}]",
    );
}
