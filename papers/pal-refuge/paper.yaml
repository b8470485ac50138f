format: 1
title: "Study of Delay Induced Eco-Epidemiological Model Incorporating a Prey Refuge"
authors: [A. K. Pal, Anindita Bhattacharyya, Srishti Pal]
crate: pal-refuge
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.

model:
  equations:
    s: s*(r*(1 - (s + i)) - c1*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - l*i/(b + s))
    i: i*(l*s/(b + s) - c2*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - n)
    y: y*(e*(1 - m)*(c1*s(t - tau) + c2*i(t - tau))*y(t - tau)/(a + (1 - m)*(s(t - tau) + i(t - tau))*y(t - tau)) - d)
  parameters: {r: 0.85, m: 0.7, a: 0.25, l: 0.65, b: 0.65, d: 0.1, e: 0.8, c1: 0.2, c2: 0.95, n: 0.1, tau: 0}
