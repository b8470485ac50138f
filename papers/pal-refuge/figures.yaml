figures:
  - {id: figure-1, where: Figure 1, says: "The run from (1.0, 0, 0), which is an equilibrium.", of: figure-1}
  - {id: figure-2, where: Figure 2, says: The run that starts without predators., of: figure-2}
  - {id: figure-3, where: Figure 3, says: The run that starts without infection., of: figure-3}
  - id: figure-4
    where: Figure 4
    says: Runs without delay.
    panels:
      - {of: figure-4, title: Time series}
      - {of: figure-4, plot: phase, title: Phase portrait}
  - id: figure-5
    where: Figure 5
    says: The solution at m = 0.5.
    panels:
      - {of: figure-5, plot: phase, title: Phase portrait}
      - {of: figure-5, title: Time series}
  - id: figure-6
    where: Figure 6
    says: The long-run maxima and minima against the refuge.
    panels:
      - {of: figure-6, states: [s], title: Susceptible prey}
      - {of: figure-6, states: [i], title: Infected prey}
      - {of: figure-6, states: [y], title: Predator}
  - id: figure-7
    where: Figure 7
    says: The solution at e = 0.88.
    panels:
      - {of: figure-7, plot: phase, title: Phase portrait}
      - {of: figure-7, title: Time series}
  - id: figure-8
    where: Figure 8
    says: The long-run maxima and minima against e.
    panels:
      - {of: figure-8, states: [s], title: Susceptible prey}
      - {of: figure-8, states: [i], title: Infected prey}
      - {of: figure-8, states: [y], title: Predator}
  - id: figure-9
    where: Figure 9
    says: Runs at three delays.
    panels:
      - {of: figure-9-a, plot: phase, title: τ = 0.75}
      - {of: figure-9-b, plot: phase, title: τ = 0.95}
      - {of: figure-9-c, plot: phase, title: τ = 1.2}
      - {of: figure-9-a, title: τ = 0.75}
      - {of: figure-9-b, title: τ = 0.95}
      - {of: figure-9-c, title: τ = 1.2}
  - id: figure-10
    where: Figure 10
    says: The long-run maxima and minima against the delay.
    panels:
      - {of: figure-10, states: [s], title: Susceptible prey}
      - {of: figure-10, states: [i], title: Infected prey}
      - {of: figure-10, states: [y], title: Predator}
  - id: delay
    says: The stability of coexistence against the delay, alone and with the refuge.
    panels:
      - {of: onset, title: Rightmost root}
      - {of: refuge-and-delay, title: Stability chart}
  - id: regimes
    says: The attractors along e, as section 7 describes them and as we find them. Several coexist, so the initial data decide.
    of: along-e
    printed: [{to: 0.8055, label: E_star}, {from: 0.8055, label: chaotic}]
  - id: branches
    says: The predator at coexistence against m and e. Each branch turns back at a fold.
    panels:
      - {of: refuge, plot: branch, states: [y], title: Refuge}
      - {of: conversion, plot: branch, states: [y], title: Conversion}
