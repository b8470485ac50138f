format: 1
title: "Delay in Eco-Epidemiological Prey-Predator Model with Predation Fear and Hunting Cooperation"
authors: [Karrar Qahtan Al-Jubouri, Raid Kamel Naji]
year: 2023
doi: 10.28919/cmbn/8081
crate: aljubouri-fear
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.

include:
  - claims-captions.yaml
  - claims-ranges.yaml
  - figures.yaml
  - formulas-equilibria.yaml
  - formulas-stability.yaml
  - formulas-normal-form.yaml
  - theorems.yaml
headline: tau-hat

model:
  equations:
    X: r*X/(1 + a*(S + I)) - d1*X - c*X^2 - (k + b*(S + I))*X*(S + I)
    S: e*(k + b*(S + I))*X*(S + I) - d2*S - m*S*I
    I: m*S(t - tau)*I(t - tau) - (d2 + d3)*I
  parameters: {r: 1, a: 0.1, d1: 0.05, c: 0.3, k: 0.5, b: 0.1, e: 0.5, d2: 0.1, m: 0.3, d3: 0.1, tau: 0.5}

# The model's own parameters are the paper's set (48).
sets:
  fast-prey: {r: 3}
  set49: {r: 2, b: 0.2, tau: 2}
  set49-fig14: {r: 2, b: 0.1, c: 0.1, tau: 2}

equilibria:
  E0: {positive: []}
  E1: {positive: [X]}
  E2: {positive: [X, S]}
  E_star: {positive: [X, S, I]}

experiments:
  # The delay.
  onset: {threshold: {set: set49, at: E_star, vary: tau, range: [0, 60]}}
  route: {quantities: {set: set49, at: E_star}}
  roots_printed: {spectrum: {set: set49, with: {tau: 9.4}, at: E_star}}
  cycles: {cycles: {set: set49, at: E_star, vary: tau, range: [8, 13]}}

  # The captions. The paper gives no initial data, so every history is our choice:
  # two round ones, and one beside the equilibrium that the caption concerns.
  fig2a: {simulate: {with: {r: 0.05}, until: 500, histories: [&low {X: 0.5, S: 0.5, I: 0.5}, &high {X: 2, S: 1, I: 0.2}, E0]}}
  fig2b: {simulate: {with: {r: 0.15}, until: 500, histories: [*low, *high, E1]}}
  fig2c: {simulate: {with: {r: 0.5}, until: 300, histories: [*low, *high, E2]}}
  fig2d: {simulate: {with: {r: 2}, until: 300, histories: [*low, *high, E_star]}}
  fig2e: {simulate: {with: {r: 3}, until: 500, histories: [*low, *high, E_star]}}
  fig3a: {simulate: {with: {a: 0.2}, until: 200, histories: [*low, *high, E_star]}}
  fig3b: {simulate: {with: {a: 75}, until: 200, histories: [*low, *high, E_star]}}
  fig3c: {simulate: {with: {a: 1.5}, until: 200, histories: [*low, *high, E2]}}
  fig4a: {simulate: {set: fast-prey, with: {a: 0.15}, until: 500, histories: [*low, *high, E_star]}}
  fig4c: {simulate: {set: fast-prey, with: {a: 0.5}, until: 300, histories: [*low, *high, E_star]}}
  fig5a: {simulate: {with: {d1: 0.1}, until: 300, histories: [*low, *high, E_star]}}
  fig5b: {simulate: {with: {d1: 0.5}, until: 300, histories: [*low, *high, E2]}}
  fig5c: {simulate: {with: {d1: 0.9}, until: 500, histories: [*low, *high, E1]}}
  fig6a: {simulate: {with: {c: 0.1}, until: 500, histories: [*low, *high, E_star]}}
  fig6b: {simulate: {with: {c: 0.75}, until: 300, histories: [*low, *high, E_star]}}
  fig6c: {simulate: {with: {c: 2}, until: 300, histories: [*low, *high, E2]}}
  fig6d: {simulate: {with: {c: 3}, until: 300, histories: [*low, *high, E1]}}
  fig7a: {simulate: {with: {k: 0.005}, until: 500, histories: [*low, *high, E1]}}
  fig7b: {simulate: {with: {k: 0.75}, until: 300, histories: [*low, *high, E_star]}}
  fig7c: {simulate: {with: {k: 2}, until: 300, histories: [*low, *high, E2]}}
  fig8a: {simulate: {with: {b: 0.3}, until: 300, histories: [*low, *high, E_star]}}
  fig8b: {simulate: {with: {b: 0.75}, until: 500, histories: [*low, *high, E_star]}}
  fig8c: {simulate: {with: {b: 1}, until: 500, histories: [*low, *high, E2]}}
  fig9a: {simulate: {with: {e: 0.05}, until: 300, histories: [*low, *high, E1]}}
  fig9b: {simulate: {with: {e: 0.1}, until: 300, histories: [*low, *high, E2]}}
  fig9c: {simulate: {with: {e: 0.2}, until: 300, histories: [*low, *high, E_star]}}
  fig10a: {simulate: {with: {d2: 0.15}, until: 300, histories: [*low, *high, E_star]}}
  fig10b: {simulate: {with: {d2: 0.5}, until: 300, histories: [*low, *high, E2]}}
  fig10c: {simulate: {with: {d2: 0.85}, until: 300, histories: [*low, *high, E1]}}
  fig11a: {simulate: {with: {m: 0.1}, until: 300, histories: [*low, *high, E2]}}
  fig11b: {simulate: {with: {m: 0.5}, until: 300, histories: [*low, *high, E_star]}}
  fig12a: {simulate: {with: {d3: 0.2}, until: 300, histories: [*low, *high, E_star]}}
  fig12b: {simulate: {with: {d3: 0.9}, until: 300, histories: [*low, *high, E2]}}
  fig13a: {simulate: {set: set49, with: {tau: 2}, until: 300, histories: [*low, *high, E_star]}}
  fig13c: {simulate: {set: set49, with: {tau: 9.5}, until: 400, histories: [*low, *high, E_star]}}
  fig13e: {simulate: {set: set49, with: {tau: 10}, until: 400, histories: [*low, *high, E_star]}}
  fig13g: {simulate: {set: set49, with: {tau: 10.5}, until: 400, histories: [*low, *high, E_star]}}
  fig14a: {simulate: {set: set49-fig14, with: {tau: 4}, until: 300, histories: [*low, *high, E_star]}}
  fig14c: {simulate: {set: set49-fig14, with: {tau: 10}, until: 500, histories: [*low, *high, E_star]}}

  # Figure 14c by two further methods, and the same set at a longer delay. That delay and the history are our choice.
  orbit14c: {orbit: {set: set49-fig14, with: {tau: 10}, history: *low}}
  exponent14c: {lyapunov: {set: set49-fig14, with: {tau: 10}, history: *low, count: 1, until: 10000}}
  longer: {simulate: {set: set49-fig14, with: {tau: 14}, histories: [*low], until: 1500}}
  exponent_longer: {lyapunov: {set: set49-fig14, with: {tau: 14}, history: *low, count: 1, until: 20000}}

  # The ranges of section 8. Where a printed range is open, the end of the search is our choice.
  along_r: {regimes: {vary: r, range: [0.01, 4]}}
  along_a: {regimes: {vary: a, range: [0.01, 2]}}
  along_d1: {regimes: {vary: d1, range: [0.01, 1]}}
  along_c: {regimes: {vary: c, range: [0.01, 3.5]}}
  along_k: {regimes: {vary: k, range: [0.001, 2.5]}}
  along_b: {regimes: {vary: b, range: [0.01, 1.5]}}
  along_e: {regimes: {vary: e, range: [0.01, 1]}}
  along_d2: {regimes: {vary: d2, range: [0.01, 1]}}
  along_m: {regimes: {vary: m, range: [0.01, 1]}}
  along_d3: {regimes: {vary: d3, range: [0.01, 1]}}
  along_a_fast: {regimes: {set: fast-prey, vary: a, range: [0.01, 1]}}

