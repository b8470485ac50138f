# Sections 3 and 4. At an equilibrium, X, S and I are its coordinates.

# A conversion rate is at most 1, as in the paper's own range for e.
ranges: {e: [0, 1]}

formulas:
  - where: Theorem 1, proof
    at: anywhere
    assume: [r > d1]
    symbols:
      V: X(t - tau) + S(t - tau)/e + I
      V_dot: with(rate(X) + rate(S)/e, X = X(t - tau), S = S(t - tau), I = I(t - tau)) + rate(I)
      B_min: min(r - d1, d2, d2 + d3)
    formulas:
      - id: prey-factored
        says: The prey's equation with X taken out as a factor.
        printed: X*(r/(1 + a*(S + I)) - d1 - c*X - (k + b*(S + I))*(S + I))
        equals: rate(X)
      - id: susceptible-lower-bound
        says: A lower bound on the rate of the susceptible predators.
        printed: rate(S) >= -S*(d2 + m*I)
      - id: prey-upper-bound
        says: Two upper bounds on the rate of the prey.
        printed: rate(X) <= r*X/(1 + a*(S + I)) - d1*X - c*X^2 and r*X/(1 + a*(S + I)) - d1*X - c*X^2 <= (r - d1)*X - c*X^2
      - id: V-dot
        says: The derivative of V = X(t − τ) + S(t − τ)/e + I.
        symbol: V_dot
        printed: r*X(t - tau)/(1 + a*(S(t - tau) + I(t - tau))) - d1*X(t - tau) - c*X(t - tau)^2 - d2/e*S(t - tau) - (d2 + d3)*I
        equals: V_dot
        corrected: r*X(t - tau)/(1 + a*(S(t - tau) + I(t - tau))) - d1*X(t - tau) - c*X(t - tau)^2 - d2/e*S(t - tau) - (d2 + d3)*I - (1/e - 1)*m*S(t - tau)*I(t - tau)
        consequence: The infection terms cancel only for e = 1. For e ≤ 1 the remainder is not positive, so the bound that follows stands.
      - id: V-bound-1
        says: The first bound on the derivative of V, for e ≤ 1.
        printed: V_dot <= (r - d1)*X(t - tau) - d2/e*S(t - tau) - (d2 + d3)*I
      - id: V-bound-2
        says: The second bound on the derivative of V, for e ≤ 1.
        printed: V_dot <= 2*(r - d1)*X(t - tau) - B_min*V

  - {id: X-axial, where: Section 4, says: The prey at E₁., at: E1, symbol: X_tilde, printed: (r - d1)/c, equals: X}
  - {id: X-hat, where: Section 4, says: The prey at E₂., at: E2, symbol: X_hat, printed: d2/(e*(k + b*S)), equals: X}

  - where: Eq. (3)
    says: A coefficient of the quartic for S at E₂.
    at: E2
    symbols:
      quartic: e*(k + b*S)*(1 + a*S)*with(percapita(X), X = d2/(e*(k + b*S)), I = 0)
    formulas:
      - {id: A1, symbol: A1, printed: -a*b^2*e, equals: "coeff(quartic, S, 4)"}
      - {id: A2, symbol: A2, printed: -e*b*(2*a*k + b), equals: "coeff(quartic, S, 3)"}
      - {id: A3, symbol: A3, printed: -e*(a*b*d1 + a*k^2 + 2*k*b), equals: "coeff(quartic, S, 2)"}
      - {id: A4, symbol: A4, printed: e*r*b - (e*b*d1 + e*a*k*d1 + a*c*d2 + e*k^2), equals: "coeff(quartic, S, 1)"}
      - {id: A5, symbol: A5, printed: e*r*k - (e*k*d1 + c*d2), equals: "coeff(quartic, S, 0)"}
      - {id: quartic, says: S at E₂ is a root of the quartic., printed: A1*S^4 + A2*S^3 + A3*S^2 + A4*S + A5 = 0}

  - where: Eq. (5)
    at: E_star
    formulas:
      - id: X-star
        says: The prey at E*. The extracted text has l for I twice, which we read as I.
        symbol: X_star
        printed: (d2 + m*I)*S/(e*k*S + e*b*S^2 + 2*b*e*S*I + e*b*I^2 + e*k*I)
        equals: X
      - {id: S-star, says: The susceptible predators at E*., symbol: S_star, printed: (d2 + d3)/m, equals: S}

  - where: Eq. (6)
    says: A coefficient of the quintic for I at E*.
    at: E_star
    symbols:
      intake: e*(k + b*(S + I))*(S + I)
      quintic: intake*(1 + a*(S + I))*with(percapita(X), X = (d2 + m*I)*S/intake)
    formulas:
      - {id: B1, symbol: B1, printed: -a*b^2*e, equals: "coeff(quintic, I, 5)"}
      - {id: B2, symbol: B2, printed: -(5*a*b^2*e*S + 2*a*b*e*k + b^2*e), equals: "coeff(quintic, I, 4)"}
      - id: B3
        symbol: B3
        printed: -(a*b*e*d1 + a*e*k^2 + 8*a*b*e*k*S + 10*a*b^2*e*S^2 + 2*b*e*k + 4*e*b^2*S + e*b^2*S^3)
        equals: coeff(quintic, I, 3)
        corrected: -(a*b*e*d1 + a*e*k^2 + 8*a*b*e*k*S + 10*a*b^2*e*S^2 + 2*b*e*k + 4*e*b^2*S)
        consequence: B₃ is negative either way, so the count of sign changes is not affected.
      - id: B4
        symbol: B4
        printed: e*b*(r - d1)*(3*a*b*e*d1*S + 6*b*e*k*S + 10*a*b*e*k*S^2 + 3*a*e*k^2*S + 6*b^2*e*S^2 + 10*a*b^2*e*S^3 + 2*a*b*e*k*S + a*d1*e*k + e*k^2)
        # With a minus sign before the bracket, as B₅ and B₆ have.
        or: e*b*(r - d1) - (3*a*b*e*d1*S + 6*b*e*k*S + 10*a*b*e*k*S^2 + 3*a*e*k^2*S + 6*b^2*e*S^2 + 10*a*b^2*e*S^3 + 2*a*b*e*k*S + a*d1*e*k + e*k^2)
        equals: coeff(quintic, I, 2)
        corrected: e*b*(r - d1) - (3*a*b*e*d1*S + 6*b*e*k*S + 12*a*b*e*k*S^2 + 3*a*e*k^2*S + 6*b^2*e*S^2 + 10*a*b^2*e*S^3 + a*c*m*S + a*d1*e*k + e*k^2)
        consequence: The printed quintic does not give I*. A minus sign before the bracket does not mend this coefficient by itself.
      - id: B5
        symbol: B5
        printed: e*(r - d1)*(k + 2*b*S) - (2*a*e*d1*k*S + 2*e*k^2*S + (c*m + a*c*m*S + a*c*d1 + a*c*m)*S + 3*a*b*e*d1*S^2 + 3*a*e*k^2*S^2 + 6*b*e*k*S^2 + 8*a*b*e*k*S^3 + 3*b^2*e*S^3 + 5*a*b^2*e*S^4)
        equals: coeff(quintic, I, 1)
        corrected: e*(r - d1)*(k + 2*b*S) - (2*a*e*d1*k*S + 2*e*k^2*S + (c*m + a*c*m*S + a*c*d2)*S + 3*a*b*e*d1*S^2 + 3*a*e*k^2*S^2 + 6*b*e*k*S^2 + 8*a*b*e*k*S^3 + 4*b^2*e*S^3 + 5*a*b^2*e*S^4)
        consequence: Condition (7) for a unique E* needs the corrected coefficient.
      - id: B6
        symbol: B6
        printed: e*S*(r - d1)*(k + b*S) - (5*a*b^2*e*S + 2*a*b*e*k + e*b^2)
        equals: coeff(quintic, I, 0)
        corrected: e*S*(r - d1)*(k + b*S) - (a*b^2*e*S^5 + (2*a*b*e*k + e*b^2)*S^4 + (a*b*e*d1 + a*e*k^2 + 2*b*e*k)*S^3 + (a*e*d1*k + e*k^2 + a*c*d2)*S^2 + c*d2*S)
        consequence: The printed bracket is that of B₂. Condition (7) for a unique E* needs the corrected coefficient.
      - {id: quintic, says: I at E* is a root of the quintic., printed: B1*I^5 + B2*I^4 + B3*I^3 + B4*I^2 + B5*I + B6 = 0}
