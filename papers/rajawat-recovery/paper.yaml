format: 1
title: "Eco-Epidemic Dynamics With Infected Communicable Infection From Prey to Predator: Effect of Recovery Delay for Predator"
authors: [Richa Rajawat, Joydip Dhar, Poonam Sinha]
year: 2025
crate: rajawat-recovery
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.
headline: threshold
include: [claims.yaml, formulas-undelayed.yaml, formulas-delayed.yaml, theorems.yaml]

model:
  equations:
    S: r*S*(1 - S/K) - beta*I*S/(1 + b*S) - alpha*S*X/(1 + b1*S)
    I: beta*I*S/(1 + b*S) - gamma*X*I - d*I
    X: alpha1*S*X/(1 + b1*S) - d1*X + gamma2*Y(t - tau)
    Y: gamma1*I*X - gamma2*Y(t - tau) - d2*Y
  # The set of Figure 3. The captions write the carrying capacity as k.
  parameters: {alpha: 0.086, alpha1: 0.028, beta: 0.065, K: 100, d: 0.6, d1: 0.5, d2: 0.04, b: 0.066, b1: 0.028, r: 0.95, gamma: 0.0065, gamma1: 0.0049, gamma2: 0.082, tau: 12}
  # The paper gives no initial data. This history and all `histories` below are our choice.
  history: {S: 30, I: 5, X: 12, Y: 2}

sets:
  figure-2: {alpha: 0.2, d1: 0.05, gamma2: 0.05, b: 0.02, d: 0.05, b1: 0.05, alpha1: 0.01, d2: 0.02, beta: 0.4, r: 1.8, K: 6, gamma1: 0.095, gamma: 0.35, tau: 0}
  figure-4: {beta: 0.075, tau: 25}
  section-8: {alpha: 2.5, beta: 0.5, r: 4, d1: 0.07, d: 0.02, K: 100, alpha1: 0.6, b: 50, b1: 20}

equilibria:
  E0: {positive: []}
  E1: {positive: [S]}
  E2: {positive: [S, I]}
  E3: {positive: [S, X]}
  E4: {positive: [S, I, X, Y]}

experiments:
  figure-2-equilibria:
    equilibria: {set: figure-2}
  figure-2-roots:
    spectrum: {at: E2, set: figure-2}
  figure-2:
    simulate:
      set: figure-2
      until: 400
      histories: [{S: 1, I: 1, X: 1, Y: 1}, {S: 4, I: 2, X: 0.5, Y: 0.5}, E2]

  figure-3-equilibria: equilibria
  figure-3-roots:
    spectrum: {at: E4}
  figure-3-delay:
    threshold: {at: E4, vary: tau, range: [0, 40]}
  figure-3-R0:
    reproduction: &infection {at: E3, new: {I: beta*I*S/(1 + b*S), Y: 0}}
  figure-3:
    simulate:
      until: 600
      histories: &starts [{S: 30, I: 5, X: 12, Y: 2}, {S: 1, I: 1, X: 1, Y: 1}, E4]
  interior-window:
    threshold: {at: E4, vary: beta, range: [0.06, 0.08]}
  # The Figure 3 set at two delays of our choice.
  no-delay:
    simulate: {with: {tau: 0}, until: 600}
  long-delay:
    simulate: {with: {tau: 50}, until: 1000}
  route:
    quantities: {at: E4}

  figure-4-equilibria:
    equilibria: {set: figure-4}
  figure-4-delay:
    threshold: {at: E4, set: figure-4, vary: tau, range: [0, 40]}
  figure-4-R0:
    reproduction: {<<: *infection, set: figure-4}
  figure-4:
    simulate: {set: figure-4, until: 600, histories: *starts}

  # R₀ as section 5 prints it.
  table-2:
    sensitivity:
      set: section-8
      of: beta*d1*alpha*K*(alpha1 - b1*d1)^2/((alpha1 + b*d1 - b1*d1)*((alpha1 - b1*d1)^2*alpha*K*d + K*alpha1*r*(K*alpha1 - K*b1*d - d1)))
      parameters: [alpha, alpha1, beta, b, b1, d, d1, r, K]
  section-8:
    quantities: {set: section-8}

figures:
  - id: figure-1
    where: Figure 1
    says: A stable interior equilibrium and a disease-free one, without delay.
    missing: the values of β, r, K, γ and γ₁
  - id: figure-2
    where: Figure 2
    says: The solution without delay on the Figure 2 set.
    panels:
      - {of: figure-2, plot: phase, states: [S, I, X], title: Phase portrait}
      - {of: figure-2, title: Time series}
  - id: figure-3
    where: Figure 3
    says: The solution at τ = 12.
    panels:
      - {of: figure-3, plot: phase, states: [S, I, X], title: Phase portrait}
      - {of: figure-3, title: Time series}
  - id: figure-4
    where: Figure 4
    says: The solution at τ = 25 with β = 0.075.
    panels:
      - {of: figure-4, plot: phase, states: [S, I, X], title: Phase portrait}
      - {of: figure-4, title: Time series}
  - id: interior
    says: The interior equilibrium of the Figure 3 set.
    panels:
      - {of: figure-3-delay, title: Rightmost root}
      - {of: interior-window, plot: branch, states: [I], title: Where it exists}
  - id: elasticities
    says: The elasticities of R₀ as section 5 prints it, at the parameters of section 8.
    of: table-2
