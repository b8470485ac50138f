format: 1
title: "Dynamics of a Delayed Eco-Epidemic Model with Disease in the Prey"
authors: [Madhusudhan Reddy K., Lakshmi Narayan K., Chandu G., Naganjaneyulu V., Triveni V. S., Jana Reddy S.]
year: 2026
crate: reddy-gestation
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.

model:
  equations:
    x: r*x - beta*x*y/(1 + y) - mu1*x*z
    y: -delta1*y + beta*x*y/(1 + y) - mu2*y*z
    z: -delta2*z + alpha*mu1*x(t - tau)*z(t - tau) + alpha*mu2*y(t - tau)*z(t - tau)
  parameters: {r: 1.5, beta: 0.8, delta1: 0.964, delta2: 0.47, mu1: 0.102, mu2: 0.068, alpha: 0.25, tau: 0.2}
