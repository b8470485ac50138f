format: 1
title: "Direction and stability of Hopf bifurcation in an eco-epidemic model with disease in prey and predator gestation delay using Crowley-Martin functional response"
authors: [Sahabuddin Sarwardi, Hasanur Mollah, Aeshah A. Raezah, Fahad Al Basir]
year: 2024
doi: 10.3934/math.20241356
crate: sarwardi-crowley-martin
transcription: This spec was transcribed by a language model from text extracted from the PDF, without the figures. The authors have not reviewed it.
include:
  - claims.yaml
  - figures.yaml
  - formulas-equilibria.yaml
  - formulas-stability.yaml
  - formulas-taylor.yaml
  - formulas-normal-form.yaml
  - theorems.yaml
headline: tau-star

model:
  equations:
    x: r*x*(1 - (x + y)/K) - beta*x*y/(alpha + y) - m*x*z/((a + x)*(b + z))
    y: beta*x*y/(alpha + y) - n*y*z/(c*z + y) - nu*y
    z: e1*m*x(t - tau)*z(t - tau)/((a + x(t - tau))*(b + z(t - tau))) + e2*n*y(t - tau)*z(t - tau)/(c*z(t - tau) + y(t - tau)) - h*z
  # Eq. (31), whose k is the K of the model, with the β of Figure 5.
  parameters: {r: 0.1, a: 0.5, b: 0.5, c: 0.5, n: 0.03, m: 0.05, e1: 0.8, e2: 0.8, nu: 0.1, h: 0.01, K: 10, alpha: 0.5, beta: 0.152, tau: 0}
  # The paper gives no initial data. This history and all `histories` below are our choice.
  history: {x: 1, y: 1, z: 1}

sets:
  figure-1: {beta: 0.0015}
  figure-3-ii: {beta: 0.45}
  figure-7: {beta: 0.12}

equilibria:
  E2: {positive: [x, y]}
  E3: {positive: [x, z]}
  E_star: {positive: [x, y, z]}

readings:
  nu:
    says: The infected prey's mortality ν has the value that Eq. (31) gives for n.
    with: {nu: 0.03}
  capacity:
    says: The carrying capacity is 100, since Section 6.1 reports a prey population of 99.5.
    with: {K: 100}
  nu-and-capacity:
    says: Both changes together.
    with: {nu: 0.03, K: 100}

experiments:
  # Section 6.1: without delay.
  disease-free:
    spectrum: {at: E3, set: figure-1}
  invasion:
    threshold: {at: E3, set: figure-1, vary: beta, range: [0, 0.02]}
  predator-free:
    threshold: {at: E2, vary: beta, range: [0, 0.2]}
  # β = 0.05 is our choice from inside both intervals that the paper gives for E₂.
  predator-free-inside:
    spectrum: {at: E2, with: {beta: 0.05}}
  onset-beta:
    threshold: {at: E_star, vary: beta, range: [0, 2]}
  undelayed:
    spectrum: {at: E_star}
  low-infection:
    simulate:
      set: figure-1
      until: 1000
      histories: [{x: 1, y: 1, z: 1}, {x: 5, y: 2, z: 0.5}, E3]
  middle-infection:
    simulate:
      until: 1500
      histories: &starts [{x: 1, y: 1, z: 1}, {x: 5, y: 2, z: 0.5}, E_star]
  # β = 0.2 is our choice, clear of the threshold that Section 6.1 gives as approximate.
  past-beta-star:
    simulate: {with: {beta: 0.2}, until: 1500, histories: *starts}
  high-infection:
    simulate: {set: figure-3-ii, until: 1500, histories: *starts}
  diagram-beta:
    sweep: {vary: beta, range: [0.1, 0.5], points: 60, until: 2000}
  regimes-beta:
    regimes: {vary: beta, range: [0.001, 0.5]}

  # Section 6.2: with delay.
  onset-tau:
    threshold: {at: E_star, vary: tau, range: [0, 50]}
  roots-short-delay:
    spectrum: {at: E_star, with: {tau: 1}}
  roots-near-threshold:
    spectrum: {at: E_star, with: {tau: 4.2}}
  short-delay:
    simulate: {with: {tau: 1}, until: 1000}
  near-threshold:
    simulate: {with: {tau: 4.2}, until: 1000, histories: *starts}
  # τ = 5 is our choice of a delay above the printed threshold.
  past-threshold:
    simulate: {with: {tau: 5}, until: 1000, histories: *starts}
  diagram-tau:
    sweep: {vary: tau, range: [0, 10], points: 41, until: 1000}
  figure-7-undelayed:
    spectrum: {at: E_star, set: figure-7}
  figure-7-delayed:
    spectrum: {at: E_star, set: figure-7, with: {tau: 50}}
  no-delay:
    simulate: {set: figure-7, until: 1500}
  long-delay:
    simulate: {set: figure-7, with: {tau: 50}, until: 1500, histories: *starts}
  plane:
    chart:
      at: E_star
      x: {vary: beta, range: [0.1, 0.5]}
      y: {vary: tau, range: [0, 50]}

  # For the notes: the other β of Figure 3, and a β of our choice at which the delay matters.
  onset-tau-high:
    threshold: {at: E_star, set: figure-3-ii, vary: tau, range: [0, 50]}
  onset-tau-window:
    threshold: {at: E_star, with: {beta: 0.38}, vary: tau, range: [0, 50]}
  corrected-route:
    quantities: {at: E_star, with: {beta: 0.38}}

claims:
  - id: tau-star
    where: Section 6.2
    says: At β = 0.152 the interior equilibrium loses stability at this delay.
    value: onset-tau.value
    printed: 4.25
    conclusion: true
    consequence: The paper's example of oscillations caused by the gestation delay does not follow from the printed parameters.
  - id: tau-star-conclusion
    where: Section 7
    says: The critical delay, as the conclusions give it.
    value: onset-tau.value
    printed: 4.252
    consequence: The conclusions quote a Hopf bifurcation in the delay that the printed parameters do not give.
  - id: beta-star
    where: Section 6.1
    says: Without delay the interior equilibrium loses stability at this infection rate.
    value: onset-beta.value
    printed: 0.1495
    conclusion: true
    consequence: The Hopf bifurcation exists, but coexistence stays steady up to a much higher infection rate than stated.
  - id: beta-star-conclusion
    where: Section 7
    says: The critical infection rate, as the conclusions give it.
    value: onset-beta.value
    printed: 1.525
    consequence: The conclusions give a threshold that agrees neither with the model nor with Section 6.1.
  - id: disease-free-state
    where: Section 6.1
    says: The disease-free equilibrium E₃ at β = 0.0015.
    value: disease-free.state
    printed: (99.5, 0, 0.5)
    conclusion: true
    consequence: The state reported for Figure 1 is not an equilibrium of the model with the parameters of Eq. (31), and its prey population exceeds the carrying capacity.
  - id: invasion
    where: Section 6.1
    says: E₃ loses stability at this infection rate.
    value: invasion.value
    printed: 0.00165
    consequence: The infection needs a higher rate than stated in order to persist.
  - id: figure-7-delayed
    where: Figure 7
    says: At β = 0.12 the interior equilibrium is still stable with τ = 50.
    value: figure-7-delayed.stable
    printed: stable
    conclusion: true
