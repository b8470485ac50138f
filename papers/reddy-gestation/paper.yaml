format: 1
title: "Dynamics of a Delayed Eco-Epidemic Model with Disease in the Prey"
authors: [Madhusudhan Reddy K., Lakshmi Narayan K., Chandu G., Naganjaneyulu V., Triveni V. S., Jana Reddy S.]
year: 2026
crate: reddy-gestation
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.
headline: tau0
include: [formulas.yaml, theorems.yaml]

model:
  equations:
    x: r*x - beta*x*y/(1 + y) - mu1*x*z
    y: -delta1*y + beta*x*y/(1 + y) - mu2*y*z
    z: -delta2*z + alpha*mu1*x(t - tau)*z(t - tau) + alpha*mu2*y(t - tau)*z(t - tau)
  # Example 4.1, with the delay of Figure 1. The paper gives no noise intensities.
  parameters: {r: 1.5, beta: 0.8, delta1: 0.964, delta2: 0.47, mu1: 0.102, mu2: 0.068, alpha: 0.25, tau: 0.2, sigma1: 0, sigma2: 0, sigma3: 0}
  # System (3.8).
  noise:
    x: sigma1*(x - star(x))
    y: sigma2*(y - star(y))
    z: sigma3*(z - star(z))
  # The paper gives no initial data. This history and all `histories` below are our choice.
  history: {x: 10, y: 5, z: 5}

# Assumption (v) of section 2.
ranges: {alpha: [0, 1]}

sets:
  figure-2: {tau: 0.23}
  figure-3: {tau: 0.29}

equilibria:
  E1: {positive: []}
  E2: {positive: [x, z]}
  E3: {positive: [x, y]}
  E4: {positive: [x, y, z]}

experiments:
  all-equilibria: equilibria
  onset:
    threshold: {at: E4, vary: tau, range: [0, 0.5]}
  route:
    quantities:
      at: E4
      of: {P1: freq_coeff(4), P3: freq_coeff(0)}
  undelayed:
    spectrum: {at: E4, with: {tau: 0}}
  roots-figure-1:
    spectrum: {at: E4}
  roots-figure-2:
    spectrum: {at: E4, set: figure-2}
  roots-figure-3:
    spectrum: {at: E4, set: figure-3}
  figure-1:
    simulate:
      until: 600
      histories: &starts [{x: 10, y: 5, z: 5}, E4]
  figure-2:
    simulate: {set: figure-2, until: 600, histories: *starts}
  figure-3:
    simulate: {set: figure-3, until: 600, histories: *starts}
  family:
    cycles: {at: E4, vary: tau, range: [0, 0.35]}
  threshold-elasticities:
    sensitivity: {of: onset, parameters: [r, beta, delta1, delta2, mu1, mu2, alpha]}
  # Section 3.3 gives no intensities; these are our choice.
  noise:
    stochastic:
      at: E4
      with: {tau: 0, sigma1: 0.1, sigma2: 0.1, sigma3: 0.1}
      until: 100
      paths: 100

claims:
  - id: tau0
    where: Example 4.1
    says: Coexistence loses stability at this delay.
    value: onset.value
    printed: 0.23
    conclusion: true
    consequence: The threshold is slightly lower than printed, so the delay of Figure 2 is already past it. The bifurcation itself is as described.
  - id: coexistence
    where: Example 4.1
    says: The coexistence state exists at these parameters.
    value: all-equilibria.named.E4 == 1
    printed: true
  - id: undelayed
    where: Example 4.1
    says: Coexistence is stable without delay.
    value: undelayed.stable
    printed: stable
  - id: hopf
    where: Example 4.1
    says: Stability is lost at a Hopf bifurcation.
    value: onset.loss.kind
    printed: hopf
    conclusion: true
  - id: periodic-family
    where: Example 4.1
    says: Periodic solutions branch off as the delay passes the threshold.
    value: onset.loss.direction
    printed: forward
  - id: figure-1-stable
    where: Figure 1
    says: Coexistence is stable at τ = 0.2.
    value: roots-figure-1.stable
    printed: stable
  - id: figure-1
    where: Figure 1
    says: At τ = 0.2 the solution comes to rest.
    value: figure-1.attractor
    printed: equilibrium
  - id: figure-2
    where: Figure 2
    says: At τ = 0.23 the solution keeps oscillating.
    value: figure-2.attractor
    printed: periodic
  - id: figure-3-unstable
    where: Figure 3
    says: Coexistence is unstable at τ = 0.29.
    value: roots-figure-3.stable
    printed: unstable
  - id: figure-3
    where: Figure 3
    says: At τ = 0.29 the solution approaches a cycle.
    value: figure-3.attractor
    printed: periodic

figures:
  - id: figure-1
    where: Figure 1
    says: The solution at τ = 0.2.
    panels:
      - {of: figure-1, title: Trajectories}
      - {of: figure-1, plot: phase, title: Phase portrait}
  - id: figure-2
    where: Figure 2
    says: The solution at τ = 0.23.
    panels:
      - {of: figure-2, title: Trajectories}
      - {of: figure-2, plot: phase, title: Phase portrait}
  - id: figure-3
    where: Figure 3
    says: The solution at τ = 0.29.
    panels:
      - {of: figure-3, title: Trajectories}
      - {of: figure-3, plot: phase, title: Phase portrait}
  - id: threshold
    says: The rightmost root of the coexistence state against the delay, and the cycles born where it crosses.
    panels:
      - {of: onset, title: Rightmost root}
      - {of: family, states: [x], title: Extremes of the cycles}
  - id: elasticities
    says: How the threshold responds to each parameter, in per cent for one per cent.
    of: threshold-elasticities
  - id: noise
    says: System (3.8) with every intensity 0.1.
    of: noise
