claims:
  - id: threshold
    where: Figure 4
    says: On the Figure 4 set, the interior equilibrium has a threshold at this delay.
    value: figure-4-delay.value
    or: ["figure-4-delay.crossings[0].value"]
    printed: 25
    conclusion: true
    consequence: There is no interior equilibrium on this set, and so no bifurcation of one at any delay. The Figure 3 set has a Hopf point near this delay, but its equilibrium is unstable on both sides.
  - id: figure-4-interior
    where: Section 10
    says: The oscillation of Figure 4 surrounds an interior equilibrium.
    value: figure-4-equilibria.interior >= 1
    printed: true
    consequence: The interior equilibrium exists only in a narrow window of β, which this set lies outside.
  - id: figure-4
    where: Figure 4
    says: On the Figure 4 set the solution approaches a cycle.
    value: figure-4.attractor
    printed: periodic
  - id: figure-3-interior
    where: Section 10
    says: The Figure 3 set has an interior equilibrium.
    value: figure-3-equilibria.interior >= 1
    printed: true
  - id: figure-3
    where: Figure 3
    says: On the Figure 3 set the solution approaches a cycle.
    value: figure-3.attractor
    printed: periodic
  - id: figure-3-bifurcation
    where: Section 10
    says: On the Figure 3 set the interior equilibrium has a bifurcation at some delay. The paper names none.
    value: figure-3-delay.count >= 1
    printed: true
  - id: figure-2-exists
    where: Figure 2
    says: The Figure 2 set has a predator-free equilibrium.
    value: figure-2-equilibria.named.E2 == 1
    printed: true
  - id: figure-2
    where: Figure 2
    says: On the Figure 2 set the solution settles at the predator-free equilibrium.
    value: figure-2-roots.stable
    or: [figure-2.attractor == equilibrium and figure-2.survivors == 2]
    printed: true
    conclusion: true
    consequence: Predators invade that state, so only a run without any predators can settle there.
  - id: figure-1-a
    where: Figure 1
    says: Without delay the interior equilibrium is stable.
    missing: the values of β, r, K, γ and γ₁
  - id: figure-1-b
    where: Figure 1
    says: Without delay the population becomes free of the disease.
    missing: the values of β, r, K, γ and γ₁

  - id: table-2-alpha
    where: Table 2
    says: The elasticity of R₀ by α.
    value: table-2.elasticities.alpha
    printed: 1.00017
    consequence: The row follows once K·b₁·d in the printed R₀ is read as K·b₁·d₁.
  - id: table-2-alpha1
    where: Table 2
    says: The elasticity of R₀ by α₁.
    value: table-2.elasticities.alpha1
    printed: -1.97317
    consequence: The row follows once K·b₁·d in the printed R₀ is read as K·b₁·d₁.
  - id: table-2-beta
    where: Table 2
    says: The elasticity of R₀ by β.
    value: table-2.elasticities.beta
    printed: 1
  - id: table-2-b
    where: Table 2
    says: The elasticity of R₀ by b.
    value: table-2.elasticities.b
    printed: -1.2963
  - id: table-2-b1
    where: Table 2
    says: The elasticity of R₀ by b₁.
    value: table-2.elasticities.b1
    printed: 2.270347
    consequence: With K·b₁·d₁ for K·b₁·d in the printed R₀, the row follows but for its last digit.
  - id: table-2-d
    where: Table 2
    says: The elasticity of R₀ by d.
    value: table-2.elasticities.d
    printed: 0.000166549
    consequence: The row follows once K·b₁·d in the printed R₀ is read as K·b₁·d₁.
  - id: table-2-d1
    where: Table 2
    says: The elasticity of R₀ by d₁.
    value: table-2.elasticities.d1
    printed: 1.97317
    consequence: The row follows once K·b₁·d in the printed R₀ is read as K·b₁·d₁.
  - id: table-2-r
    where: Table 2
    says: The elasticity of R₀ by r.
    value: table-2.elasticities.r
    printed: -1.00017
    consequence: The row follows once K·b₁·d in the printed R₀ is read as K·b₁·d₁.
  - id: table-2-K
    where: Table 2
    says: The elasticity of R₀ by K.
    value: table-2.elasticities.K
    printed: 0
    consequence: The printed R₀ does depend on the carrying capacity, under either reading of its doubtful term.
  - id: positive-influence
    where: Section 8
    says: R₀ has a positive elasticity by each of α, β, b₁, d and d₁.
    value: min(table-2.elasticities.alpha, table-2.elasticities.beta, table-2.elasticities.b1, table-2.elasticities.d, table-2.elasticities.d1) > 0
    printed: true
  - id: negative-influence
    where: Section 8
    says: R₀ has a negative elasticity by each of r, b and α₁.
    value: max(table-2.elasticities.r, table-2.elasticities.b, table-2.elasticities.alpha1) < 0
    printed: true
