# The ranges of section 8, on set (48), and the conclusions drawn from them.
# A number that ends one range and starts the next is a boundary. Where two attractors coexist it may
# be the end of the first or the start of the second, so both are tried.
claims:
  - id: r-E0-E1
    where: Section 8
    says: As r passes this value, the attractor changes from E₀ to E₁.
    value: along_r.ranges.E0.to
    or: [along_r.ranges.E1.from]
    printed: 0.05
  - id: r-E1-E2
    where: Section 8
    says: As r passes this value, the attractor changes from E₁ to E₂.
    value: along_r.ranges.E1.to
    or: [along_r.ranges.E2.from]
    printed: 0.2
  - id: r-E2-Estar
    where: Section 8
    says: As r passes this value, the attractor changes from E₂ to E*.
    value: along_r.ranges.E2.to
    or: [along_r.ranges.E_star.from]
    printed: 0.6
  - id: r-Estar-cycle
    where: Section 8
    says: As r passes this value, the attractor changes from E* to a cycle of all three populations.
    value: along_r.ranges.E_star.to
    or: [along_r.ranges.periodic_X_S_I.from]
    printed: 2.7
  - id: r-bifurcations
    where: Section 8
    says: The number of bifurcation points along r.
    value: count(along_r.boundaries)
    printed: 4

  - id: d1-Estar-E2
    where: Section 8
    says: As d₁ passes this value, the attractor changes from E* to E₂.
    value: along_d1.ranges.E_star.to
    or: [along_d1.ranges.E2.from]
    printed: 0.45
  - id: d1-E2-E1
    where: Section 8
    says: As d₁ passes this value, the attractor changes from E₂ to E₁.
    value: along_d1.ranges.E2.to
    or: [along_d1.ranges.E1.from]
    printed: 0.88

  - id: c-cycle-ends
    where: Section 8
    says: Solutions approach a cycle of all three populations up to this value of c.
    value: along_c.ranges.periodic_X_S_I.to
    printed: 0.14
    consequence: The cycle ends at a slightly smaller c. The order of the regimes is not affected.
  - id: c-Estar-starts
    where: Section 8
    says: Solutions approach E* from c = 0.4 on. The paper assigns nothing to the gap between 0.14 and 0.4.
    value: along_c.ranges.E_star.from <= 0.4
    printed: true
  - id: c-Estar-E2
    where: Section 8
    says: As c passes this value, the attractor changes from E* to E₂.
    value: along_c.ranges.E_star.to
    or: [along_c.ranges.E2.from]
    printed: 1.5
    consequence: The infection dies out at a slightly smaller c. The order of the regimes is not affected.
  - id: c-E2-E1
    where: Section 8
    says: As c passes this value, the attractor changes from E₂ to E₁.
    value: along_c.ranges.E2.to
    or: [along_c.ranges.E1.from]
    printed: 2.4
  - id: c-bifurcations
    where: Section 8
    says: There are three bifurcation points along c. We read this as at least three, and judge the regime that the list omits with its first range.
    value: count(along_c.boundaries) >= 3
    printed: true
  - id: c-cycle-starts
    where: Section 8
    says: The range of c with a cycle of all three populations reaches down to this value.
    value: along_c.ranges.periodic_X_S_I.from
    printed: 0
    consequence: At the smallest values of c the infection dies out, and the cycle is one of prey and susceptible predators alone. That makes a fourth bifurcation point along c. Figure 6a lies above it.

  - id: k-E1-Estar
    where: Section 8
    says: As k passes this value, the attractor changes from E₁ to E*.
    value: along_k.ranges.E1.to
    or: [along_k.ranges.E_star.from]
    printed: 0.005
  - id: k-Estar-E2
    where: Section 8
    says: As k passes this value, the attractor changes from E* to E₂.
    value: along_k.ranges.E_star.to
    or: [along_k.ranges.E2.from]
    printed: 1.2

  - id: b-Estar-cycle
    where: Section 8
    says: As b passes this value, the attractor changes from E* to a cycle of all three populations.
    value: along_b.ranges.E_star.to
    or: [along_b.ranges.periodic_X_S_I.from]
    printed: 0.5
  - id: b-cycle-planar-cycle
    where: Section 8
    says: As b passes this value, the attractor changes from a cycle of all three populations to a cycle without infected predators.
    value: along_b.ranges.periodic_X_S_I.to
    or: [along_b.ranges.periodic_X_S.from]
    printed: 0.9

  - id: e-E1-ends
    where: Section 8
    says: Solutions approach E₁ up to this value of e.
    value: along_e.ranges.E1.to
    printed: 0.066
    consequence: The predators invade at a slightly lower conversion rate. The order of the regimes is not affected.
  - id: e-E2-starts
    where: Section 8
    says: Solutions approach E₂ from e = 0.07 on. The paper assigns nothing to the gap between 0.066 and 0.07.
    value: along_e.ranges.E2.from <= 0.07
    printed: true
  - id: e-E2-Estar
    where: Section 8
    says: As e passes this value, the attractor changes from E₂ to E*.
    value: along_e.ranges.E2.to
    or: [along_e.ranges.E_star.from]
    printed: 0.12
    consequence: The infection sets in at a lower conversion rate than printed. The order of the regimes, and the values chosen for Figure 9, are not affected.

  - id: d2-Estar-E2
    where: Section 8
    says: As d₂ passes this value, the attractor changes from E* to E₂.
    value: along_d2.ranges.E_star.to
    or: [along_d2.ranges.E2.from]
    printed: 0.22
  - id: d2-E2-E1
    where: Section 8
    says: As d₂ passes this value, the attractor changes from E₂ to E₁.
    value: along_d2.ranges.E2.to
    or: [along_d2.ranges.E1.from]
    printed: 0.79

  - id: m-E2-Estar
    where: Section 8
    says: As m passes this value, the attractor changes from E₂ to E*.
    value: along_m.ranges.E2.to
    or: [along_m.ranges.E_star.from]
    printed: 0.17

  - id: d3-Estar-E2
    where: Section 8
    says: As d₃ passes this value, the attractor changes from E* to E₂.
    value: along_d3.ranges.E_star.to
    or: [along_d3.ranges.E2.from]
    printed: 0.26

  - id: fear-stabilises
    where: Sections 8 and 9
    says: With r = 3, more fear turns the cycle into a stable E*.
    value: along_a_fast.ranges.periodic.to < along_a_fast.ranges.E_star.to
    printed: true
    conclusion: true
  - id: fear-ends-infection
    where: Section 8
    says: Still more fear passes stability from E* to E₂.
    value: along_a.ranges.E_star.to < along_a.ranges.E2.to
    printed: true
  - id: cooperation-destabilises
    where: Section 9
    says: More cooperation in hunting first destabilises E*, and then the infected predators die out.
    value: along_b.ranges.E_star.to < along_b.ranges.periodic_X_S_I.to and along_b.ranges.periodic_X_S_I.to < along_b.ranges.periodic_X_S.to
    printed: true
    conclusion: true
  - id: mortality-extinguishes
    where: Section 9
    says: Raising any of the three death rates drives a population extinct.
    value: along_d1.ranges.E_star.to < along_d1.ranges.E1.to and along_d2.ranges.E_star.to < along_d2.ranges.E1.to and along_d3.ranges.E_star.to < along_d3.ranges.E2.to
    printed: true
  - id: growth-sustains
    where: Section 9
    says: A rising birth rate of the prey first brings a stable E*, which then gives way to a cycle.
    value: along_r.ranges.E2.to < along_r.ranges.E_star.to and along_r.ranges.E_star.to < along_r.ranges.periodic_X_S_I.to
    printed: true
  - id: competition-stabilises
    where: Section 9
    says: More competition among the prey first stabilises E*, and then the predators die out, the infected ones first.
    value: along_c.ranges.periodic_X_S_I.to < along_c.ranges.E_star.to and along_c.ranges.E_star.to < along_c.ranges.E2.to and along_c.ranges.E2.to < along_c.ranges.E1.to
    printed: true
  - id: conversion-sustains
    where: Sections 8 and 9
    says: Once E* is stable it stays so as the conversion rate rises to 1, and likewise with the infection rate.
    value: along_e.ranges.E_star.to >= 1 and along_m.ranges.E_star.to >= 1
    printed: true
  - id: delay-destabilises
    where: Section 9
    says: A longer delay can destabilise E*.
    value: onset.loss.unstable_after > onset.loss.unstable_before
    printed: true
    conclusion: true
