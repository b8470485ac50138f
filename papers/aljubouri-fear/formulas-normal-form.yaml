# Section 7. Time is scaled by τ̂, which is `tau` here. f1_110 is the paper's f⁽¹⁾₁₁₀, and W20_1 its W₂₀⁽¹⁾(0).
formulas:
  - where: Section 7, after (32)
    at: E_star
    formulas:
      - {id: matrix-A, says: The matrix of the current states., symbol: A, printed: [[a11, a12, a13], [a21, a22, a23], [0, 0, a33]], equals: current}
      - {id: matrix-B, says: The matrix of the delayed states., symbol: B, printed: [[0, 0, 0], [0, 0, 0], [0, b32, b33]], equals: delayed}
      - id: f1
        says: The prey's equation about E*. We read its r₁ as r.
        free: [varphi1, varphi2, varphi3]
        printed: >-
          r*(varphi1 + X)/(1 + a*(varphi2 + varphi3 + S + I))
          - (c*varphi1^2 + (d1 + 2*c*X + k*S + b*S^2 + 2*b*S*I + b*I^2 + k*I)*varphi1
          + (k + 2*b*S + 2*b*I)*varphi1*varphi2 + (k + 2*b*S + 2*b*I)*varphi1*varphi3 + 2*b*varphi1*varphi2*varphi3
          + b*varphi1*varphi2^2 + b*varphi1*varphi3^2 + b*X*varphi2^2 + (k*X + 2*b*X*S + 2*b*X*I)*varphi2
          + 2*b*X*varphi2*varphi3 + b*X*varphi3^2 + (k*X + 2*b*X*S + 2*b*X*I)*varphi3
          + (d1*X + c*X^2 + k*X*S + b*X*S^2 + 2*b*X*S*I + b*X*I^2 + k*X*I))
        equals: with(rate(X), X = X + varphi1, S = S + varphi2, I = I + varphi3)
      - {id: f2-100, says: The coefficient of φ₁ in f⁽²⁾., printed: e*k*S + e*b*S^2 + e*b*I^2 + 2*e*b*S*I + e*k*I, equals: "taylor(S, X)"}
      - {id: f2-110, says: The coefficient of φ₁φ₂ in f⁽²⁾., printed: e*k + 2*e*b*S + 2*e*b*I, equals: "taylor(S, X, S)"}
      - {id: f2-101, says: The coefficient of φ₁φ₃ in f⁽²⁾., printed: e*k + 2*e*b*I + 2*e*b*S, equals: "taylor(S, X, I)"}
      - {id: f2-111, says: The coefficient of φ₁φ₂φ₃ in f⁽²⁾., printed: 2*e*b, equals: "taylor(S, X, S, I)"}
      - {id: f2-120, says: The coefficient of φ₁φ₂² in f⁽²⁾., printed: e*b, equals: "taylor(S, X, S, S)"}
      - {id: f2-102, says: The coefficient of φ₁φ₃² in f⁽²⁾., printed: e*b, equals: "taylor(S, X, I, I)"}
      - {id: f2-020, says: The coefficient of φ₂² in f⁽²⁾., printed: e*b*X, equals: "taylor(S, S, S)"}
      - {id: f2-010, says: The coefficient of φ₂ in f⁽²⁾., printed: e*k*X + 2*e*b*X*S + 2*e*b*X*I - (d2 + m*I), equals: "taylor(S, S)"}
      - {id: f2-011, says: The coefficient of φ₂φ₃ in f⁽²⁾., printed: 2*e*b*X - m, equals: "taylor(S, S, I)"}
      - {id: f2-002, says: The coefficient of φ₃² in f⁽²⁾., printed: e*b*X, equals: "taylor(S, I, I)"}
      - {id: f2-001, says: The coefficient of φ₃ in f⁽²⁾., printed: e*k*X + 2*e*b*X*S + 2*e*b*X*I - m*S, equals: "taylor(S, I)"}
      - id: f2-constant
        says: The constant term of f⁽²⁾.
        printed: (k + b)*e*X*S + 2*e*b*X*S*I + e*b*X*I^2 + e*k*X*I - (d2 + m*I)*S
        equals: rate(S)
        corrected: (k + b*S)*e*X*S + 2*e*b*X*S*I + e*b*X*I^2 + e*k*X*I - (d2 + m*I)*S
        consequence: The term should vanish at E*. Only derivatives of f⁽²⁾ are used later, so nothing else changes.
      - {id: f3-100, says: The coefficient of φ₃ in f⁽³⁾., printed: -(d2 + d3), equals: "taylor(I, I)"}
      - {id: f3-010, says: The coefficient of the delayed φ₂ in f⁽³⁾., printed: m*I, equals: "taylor(I, S(t - tau))"}
      - {id: f3-001, says: The coefficient of the delayed φ₃ in f⁽³⁾., printed: m*S, equals: "taylor(I, I(t - tau))"}
      - {id: f3-011, says: The coefficient of the delayed φ₂φ₃ in f⁽³⁾., printed: m, equals: "taylor(I, S(t - tau), I(t - tau))"}
      - id: f3-constant
        says: The constant term of f⁽³⁾.
        printed: m*S*I
        equals: rate(I)
        corrected: m*S*I - (d2 + d3)*I
        consequence: The term should vanish at E*. Only derivatives of f⁽³⁾ are used later, so nothing else changes.

  - at: E_star
    set: set49
    hopf: tau
    symbols:
      f1_100: deriv(X, X)
      f1_010: deriv(X, S)
      f1_001: deriv(X, I)
      f1_200: deriv(X, X, X)
      f1_020: deriv(X, S, S)
      f1_002: deriv(X, I, I)
      f1_110: deriv(X, X, S)
      f1_101: deriv(X, X, I)
      f1_011: deriv(X, S, I)
      f1_111: deriv(X, X, S, I)
      f1_120: deriv(X, X, S, S)
      f1_102: deriv(X, X, I, I)
      f1_030: deriv(X, S, S, S)
      f1_021: deriv(X, S, S, I)
      f1_012: deriv(X, S, I, I)
      f1_003: deriv(X, I, I, I)
      f2_100: deriv(S, X)
      f2_010: deriv(S, S)
      f2_001: deriv(S, I)
      f2_020: deriv(S, S, S)
      f2_002: deriv(S, I, I)
      f2_110: deriv(S, X, S)
      f2_101: deriv(S, X, I)
      f2_011: deriv(S, S, I)
      f2_111: deriv(S, X, S, I)
      f2_120: deriv(S, X, S, S)
      f2_102: deriv(S, X, I, I)
      f3_100: deriv(I, I)
      f3_010: deriv(I, S(t - tau))
      f3_001: deriv(I, I(t - tau))
      f3_011: deriv(I, S(t - tau), I(t - tau))
      W20_1: manifold(2, 0, 0, X)
      W20_2: manifold(2, 0, 0, S)
      W20_3: manifold(2, 0, 0, I)
      W11_1: manifold(1, 1, 0, X)
      W11_2: manifold(1, 1, 0, S)
      W11_3: manifold(1, 1, 0, I)
      W20_2_lag: manifold(2, 0, -tau, S)
      W20_3_lag: manifold(2, 0, -tau, I)
      W11_2_lag: manifold(1, 1, -tau, S)
      W11_3_lag: manifold(1, 1, -tau, I)
      R1: manifold_constant(2, 0)
      R2: manifold_constant(1, 1)
      q: eigenvector
    formulas:
      - where: Eq. (40)
        formulas:
          - id: q2
            says: The third entry of the eigenvector.
            symbol: q2
            printed: -f2_100*f3_010*exp(-i*beta0*tau)/(beta0^2 + f2_001*f3_001*exp(-i*beta0*tau) + i*beta0*(f2_010 + f3_100 + f3_100*exp(-i*beta0*tau)) - f2_010*f3_100*(1 + exp(-i*beta0*tau)))
            equals: eigenvector(I)
            corrected: -f2_100*f3_010*exp(-i*beta0*tau)/(beta0^2 + f2_001*f3_010*exp(-i*beta0*tau) + i*beta0*(f2_010 + f3_100 + f3_001*exp(-i*beta0*tau)) - f2_010*(f3_100 + f3_001*exp(-i*beta0*tau)))
            consequence: &normal-form The coefficient C₁(0) inherits the slip. The paper never evaluates it, so no printed number changes.
          - id: q1
            says: The second entry of the eigenvector.
            symbol: q1
            printed: -(f3_100 + f3_100*exp(i*beta0*tau) - i*beta0)*q2/(f3_010*exp(-i*beta0*tau))
            equals: eigenvector(S)
            corrected: -(f3_100 + f3_001*exp(-i*beta0*tau) - i*beta0)*q2/(f3_010*exp(-i*beta0*tau))
            consequence: *normal-form
          - {id: q1-star, says: The second entry of the adjoint eigenvector., symbol: q1_star, printed: -(f1_100 + i*beta0)/f2_100, equals: adjoint(S)}
          - id: q2-star
            says: The third entry of the adjoint eigenvector.
            symbol: q2_star
            printed: (f1_100*f2_010 + i*beta0*(f2_010 + f1_100) - (beta0^2 + f1_010*f2_100))/(f2_100*f3_010*exp(-i*beta0*tau))
            equals: adjoint(I)
            corrected: (f1_100*f2_010 + i*beta0*(f2_010 + f1_100) - (beta0^2 + f1_010*f2_100))/(f2_100*f3_010*exp(i*beta0*tau))
            consequence: *normal-form
          - id: adjoint-exponent
            says: The factor by which q* depends on κ, for the eigenvalue −iβ₀τ̂ of the operator (38).
            free: [kappa]
            printed: exp(-i*beta0*tau*kappa)
            equals: exp(-conj(lambda)*tau*kappa)
            corrected: exp(i*beta0*tau*kappa)
            consequence: The inner product that follows uses the right sign, so nothing else changes.
          - id: pairing
            says: The inner product of q* and q, without the factor D̄.
            printed: 1 + q1*conj(q1_star) + q2*conj(q2_star) + conj(q2_star)*(q1*f3_010 + q2*f3_001)*tau*exp(-i*beta0*tau)
            equals: pairing
          - id: D
            says: The constant that normalises the adjoint eigenvector.
            symbol: D
            printed: 1/(1 + conj(q1_star)*q1_star + conj(q2_star)*q2_star + conj(q2_star)*(q1*f3_010 + q2*f3_001)*tau*exp(i*beta0*tau))
            equals: 1/conj(pairing)
            corrected: 1/(1 + conj(q1)*q1_star + conj(q2)*q2_star + q2_star*(conj(q1)*f3_010 + conj(q2)*f3_001)*tau*exp(i*beta0*tau))
            damage: The difference lies wholly in bars and stars, which extraction can displace.
            consequence: *normal-form

      - where: Section 7, after (41)
        says: The coefficient of z²z̄ in a product of two states on the centre manifold.
        formulas:
          - {id: zeta1, symbol: zeta1, printed: q1*W11_1 + W11_2 + 1/2*conj(q1)*W20_1 + 1/2*W20_2, equals: "nonlinear(X*S, 2, 1)"}
          - {id: zeta2, symbol: zeta2, printed: q2*W11_1 + W11_3 + 1/2*conj(q2)*W20_1 + 1/2*W20_3, equals: "nonlinear(X*I, 2, 1)"}
          - id: zeta3
            symbol: zeta3
            printed: q2*W11_2 + W11_3 + 1/2*conj(q2)*W20_2 + 1/2*conj(q1)*W20_3
            equals: nonlinear(S*I, 2, 1)
            corrected: q2*W11_2 + q1*W11_3 + 1/2*conj(q2)*W20_2 + 1/2*conj(q1)*W20_3
            consequence: *normal-form
          - {id: zeta4, symbol: zeta4, printed: W11_1 + 1/2*W20_1, equals: "nonlinear(X^2/2, 2, 1)"}
          - {id: zeta5, symbol: zeta5, printed: q1*W11_2 + 1/2*conj(q1)*W20_2, equals: "nonlinear(S^2/2, 2, 1)"}
          - {id: zeta6, symbol: zeta6, printed: q2*W11_3 + 1/2*conj(q2)*W20_3, equals: "nonlinear(I^2/2, 2, 1)"}
          - id: zeta7
            symbol: zeta7
            printed: (q2*W11_2_lag + q1*W11_3_lag)*exp(-i*beta0*tau) + 1/2*(conj(q2)*W20_2_lag + conj(q1)*W20_3_lag)*exp(i*beta0*tau)
            equals: nonlinear(S(t - tau)*I(t - tau), 2, 1)

      - where: Eq. (41)
        says: A coefficient of the nonlinear terms on the centre manifold.
        formulas:
          - id: U1
            symbol: U1
            printed: q1*f1_110 + q2*f1_101 + q1*q2*f1_011 + 1/2*(f1_200 + q1^2*f1_020 + q2^2*f1_002)
            equals: nonlinear(rate(X), 2, 0)
          - id: U2
            symbol: U2
            printed: (q1 + conj(q1))*f1_110 + (q2 + conj(q2))*f1_101 + (q1*conj(q2) + q2*conj(q1))*f1_011 + f1_200 + q1*conj(q1)*f1_020 + q2*conj(q2)*f1_002
            equals: nonlinear(rate(X), 1, 1)
          - id: U3
            symbol: U3
            printed: conj(q1)*f1_110 + conj(q2)*f1_101 + conj(q1)*conj(q2)*f1_011 + 1/2*(f1_200 + conj(q1)^2*f1_020 + conj(q2)^2*f1_002)
            equals: nonlinear(rate(X), 0, 2)
          - id: U4
            symbol: U4
            printed: zeta1*f1_110 + zeta2*f1_101 + zeta3*f1_011 + zeta4*f1_200 + zeta5*f1_020 + zeta6*f1_002
            equals: nonlinear(rate(X), 2, 1)
            corrected: >-
              zeta1*f1_110 + zeta2*f1_101 + zeta3*f1_011 + zeta4*f1_200 + zeta5*f1_020 + zeta6*f1_002
              + (q1*q2 + conj(q1)*q2 + q1*conj(q2))*f1_111 + q1*(q1/2 + conj(q1))*f1_120 + q2*(q2/2 + conj(q2))*f1_102
              + q1*(q1*conj(q2)/2 + conj(q1)*q2)*f1_021 + q2*(q2*conj(q1)/2 + conj(q2)*q1)*f1_012
              + q1^2*conj(q1)/2*f1_030 + q2^2*conj(q2)/2*f1_003
            consequence: The cubic terms of the prey's equation are left out, and C₁(0) needs them. The paper never evaluates it, so no printed number changes.
          - id: U5
            symbol: U5
            printed: q1*f2_110 + q2*f2_101 + q1*q2*f2_011 + 1/2*(q1^2*f2_020 + q2^2*f2_002)
            equals: nonlinear(rate(S), 2, 0)
          - id: U6
            symbol: U6
            printed: (q1 + conj(q1))*f2_110 + (q2 + conj(q2))*f2_101 + (q1*conj(q2) + q2*conj(q1))*f2_011 + q1*conj(q1)*f2_020
            equals: nonlinear(rate(S), 1, 1)
            corrected: (q1 + conj(q1))*f2_110 + (q2 + conj(q2))*f2_101 + (q1*conj(q2) + q2*conj(q1))*f2_011 + q1*conj(q1)*f2_020 + q2*conj(q2)*f2_002
            consequence: *normal-form
          - id: U7
            symbol: U7
            printed: conj(q1)*f2_110 + conj(q2)*f2_101 + conj(q1)*conj(q2)*f2_011 + 1/2*(conj(q1)^2*f2_020 + conj(q2)^2*f2_002)
            equals: nonlinear(rate(S), 0, 2)
          - id: U8
            symbol: U8
            printed: zeta1*f2_110 + zeta2*f2_101 + zeta3*f2_011 + 1/2*(zeta5*f2_020 + zeta6*f2_002)
            equals: nonlinear(rate(S), 2, 1)
            corrected: >-
              zeta1*f2_110 + zeta2*f2_101 + zeta3*f2_011 + zeta5*f2_020 + zeta6*f2_002
              + (q1*q2 + conj(q1)*q2 + q1*conj(q2))*f2_111 + q1*(q1/2 + conj(q1))*f2_120 + q2*(q2/2 + conj(q2))*f2_102
            consequence: The cubic terms are left out, and ζ₅ and ζ₆ already hold the factor ½. The paper never evaluates C₁(0), so no printed number changes.
          - {id: U9, symbol: U9, printed: q1*q2*f3_011*exp(-2*i*beta0*tau), equals: "nonlinear(rate(I), 2, 0)"}
          - {id: U10, symbol: U10, printed: (q1*conj(q2) + q2*conj(q1))*f3_011, equals: "nonlinear(rate(I), 1, 1)"}
          - {id: U11, symbol: U11, printed: conj(q1)*conj(q2)*f3_011*exp(2*i*beta0*tau), equals: "nonlinear(rate(I), 0, 2)"}
          - {id: U12, symbol: U12, printed: zeta7*f3_011, equals: "nonlinear(rate(I), 2, 1)"}

      - where: Eq. (41)
        says: A coefficient of the equation on the centre manifold.
        formulas:
          - {id: P1, symbol: P1, printed: tau*conj(D)*(U1 + conj(q1_star)*U5 + conj(q2_star)*U9), equals: "tau*hassard(2, 0)/2"}
          - {id: P2, symbol: P2, printed: tau*conj(D)*(U2 + conj(q1_star)*U6 + conj(q2_star)*U10), equals: "tau*hassard(1, 1)"}
          - {id: P3, symbol: P3, printed: tau*conj(D)*(U3 + conj(q1_star)*U7 + conj(q2_star)*U11), equals: "tau*hassard(0, 2)/2"}
          - {id: P4, symbol: P4, printed: tau*conj(D)*(U4 + conj(q1_star)*U8 + conj(q2_star)*U12), equals: "tau*hassard(2, 1)/2"}

      - where: Eq. (42)
        says: One of Hassard's coefficients.
        formulas:
          - {id: g20, symbol: g20, printed: 2*P1, equals: "tau*hassard(2, 0)"}
          - {id: g11, symbol: g11, printed: P2, equals: "tau*hassard(1, 1)"}
          - {id: g02, symbol: g02, printed: 2*P3, equals: "tau*hassard(0, 2)"}
          - {id: g21, symbol: g21, printed: 2*P4, equals: "tau*hassard(2, 1)"}

      - where: Eq. (43)
        says: A second-order term of the centre manifold.
        free: [theta]
        formulas:
          - id: W20
            symbol: W20
            printed: i*g20/(beta0*tau)*q*exp(i*beta0*tau*theta) + i*conj(g20)/(3*beta0*tau)*conj(q)*exp(-i*beta0*tau*theta) + R1*exp(2*i*beta0*tau*theta)
            equals: manifold(2, 0, tau*theta)
            corrected: i*g20/(beta0*tau)*q*exp(i*beta0*tau*theta) + i*conj(g02)/(3*beta0*tau)*conj(q)*exp(-i*beta0*tau*theta) + R1*exp(2*i*beta0*tau*theta)
            consequence: *normal-form
          - id: W11
            symbol: W11
            printed: -i*g11/(beta0*tau)*q*exp(i*beta0*tau*theta) + i*conj(g11)/(beta0*tau)*conj(q)*exp(-i*beta0*tau*theta) + R2
            equals: manifold(1, 1, tau*theta)

      - id: H1
        where: Eq. (44)
        says: The matrix of the system for R₁. We read its ϑ as −1.
        symbol: H1
        printed:
          - [2*i*beta0 - f1_100, -f1_010, -f1_001]
          - [-f2_100, 2*i*beta0 - f2_010, -f2_001]
          - [0, -f3_010*exp(-2*i*beta0*tau), 2*i*beta0 - f3_100*exp(-2*i*beta0*tau)]
        equals: char_matrix(2*lambda)
        corrected:
          - [2*i*beta0 - f1_100, -f1_010, -f1_001]
          - [-f2_100, 2*i*beta0 - f2_010, -f2_001]
          - [0, -f3_010*exp(-2*i*beta0*tau), 2*i*beta0 - f3_100 - f3_001*exp(-2*i*beta0*tau)]
        consequence: *normal-form
      - {id: R1, where: Eq. (44), says: The system for R₁., printed: "solve(H1, 2*[U1, U5, U9])", equals: R1}
      - id: H2
        where: Eq. (45)
        says: The matrix of the system for R₂.
        symbol: H2
        printed: [[-f1_100, -f1_010, -f1_001], [-f2_100, -f2_010, -f2_001], [0, -f3_010, -f3_100]]
        equals: char_matrix(0)
        corrected: [[-f1_100, -f1_010, -f1_001], [-f2_100, -f2_010, -f2_001], [0, -f3_010, -f3_100 - f3_001]]
        consequence: *normal-form
      - {id: R2, where: Eq. (45), says: The system for R₂., printed: "solve(H2, [U2, U6, U10])", equals: R2}

      # These matrices repeat the last rows of (44) and (45). They take the true entries here, so that each slip counts once.
      - where: Eq. (46)
        symbols:
          H11: "[[U1, -f1_010, -f1_001], [U5, 2*i*beta0 - f2_010, -f2_001], [U9, entry(H1, 3, 2), entry(H1, 3, 3)]]"
          H12: "[[2*i*beta0 - f1_100, U1, -f1_001], [-f2_100, U5, -f2_001], [0, U9, entry(H1, 3, 3)]]"
          H13: "[[2*i*beta0 - f1_100, -f1_010, U1], [-f2_100, 2*i*beta0 - f2_010, U5], [0, entry(H1, 3, 2), U9]]"
          H21: "[[U2, -f1_010, -f1_001], [U6, -f2_010, -f2_001], [U10, -f3_010, entry(H2, 3, 3)]]"
          H22: "[[-f1_100, U2, -f1_001], [-f2_100, U6, -f2_001], [0, U10, entry(H2, 3, 3)]]"
          H23: "[[-f1_100, -f1_010, U2], [-f2_100, -f2_010, U6], [0, -f3_010, U10]]"
        formulas:
          - id: cramer-R1
            says: R₁ by Cramer's rule.
            symbol: R1
            printed: [det(H11)/det(H1), det(H12)/det(H1), det(H13)/det(H1)]
            equals: manifold_constant(2, 0)
            corrected: [2*det(H11)/det(H1), 2*det(H12)/det(H1), 2*det(H13)/det(H1)]
            consequence: The factor 2 on the right of (44) is lost. The paper never evaluates C₁(0), so no printed number changes.
          - id: cramer-R2
            says: R₂ by Cramer's rule.
            symbol: R2
            printed: [det(H21)/det(H2), det(H22)/det(H2), det(H23)/det(H2)]
            equals: manifold_constant(1, 1)

      # λ′ is the slope of a root of (19), in unscaled time, so M₂ and Y₂ carry the positive factor τ̂ of C₁(0).
      - where: Eq. (47)
        symbols:
          lambda_prime: root_slope(tau)
          mu2: -re(normal_c1)/re(root_slope(tau))
        formulas:
          - id: C1
            says: The cubic coefficient C₁(0) of the normal form.
            symbol: C1
            printed: i/(2*beta0*tau)*(g11*g20 - 2*abs(g11)^2 - 1/3*abs(g02)^2) + 1/2*g21
            equals: tau*normal_c1
          - {id: M2, says: The quantity whose sign gives the direction of the bifurcation., symbol: M2, printed: -re(C1)/re(lambda_prime), equals: tau*mu2}
          - {id: Y2, says: The quantity whose sign gives the stability of the cycles., symbol: Y2, printed: 2*re(C1), equals: 2*tau*re(normal_c1)}
          - id: T2
            says: The quantity whose sign gives the change of period.
            symbol: T2
            printed: -(im(C1) + M2*im(re(lambda_prime)))/(beta0*tau)
            equals: -(im(normal_c1) + mu2*im(root_slope(tau)))/omega
            corrected: -(im(C1) + M2*im(lambda_prime))/(beta0*tau)
            consequence: The imaginary part of a real part is zero, so the printed T₂ loses its second term. Part iii of Theorem 7 needs the corrected one.
