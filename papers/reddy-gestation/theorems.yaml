theorems:
  - {id: four-equilibria, where: Section 3, says: There are no equilibria but the four listed., then: count <= 4}
  - at: E4
    theorems:
      - {id: hurwitz, where: Section 3.1, says: The Hurwitz quantity is positive at coexistence., then: (a1 + b1)*(a2 + b2) - (a3 + b3) > 0}
      - {id: undelayed, where: Section 3.1, says: Coexistence is stable without delay., then: stable_undelayed}
      - id: signs
        where: Section 3.2
        says: P₁ is positive and P₃ is negative.
        then: [P1 > 0, P3 < 0]
        consequence: The argument for a single crossing frequency does not cover all parameters.
      - {id: one-frequency, where: Section 3.2, says: There is exactly one crossing frequency., then: frequencies = 1}
      - id: theorem-3-1
        where: Theorem 3.1
        says: Under this inequality coexistence is stable below τ₀ and unstable at every delay above it.
        if: [2*a2 - a1^2 + b1^2 < 3*(a2^2 + 2*b1*b3 - b2^2)]
        then: single_switch
        consequence: Stability can return at longer delays, which the inequality does not exclude.
      # The first bound is zero at every coexistence state, so the hypothesis forces σ₁ = 0.
      # The second is printed for σ₁, and the proof has it for σ₂.
      - id: theorem-3-3
        where: Theorem 3.3
        says: Noise within these three bounds leaves coexistence stable in mean square.
        with: {tau: 0, sigma1: 0}
        if:
          - sigma1^2 <= 2*(mu1*z + beta*y/(1 + y) - r)
          - sigma2^2 <= 2*(delta1 - beta*x/(1 + y)^2)
          - sigma3^2 <= 2*delta2
        then: mean_square_stable
        or:
          - if:
              - sigma1^2 <= 2*(mu1*z + beta*y/(1 + y) - r)
              - sigma1^2 <= 2*(delta1 - beta*x/(1 + y)^2)
              - sigma3^2 <= 2*delta2
            then: mean_square_stable
        consequence: The bound on the predator's noise is too generous, and the first bound allows no noise at all on the susceptible prey.
      # The conclusion prints γ, which the model does not have, where section 3 has r.
      - id: conclusion-local
        where: Section 5
        says: Without delay, coexistence is stable under the condition for its existence.
        if: [(r*mu2 + mu1*delta1)*alpha/delta2 < beta < r]
        then: stable_undelayed
      - id: conclusion-global
        where: Section 5
        says: Without delay, coexistence attracts every positive solution.
        with: {tau: 0}
        if: [(r*mu2 + mu1*delta1)*alpha/delta2 < beta < r]
        then: globally_stable
        consequence: The paper gives no proof of global stability, and the statement should be withdrawn or restricted.
