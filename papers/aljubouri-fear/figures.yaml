figures:
  - id: fig2
    where: Figure 2
    says: Phase portraits on set (48), as r varies.
    panels:
      - {of: fig2a, plot: phase, title: r = 0.05}
      - {of: fig2b, plot: phase, title: r = 0.15}
      - {of: fig2c, plot: phase, title: r = 0.5}
      - {of: fig2d, plot: phase, title: r = 2}
      - {of: fig2e, plot: phase, title: r = 3}
  - id: fig3
    where: Figure 3
    says: Time series on set (48), as a varies.
    panels:
      - {of: fig3a, plot: series, title: a = 0.2}
      - {of: fig3b, plot: series, title: a = 75}
      - {of: fig3c, plot: series, title: a = 1.5}
  - id: fig4
    where: Figure 4
    says: Phase portraits and time series on set (48) with r = 3, as a varies.
    panels:
      - {of: fig4a, plot: phase, title: a = 0.15}
      - {of: fig4a, plot: series, title: a = 0.15}
      - {of: fig4c, plot: phase, title: a = 0.5}
      - {of: fig4c, plot: series, title: a = 0.5}
  - id: fig5
    where: Figure 5
    says: Phase portraits on set (48), as d₁ varies.
    panels:
      - {of: fig5a, plot: phase, title: d₁ = 0.1}
      - {of: fig5b, plot: phase, title: d₁ = 0.5}
      - {of: fig5c, plot: phase, title: d₁ = 0.9}
  - id: fig6
    where: Figure 6
    says: Phase portraits on set (48), as c varies.
    panels:
      - {of: fig6a, plot: phase, title: c = 0.1}
      - {of: fig6b, plot: phase, title: c = 0.75}
      - {of: fig6c, plot: phase, title: c = 2}
      - {of: fig6d, plot: phase, title: c = 3}
  - id: fig7
    where: Figure 7
    says: Phase portraits on set (48), as k varies.
    panels:
      - {of: fig7a, plot: phase, title: k = 0.005}
      - {of: fig7b, plot: phase, title: k = 0.75}
      - {of: fig7c, plot: phase, title: k = 2}
  - id: fig8
    where: Figure 8
    says: Time series on set (48), as b varies.
    panels:
      - {of: fig8a, plot: series, title: b = 0.3}
      - {of: fig8b, plot: series, title: b = 0.75}
      - {of: fig8c, plot: series, title: b = 1}
  - id: fig9
    where: Figure 9
    says: Phase portraits on set (48), as e varies.
    panels:
      - {of: fig9a, plot: phase, title: e = 0.05}
      - {of: fig9b, plot: phase, title: e = 0.1}
      - {of: fig9c, plot: phase, title: e = 0.2}
  - id: fig10
    where: Figure 10
    says: Phase portraits on set (48), as d₂ varies.
    panels:
      - {of: fig10a, plot: phase, title: d₂ = 0.15}
      - {of: fig10b, plot: phase, title: d₂ = 0.5}
      - {of: fig10c, plot: phase, title: d₂ = 0.85}
  - id: fig11
    where: Figure 11
    says: Phase portraits on set (48), as m varies.
    panels:
      - {of: fig11a, plot: phase, title: m = 0.1}
      - {of: fig11b, plot: phase, title: m = 0.5}
  - id: fig12
    where: Figure 12
    says: Phase portraits on set (48), as d₃ varies.
    panels:
      - {of: fig12a, plot: phase, title: d₃ = 0.2}
      - {of: fig12b, plot: phase, title: d₃ = 0.9}
  - id: fig13
    where: Figure 13
    says: Phase portraits and time series on set (49), as τ varies.
    panels:
      - {of: fig13a, plot: phase, title: τ = 2}
      - {of: fig13a, plot: series, title: τ = 2}
      - {of: fig13c, plot: phase, title: τ = 9.5}
      - {of: fig13c, plot: series, title: τ = 9.5}
      - {of: fig13e, plot: phase, title: τ = 10}
      - {of: fig13e, plot: series, title: τ = 10}
      - {of: fig13g, plot: phase, title: τ = 10.5}
      - {of: fig13g, plot: series, title: τ = 10.5}
  - id: fig14
    where: Figure 14
    says: Phase portraits and time series on set (49) with b = c = 0.1, as τ varies.
    panels:
      - {of: fig14a, plot: phase, title: τ = 4}
      - {of: fig14a, plot: series, title: τ = 4}
      - {of: fig14c, plot: phase, title: τ = 10}
      - {of: fig14c, plot: series, title: τ = 10}

  # Figures of our own.
  - id: switches
    says: The growth rate of the rightmost root at E* on set (49). E* is stable where it is negative, and there its branch is drawn solid.
    panels:
      - {of: onset, plot: growth, title: Growth rate}
      - {of: onset, plot: branch, title: Stability of E*}
  - id: chaos
    says: The set of Figure 14. The orbit at the caption's delay with its Floquet multipliers, and the attractor at a longer delay.
    panels:
      - {of: orbit14c, plot: phase, title: Orbit at τ = 10}
      - {of: orbit14c, plot: roots, title: Multipliers at τ = 10}
      - {of: longer, plot: phase, window: [500, 1500], title: Attractor at τ = 14}
      - {of: longer, plot: series, window: [1200, 1500], title: Time series at τ = 14}
  - id: regimes
    says: The attractors along each parameter of set (48), with the printed ranges above ours. The paper prints no ranges for a.
    panels:
      - of: along_r
        title: Along r
        printed: [{to: 0.05, label: E0}, {from: 0.05, to: 0.2, label: E1}, {from: 0.2, to: 0.6, label: E2}, {from: 0.6, to: 2.7, label: E_star}, {from: 2.7, label: periodic_X_S_I}]
      - of: along_d1
        title: Along d₁
        printed: [{to: 0.45, label: E_star}, {from: 0.45, to: 0.88, label: E2}, {from: 0.88, label: E1}]
      - of: along_c
        title: Along c
        printed: [{to: 0.14, label: periodic_X_S_I}, {from: 0.4, to: 1.5, label: E_star}, {from: 1.5, to: 2.4, label: E2}, {from: 2.4, label: E1}]
      - of: along_k
        title: Along k
        printed: [{to: 0.005, label: E1}, {from: 0.005, to: 1.2, label: E_star}, {from: 1.2, label: E2}]
      - of: along_b
        title: Along b
        printed: [{to: 0.5, label: E_star}, {from: 0.5, to: 0.9, label: periodic_X_S_I}, {from: 0.9, label: periodic_X_S}]
      - of: along_e
        title: Along e
        printed: [{to: 0.066, label: E1}, {from: 0.07, to: 0.12, label: E2}, {from: 0.12, label: E_star}]
      - of: along_d2
        title: Along d₂
        printed: [{to: 0.22, label: E_star}, {from: 0.22, to: 0.79, label: E2}, {from: 0.79, label: E1}]
      - of: along_m
        title: Along m
        printed: [{to: 0.17, label: E2}, {from: 0.17, label: E_star}]
      - of: along_d3
        title: Along d₃
        printed: [{to: 0.26, label: E_star}, {from: 0.26, label: E2}]
      - {of: along_a, title: Along a}
  - id: cycles
    says: The cycles born as E* loses stability on set (49), and the characteristic roots at the printed threshold.
    panels:
      - {of: cycles, title: Cycles along τ}
      - {of: roots_printed, title: Roots at τ = 9.4}
