claims:
  # Section 6.1: without delay.
  - id: figure-1
    where: Figure 1
    says: At β = 0.0015 the solution tends to a state with prey and predator but no infection.
    value: low-infection.limit.x > 0 and low-infection.limit.y == 0 and low-infection.limit.z > 0
    printed: true
  - id: disease-free-stable
    where: Section 6.1
    says: E₃ exists and is stable for every β between 0 and 0.00165.
    value: invasion.stable_intervals[0][0] <= 0 and invasion.stable_intervals[0][1] >= 0.00165
    printed: true
  - id: predator-free-stable
    where: Section 6.1
    says: The predator-free equilibrium E₂ is stable for β between 0.00165 and 0.09495 (tested at β = 0.05).
    value: predator-free-inside.stable
    printed: stable
    conclusion: true
    consequence: There is no predator-free regime. Since e₂n exceeds h, the predator can invade E₂ at every infection rate.
  - id: predator-free-end
    where: Section 6.1
    says: E₂ loses stability at this infection rate.
    value: predator-free.value
    printed: 0.09495
    consequence: E₂ has no stability to lose, and the interior equilibrium branches from E₃ instead.
  - id: transcritical
    where: Figure 2
    says: The interior equilibrium appears in a forward transcritical bifurcation as β grows.
    value: onset-beta.crossings[0].kind == transcritical and onset-beta.crossings[0].unstable_after == 0
    printed: true
  - id: interior-stable
    where: Section 6.1
    says: Without delay the interior equilibrium is stable, where it exists, for β below 0.1495.
    value: onset-beta.value >= 0.1495
    printed: true
  - id: periodic-above-beta-star
    where: Section 6.1
    says: Solutions are periodic for β above 0.1495 (tested at β = 0.2).
    value: past-beta-star.attractor
    printed: periodic
    consequence: Oscillations at this infection rate die out, since the Hopf point lies higher than stated.
  - id: figure-3-periodic
    where: Figure 3
    says: At β = 0.45 the solution without delay is periodic.
    value: high-infection.attractor
    printed: periodic
  - id: hopf-in-beta
    where: Figure 4
    says: Without delay the interior equilibrium loses stability in a Hopf bifurcation as β grows.
    value: onset-beta.loss.kind
    printed: hopf

  # Section 6.2: with delay.
  - id: figure-5-undelayed
    where: Figure 5
    says: At β = 0.152 the system without delay is stable.
    value: undelayed.stable
    printed: stable
  # At most one real root lies to the right of the leading complex pair, so roots[1] is of that pair.
  - id: figure-5-oscillation
    where: Figure 5
    says: The delay causes oscillations, in that at τ = 4.2 they persist, or else the return to equilibrium oscillates only with the delay.
    value: near-threshold.attractor == periodic
    or: ["undelayed.roots[1].im == 0 and abs(roots-near-threshold.roots[1].im) > 0"]
    printed: true
    consequence: Solutions show a damped oscillation at both delays, but almost the same one occurs without delay.
  - id: figure-5-trend
    where: Figure 5
    says: Oscillations die out more slowly at τ = 4.2 than at τ = 1, by however little; the text gives no size.
    value: roots-near-threshold.roots[1].re > roots-short-delay.roots[1].re
    printed: true
  - id: figure-6
    where: Figure 6
    says: Beyond τ = 4.25 solutions are periodic (tested at τ = 5).
    value: past-threshold.attractor
    printed: periodic
    consequence: With the printed parameters the diagram in τ has no branch of oscillations.
  - id: figure-7-undelayed
    where: Figure 7
    says: At β = 0.12 the interior equilibrium exists and is stable without delay.
    value: figure-7-undelayed.stable
    printed: stable
  - id: figure-8
    where: Figure 8
    says: At β = 0.152 and τ = 4.2 solutions approach a limit cycle.
    value: near-threshold.attractor
    printed: periodic
    consequence: With the printed parameters the solutions spiral into the interior equilibrium, so they cannot illustrate Theorem 5.
  - id: figure-8-stable
    where: Figure 8
    says: At β = 0.152 and τ = 4.2 solutions from different starts settle on a stable attractor.
    value: near-threshold.runs[0].stable and near-threshold.runs[1].stable and near-threshold.runs[2].stable
    printed: true
  - id: supercritical
    where: Section 6.2
    says: The Hopf bifurcation in τ is supercritical, with stable orbits (n₂ < 0).
    value: onset-tau.loss.criticality
    printed: supercritical
    consequence: At β = 0.152 there is no Hopf point in τ at which n₂ could be evaluated.
  - id: period-grows
    where: Section 6.2
    says: At the Hopf bifurcation in τ the coefficient T₂ is positive.
    value: onset-tau.loss.hassard.t2 > 0
    printed: true
    consequence: At β = 0.152 there is no Hopf point in τ at which T₂ could be evaluated.

  # Section 7 calls this equilibrium disease-free but names it E₂, so both are tried.
  - id: boundary-range
    where: Section 7
    says: The disease-free equilibrium, there named E₂, is stable on this interval of β.
    value: invasion.stable_intervals[0]
    or: ["predator-free.stable_intervals[0]"]
    printed: (0.01495, 0.1452)
    consequence: On this interval all three populations coexist, and neither the disease-free nor the predator-free equilibrium is stable.
