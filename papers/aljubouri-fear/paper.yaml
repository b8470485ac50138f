format: 1
title: "Delay in Eco-Epidemiological Prey-Predator Model with Predation Fear and Hunting Cooperation"
authors: [Karrar Qahtan Al-Jubouri, Raid Kamel Naji]
year: 2023
doi: 10.28919/cmbn/8081
crate: aljubouri-fear
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.

model:
  equations:
    X: r*X/(1 + a*(S + I)) - d1*X - c*X^2 - (k + b*(S + I))*X*(S + I)
    S: e*(k + b*(S + I))*X*(S + I) - d2*S - m*S*I
    I: m*S(t - tau)*I(t - tau) - (d2 + d3)*I
  parameters: {r: 1, a: 0.1, d1: 0.05, c: 0.3, k: 0.5, b: 0.1, e: 0.5, d2: 0.1, m: 0.3, d3: 0.1, tau: 0.5}
