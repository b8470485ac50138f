# The captions of Figures 2 to 12 and 14. Those of Figure 13 are in paper.yaml.
claims:
  - id: fig2a
    where: Figure 2a
    says: On set (48) with r = 0.05, solutions approach E₀.
    value: fig2a.limit
    printed: [0, 0, 0]
  - id: fig2b
    where: Figure 2b
    says: On set (48) with r = 0.15, solutions approach E₁.
    value: fig2b.limit
    printed: [0.33, 0, 0]
  - id: fig2c
    where: Figure 2c
    says: On set (48) with r = 0.5, solutions approach E₂.
    value: fig2c.limit
    printed: [0.35, 0.56, 0]
  - id: fig2d
    where: Figure 2d
    says: On set (48) with r = 2, solutions approach E*.
    value: fig2d.limit
    printed: [0.47, 0.66, 1.4]
  - id: fig2e
    where: Figure 2e
    says: On set (48) with r = 3, solutions approach a cycle on which all three populations survive.
    value: [fig2e.attractor, fig2e.survivors]
    printed: [periodic, 3]
  - id: fig3a
    where: Figure 3a
    says: On set (48) with a = 0.2, solutions approach E*.
    value: fig3a.limit
    printed: [0.45, 0.66, 0.38]
  - id: fig3b
    where: Figure 3b
    says: On set (48) with a = 75, solutions approach E*.
    value: fig3b.limit
    printed: [0.39, 0.66, 0.12]
    consequence: At the printed fear rate the infection dies out, as the paper's own account of large a has it, so the caption's value of a does not belong to its coordinates.
  - id: fig3c
    where: Figure 3c
    says: On set (48) with a = 1.5, solutions approach E₂.
    value: fig3c.limit
    printed: [0.35, 0.63, 0]
  - id: fig4a
    where: Figure 4a
    says: On set (48) with r = 3 and a = 0.15, solutions approach a cycle on which all three populations survive.
    value: [fig4a.attractor, fig4a.survivors]
    printed: [periodic, 3]
  - id: fig4c
    where: Figure 4c
    says: On set (48) with r = 3 and a = 0.5, solutions approach E*.
    value: fig4c.limit
    printed: [0.47, 0.66, 1.26]
  - id: fig5a
    where: Figure 5a
    says: On set (48) with d₁ = 0.1, solutions approach E*.
    value: fig5a.limit
    printed: [0.45, 0.66, 0.42]
  - id: fig5b
    where: Figure 5b
    says: On set (48) with d₁ = 0.5, solutions approach E₂.
    value: fig5b.limit
    printed: [0.35, 0.6, 0]
  - id: fig5c
    where: Figure 5c
    says: On set (48) with d₁ = 0.9, solutions approach E₁.
    value: fig5c.limit
    printed: [0.33, 0, 0]
  - id: fig6a
    where: Figure 6a
    says: On set (48) with c = 0.1, solutions approach a cycle on which all three populations survive.
    value: [fig6a.attractor, fig6a.survivors]
    printed: [periodic, 3]
  - id: fig6b
    where: Figure 6b
    says: On set (48) with c = 0.75, solutions approach E*.
    value: fig6b.limit
    printed: [0.43, 0.66, 0.25]
  - id: fig6c
    where: Figure 6c
    says: On set (48) with c = 2, solutions approach E₂.
    value: fig6c.limit
    printed: [0.37, 0.31, 0]
  - id: fig6d
    where: Figure 6d
    says: On set (48) with c = 3, solutions approach E₁.
    value: fig6d.limit
    printed: [0.31, 0, 0]
  - id: fig7a
    where: Figure 7a
    says: On set (48) with k = 0.005, solutions approach E₁.
    value: fig7a.limit
    printed: [3.16, 0, 0]
  - id: fig7b
    where: Figure 7b
    says: On set (48) with k = 0.75, solutions approach E*.
    value: fig7b.limit
    printed: [0.3, 0.66, 0.25]
  - id: fig7c
    where: Figure 7c
    says: On set (48) with k = 2, solutions approach E₂.
    value: fig7c.limit
    printed: [0.09, 0.43, 0]
  - id: fig8a
    where: Figure 8a
    says: On set (48) with b = 0.3, solutions approach E*.
    value: fig8a.limit
    printed: [0.33, 0.66, 0.29]
  - id: fig8b
    where: Figure 8b
    says: On set (48) with b = 0.75, solutions approach a cycle on which all three populations survive.
    value: [fig8b.attractor, fig8b.survivors]
    printed: [periodic, 3]
  - id: fig8c
    where: Figure 8c
    says: On set (48) with b = 1, solutions approach a cycle on which two populations survive.
    value: [fig8c.attractor, fig8c.survivors]
    printed: [periodic, 2]
  - id: fig9a
    where: Figure 9a
    says: On set (48) with e = 0.05, solutions approach E₁.
    value: fig9a.limit
    printed: [3.16, 0, 0]
  - id: fig9b
    where: Figure 9b
    says: On set (48) with e = 0.1, solutions approach E₂.
    value: fig9b.limit
    printed: [1.77, 0.63, 0]
  - id: fig9c
    where: Figure 9c
    says: On set (48) with e = 0.2, solutions approach E*.
    value: fig9c.limit
    printed: [1.07, 0.66, 0.25]
  - id: fig10a
    where: Figure 10a
    says: On set (48) with d₂ = 0.15, solutions approach E*.
    value: fig10a.limit
    printed: [0.57, 0.83, 0.27]
  - id: fig10b
    where: Figure 10b
    says: On set (48) with d₂ = 0.5, solutions approach E₂.
    value: fig10b.limit
    printed: [1.77, 0.63, 0]
  - id: fig10c
    where: Figure 10c
    says: On set (48) with d₂ = 0.85, solutions approach E₁.
    value: fig10c.limit
    printed: [3.16, 0, 0]
  - id: fig11a
    where: Figure 11a
    says: On set (48) with m = 0.1, solutions approach E₂.
    value: fig11a.limit
    printed: [0.32, 1.2, 0]
  - id: fig11b
    where: Figure 11b
    says: On set (48) with m = 0.5, solutions approach E*.
    value: fig11b.limit
    printed: [0.53, 0.4, 0.72]
  - id: fig12a
    where: Figure 12a
    says: On set (48) with d₃ = 0.2, solutions approach E*.
    value: fig12a.limit
    printed: [0.41, 1, 0.16]
  - id: fig12b
    where: Figure 12b
    says: On set (48) with d₃ = 0.9, solutions approach E₂.
    value: fig12b.limit
    printed: [0.32, 1.2, 0]
  - id: fig14a
    where: Figure 14a
    says: On set (49) with b = c = 0.1 and τ = 4, solutions approach E*.
    value: fig14a.limit
    printed: [0.47, 0.66, 1.49]
  - id: fig14c
    where: Figure 14c
    says: On set (49) with b = c = 0.1 and τ = 10, the attractor is chaotic.
    value: fig14c.attractor
    printed: chaotic
    consequence: The paper's one example of chaos is a periodic orbit with several peaks. Chaos does occur in this set, at longer delays.
  - id: delay-brings-chaos
    where: Section 8
    says: On the set of Figure 14, a long enough delay brings chaos. We try τ = 14.
    value: longer.attractor
    printed: chaotic
