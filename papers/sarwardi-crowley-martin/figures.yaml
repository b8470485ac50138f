figures:
  - id: figure-1
    where: Figure 1
    says: The solution without delay at β = 0.0015.
    panels:
      - {of: low-infection, states: [x], title: Susceptible prey}
      - {of: low-infection, states: [y], title: Infected prey}
      - {of: low-infection, states: [z], title: Predator}
  - id: figure-2
    where: Figure 2
    says: The predator's steady state against the infection rate, without delay.
    of: regimes-beta
    plot: branch
    states: [z]
  - id: figure-3
    where: Figure 3
    says: Solutions without delay at β = 0.152 and β = 0.45.
    panels:
      - {of: [middle-infection, high-infection], states: [x], title: Susceptible prey}
      - {of: [middle-infection, high-infection], states: [y], title: Infected prey}
      - {of: [middle-infection, high-infection], states: [z], title: Predator}
  - id: figure-4
    where: Figure 4
    says: The long-run maxima and minima against the infection rate, without delay.
    panels:
      - {of: diagram-beta, states: [x], title: Susceptible prey}
      - {of: diagram-beta, states: [y], title: Infected prey}
      - {of: diagram-beta, states: [z], title: Predator}
  - id: figure-5
    where: Figure 5
    says: Solutions at β = 0.152 with τ = 1 and τ = 4.2.
    panels:
      - {of: [short-delay, near-threshold], states: [x], title: Susceptible prey}
      - {of: [short-delay, near-threshold], states: [y], title: Infected prey}
      - {of: [short-delay, near-threshold], states: [z], title: Predator}
  - id: figure-6
    where: Figure 6
    says: The long-run maxima and minima against the delay at β = 0.152.
    panels:
      - {of: diagram-tau, states: [x], title: Susceptible prey}
      - {of: diagram-tau, states: [y], title: Infected prey}
      - {of: diagram-tau, states: [z], title: Predator}
  - id: figure-7
    where: Figure 7
    says: Solutions at β = 0.12 with τ = 0 and τ = 50.
    panels:
      - {of: [no-delay, long-delay], states: [x], title: Susceptible prey}
      - {of: [no-delay, long-delay], states: [y], title: Infected prey}
      - {of: [no-delay, long-delay], states: [z], title: Predator}
  - id: figure-8
    where: Figure 8
    says: Phase portraits from several starts at β = 0.152 and τ = 4.2.
    of: near-threshold
    plot: phase
    states: [x, y]

  - id: growth-tau
    says: The real part of the interior equilibrium's rightmost root against the delay, at β = 0.152.
    of: onset-tau
    plot: growth
  - id: growth-beta
    says: The real part of the rightmost root against the infection rate, without delay.
    panels:
      - {of: invasion, plot: growth, title: Disease-free equilibrium}
      - {of: onset-beta, plot: growth, title: Interior equilibrium}
  - id: regimes
    says: The attractors along the infection rate without delay, as Section 6.1 gives them and as recomputed.
    of: regimes-beta
    printed:
      - {to: 0.00165, label: E3}
      - {from: 0.00165, to: 0.09495, label: E2}
      - {from: 0.09495, to: 0.1495, label: E_star}
      - {from: 0.1495, label: periodic_x_y_z}
  - id: chart
    says: The stability of the interior equilibrium in the plane of infection rate and delay.
    of: plane
