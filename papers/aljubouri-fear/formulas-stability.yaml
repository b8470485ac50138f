# Sections 5 and 6. The paper's determinants are det(J − λI), which is minus the characteristic function.
formulas:
  - where: Eq. (8)
    says: A coefficient of the linearisation at any equilibrium.
    at: any
    formulas:
      - {id: a11, symbol: a11, printed: r/(1 + a*(S + I)) - (d1 + 2*c*X + k*S + b*S^2 + 2*b*S*I + b*I^2 + k*I), equals: "deriv(X, X)"}
      - {id: a12, symbol: a12, printed: -(a*r*X/(1 + a*(S + I))^2 + (k*X + 2*b*X*S + 2*b*X*I)), equals: "deriv(X, S)"}
      - {id: a13, symbol: a13, printed: a12, equals: "deriv(X, I)"}
      - {id: a21, symbol: a21, printed: e*k*S + e*b*S^2 + 2*e*b*S*I + e*b*I^2 + e*k*I, equals: "deriv(S, X)"}
      - id: a22
        symbol: a22
        printed: e*k*X + 2*e*b*X*S + 2*e*b*X*I - d2
        equals: deriv(S, S)
        corrected: e*k*X + 2*e*b*X*S + 2*e*b*X*I - d2 - m*I
        consequence: The missing term −mI vanishes at E₀, E₁ and E₂, so only the analysis of E* is affected.
      - {id: a23, symbol: a23, printed: e*k*X + 2*e*b*X*S + 2*e*b*X*I - m*S, equals: "deriv(S, I)"}
      - {id: b32, symbol: b32, printed: m*I, equals: "deriv(I, S(t - tau))"}
      - {id: a33, symbol: a33, printed: -(d2 + d3), equals: "deriv(I, I)"}
      - {id: b33, symbol: b33, printed: m*S, equals: "deriv(I, I(t - tau))"}
      - id: determinant
        where: Eq. (9)
        says: The characteristic determinant at any equilibrium.
        printed: det([[a11 - lambda, a12, a13], [a21, a22 - lambda, a23], [0, b32*exp(-lambda*tau), (a33 + b33*exp(-lambda*tau)) - lambda]])
        equals: -char(lambda)

  - where: Eq. (10)
    at: E0
    formulas:
      - {id: char-E0, says: The characteristic function at E₀., printed: ((r - d1) - lambda)*(-d2 - lambda)*(-(d2 + d3) - lambda), equals: -char(lambda)}
      # The Jacobians at E₀ and E₁ are triangular.
      - {id: roots-E0, says: The three roots at E₀., printed: [r - d1, -d2, -(d2 + d3)], equals: "[jacobian(X, X), jacobian(S, S), jacobian(I, I)]"}

  - where: Eq. (12)
    at: E1
    formulas:
      - {id: char-E1, says: The characteristic function at E₁., printed: (-(r - d1) - lambda)*((e*k*(r - d1)/c - d2) - lambda)*(-(d2 + d3) - lambda), equals: -char(lambda)}
      - {id: roots-E1, says: The three roots at E₁., printed: [-(r - d1), e*k*(r - d1)/c - d2, -(d2 + d3)], equals: "[jacobian(X, X), jacobian(S, S), jacobian(I, I)]"}

  - where: Eq. (16)
    says: A coefficient of the linearisation at E₂.
    at: E2
    formulas:
      - {id: a11-hat, symbol: a11_hat, printed: r/(1 + a*S) - (d1 + 2*c*X + k*S + b*S^2), equals: "deriv(X, X)"}
      - {id: a12-hat, symbol: a12_hat, printed: -(a*r*X/(1 + a*S)^2 + (k*X + 2*b*X*S)), equals: "deriv(X, S)"}
      - {id: a13-hat, symbol: a13_hat, printed: a12_hat, equals: "deriv(X, I)"}
      - {id: a21-hat, symbol: a21_hat, printed: e*k*S + e*b*S^2, equals: "deriv(S, X)"}
      - {id: a22-hat, symbol: a22_hat, printed: e*k*X + 2*e*b*X*S - d2, equals: "deriv(S, S)"}
      - {id: a23-hat, symbol: a23_hat, printed: e*k*X + 2*e*b*X*S - m*S, equals: "deriv(S, I)"}
      - {id: a33-hat, symbol: a33_hat, printed: -(d2 + d3), equals: "deriv(I, I)"}
      - {id: b33-hat, symbol: b33_hat, printed: m*S, equals: "deriv(I, I(t - tau))"}
      - id: char-E2
        says: The characteristic function at E₂, in two factors.
        printed: (lambda^2 - (a11_hat + a22_hat)*lambda + (a11_hat*a22_hat - a12_hat*a21_hat))*((a33_hat + b33_hat*exp(-lambda*tau)) - lambda)
        equals: -char(lambda)

  - where: Theorem 5, proof
    says: A coefficient of the linearisation at E*.
    at: E_star
    formulas:
      - {id: a11-star, symbol: a11_star, printed: r/(1 + a*(S + I)) - (d1 + 2*c*X + k*S + b*S^2 + 2*b*S*I + b*I^2 + k*I), equals: "deriv(X, X)"}
      - {id: a12-star, symbol: a12_star, printed: -(a*r*X/(1 + a*(S + I))^2 + (k*X + 2*b*X*S + 2*b*X*I)), equals: "deriv(X, S)"}
      - {id: a13-star, symbol: a13_star, printed: a12_star, equals: "deriv(X, I)"}
      - {id: a21-star, symbol: a21_star, printed: e*k*S + e*b*S^2 + 2*e*b*S*I + e*b*I^2 + e*k*I, equals: "deriv(S, X)"}
      - id: a22-star
        symbol: a22_star
        printed: e*k*X + 2*e*b*X*S + 2*e*b*X*I - d2
        equals: deriv(S, S)
        corrected: e*k*X + 2*e*b*X*S + 2*e*b*X*I - d2 - m*I
        consequence: The term −mI* is missing, as in Eq. (8). That passes into the characteristic equation (19) and the critical delay (27). The expansion of f⁽²⁾ in section 7 has the term.
      - {id: a23-star, symbol: a23_star, printed: e*k*X + 2*e*b*X*S + 2*e*b*X*I - m*S, equals: "deriv(S, I)"}
      - {id: a33-star, symbol: a33_star, printed: -(d2 + d3), equals: "deriv(I, I)"}
      - {id: b32-star, symbol: b32_star, printed: m*I, equals: "deriv(I, S(t - tau))"}
      - {id: b33-star, symbol: b33_star, printed: m*S, equals: "deriv(I, I(t - tau))"}

  # The paper writes P − Q·exp(−λτ), so its Q is minus ours.
  - where: Eq. (19)
    says: A coefficient of the characteristic equation at E*.
    at: E_star
    formulas:
      - {id: D1, symbol: D1, printed: -(a11_star + a22_star + a33_star), equals: p_coeff(2)}
      - {id: D2, symbol: D2, printed: a11_star*a22_star + a11_star*a33_star + a22_star*a33_star - a12_star*a21_star, equals: p_coeff(1)}
      - {id: D3, symbol: D3, printed: -(a11_star*a22_star - a12_star*a21_star)*a33_star, equals: p_coeff(0)}
      - {id: D4, symbol: D4, printed: b33_star, equals: -q_coeff(2)}
      - {id: D5, symbol: D5, printed: -(a11_star*b33_star + a22_star*b33_star - a23_star*b32_star), equals: -q_coeff(1)}
      - id: D6
        symbol: D6
        printed: a11_star*a22_star*b33_star + a13_star*a21_star*b32_star - a11_star*a23_star*b32_star - a12_star*a21_star*b33_star
        equals: -q_coeff(0)
      - id: char-Estar
        says: The characteristic function at E*.
        printed: lambda^3 + D1*lambda^2 + D2*lambda + D3 - (D4*lambda^2 + D5*lambda + D6)*exp(-lambda*tau)
        equals: char(lambda)

  - where: Eq. (20)
    at: E_star
    formulas:
      - id: D1-D4
        says: The coefficient D₁ − D₄ of the cubic without delay.
        printed: -(a11_star + a22_star + a33_star + b33_star)
        equals: char_coeff(2)
      - id: D2-D5
        says: The coefficient D₂ − D₅ of the cubic without delay.
        printed: a11_star*a22_star + a11_star*a33_star + a22_star*a33_star - a12_star*a21_star + a11_star*b33_star + a22_star*b33_star - a23_star*b32_star
        equals: char_coeff(1)
      - id: D3-D6
        says: The coefficient D₃ − D₆ of the cubic without delay.
        printed: -(a11_star*a22_star - a12_star*a21_star)*(a33_star + b33_star) - (a13_star*a21_star - a11_star*a23_star)*b32_star
        equals: char_coeff(0)
      - id: hurwitz
        says: The Hurwitz determinant of the cubic without delay.
        printed: >-
          -(a11_star*a22_star - a12_star*a21_star)*(a11_star + a22_star)
          - (a11_star + a22_star)^2*(a33_star + b33_star) - (a11_star + a22_star)*(a33_star + b33_star)^2
          + (a23_star*(a22_star + a33_star + b33_star) + a13_star*a21_star)*b32_star
        equals: hurwitz(2)

  - at: E_star
    symbols:
      alpha: re(lambda)
      beta: im(lambda)
    formulas:
      - id: real-part
        where: Eq. (21)
        says: The two sides of the real part of (19), at λ = α + iβ.
        printed:
          - alpha^3 - 3*alpha*beta^2 + alpha^2*D1 - beta^2*D1 + alpha*D2 + D3
          - ((alpha^2*D4 - beta^2*D4 + alpha*D5 + D6)*cos(beta*tau) + (2*alpha*beta*D4 + beta*D5)*sin(beta*tau))*exp(-alpha*tau)
        equals: [re(char_p(lambda)), re(-char_q(lambda)*exp(-lambda*tau))]
      - id: imaginary-part
        where: Eq. (22)
        says: The two sides of the imaginary part of (19), at λ = α + iβ.
        printed:
          - 3*alpha^2*beta - beta^3 + 2*alpha*beta*D1 + beta*D2
          - ((2*alpha*beta*D4 + beta*D5)*cos(beta*tau) - ((alpha^2 - beta^2)*D4 + alpha*D5 + D6)*sin(beta*tau))*exp(-alpha*tau)
        equals: [im(char_p(lambda)), im(-char_q(lambda)*exp(-lambda*tau))]

  - where: Eq. (26)
    says: A coefficient of the cubic in Z = β².
    at: E_star
    formulas:
      - {id: phi1, symbol: phi1, printed: D1^2 - 2*D2 - D4^2, equals: freq_coeff(4)}
      - {id: phi2, symbol: phi2, printed: D2^2 - 2*D1*D3 + 2*D4*D6 - D5^2, equals: freq_coeff(2)}
      - {id: phi3, symbol: phi3, printed: D3^2 - D6^2, equals: freq_coeff(0)}

  - at: E_star
    set: set49
    hopf: tau
    symbols:
      beta: omega
      beta0: omega
      # The derivative of (19) by λ, and minus its derivative by τ.
      by_root: diff(char(lambda), lambda)
      by_delay: lambda*char_q(lambda)*exp(-lambda*tau)
    formulas:
      - id: crossing-real
        where: Eq. (23)
        says: The real part of (19) on the imaginary axis.
        printed: (D6 - D4*beta^2)*cos(beta*tau) + D5*beta*sin(beta*tau) = D3 - D1*beta^2
      - id: crossing-imaginary
        where: Eq. (24)
        says: The imaginary part of (19) on the imaginary axis.
        printed: D5*beta*cos(beta*tau) - (D6 - D4*beta^2)*sin(beta*tau) = D2*beta - beta^3
      - id: frequency
        where: Eq. (25)
        says: The equation for the crossing frequency.
        printed: beta^6 + (D1^2 - 2*D2 - D4^2)*beta^4 + (D2^2 - 2*D1*D3 + 2*D4*D6 - D5^2)*beta^2 + (D3^2 - D6^2) = 0
      - id: cosine
        where: Eq. (27)
        says: The argument of the arccosine, which is cos β₀τ̂.
        printed: ((D1*D4 - D5)*beta0^4 + (D2*D5 - (D1*D6 + D3*D4))*beta0^2 + D3*D6)/(D4^2*beta0^4 + (D5^2 - 2*D4*D6)*beta0^2 + D6^2)
        equals: cos(omega*tau)
      - id: critical-delay
        where: Eq. (27)
        says: The smallest critical delay, for j = 0, where E* is stable without delay and (18) holds.
        # The paper derives it under (17) and (18). Nothing meets (17), so we assume what that is meant to give.
        assume: [stable_undelayed, D3^2 - D6^2 < 0]
        symbol: tau_hat
        printed: 1/beta0*arccos(((D1*D4 - D5)*beta0^4 + (D2*D5 - (D1*D6 + D3*D4))*beta0^2 + D3*D6)/(D4^2*beta0^4 + (D5^2 - 2*D4*D6)*beta0^2 + D6^2))
        equals: tau
      - where: Eq. (29)
        says: A coefficient of the linear system for dα/dτ and dβ/dτ.
        formulas:
          - id: F
            symbol: F
            printed: D2 - 3*beta^2 + ((D6 - beta^2*D4)*tau - D5)*cos(beta*tau) + beta*(tau*D5 - 2*D4)*sin(beta*tau)
            equals: re(by_root)
          - id: G
            symbol: G
            printed: -2*beta*D1 + beta*(2*D4 - tau*D5)*cos(beta*tau) + ((D6 - beta^2*D4)*tau - D5)*sin(beta*tau)
            equals: -im(by_root)
          - id: H
            symbol: H
            printed: beta^2*D5*cos(beta*tau) + beta*(beta^2*D4 - D6)*sin(beta*tau)
            equals: re(by_delay)
          - id: I-beta
            says: The right-hand side I(β) of the second equation for dα/dτ and dβ/dτ.
            symbol: I_beta
            printed: beta*(D6 - beta^2*D4)*cos(beta*tau) + beta^2*D5*sin(beta*tau)
            equals: im(by_delay)
            corrected: -beta*(D6 - beta^2*D4)*cos(beta*tau) - beta^2*D5*sin(beta*tau)
            consequence: With the printed sign, the quantity in condition (28) is not the numerator of dα/dτ.
          - id: slope-system
            says: The two equations for dα/dτ and dβ/dτ.
            printed: [F*re(root_slope(tau)) + G*im(root_slope(tau)), -G*re(root_slope(tau)) + F*im(root_slope(tau))]
            equals: [H, I_beta]
      - id: transversality
        where: Theorem 6, proof
        says: The speed dα/dτ at which the roots cross the axis.
        printed: (H*F - I_beta*G)/(F^2 + G^2)
        equals: re(root_slope(tau))
