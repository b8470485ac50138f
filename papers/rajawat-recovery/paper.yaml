format: 1
title: "Eco-Epidemic Dynamics With Infected Communicable Infection From Prey to Predator: Effect of Recovery Delay for Predator"
authors: [Richa Rajawat, Joydip Dhar, Poonam Sinha]
year: 2025
crate: rajawat-recovery
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.

model:
  equations:
    S: r*S*(1 - S/K) - beta*I*S/(1 + b*S) - alpha*S*X/(1 + b1*S)
    I: beta*I*S/(1 + b*S) - gamma*X*I - d*I
    X: alpha1*S*X/(1 + b1*S) - d1*X + gamma2*Y(t - tau)
    Y: gamma1*I*X - gamma2*Y(t - tau) - d2*Y
  parameters: {alpha: 0.086, alpha1: 0.028, beta: 0.065, K: 100, d: 0.6, d1: 0.5, d2: 0.04, b: 0.066, b1: 0.028, r: 0.95, gamma: 0.0065, gamma1: 0.0049, gamma2: 0.082, tau: 12}
