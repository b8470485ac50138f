# Section 5: the normal form, in time scaled by τ. Where the paper has σ*, γ, δ and η₁ without defining
# them, they are read as ω*, γ₁, δ₁ and n₁. The tilde on D is read as a bar.
formulas:
  - id: expansion
    where: Section 5
    says: The linear part and the nonlinear terms F₁, F₂ and F₃ of the rescaled system.
    missing: most of the passage
    damage: The extracted text is cut off here; the PDF may be complete.

  - where: Eq. (26)
    at: E_star
    formulas:
      - id: current-matrix
        says: The matrix of the linear part that acts on the current state.
        printed: [[c11, c12, c13], [c21, c22, c23], [0, 0, c33]]
        equals: current
      - id: delayed-matrix
        says: The matrix of the linear part that acts on the delayed state.
        printed: [[0, 0, 0], [0, 0, 0], [d31, d32, d33]]
        equals: delayed

  - where: Section 5
    at: E_star
    hopf: tau
    formulas:
      - id: gamma1
        says: The second entry of the eigenvector.
        symbol: gamma1
        printed: (c13*c21 + c23*(i*omega - c11))/(c12*c23 + c13*(i*omega - c22))
        equals: eigenvector(y)
      - id: delta1
        says: The third entry of the eigenvector.
        symbol: delta1
        printed: ((i*omega - c11)*(i*omega - c22) - c12*c21)/(c12*c23 + c13*(i*omega - c22))
        equals: eigenvector(z)
      - id: gamma1-star
        says: The second entry of the adjoint eigenvector.
        symbol: gamma1_star
        printed: (c12*d31*exp(i*omega*tau) - d32*(i*omega + c11)*exp(i*omega*tau))/(c21*d32 - d31*(i*omega + c22)*exp(i*omega*tau))
        equals: adjoint(y)
        corrected: (c12*d31*exp(i*omega*tau) - d32*(i*omega + c11)*exp(i*omega*tau))/((c21*d32 - d31*(i*omega + c22))*exp(i*omega*tau))
        damage: &brackets Brackets in the denominator, before the exponential, would make it right and may have been lost.
      - id: delta1-star
        says: The third entry of the adjoint eigenvector.
        symbol: delta1_star
        printed: ((i*omega + c11)*(i*omega + c22) - c12*c21)/(c21*d32 - d31*(i*omega + c22)*exp(i*omega*tau))
        equals: adjoint(z)
        corrected: ((i*omega + c11)*(i*omega + c22) - c12*c21)/((c21*d32 - d31*(i*omega + c22))*exp(i*omega*tau))
        damage: *brackets
      - id: D
        says: The constant that normalises the adjoint eigenvector.
        symbol: D_bar
        printed: 1 + gamma1*conj(gamma1_star) + delta1*conj(delta1_star) + tau*exp(-i*omega*tau)*conj(delta1_star)*(d31 + d32*gamma1 + d33*delta1)
        equals: pairing

      # The extracted text has no bar on δ₁* in g₂₀ and g₁₁. `printed` restores it and `or` leaves it out.
      - id: g20
        says: The normal form's coefficient g₂₀, with the bar on δ₁* restored.
        symbol: g20
        printed: >-
          tau/D_bar*(b200 + b020*gamma1^2 + b002*delta1^2 + b110*gamma1 + b101*delta1
          + conj(gamma1_star)*(delta1^2*c002 + gamma1^2*c020 + c110*gamma1 + c011*gamma1*delta1)
          + conj(delta1_star)*(d200 + d101*delta1 + d011*gamma1*delta1 + d002*gamma1^2)*exp(-2*i*omega*tau))
        or: >-
          tau/D_bar*(b200 + b020*gamma1^2 + b002*delta1^2 + b110*gamma1 + b101*delta1
          + conj(gamma1_star)*(delta1^2*c002 + gamma1^2*c020 + c110*gamma1 + c011*gamma1*delta1)
          + delta1_star*(d200 + d101*delta1 + d011*gamma1*delta1 + d002*gamma1^2)*exp(-2*i*omega*tau))
        equals: tau*hassard(2, 0)
        corrected: >-
          2*tau/D_bar*(b200 + b020*gamma1^2 + b002*delta1^2 + b110*gamma1 + b101*delta1
          + conj(gamma1_star)*(delta1^2*c002 + gamma1^2*c020 + c110*gamma1 + c011*gamma1*delta1)
          + conj(delta1_star)*(d200 + d101*delta1 + d011*gamma1*delta1 + d020*gamma1^2 + d002*delta1^2)*exp(-2*i*omega*tau))
        consequence: The factor 2 belongs to the convention that the paper's B₁(0) uses. The term in d₀₀₂ differs from the model under any convention.
      - id: g11
        says: The normal form's coefficient g₁₁, with the bar on δ₁* restored.
        symbol: g11
        printed: >-
          tau/D_bar*(2*b200 + (b101 + conj(gamma1_star)*c110)*(gamma1 + conj(gamma1)) + b101*(delta1 + conj(delta1))
          + 2*gamma1*conj(gamma1)*(b020 + conj(gamma1_star)*c020) + 2*delta1*conj(delta1)*(b002 + conj(gamma1_star)*c002)
          + conj(gamma1_star)*(gamma1*conj(delta1) + conj(gamma1)*delta1)*c011
          + conj(delta1_star)*(2*d200 + d101*(delta1 + conj(delta1)) + d011*(conj(gamma1)*delta1 + gamma1*conj(delta1))
          + 2*d002*delta1*conj(delta1) + 2*d020*gamma1*conj(gamma1)))
        or: >-
          tau/D_bar*(2*b200 + (b101 + conj(gamma1_star)*c110)*(gamma1 + conj(gamma1)) + b101*(delta1 + conj(delta1))
          + 2*gamma1*conj(gamma1)*(b020 + conj(gamma1_star)*c020) + 2*delta1*conj(delta1)*(b002 + conj(gamma1_star)*c002)
          + conj(gamma1_star)*(gamma1*conj(delta1) + conj(gamma1)*delta1)*c011
          + delta1_star*(2*d200 + d101*(delta1 + conj(delta1)) + d011*(conj(gamma1)*delta1 + gamma1*conj(delta1))
          + 2*d002*delta1*conj(delta1) + 2*d020*gamma1*conj(gamma1)))
        equals: tau*hassard(1, 1)
        corrected: >-
          tau/D_bar*(2*b200 + (b110 + conj(gamma1_star)*c110)*(gamma1 + conj(gamma1)) + b101*(delta1 + conj(delta1))
          + 2*gamma1*conj(gamma1)*(b020 + conj(gamma1_star)*c020) + 2*delta1*conj(delta1)*(b002 + conj(gamma1_star)*c002)
          + conj(gamma1_star)*(gamma1*conj(delta1) + conj(gamma1)*delta1)*c011
          + conj(delta1_star)*(2*d200 + d101*(delta1 + conj(delta1)) + d011*(conj(gamma1)*delta1 + gamma1*conj(delta1))
          + 2*d002*delta1*conj(delta1) + 2*d020*gamma1*conj(gamma1)))
      - id: g02
        says: The normal form's coefficient g₀₂.
        symbol: g02
        equals: tau*hassard(0, 2)
        missing: the end of the formula
        damage: The extracted text is cut off here; the PDF may be complete.
      - id: g21
        says: The normal form's coefficient g₂₁.
        symbol: g21
        equals: tau*hassard(2, 1)
        missing: the beginning and the end of the formula
        damage: The extracted text is cut off here; the PDF may be complete.
      - id: W
        says: The centre manifold's terms W₂₀(θ) and W₁₁(θ).
        missing: these two formulas
        damage: The extracted text is cut off here; the PDF may be complete.

      - id: G1-matrix
        says: The matrix of the linear system for the constant vector in W₂₀.
        symbol: G1
        printed:
          - [2*i*omega - c11, -c12, -c13]
          - [-c21, 2*i*omega - c22, -c23]
          - [-d31*exp(-2*i*omega*tau), -d32*exp(-2*i*omega*tau), 2*i*omega - c33 - d33*exp(-omega*tau)]
        equals: char_matrix(2*i*omega)
        corrected:
          - [2*i*omega - c11, -c12, -c13]
          - [-c21, 2*i*omega - c22, -c23]
          - [-d31*exp(-2*i*omega*tau), -d32*exp(-2*i*omega*tau), 2*i*omega - c33 - d33*exp(-2*i*omega*tau)]
        damage: The 2i in the last exponent may have been lost; the same entry has σ for ω.
      - id: G2-vector
        says: The right-hand side of the linear system for the constant vector in W₂₀.
        symbol: G2
        printed:
          - b200 + b020*gamma1^2 + b002*delta1^2 + b110*gamma1 + b101*delta1
          - delta1^2*c002 + gamma1^2*c020 + c110*gamma1 + c011*gamma1*delta1
          - (d200 + d101*delta1 + d011*gamma1*delta1 + d002*gamma1^2)*exp(-2*i*omega*tau)
        equals: ["nonlinear(rate(x), 2, 0)", "nonlinear(rate(y), 2, 0)", "nonlinear(rate(z), 2, 0)"]
        corrected:
          - b200 + b020*gamma1^2 + b002*delta1^2 + b110*gamma1 + b101*delta1
          - delta1^2*c002 + gamma1^2*c020 + c110*gamma1 + c011*gamma1*delta1
          - (d200 + d101*delta1 + d011*gamma1*delta1 + d020*gamma1^2 + d002*delta1^2)*exp(-2*i*omega*tau)
        consequence: The last entry repeats the term in d₀₀₂ of g₂₀.
      - id: G3-matrix
        says: The matrix of the linear system for the constant vector in W₁₁.
        symbol: G3
        printed:
          - [-c11, -c12, -c13]
          - [-c21, -c22, -c23]
          - [-d31, -d32, -c33 - d33]
        equals: char_matrix(0)
      - id: G4-vector
        says: The right-hand side of the linear system for the constant vector in W₁₁.
        symbol: G4
        printed:
          - 2*b200 + b101*(gamma1 + conj(gamma1)) + b101*(delta1 + conj(delta1)) + 2*gamma1*conj(gamma1)*b020 + 2*delta1*conj(delta1)*b002
          - (gamma1 + conj(gamma1))*c110 + 2*gamma1*conj(gamma1)*c020 + (gamma1*conj(delta1) + conj(gamma1)*delta1)*c011
          - 2*d200 + d101*(delta1 + conj(delta1)) + d011*(conj(gamma1)*delta1 + gamma1*conj(delta1)) + 2*d002*delta1*conj(delta1) + 2*d020*gamma1*conj(gamma1)
        equals: ["nonlinear(rate(x), 1, 1)", "nonlinear(rate(y), 1, 1)", "nonlinear(rate(z), 1, 1)"]
        corrected:
          - 2*b200 + b110*(gamma1 + conj(gamma1)) + b101*(delta1 + conj(delta1)) + 2*gamma1*conj(gamma1)*b020 + 2*delta1*conj(delta1)*b002
          - (gamma1 + conj(gamma1))*c110 + 2*gamma1*conj(gamma1)*c020 + (gamma1*conj(delta1) + conj(gamma1)*delta1)*c011 + 2*delta1*conj(delta1)*c002
          - 2*d200 + d101*(delta1 + conj(delta1)) + d011*(conj(gamma1)*delta1 + gamma1*conj(delta1)) + 2*d002*delta1*conj(delta1) + 2*d020*gamma1*conj(gamma1)
        consequence: The first entry repeats the b₁₀₁ of g₁₁; the term absent from the second is a further slip.
      - id: W20-constant
        says: The constant vector E₁ in W₂₀.
        printed: 2*solve(G1, G2)
        equals: manifold_constant(2, 0)
      - id: W11-constant
        says: The constant vector E₂ in W₁₁.
        printed: 2*solve(G3, G4)
        equals: manifold_constant(1, 1)
        corrected: solve(G3, G4)
        damage: The formula for W₁₁, which fixes the scale of E₂, is lost from the extracted text. We assume the usual one, in which E₂ is added with no factor.

  # λ′ is the derivative of the critical root in scaled time.
  - where: Theorem 5
    at: E_star
    hopf: tau
    symbols:
      lambda_prime: tau*root_slope(tau) + lambda
    formulas:
      - id: normal-form-coefficient
        says: The cubic coefficient B₁(0) of the normal form.
        symbol: B1_0
        printed: i/(2*tau*omega)*(g11*g20 - 2*abs(g11)^2 - abs(g02)^2/3) + g21/2
        equals: tau*normal_c1
      - id: n1
        says: The coefficient that gives the direction of the bifurcation.
        symbol: n1
        printed: -re(B1_0)/re(lambda_prime)
        equals: -re(normal_c1)/re(root_slope(tau))
      - id: n2
        says: The coefficient that gives the stability of the orbits.
        symbol: n2
        printed: 2*re(B1_0)
        equals: 2*tau*re(normal_c1)
      - id: T2-period
        says: The coefficient that gives the change of period.
        symbol: T2
        printed: -(im(B1_0) + n1*im(lambda_prime))/(tau*omega)
        equals: -(im(normal_c1) + n1*im(root_slope(tau)))/omega - n1/tau
