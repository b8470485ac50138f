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
    if: [exists]
    then: unique
    consequence: At the paper's own parameters there is also a saddle. The paper's numerical results concern the other state.
  - id: one-disease-free-state
    where: Section 4
    says: There is one disease-free state with prey and predator.
    at: E4
    with: {tau: 0}
    if: [exists]
    then: unique
    consequence: The cubic for y₄ has two positive roots or none, apart from the fold between the two cases.
  - id: quadratic-signs
    where: Section 4
    says: Coexistence requires A > 0 and B < 0 in the quadratic for s*.
    at: E_star
    then: [A > 0, B < 0]
    consequence: A negative B gives a positive root whatever the sign of A. The lower bound on i* is not needed, and the paper's own E* lies below it.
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
        consequence: The first two inequalities do not make the block of prey and predator stable. That needs the signs of its trace and determinant.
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
        consequence: Where (24) has several positive roots, stability can return at longer delays. With one root, as in section 7, the statement holds.
      - id: transversality
        where: Proof of Theorem 5.1
        says: At τ* the roots cross from left to right.
        hopf: tau
        if: [stable_undelayed]
        then: re(root_slope(tau)) > 0
      - id: nyquist
        where: Theorem 6.1
        says: Coexistence stays stable for delays below τ₊.
        if: [stable_undelayed, a1 > abs(a3), C_bound > 0]
        then: tau_plus <= first_crossing
