theorems:
  - where: Theorem 1
    theorems:
      - {id: positive, says: Solutions from positive histories stay positive., then: positive}
      - {id: bounded, says: Solutions from positive histories stay bounded., then: bounded}
      - {id: prey-bound, says: "In the long run the prey is at most (r − d₁)/c.", if: [r > d1], then: limsup(X) <= (r - d1)/c}
      - id: total-bound
        says: In the long run V = X(t − τ) + S(t − τ)/e + I is at most 2(r − d₁)²/(cB), where B is the least of r − d₁, d₂ and d₂ + d₃.
        if: [r > d1]
        then: limsup(X(t - tau) + S(t - tau)/e + I) <= 2/min(r - d1, d2, d2 + d3)*(r - d1)*(r - d1)/c

  - id: four-equilibria
    where: Sections 4 and 9
    says: The system has at most four non-negative equilibria.
    then: count <= 4
    consequence: There are four kinds of equilibrium, but E₂ and E* need not be unique where conditions (4) and (7) fail. Two equilibria can then be stable at once, which the paper does not discuss.
  - {id: E0-exists, where: Section 4, says: E₀ always exists., then: exists(E0)}
  - id: E1-exists
    where: Section 4
    says: E₁ always exists, given the assumption r > d₁ of section 3.
    if: [r > d1]
    then: exists(E1)
  - id: E2-unique
    where: Condition (4)
    says: E₂ exists and is unique if A₅ is positive.
    at: E2
    if: [e*r*k - (e*k*d1 + c*d2) > 0]
    then: unique
  # B₅ and B₆ are the true coefficients of the quintic, with S at its value (5), which needs no equilibrium.
  - id: Estar-unique
    where: Condition (7)
    says: E* exists and is unique if B₅ and B₆, as corrected, are positive.
    symbols:
      uptake: e*(k + b*(S + I))*(S + I)
      eliminated: with(uptake*(1 + a*(S + I))*with(percapita(X), X = (d2 + m*I)*S/uptake), S = (d2 + d3)/m)
    if: ["coeff(eliminated, I, 1) > 0", "coeff(eliminated, I, 0) > 0"]
    then: count(E_star) = 1

  - where: Theorem 2
    at: E0
    theorems:
      - {id: E0-unstable, says: E₀ is unstable if d₁ < r., if: [d1 < r], then: unstable}
      - {id: collapse, says: All populations die out if r < d₁., if: [r < d1], then: globally_stable}

  - id: E1-stable
    where: Theorem 3
    says: E₁ is stable exactly when condition (11) holds.
    at: E1
    if: [e*k*(r - d1)/c - d2 < 0]
    then: stable
    iff: true

  - where: Theorem 4
    at: E2
    assume: [-(a11_hat + a22_hat) > 0, a11_hat*a22_hat - a12_hat*a21_hat > 0]
    theorems:
      - id: E2-stable
        says: Under (13), E₂ is stable for every delay exactly when condition (14) holds.
        if: [m*S < d2 + d3]
        then: stable_for_every_delay
        iff: true
      - id: E2-unstable
        says: Under (13) and (15), E₂ is unstable for delays below τ_c.
        if: [d2 + d3 < m*S, tau < 1/sqrt((m*S)^2 - (d2 + d3)^2)*arccos((d2 + d3)/(m*S))]
        then: unstable

  - where: Theorem 5
    at: E_star
    theorems:
      - id: Estar-stable
        says: Under the conditions (17), E* is stable without delay.
        if:
          - a11_star < 0
          - a22_star < 0
          - a23_star < 0
          - a33_star + b33_star < 0
          - a23_star*(a22_star + a33_star + b33_star) + a13_star*a21_star > 0
        then: stable_undelayed
        consequence: By (5), a₃₃ + b₃₃ is zero at every E*, so the theorem applies to no parameter set. With ≤ in that inequality, the proof of stability goes through.
      - id: Estar-stable-relaxed
        says: E* is stable without delay under the conditions (17), less the one that nothing meets.
        if: [a11_star < 0, a22_star < 0, a23_star < 0, a23_star*(a22_star + a33_star + b33_star) + a13_star*a21_star > 0]
        then: stable_undelayed
      - id: Estar-switch
        says: Under (17) and (18), E* is unstable at every delay above τ̂.
        if:
          - a11_star < 0
          - a22_star < 0
          - a23_star < 0
          - a33_star + b33_star < 0
          - a23_star*(a22_star + a33_star + b33_star) + a13_star*a21_star > 0
          - D3^2 - D6^2 < 0
        then: single_switch
        consequence: The theorem applies to no parameter set. The paper's own example would lie outside even a relaxed form of it, since there E* is unstable without delay and regains stability repeatedly.
      - id: crossing-exists
        where: Theorem 5, proof
        says: Condition (18) gives at least one crossing frequency.
        if: [D3^2 - D6^2 < 0]
        then: frequencies >= 1

  # The theorem builds on Theorem 5, so we assume what that is meant to give: stability without delay.
  - id: hopf
    where: Theorem 6
    says: If E* is stable without delay and (28) holds, a pair of roots crosses into the right half-plane at τ̂.
    at: E_star
    hopf: tau
    if: [stable_undelayed, abs(H*F - I_beta*G) > 0]
    then: re(root_slope(tau)) > 0

  - id: direction
    where: Theorem 7
    says: The signs of M₂, Y₂ and T₂ give the direction, stability and change of period of the cycles. This is the general result of Hassard, Kazarinoff and Wan.
    missing: values of M₂, Y₂ and T₂ at some parameter set, to compare with the cycles there
