theorems:
  - id: non-negative
    where: Lemma 1
    says: Solutions from non-negative initial data stay non-negative.
    then: positive
  - id: bounded
    where: Lemma 1
    says: Solutions are bounded.
    then: bounded
  - id: ultimate-bound
    where: Lemma 1
    says: In the long run e₁x + e₂y + z stays below M/η, with M corrected (tested without delay, and granted that e₁ ≥ e₂).
    with: {tau: 0}
    free: [eta]
    if: [eta > 0, eta < nu, eta < h, e1 >= e2]
    then: limsup(e1*x + e2*y + z) <= K*(eta + r)^2*e1/(4*r*eta)

  - id: three-kinds
    where: Section 3.2
    says: Apart from those with neither infection nor predator, every equilibrium is predator-free, disease-free or interior.
    at: any
    if: [y + z > 0]
    then: x > 0
  - id: predator-free-exists
    where: Proposition 1
    says: The predator-free equilibrium exists if β > να.
    if: [beta > nu*alpha]
    then: exists(E2)
    consequence: The condition should be βK > να; it inherits the K that is absent from l₃ in Eq. (4). The printed one is sufficient when K is at least 1, as in the paper's example.
  - id: predator-free-absent
    where: Section 3.2
    says: If β < να, the equation for y₂ has no positive root, and so there is no predator-free equilibrium.
    if: [nu*alpha - beta > 0]
    then: not exists(E2)
    consequence: The condition should be βK < να; it inherits the K that is absent from l₃ in Eq. (4). With the paper's own parameters E₂ exists at infection rates that the printed condition excludes.
  # u and v stand for x₃ and z₃, as a solution of the corrected equations for E₃.
  - id: disease-free-exists
    where: Section 3.2
    says: The disease-free equilibrium exists if x₃ < K and h(b + z₃)z₃ < e₁m. We take z₃ to be a positive solution of the corrected equations, which is enough by itself.
    free: [v]
    symbols:
      u: a*h*(b + v)/(e1*m - h*(b + v))
    if: [v > 0, v = r*e1*u*(K - u)/(h*K), u < K, h*(b + v)*v < e1*m]
    then: exists(E3)

  - id: predator-free-stability
    where: Theorem 1
    says: Without delay E₂ is stable if A₁ < h, A₂ > 0 and A₃ > 0.
    at: E2
    with: {tau: 0}
    if: [A1 < h, A2 > 0, A3 > 0]
    then: stable
  # The weakest reading: the theorem does not say that E₂ is stable before the bifurcation.
  - id: predator-free-hopf
    where: Theorem 1
    says: If A₁ > h, A₂ > 0 and A₃ > 0, then at some delay E₂ has a pair of imaginary roots.
    at: E2
    if: [h < A1, A2 > 0, A3 > 0]
    then: frequencies > 0
  - id: disease-free-stability
    where: Theorem 2
    says: Without delay E₃ is stable exactly when βcx₃ < α(n + νc), B₁ + B₃ > 0 and B₂ + B₄ > 0.
    at: E3
    with: {tau: 0}
    if: [beta*c*x < alpha*(n + nu*c), B1 + B3 > 0, B2 + B4 > 0]
    then: stable
    iff: true
  - id: disease-free-hopf
    where: Theorem 2
    says: If βcx₃ < α(n + νc) and B₂² < B₄², then at some delay E₃ has a pair of imaginary roots.
    at: E3
    if: [beta*c*x < alpha*(n + nu*c), B2^2 - B4^2 < 0]
    then: frequencies > 0
  # The line above Eq. (13) has s₃ + s₆ > 0, which the second reading takes as a further hypothesis.
  - id: routh-hurwitz
    where: Eq. (13)
    says: Without delay the interior equilibrium is stable if S₁, S₂ and S₁S₂ − S₃ are positive.
    at: E_star
    with: {tau: 0}
    if: [S1 > 0, S2 > 0, S1*S2 - S3 > 0]
    then: stable
    or:
      - if: [S1 > 0, S2 > 0, S1*S2 - S3 > 0, s3 + s6 > 0]
        then: stable
  - id: hopf-without-delay
    where: Theorem 3
    says: Without delay the interior equilibrium has a pair of imaginary roots where S₁S₂ = S₃ and S₂ > 0.
    at: E_star
    with: {tau: 0}
    if: [S1*S2 - S3 = 0, S2 > 0]
    then: imaginary_pair
  - id: hopf-with-delay
    where: Theorem 4
    says: At the critical delay the roots cross from left to right if P₁P₃ + P₂P₄ > 0.
    at: E_star
    hopf: tau
    if: [P1*P3 + P2*P4 > 0]
    then: re(root_slope(tau)) > 0
  - id: direction
    where: Theorem 5
    says: The signs of n₁, n₂ and T₂ give the direction of the bifurcation, the stability of the orbits and the change of their period. This is the general result of Hassard, Kazarinoff and Wan.
    missing: complete formulas for g₀₂, g₂₁, W₂₀ and W₁₁
    damage: The extracted text is cut off here; the PDF may be complete.
  - id: disease-free-threshold
    where: Section 7
    says: The disease-free equilibrium exists when the infection rate exceeds a threshold. The equations for E₃ do not contain β, so the predator-free one of Proposition 1 may be meant.
    missing: the value of this threshold
