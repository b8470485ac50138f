theorems:
  - id: positivity
    where: Theorem 3.1
    says: Positive solutions stay positive.
    then: positive
    consequence: Predators recover at a rate set by their past number, so Y can pass through zero. The model needs a survival factor or a restriction on its histories.
  # We grant that predators convert no more than they eat, as in each of the paper's sets.
  - where: Theorem 3.2
    assume: [alpha1 <= alpha, gamma1 <= gamma]
    theorems:
      # The theorem covers every recovery rate. We search at a fast one.
      - id: boundedness
        says: Solutions from positive histories stay bounded.
        with: {gamma2: 1}
        then: bounded
        consequence: The proof needs every population to stay positive. When the delay is long beside the time of recovery, Y swings through zero ever more widely.
      - id: boundedness-undelayed
        says: Without delay, the total population is at most rK/δ in the long run.
        with: {tau: 0}
        then: limsup(S + I + X + Y) <= r*K/min(r, d, d1, d2)
  - {id: boundary-states, where: Section 4, says: The origin and the prey alone are always equilibria., then: exists(E0) and exists(E1)}
  # We test the least that the count of roots implies. It covers all parameters; we search at these two values.
  - id: one-interior-state
    where: Section 4
    says: The cubic has one positive root, so there is at most one interior equilibrium.
    with: {K: 1000, d1: 1}
    then: count(E4) <= 1
    consequence: The signs of the coefficients are not fixed, so the rule of signs does not give a single root. None of the paper's figures has more than one interior equilibrium.
  - with: {tau: 0}
    theorems:
      - {id: origin, where: Theorem 6.1, says: The origin is unstable., at: E0, then: unstable}
      - id: axial
        where: Theorem 6.2
        says: The prey alone is stable exactly when the carrying capacity is below this bound.
        at: E1
        if: ["K < min(d/(beta - d), d1/(alpha - d1*b1))"]
        then: stable
        iff: true
        consequence: The bound needs β − bd in its first denominator and α₁ for α in its second, and holds only where both are positive.
      # The paper prints "Kar"; we read its a as α and as α₁. We also try the bracket closed before that term.
      - id: disease-free
        where: Theorem 6.3
        says: The disease-free state is stable exactly when inequality (6.2) holds.
        at: E3
        if:
          - (alpha1 - b1*d1)^2*(beta*d1*alpha*K - alpha*K*d*(alpha1 - d1*b1 + b*d1) - K*alpha*r*(K*alpha1 - K*b1*d1 + b*d1)*(alpha1 - d1*b1 + b*d1)) < 0
        then: stable
        iff: true
        or:
          - if:
              - (alpha1 - b1*d1)^2*(beta*d1*alpha*K - alpha*K*d*(alpha1 - d1*b1 + b*d1) - K*alpha1*r*(K*alpha1 - K*b1*d1 + b*d1)*(alpha1 - d1*b1 + b*d1)) < 0
            then: stable
            iff: true
          - if:
              - (alpha1 - b1*d1)^2*(beta*d1*alpha*K - alpha*K*d*(alpha1 - d1*b1 + b*d1)) - K*alpha1*r*(K*alpha1 - K*b1*d1 + b*d1)*(alpha1 - d1*b1 + b*d1) < 0
            then: stable
            iff: true
        consequence: The inequality is not R₀ < 1, and it leaves out the oscillation of prey and predator, which can make this state unstable without any infection.
      # The statement has no hypothesis; its proof supplies the Routh–Hurwitz conditions.
      - id: coexistence
        where: Theorem 6.4
        says: Without delay the interior equilibrium is stable, outright or under the conditions in the proof.
        at: E4
        then: stable
        or:
          - if: [C1 > 0, C3 > 0, C4 > 0, C1*C2 - C3 > 0, C1*C2*C3 > C3^2 + C1^2*C4]
            then: stable
            iff: true
  - id: lemma
    where: Lemma 7.1
    says: Under (A1) to (A3) together, equation (7.2) is stable for every delay.
    free: [q, v]
    if: [q + v > 0, v^2 - q^2 < 0, v^2 - q^2 > 0]
    then: v >= abs(q)
    consequence: (A2) and (A3) exclude each other. The first part of the lemma needs (A1) with (A3), and the second (A1) with (A2).
  - at: E4
    where: Section 7.1
    theorems:
      - id: case-1
        says: Under these four inequalities the interior equilibrium is stable without delay.
        if: [F1 + F5 > 0, F2 + F6 > 0, F3 + F7 > 0, (F1 + F5)*(F2 + F6) - (F3 + F7) > 0]
        then: stable_undelayed
        consequence: These are the conditions for a cubic. A quartic needs two more, which the proof of Theorem 6.4 has.
      - id: positive-root
        says: A negative constant term gives the frequency equation a positive root.
        if: [F4^2 - F8^2 < 0]
        then: frequencies >= 1
