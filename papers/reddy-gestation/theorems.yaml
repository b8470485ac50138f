theorems:
  - {id: four-equilibria, where: Section 3, says: There are no equilibria but the four listed., then: count <= 4}
  # Each statement is asked only where the paper's own condition for coexistence holds.
  - at: E4
    assume: [alpha*(mu1*delta1 + r*mu2)/delta2 < beta < r]
    theorems:
      - with: {sigma1: 0, sigma2: 0, sigma3: 0}
        theorems:
          - id: hurwitz
            where: Section 3.1
            says: The Hurwitz quantity is positive at coexistence.
            then: (a1 + b1)*(a2 + b2) - (a3 + b3) > 0
            or:
              - then: printed((a1 + b1)*(a2 + b2) - (a3 + b3)) > 0
            consequence: It is positive in Example 4.1, but in general it has to be assumed.
          - id: undelayed
            where: Section 3.1
            says: Where the Hurwitz quantity is positive, coexistence is stable without delay.
            if: [(a1 + b1)*(a2 + b2) - (a3 + b3) > 0]
            then: stable_undelayed
          - id: signs
            where: Section 3.2
            says: P₁ is positive and P₃ is negative.
            then: [P1 > 0, P3 < 0]
            or:
              - then: [printed(P1) > 0, printed(P3) < 0]
            consequence: Both signs hold in Example 4.1, but in general they have to be assumed.
          - id: one-frequency
            where: Section 3.2
            says: With those signs of P₁ and P₃ there is exactly one crossing frequency.
            if: [P1 > 0, P3 < 0]
            then: frequencies = 1
          - id: transversality-condition
            where: Section 3.2
            says: With those signs and the inequality of Theorem 3.1, the roots cross from left to right.
            hopf: tau
            if: [P1 > 0, P3 < 0, 2*a2 - a1^2 + b1^2 < 3*(a2^2 + 2*b1*b3 - b2^2)]
            then: re(root_slope(tau)) > 0
          # The theorem presupposes τ₀ and stability without delay, so we grant both.
          - id: theorem-3-1
            where: Theorem 3.1
            says: Under this inequality coexistence is stable below τ₀ and unstable at every delay above it.
            if: [stable_undelayed, frequencies >= 1, 2*a2 - a1^2 + b1^2 < 3*(a2^2 + 2*b1*b3 - b2^2)]
            then: single_switch
            or:
              - if: [stable_undelayed, frequencies >= 1, printed(2*a2 - a1^2 + b1^2) < printed(3*(a2^2 + 2*b1*b3 - b2^2))]
                then: single_switch
            consequence: Stability can return at longer delays. The theorem holds once P₁ > 0, P₃ < 0 and stability without delay are among its hypotheses, as they are met in Example 4.1.
          # The conclusion prints γ, which the model does not have, where section 3 has r.
          - id: conclusion-local
            where: Section 5
            says: Without delay, coexistence is stable under the condition for its existence.
            with: {tau: 0}
            then: stable
            consequence: This rests on the sign of the Hurwitz quantity in section 3.1, which has to be assumed as well.
          - id: conclusion-global
            where: Section 5
            says: Without delay, coexistence attracts every positive solution.
            with: {tau: 0}
            then: globally_stable
            consequence: The paper has no proof of global stability, and the statement needs at least the conditions for local stability.
      - id: theorem-3-2
        where: Theorem 3.2
        says: A Lyapunov function with these bounds gives exponential stability of the p-th moment.
        missing: a particular system to test it on, since it is a general result quoted from a book
      # The first bound is zero at every coexistence state, so the hypothesis forces σ₁ = 0.
      # The second is printed for σ₁, and the proof has it for σ₂. We grant stability without noise.
      - id: theorem-3-3
        where: Theorem 3.3
        says: Noise within these three bounds leaves coexistence stable in mean square.
        with: {tau: 0, sigma1: 0}
        if:
          - stable_undelayed
          - sigma1^2 <= 2*(mu1*z + beta*y/(1 + y) - r)
          - sigma2^2 <= 2*(delta1 - beta*x/(1 + y)^2)
          - sigma3^2 <= 2*delta2
        then: mean_square_stable
        or:
          - if:
              - stable_undelayed
              - sigma1^2 <= 2*(mu1*z + beta*y/(1 + y) - r)
              - sigma1^2 <= 2*(delta1 - beta*x/(1 + y)^2)
              - sigma3^2 <= 2*delta2
            then: mean_square_stable
        consequence: Noise within the bounds can destabilise a stable state, and the first bound allows no noise at all on the susceptible prey.
      # The first two of the proof's three equations fix the weights up to a common factor.
      - id: weights-exist
        where: Proof of Theorem 3.3
        says: Positive weights can be chosen that cancel all three mixed terms.
        with: {tau: 0, sigma1: 0, sigma2: 0, sigma3: 0}
        symbols: {w2: x/((1 + y)*y), w3: x/(alpha*z)}
        then: mu2*y*w2 = alpha*mu2*z*w3
        or:
          - then: mu1*y*w2 = alpha*mu2*z*w3
        consequence: With w₁ = 1, the first two equations fix w₂ and w₃, and the third then fails by the factor 1 + y*. One mixed term remains in LW.
      - id: conclusion-noise
        where: Section 5
        says: Under weak enough noise coexistence is globally stable.
        missing: the limits on the noise for global stability, since Theorem 3.3 concerns only the linearisation