claims:
  - id: tau-hat
    where: Section 8
    says: On set (49), E* loses stability as the delay passes τ̂.
    value: onset.value
    printed: 9.4
    conclusion: true
    consequence: The Hopf bifurcation exists, but at a slightly longer delay, beyond that of Figure 13c.
  - id: tau-hopf
    where: Section 8
    says: That loss of stability is a Hopf bifurcation, with cycles above τ̂.
    value: [onset.loss.kind, onset.loss.direction]
    printed: [hopf, forward]
    conclusion: true
  - id: cycle-grows
    where: Section 8
    says: The cycle grows with the delay. We read "linearly proportional" as growth, between the delays of Figures 13e and 13g.
    value: fig13g.max.X - fig13g.min.X > fig13e.max.X - fig13e.min.X
    printed: true
  - id: stability-returns
    where: Section 8
    says: At longer delays E* becomes stable again, and the alternation repeats.
    value: count(onset.stable_intervals) >= 3
    printed: true
  - id: fig13a
    where: Figure 13a
    says: On set (49) with τ = 2, solutions approach E*.
    value: fig13a.limit
    printed: [0.37, 0.66, 1.12]
  - id: fig13c
    where: Figure 13c
    says: On set (49) with τ = 9.5, solutions approach a cycle.
    value: fig13c.attractor
    printed: periodic
    consequence: This delay is still below the Hopf point, so the oscillation is a slowly dying transient. It lies above the printed τ̂, so this is the same small discrepancy seen again.
  - id: fig13e
    where: Figure 13e
    says: On set (49) with τ = 10, solutions approach a cycle on which all three populations survive.
    value: [fig13e.attractor, fig13e.survivors]
    printed: [periodic, 3]
  - id: fig13g
    where: Figure 13g
    says: On set (49) with τ = 10.5, solutions approach a cycle on which all three populations survive.
    value: [fig13g.attractor, fig13g.survivors]
    printed: [periodic, 3]
