format: 1
title: "Study of Delay Induced Eco-Epidemiological Model Incorporating a Prey Refuge"
authors: [A. K. Pal, Anindita Bhattacharyya, Srishti Pal]
crate: pal-refuge
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.
headline: tau-star
include: [claims.yaml, figures.yaml, formulas-undelayed.yaml, formulas-delayed.yaml, theorems.yaml]

model:
  equations:
    s: s*(r*(1 - (s + i)) - c1*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - l*i/(b + s))
    i: i*(l*s/(b + s) - c2*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - n)
    y: y*(e*(1 - m)*(c1*s(t - tau) + c2*i(t - tau))*y(t - tau)/(a + (1 - m)*(s(t - tau) + i(t - tau))*y(t - tau)) - d)
  parameters: {r: 0.85, m: 0.7, a: 0.25, l: 0.65, b: 0.65, d: 0.1, e: 0.8, c1: 0.2, c2: 0.95, n: 0.1, tau: 0}
  # The initial condition that section 7 gives for Figure 5. We use it for the diagrams too.
  history: {s: 0.6952, i: 0.1594, y: 0.5737}

ranges: {m: [0, 1]}

sets:
  figure-5: {m: 0.5}
  figure-7: {e: 0.88}

# There can be several coexistence states. The paper's E* is the one that it prints.
equilibria:
  E1: {positive: []}
  E2: {positive: [s]}
  E3: {positive: [s, i]}
  E4: {positive: [s, y]}
  E_star: {positive: [s, i, y], near: {s: 0.6952, i: 0.1594, y: 0.5737}}
  interior: {positive: [s, i, y]}

experiments:
  all-equilibria: equilibria
  prey-alone:
    spectrum: {at: E2}
  predator-free:
    spectrum: {at: E3}
  disease-free:
    spectrum: {at: E4}
  coexistence:
    spectrum: {at: E_star}
  route:
    quantities:
      at: E_star
      of: {frequencies: frequencies}
  figure-1:
    simulate: {history: {s: 1.0, i: 0, y: 0}, until: 200}
  figure-2:
    simulate: {history: {s: 0.1, i: 0.5, y: 0}, until: 400}
  figure-3:
    simulate: {history: {s: 0.1, i: 0, y: 0.5}, until: 400}
  # Figures 4 and 9 have no initial data; these are our choice.
  figure-4:
    simulate:
      until: 1500
      histories: &starts [E_star, {s: 0.5, i: 0.2, y: 0.5}, {s: 0.5, i: 0.5, y: 0.2}]

  refuge:
    threshold: {at: E_star, vary: m, range: [0.1, 0.9]}
  figure-5:
    simulate: {set: figure-5, until: 2000}
  figure-5-roots:
    spectrum: {at: E_star, set: figure-5}
  figure-5-orbit:
    orbit: {set: figure-5, until: 3000}
  figure-6:
    sweep: {vary: m, range: [0, 1], points: 81, until: 2000, rtol: 1e-8}
  small-refuge:
    sweep: {vary: m, range: [0.1, 0.6308], points: 16, until: 2000, rtol: 1e-8}
  large-refuge:
    sweep: {vary: m, range: [0.64, 0.9], points: 14, until: 2000, rtol: 1e-8}
  # Our choice of refuges at which the solution does not repeat, and of the last two starts.
  irregular:
    lyapunov: {with: {m: 0.452}, until: 100000}
  irregular-lower:
    lyapunov: {with: {m: 0.428}, history: {s: 0.85, i: 0.06, y: 0.5}, until: 50000}
  irregular-lowest:
    lyapunov: {with: {m: 0.379}, history: {s: 0.3, i: 0.1, y: 0.5}, until: 50000}

  conversion:
    threshold: {at: E_star, vary: e, range: [0.65, 0.95]}
  figure-7:
    simulate: {set: figure-7, until: 2000}
  figure-7-roots:
    spectrum: {at: E_star, set: figure-7}
  figure-8:
    sweep: {vary: e, range: [0.65, 0.95], points: 61, until: 2000, rtol: 1e-8}
  high-conversion:
    sweep: {vary: e, range: [0.81, 0.95], points: 15, until: 2000, rtol: 1e-8}
  low-conversion:
    sweep: {vary: e, range: [0.65, 0.8055], points: 15, until: 2000, rtol: 1e-8}
  along-e:
    regimes: {vary: e, range: [0.65, 0.95]}

  onset:
    threshold: {at: E_star, vary: tau, range: [0, 3]}
  figure-9-a-roots:
    spectrum: {at: E_star, with: {tau: 0.75}}
  figure-9-b-roots:
    spectrum: {at: E_star, with: {tau: 0.95}}
  figure-9-c-roots:
    spectrum: {at: E_star, with: {tau: 1.2}}
  figure-9-a:
    simulate: {with: {tau: 0.75}, until: 1500, histories: *starts}
  figure-9-b:
    simulate: {with: {tau: 0.95}, until: 1500, histories: *starts}
  figure-9-c:
    simulate: {with: {tau: 1.2}, until: 1500, histories: *starts}
  figure-10:
    sweep: {vary: tau, range: [0, 1], points: 21, until: 1500, rtol: 1e-8}
  refuge-and-delay:
    chart:
      at: E_star
      x: {vary: m, range: [0.6, 0.8]}
      y: {vary: tau, range: [0, 4]}
