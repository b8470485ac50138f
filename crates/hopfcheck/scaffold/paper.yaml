# yaml-language-server: $schema=hopfcheck.schema.json
#
# This spec runs as it is. Replace its model and its claims with those of your paper.
# Only `model` is required: by itself it gives equilibria, stability, delay thresholds and a run.
format: 1
title: Logistic growth with a delay
# authors: [First Author, Second Author]
# year: 2025
# doi: 10.0000/example

model:
  # Each state with its derivative. Every product needs its `*`; x(t - tau) is x a delay ago.
  equations:
    x: r*x*(1 - x(t - tau)/K)
  # The values exactly as the paper prints them.
  parameters: {r: 0.5, K: 100, tau: 2}
  # Each state for t <= 0: a number, or an expression in t.
  history: {x: 20}

# Other parameter values that the paper uses, by name.
sets:
  slow-feedback: {tau: 4}

# Name an equilibrium by the states that are positive at it, or by `near: {x: 100}`.
equilibria:
  capacity: {positive: [x]}

# What to compute: a name of your choice, then a kind with its options.
experiments:
  rest:
    spectrum: {at: capacity}
  onset:
    threshold: {at: capacity, vary: tau, range: [0, 6]}
  boom-and-bust:
    simulate: {set: slow-feedback, until: 800}

# What the paper says. `value` is our result, and `printed` is theirs with all of its digits.
claims:
  - id: stable
    where: Section 2
    says: With a delay of 2 the carrying capacity is stable.
    value: rest.stable
    printed: true
  - id: onset
    where: Section 3
    says: The carrying capacity loses stability at this delay.
    value: onset.value
    printed: 3.142
  - id: cycle
    where: Figure 1
    says: With a delay of 4 the population cycles.
    value: boom-and-bust.attractor
    printed: periodic

# The paper's figures, redrawn. Without this list, every experiment is drawn.
figures:
  - id: cycle
    where: Figure 1
    says: The population with a delay of 4.
    of: boom-and-bust
    window: [0, 150]
  - id: onset
    says: The growth rate of a small disturbance, against the delay.
    of: onset
