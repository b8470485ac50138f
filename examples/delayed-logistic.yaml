# Hutchinson's equation, whose answers are known: the carrying capacity is stable while r*tau < pi/2.
# The claims stand for those of a paper, and one of them is wrong on purpose.
format: 1
title: Logistic growth with delayed crowding

model:
  equations:
    N: r*N*(1 - N(t - tau)/K)
  parameters: {r: 1, K: 10, tau: 1}
  history: {N: 5}

sets:
  past-onset: {tau: 2}

equilibria:
  full: {positive: [N]}

experiments:
  roots:
    spectrum: {at: full}
  hopf:
    threshold: {at: full, vary: tau, range: [0, 3]}
  long-run:
    simulate: {set: past-onset, until: 500}

claims:
  - id: level
    where: Equation 2
    says: The positive equilibrium equals K.
    value: roots.state.N
    printed: 10
  - id: hopf
    where: Theorem 1
    says: Oscillations set in once the delay passes this value.
    value: hopf.value
    printed: 1.571
  - id: hopf-in-summary
    where: Summary
    says: The summary repeats that delay with other digits.
    value: hopf.value
    printed: 1.20
  - id: oscillation
    where: Figure 1
    says: At a delay of 2, N oscillates for ever.
    value: long-run.attractor
    printed: periodic
