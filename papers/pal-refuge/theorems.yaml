theorems:
  - {id: positivity, where: Theorem 3.1, says: Positive solutions stay positive., then: positive}
  - id: boundedness
    where: Theorem 3.1
    says: Positive solutions stay bounded.
    then: bounded
  - id: one-coexistence-state
    where: Section 4
    says: There is one coexistence state.
    at: interior
    then: unique
    consequence: Coexistence states come in pairs that meet at a fold, and the paper's results concern one of the two.
  - with: {tau: 0}
    theorems:
      - {id: origin, where: Theorem 4.1.1, says: The origin is unstable., at: E1, then: unstable}
      - {id: prey-alone, where: Theorem 4.1.1, says: The prey alone is stable when transmission is weak., at: E2, if: [l < n*(1 + b)], then: stable}
      - id: prey-alone-table
        where: Table 1
        says: The prey alone is unstable, without a condition.
        at: E2
        then: unstable
        consequence: Theorem 4.1.1 gives the condition under which it is stable, and the table should repeat that.
      - id: predator-free
        where: Theorem 4.1.2
        says: The predator-free state is stable wherever it exists.
        at: E3
        if: [l > n*(b + 1)]
        then: stable
        consequence: The two kinds of prey can oscillate without the predator, so the theorem needs the trace of their block to be negative as well.
      # The statement and the proof close the brace of the second condition at different places.
      - id: disease-free
        where: Theorem 4.1.3
        says: Under these three inequalities the disease-free state is stable.
        at: E4
        if:
          - s < 27*d^2/(e^2*r^2)
          - a*e^2*c1*r*s > d*(e*c1 - d)*(a*e + (1 - m))*y^2
          - l*s/(b + s) < n + c2*(1 - m)*y^2/(a + (1 - m)*s*y)
        then: stable
        or:
          - if:
              - s < 27*d^2/(e^2*r^2)
              - a*e^2*c1*r*s > d*(e*c1 - d)*(a*e + (1 - m)*y^2)
              - l*s/(b + s) < n + c2*(1 - m)*y^2/(a + (1 - m)*s*y)
            then: stable
        consequence: The first two inequalities do not make the block of prey and predator stable.
      - id: routh-hurwitz
        where: Theorem 4.1.4
        says: Coexistence is stable exactly when the Routh–Hurwitz conditions hold.
        at: E_star
        if: [A1 > 0, A3 > 0, A1*A2 - A3 > 0]
        then: stable
        iff: true
      # The theorem names no condition on the parameters; we ask it only of a state that is locally stable.
      - id: global-stability
        where: Theorem 4.2.1
        says: Coexistence attracts every positive solution.
        at: E_star
        if: [stable]
        then: globally_stable
        consequence: A scarce predator cannot grow in this model, so coexistence never attracts every positive solution.
      - id: hopf-in-m
        where: Theorem 4.3.2
        says: Where the Hurwitz quantity vanishes, a pair of roots lies on the imaginary axis.
        at: E_star
        if: [A1 > 0, A3 > 0, A1*A2 = A3]
        then: imaginary_pair
  - at: E_star
    theorems:
      - {id: positive-root, where: Section 5, says: The frequency equation has a positive root., then: frequencies >= 1}
      - id: single-switch
        where: Theorem 5.1
        says: A coexistence state that is stable without delay is stable below τ* and unstable at every delay above it.
        if: [stable_undelayed]
        then: single_switch
        consequence: Stability can return at longer delays, so the statement holds only just past τ*.
      - id: transversality
        where: Proof of Theorem 5.1
        says: At τ* the roots cross from left to right.
        hopf: tau
        if: [stable_undelayed]
        then: re(root_slope(tau)) > 0
      - id: nyquist
        where: Theorem 6.1
        says: Coexistence stays stable for delays below τ₊.
        if: [stable_undelayed, a1 > abs(a3), C_bound > 0, tau < tau_plus]
        then: stable
        consequence: The bounds that lead to τ₊ need absolute values that (39) lacks.
