formulas:
  - at: E4
    where: Section 7.1
    formulas:
      - id: delayed-34
        says: The delayed entry of the susceptible predator's row.
        printed: c34 + gamma*exp(-lambda*tau)
        equals: jacobian(X, Y, lambda)
        corrected: gamma2*exp(-lambda*tau)
      - id: delayed-44
        says: The delayed entry of the infected predator's row.
        printed: c44 - gamma*exp(-lambda*tau)
        equals: jacobian(Y, Y, lambda)
        corrected: c44 + gamma2 - gamma2*exp(-lambda*tau)
      # The paper's d44 has δ in its exponent, which we read as λ.
      - id: row-reduction
        says: The matrix left by the row operations has the model's characteristic equation.
        symbols:
          V_reduced: >-
            [[c23*(c11 - c23), c12*c23, 0, 0],
            [c21, 0, c23, 0],
            [0, c42*c21, c21*(c33 + c42) - c23*c31, c21*(c34 + c44)],
            [0, 0, c21*(c43 - c42 - c33) + c23*c31, -c21*(c34 + gamma*exp(-lambda*tau))]]
        printed: det(lambda*identity - V_reduced)
        equals: char(lambda)
        corrected: det(lambda*identity - jacobian(lambda))
        consequence: Row operations change the eigenvalues of a matrix, so F₁ to F₈ are not the coefficients of the model's characteristic equation. We judge what follows on the true ones.

  # Each F is judged as a coefficient of the reduced matrix, whatever its entries are.
  - at: E4
    where: Eq. (7.1)
    says: A coefficient of the reduced matrix's characteristic polynomial.
    free: [d11, d12, d21, d23, d32, d33, d34, d43, d44, z]
    symbols:
      whole: det(z*identity - [[d11, d12, 0, 0], [d21, 0, d23, 0], [0, d32, d33, d34], [0, 0, d43, d44]])
      current_part: with(whole, d44 = 0)
      delayed_part: whole - current_part
    formulas:
      - {id: F1, symbol: F1, printed: -(d11 + d33), equals: "coeff(current_part, z, 3)"}
      - {id: F2, symbol: F2, printed: d11*d33 - d23*d32 - d12*d21 - d34*d43, equals: "coeff(current_part, z, 2)"}
      - {id: F3, symbol: F3, printed: d11*d23*d32 + d11*d34*d43 + d12*d21*d33, equals: "coeff(current_part, z, 1)"}
      - {id: F4, symbol: F4, printed: -d12*d21*d34*d43, equals: "coeff(current_part, z, 0)"}
      - {id: F5, symbol: F5, printed: -d44, equals: "coeff(delayed_part, z, 3)"}
      - {id: F6, symbol: F6, printed: d11*d44 - d33*d44, equals: "coeff(delayed_part, z, 2)"}
      - {id: F7, symbol: F7, printed: d12*d21*d44 + d23*d32*d44 - d11*d33*d44, equals: "coeff(delayed_part, z, 1)"}
      - {id: F8, symbol: F8, printed: -d11*d23*d32*d44 - d12*d21*d33*d44, equals: "coeff(delayed_part, z, 0)"}

  - at: E4
    symbols: {F1: p_coeff(3), F2: p_coeff(2), F3: p_coeff(1), F4: p_coeff(0), F5: q_coeff(3), F6: q_coeff(2), F7: q_coeff(1), F8: q_coeff(0)}
    formulas:
      - id: undelayed
        where: Eq. (7.3)
        says: The characteristic polynomial without delay.
        printed: lambda^4 + lambda^3*(F1 + F5) + lambda^2*(F2 + F6) + lambda*(F3 + F7) + F4 + F8
        equals: char_0(lambda)
      - where: Eq. (7.5)
        says: A coefficient of the frequency polynomial.
        formulas:
          - {id: frequency-6, printed: F1^2 - 2*F2 - F5^2, equals: freq_coeff(6)}
          - {id: frequency-4, printed: F2^2 - 2*F4 - 2*F5*F7 - 2*F1*F3 - F6^2, equals: freq_coeff(4), corrected: F2^2 + 2*F4 + 2*F5*F7 - 2*F1*F3 - F6^2}
          - {id: frequency-2, printed: F3^2 - F7^2 - 2*F2*F4 + 2*F5*F8, equals: freq_coeff(2)}
          - {id: frequency-0, printed: -F8^2 + F4^2, equals: freq_coeff(0)}
      # The truth is the numerator of cos ωτ over |Q(iω)|². Either sign of the fraction's two parts is tried.
      - where: Section 7.1
        says: A coefficient in the formula for the critical delay.
        free: [w]
        symbols:
          numerator: -(char_p(imag*w)*char_q(-imag*w) + char_p(-imag*w)*char_q(imag*w))/2
        formulas:
          - {id: V1, symbol: V1, printed: -(F6 + F1*F5), or: F6 + F1*F5, equals: "coeff(numerator, w, 6)", corrected: F6 - F1*F5}
          - {id: V2, symbol: V2, printed: F1*F7 + F3*F5 + F8, or: -(F1*F7 + F3*F5 + F8), equals: "coeff(numerator, w, 4)", corrected: F1*F7 + F3*F5 - F8 - F2*F6}
          - id: V3
            symbol: V3
            printed: F2*F6 - F2*F8 - F6*F4 - F3*F7
            or: -(F2*F6 - F2*F8 - F6*F4 - F3*F7)
            equals: coeff(numerator, w, 2)
            corrected: F2*F8 + F6*F4 - F3*F7
          - {id: V4, symbol: V4, printed: F4*F8, equals: "-coeff(numerator, w, 0)"}

  - at: E4
    hopf: tau
    where: Section 7.1
    formulas:
      - id: at-crossing
        where: Eq. (7.4)
        says: The characteristic equation at a crossing.
        printed: omega^4 - F1*omega^3*i - F2*omega^2 + F3*i*omega + F4 + (-F5*i*omega^3 - F6*omega^2 + F7*i*omega + F8)*exp(i*omega*tau) = 0
        corrected: omega^4 - F1*omega^3*i - F2*omega^2 + F3*i*omega + F4 + (-F5*i*omega^3 - F6*omega^2 + F7*i*omega + F8)*exp(-i*omega*tau) = 0
        damage: A minus sign may have been lost from the exponent.
      - id: real-part
        where: Eq. (7.4)
        says: Its real part.
        printed: (-F6*omega^2 + F8)*cos(omega*tau) + (-F5*omega^3 - F7*omega)*sin(omega*tau) = -(omega^4 + F2*omega^2 - F4)
        corrected: (-F6*omega^2 + F8)*cos(omega*tau) + (-F5*omega^3 + F7*omega)*sin(omega*tau) = -(omega^4 - F2*omega^2 + F4)
      - id: imaginary-part
        where: Eq. (7.4)
        says: Its imaginary part.
        printed: (-F5*omega^3 + F7*omega)*cos(omega*tau) + (F6*omega^2 - F8)*sin(omega*tau) = -(F1*omega^3 - F2*omega)
        corrected: (-F5*omega^3 + F7*omega)*cos(omega*tau) + (F6*omega^2 - F8)*sin(omega*tau) = F1*omega^3 - F3*omega
      - id: cosine
        says: The cosine of ωτ.
        printed: >-
          (-(omega^4 + F2*omega^2 - F4)*(-F6*omega^2 + F8) + (F1*omega^3 - F2*omega)*(-F5*omega^3 + F7*omega))
          /((F6*omega^2 - F8)*(-F6*omega^2 + F8) - (-F5*omega^3 + F7*omega)*(F7*omega - F5*omega^3))
        equals: cos(omega*tau)
        corrected: >-
          ((omega^4 - F2*omega^2 + F4)*(-F6*omega^2 + F8) - (F1*omega^3 - F3*omega)*(-F5*omega^3 + F7*omega))
          /((F6*omega^2 - F8)*(-F6*omega^2 + F8) - (-F5*omega^3 + F7*omega)*(F7*omega - F5*omega^3))
        consequence: It repeats the slips of (7.4), and the first product of its numerator has the wrong sign as well.
      - id: critical-delay
        says: The first critical delay.
        symbol: tau_plus
        printed: arccos((V1*omega^6 + V2*omega^4 + V3*omega^2 - V4)/(-(F6*omega^2 - F8)^2 + (F5*omega^3 - F7*omega)^2))/omega
        equals: tau
        up_to: branch
        corrected: arccos((V1*omega^6 + V2*omega^4 + V3*omega^2 - V4)/((F6*omega^2 - F8)^2 + (F5*omega^3 - F7*omega)^2))/omega
      - id: inverse-slope
        where: Eq. (7.6)
        says: The inverse of the root's derivative by the delay.
        printed: >-
          ((4*lambda^3 + 3*F1*lambda^2 + 2*F2*lambda + F3)*exp(lambda*tau) + (3*F5*lambda^2 + 2*F6*lambda + F7))
          /(lambda*(F5*lambda^3 + F6*lambda^2 + F7*lambda + F8)) - tau/lambda
        equals: 1/root_slope(tau)
      - says: A term of the transversality condition.
        symbols:
          top: diff(char_p(lambda), lambda)*exp(lambda*tau) + diff(char_q(lambda), lambda)
        formulas:
          - {id: L, symbol: L, printed: F5*omega^2 - F5*omega, or: F5*omega - F5*omega^2, equals: -im(char_q(lambda)), corrected: F5*omega^3 - F7*omega}
          - {id: M, symbol: M, printed: F8 - F6*omega^2, equals: re(char_q(lambda))}
          - id: U
            symbol: U
            printed: (F4*omega^3 - 2*F2*omega)*sin(omega*tau) + (-3*F1*omega^2 + F3)*cos(omega*tau) + (-3*F5*omega^2 + F7)
            equals: re(top)
            corrected: (4*omega^3 - 2*F2*omega)*sin(omega*tau) + (-3*F1*omega^2 + F3)*cos(omega*tau) + (-3*F5*omega^2 + F7)
          - id: V
            symbol: V
            printed: -(4*omega^3 - 2*F2*omega)*cos(omega*tau) + (-3*F1*omega^2 + F3)*sin(omega*tau) + 2*F6*omega
            equals: im(top)
      - id: transversality
        says: The real part of that inverse at the crossing.
        printed: (L*U - V*M)/(L^2 + M^2)
        or: (-L*U - V*M)/(L^2 + M^2)
        equals: re(1/root_slope(tau))
        corrected: (L*U + V*M)/(omega*(L^2 + M^2))
        consequence: With L taken as F₇ω − F₅ω³, the printed value is off only by the factor −ω, so the condition LU ≠ VM stands.
