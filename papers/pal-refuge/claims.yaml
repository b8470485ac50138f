claims:
  - id: tau-star
    where: Section 7
    says: Coexistence loses stability at this delay.
    value: onset.value
    printed: 0.8652
    conclusion: true
    consequence: A Hopf bifurcation in the delay does occur, but only at more than twice the printed value. Coexistence is stable at every delay that Figures 9 and 10 show.
  - id: m-star
    where: Figure 5
    says: Coexistence is stable once the refuge exceeds this share.
    value: refuge.gain.value
    printed: 0.6308
    conclusion: true
    consequence: The threshold moves in its third digit, and the conclusion stands.
  - id: e-star
    where: Figure 7
    says: Coexistence loses stability at this value of e.
    value: conversion.value
    printed: 0.8055
    conclusion: true
    consequence: The direction of the effect is right, but the stable range is wider than printed.
  - id: hopf-in-refuge
    where: Figure 6
    says: As the refuge grows, coexistence gains stability at a Hopf bifurcation.
    value: refuge.gain.kind
    printed: hopf
    conclusion: true
  - id: hopf-in-conversion
    where: Figure 8
    says: As e grows, coexistence loses stability at a Hopf bifurcation.
    value: conversion.loss.kind
    printed: hopf
    conclusion: true
  - id: coexistence-state
    where: Section 7
    says: The coordinates of the coexistence state.
    value: coexistence.state
    printed: (0.6952, 0.1594, 0.5737)
    consequence: The printed point lies near the equilibrium but is not on it. Nothing else depends on the difference.

  - id: figure-1-conditions
    where: Section 7
    says: The parameters meet the condition under which the prey alone is stable.
    value: l < n*(1 + b)
    printed: true
    consequence: The same parameters serve Figure 2, whose condition is the opposite one.
  - id: figure-1-stable
    where: Figure 1
    says: The prey alone is a stable state.
    value: prey-alone.stable
    printed: stable
    consequence: The infection invades, since the condition of Theorem 4.1.1 is not met. The figure's run starts on the equilibrium itself, and so cannot show it.
  - {id: figure-1, where: Figure 1, says: "The run from (1.0, 0, 0) stays there.", value: figure-1.limit, printed: "(1, 0, 0)"}
  - id: figure-2-conditions
    where: Section 7
    says: The parameters meet the condition under which the predator-free state exists.
    value: all-equilibria.named.E3 == 1
    printed: true
  - id: figure-2-stable
    where: Figure 2
    says: The predator-free state is stable.
    value: predator-free.stable
    printed: stable
  - id: figure-2
    where: Figure 2
    says: The run from (0.1, 0.5, 0) comes to rest with both kinds of prey.
    value: figure-2.attractor == equilibrium and figure-2.survivors == 2
    printed: true
  - id: figure-3-exists
    where: Section 7
    says: At these parameters there is a disease-free state with prey and predator.
    value: all-equilibria.named.E4 >= 1
    printed: true
    consequence: The parameters meet the printed feasibility condition, but its second inequality is reversed. The state does exist at a smaller refuge or a larger e.
  - id: figure-3-stable
    where: Figure 3
    says: The disease-free state is stable.
    value: disease-free.stable
    printed: stable
    consequence: There is no such state at these parameters.
  - id: figure-3
    where: Figure 3
    says: The run from (0.1, 0, 0.5) comes to rest with prey and predator.
    value: figure-3.attractor == equilibrium and figure-3.survivors == 2
    printed: true
    consequence: With no disease-free state to approach, the predator dies out and the prey is left alone.
  - {id: figure-4-stable, where: Figure 4, says: Coexistence is stable without delay., value: coexistence.stable, printed: stable}
  - id: figure-4
    where: Figure 4
    says: The solution comes to rest with all three species.
    value: figure-4.attractor == equilibrium and figure-4.survivors == 3
    printed: true

  - {id: figure-5-unstable, where: Figure 5, says: Coexistence is unstable at m = 0.5., value: figure-5-roots.stable, printed: unstable}
  - id: figure-5-chaos
    where: Figure 5
    says: At m = 0.5 the attractor is chaotic.
    value: figure-5.attractor
    printed: chaotic
    consequence: The attractor is a cycle. The paper's next sentences call it a stable limit cycle too, so only the word needs to change.
  - id: figure-5-cycle
    where: Section 7
    says: At m = 0.5 there is a stable limit cycle.
    value: figure-5-orbit.stable
    printed: stable
  - id: chaos-in-m
    where: Figure 6
    says: The dynamics are chaotic for m from 0.1 to 0.6308. We ask only that most of the range be.
    value: small-refuge.share.chaotic > 0.5
    printed: true
    consequence: Coexistence is unstable throughout this range, so the statement holds if “chaotic” is read as “unstable”. Chaos proper occurs in a small part of it, and most runs approach a cycle.
  - id: stable-in-m
    where: Figure 6
    says: Above the threshold in m, up to 0.9, the solution comes to rest, with or without the predator.
    value: large-refuge.share.equilibrium == 1
    printed: true
  - {id: figure-7-unstable, where: Figure 7, says: Coexistence is unstable at e = 0.88., value: figure-7-roots.stable, printed: unstable}
  - id: figure-7-state
    where: Figure 7
    says: The coordinates of the coexistence state at e = 0.88.
    value: figure-7-roots.state
    printed: (0.6952, 0.1594, 0.5737)
    consequence: The caption repeats the point given for e = 0.8, but the equilibrium moves with e.
  - id: chaos-in-e
    where: Figure 8
    says: The dynamics are chaotic for e from 0.8055 to 0.95. We ask only that most of the range be.
    value: high-conversion.share.chaotic > 0.5
    printed: true
    consequence: The solution comes to rest up to the Hopf point and is periodic past it. We find no chaos in this range.
  - id: stable-in-e
    where: Figure 8
    says: For e from 0.65 to 0.8055 the solution comes to rest, with or without the predator.
    value: low-conversion.share.equilibrium == 1
    printed: true

  - id: one-frequency
    where: Section 7
    says: Equation (24) has exactly one positive root.
    value: route.values.frequencies
    printed: 1
  - id: transversality
    where: Section 7
    says: At the critical delay the roots cross from left to right.
    value: onset.loss.transversality > 0
    printed: true
  - {id: figure-9-a, where: Figure 9, says: Coexistence is stable at τ = 0.75., value: figure-9-a-roots.stable, printed: stable}
  - id: figure-9-b
    where: Figure 9
    says: Coexistence is unstable at τ = 0.95.
    value: figure-9-b-roots.stable
    printed: unstable
    consequence: This follows from the difference in τ*. The delay is above the printed threshold but below ours.
  - id: figure-9-c
    where: Figure 9
    says: Coexistence is unstable at τ = 1.2.
    value: figure-9-c-roots.stable
    printed: unstable
    consequence: This follows from the difference in τ*. The delay is above the printed threshold but below ours.
  - id: figure-10
    where: Figure 10
    says: Periodic solutions appear at delays up to 1.
    value: figure-10.share.periodic > 0
    or: [onset.value <= 1]
    printed: true
    consequence: This follows from the difference in τ*. The range of the figure ends before the bifurcation.
