format: 1
title: "Direction and stability of Hopf bifurcation in an eco-epidemic model with disease in prey and predator gestation delay using Crowley-Martin functional response"
authors: [Sahabuddin Sarwardi, Hasanur Mollah, Aeshah A. Raezah, Fahad Al Basir]
year: 2024
doi: 10.3934/math.20241356
crate: sarwardi-crowley-martin
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.

model:
  equations:
    x: r*x*(1 - (x + y)/K) - beta*x*y/(alpha + y) - m*x*z/((a + x)*(b + z))
    y: beta*x*y/(alpha + y) - n*y*z/(c*z + y) - nu*y
    z: e1*m*x(t - tau)*z(t - tau)/((a + x(t - tau))*(b + z(t - tau))) + e2*n*y(t - tau)*z(t - tau)/(c*z(t - tau) + y(t - tau)) - h*z
  parameters: {r: 0.1, a: 0.5, b: 0.5, c: 0.5, n: 0.03, m: 0.05, e1: 0.8, e2: 0.8, nu: 0.1, h: 0.01, K: 10, alpha: 0.5, beta: 0.152, tau: 0}
