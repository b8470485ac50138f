# Section 4.
formulas:
  - where: Section 4
    says: An entry of the Jacobian.
    at: E_star
    formulas:
      - id: c11
        symbol: c11
        printed: r*(1 - (2*x + y)/K) - beta*y/(alpha + y) - m*a*z/((a + x)^2*(b + z))
        equals: deriv(x, x)
      - id: c12
        symbol: c12
        printed: -x/K - beta*alpha*x/(alpha + y)^2
        equals: deriv(x, y)
        corrected: -r*x/K - beta*alpha*x/(alpha + y)^2
        consequence: The same factor r is absent from A₃, s₂ and s₃.
      - {id: c13, symbol: c13, printed: -m*b*x/((a + x)*(b + z)^2), equals: "deriv(x, z)"}
      - {id: c21, symbol: c21, printed: beta*y/(alpha + y), equals: "deriv(y, x)"}
      - {id: c22, symbol: c22, printed: beta*alpha*x/(alpha + y)^2 - n*c*z^2/(c*z + y)^2 - nu, equals: "deriv(y, y)"}
      - {id: c23, symbol: c23, printed: -n*y^2/(c*z + y)^2, equals: "deriv(y, z)"}
      - {id: d31, symbol: d31, printed: e1*m*a*z/((a + x)^2*(b + z)), equals: "deriv(z, x(t - tau))"}
      - {id: d32, symbol: d32, printed: e2*n*c*z^2/(c*z + y)^2, equals: "deriv(z, y(t - tau))"}
      - {id: c33, symbol: c33, printed: -h, equals: "deriv(z, z)"}
      - id: d33
        symbol: d33
        printed: e1*m*b*x/((a + x)*(b + z)^2) + e2*n*y^2/(c*z + y)^2
        equals: deriv(z, z(t - tau))
      - id: jacobian
        says: The Jacobian, with the delay in its last row.
        symbol: J_E
        printed:
          - [c11, c12, c13]
          - [c21, c22, c23]
          - [d31*exp(-lambda*tau), d32*exp(-lambda*tau), c33 + d33*exp(-lambda*tau)]
        equals: jacobian(lambda)

  - where: Eq. (5)
    at: E2
    formulas:
      - id: A1
        says: The predator's rate of reproduction when rare at E₂.
        symbol: A1
        printed: e2*n + e1*m*x/(b*(a + x))
        equals: deriv(z, z(t - tau))
      - id: E2-eigenvalue
        where: Theorem 1
        says: The predator's eigenvalue at E₂.
        printed: -h + A1*exp(-lambda*tau)
        equals: jacobian(z, z, lambda)
      - id: A2
        says: The linear coefficient of the prey's characteristic polynomial at E₂.
        symbol: A2
        printed: -r*(1 - (2*x + y)/K) + beta*y/(alpha + y) - beta*alpha*x/(alpha + y)^2 - nu
        equals: char_coeff(1, [x, y])
        corrected: -r*(1 - (2*x + y)/K) + beta*y/(alpha + y) - beta*alpha*x/(alpha + y)^2 + nu
        damage: Brackets around the last two terms would make it right and may have been lost.
      - id: A3
        says: The constant term of the prey's characteristic polynomial at E₂.
        symbol: A3
        printed: r*(1 - (2*x + y)/K)*(beta*alpha*x/(alpha + y)^2 - nu) - beta*nu*y/(alpha + y) + beta*x*y/(K*(alpha + y))
        equals: char_coeff(0, [x, y])
        corrected: r*(1 - (2*x + y)/K)*(beta*alpha*x/(alpha + y)^2 - nu) + beta*nu*y/(alpha + y) + r*beta*x*y/(K*(alpha + y))
        consequence: The absent r is the slip of c₁₂ carried over; the sign is a further one.
      - id: E2-frequency
        where: Eq. (6)
        says: The equation for the crossing frequency at E₂, with all terms on one side.
        printed: omega^2 - (A1^2 - h^2)
        equals: freq(omega, [z])

  # The paper's y₃ is the infected prey at E₃, which is zero.
  - where: Eq. (8)
    says: A coefficient of the characteristic equation at E₃.
    at: E3
    formulas:
      - id: E3-eigenvalue
        where: Eq. (7)
        says: The infection's eigenvalue at E₃.
        symbol: lambda31
        printed: beta*x/alpha - n/c - nu
        equals: deriv(y, y)
      - id: B1
        symbol: B1
        printed: h - r*(1 - (2*x + y)/K) + m*a*z/((a + x)^2*(b + z))
        equals: p_coeff(1, [x, z])
      - id: B2
        symbol: B2
        printed: -h*(r*(1 - (2*x + y)/K) - m*a*z/((a + x)^2*(b + z)))
        equals: p_coeff(0, [x, z])
      - id: B3
        symbol: B3
        printed: -e1*m*b*x/((a + x)*(b + z)^2)
        equals: q_coeff(1, [x, z])
      - id: B4
        symbol: B4
        printed: r*(1 - (2*x + y)/K)*(e1*m*b*x/((a + x)*(b + z)^2))
        equals: q_coeff(0, [x, z])
      - id: E3-undelayed
        where: Theorem 2
        says: The characteristic polynomial of prey and predator at E₃ without delay.
        printed: lambda^2 + (B1 + B3)*lambda + B2 + B4
        equals: char_0(lambda, [x, z])
      - id: E3-frequency
        where: Eqs. (9) and (10)
        says: The polynomial whose roots are the crossing frequencies at E₃.
        printed: omega^4 + (B1^2 - B3^2 - 2*B2)*omega^2 + B2^2 - B4^2
        equals: freq(omega, [x, z])
      - id: E3-frequency-linear
        where: Eq. (10)
        says: The coefficient B₁² − B₃² − 2B₂, written out.
        printed: h^2 + (r*(1 - (2*x + y)/K) + m*a*z/((a + x)^2*(b + z)))^2 + (e1*m*b*x/((a + x)*(b + z)^2))^2
        equals: freq_coeff(2, [x, z])
        corrected: h^2 + (r*(1 - (2*x + y)/K) - m*a*z/((a + x)^2*(b + z)))^2 - (e1*m*b*x/((a + x)*(b + z)^2))^2
      - id: E3-frequency-constant
        where: Eq. (10)
        says: The constant term B₂² − B₄², written out.
        printed: h^2*(r*(1 - (2*x + y)/K) - m*a*z/((a + x)^2*(b + z)))^2 - (r*(1 - (2*x + y)/K)*(e1*m*b*x/((a + x)*(b + z)^2)))^2
        equals: freq_coeff(0, [x, z])

  # From s₂ on the extracted text has α for a and c, and β for b, in the denominators of the predation
  # terms. `printed` restores those letters and `or` keeps them as extracted.
  - where: Eq. (11)
    says: A coefficient of the characteristic equation at the interior equilibrium.
    at: E_star
    formulas:
      - id: s1
        says: A coefficient of the characteristic equation at the interior equilibrium, with the text's undefined i read as β.
        symbol: s1
        printed: h + nu - r*(1 - (2*x + y)/K) + beta*y/(alpha + y) - m*a*z/((a + x)^2*(b + z)) - beta*alpha*x/(alpha + y)^2 + n*c*z^2/(c*z + y)^2
        equals: p_coeff(2)
        corrected: h + nu - r*(1 - (2*x + y)/K) + beta*y/(alpha + y) + m*a*z/((a + x)^2*(b + z)) - beta*alpha*x/(alpha + y)^2 + n*c*z^2/(c*z + y)^2
      - id: s2
        says: &restored A coefficient of the characteristic equation at the interior equilibrium, with a, b and c restored where the extracted text has α or β.
        symbol: s2
        printed: >-
          (r*(1 - (2*x + y)/K) - beta*y/(alpha + y) - m*a*z/((a + x)^2*(b + z)))*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(c*z + y)^2 - nu - h)
          - h*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(c*z + y)^2 - nu) + beta*y/(alpha + y)*(x/K + beta*alpha*x/(alpha + y)^2)
        or: >-
          (r*(1 - (2*x + y)/K) - beta*y/(alpha + y) - m*a*z/((alpha + x)^2*(beta + z)))*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(alpha*z + y)^2 - nu - h)
          - h*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(alpha*z + y)^2 - nu) + beta*y/(alpha + y)*(x/K + beta*alpha*x/(alpha + y)^2)
        equals: p_coeff(1)
        corrected: >-
          (r*(1 - (2*x + y)/K) - beta*y/(alpha + y) - m*a*z/((a + x)^2*(b + z)))*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(c*z + y)^2 - nu - h)
          - h*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(c*z + y)^2 - nu) + beta*y/(alpha + y)*(r*x/K + beta*alpha*x/(alpha + y)^2)
        consequence: This is the slip of c₁₂ carried over, and not a further one.
      - id: s3
        says: *restored
        symbol: s3
        printed: >-
          h*(r*(1 - (2*x + y)/K) - beta*y/(alpha + y) - m*a*z/((a + x)^2*(b + z)))*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(c*z + y)^2 - nu)
          - h*beta*y/(alpha + y)*(x/K + beta*alpha*x/(alpha + y)^2)
        or: >-
          h*(r*(1 - (2*x + y)/K) - beta*y/(alpha + y) - m*a*z/((alpha + x)^2*(beta + z)))*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(alpha*z + y)^2 - nu)
          - h*beta*y/(alpha + y)*(x/K + beta*alpha*x/(alpha + y)^2)
        equals: p_coeff(0)
        corrected: >-
          h*(r*(1 - (2*x + y)/K) - beta*y/(alpha + y) - m*a*z/((a + x)^2*(b + z)))*(beta*alpha*x/(alpha + y)^2 - n*c*z^2/(c*z + y)^2 - nu)
          + h*beta*y/(alpha + y)*(r*x/K + beta*alpha*x/(alpha + y)^2)
        consequence: The absent r is the slip of c₁₂ carried over. The sign stands in a garbled passage of the extracted text, and may be right in the PDF.
      - id: s4
        says: *restored
        symbol: s4
        printed: -e1*m*b*x/((a + x)*(b + z)^2) + e2*n*y^2/(c*z + y)^2
        or: -e1*m*b*x/((alpha + x)*(beta + z)^2) + e2*n*y^2/(alpha*z + y)^2
        equals: q_coeff(2)
        corrected: -e1*m*b*x/((a + x)*(b + z)^2) - e2*n*y^2/(c*z + y)^2
        damage: The line stands in a garbled passage, and brackets around the two fractions would make it right.
      - id: s5
        symbol: s5
        equals: q_coeff(1)
        missing: the end of the formula
        damage: The extracted text is cut off here; the PDF may be complete.
      - id: s6
        symbol: s6
        equals: q_coeff(0)
        missing: the whole formula
        damage: The extracted text is cut off here; the PDF may be complete.
      - id: characteristic
        says: The form of the characteristic equation at the interior equilibrium.
        printed: lambda^3 + s1*lambda^2 + s2*lambda + s3 + (s4*lambda^2 + s5*lambda + s6)*exp(-lambda*tau)
        equals: char(lambda)

  - where: Eq. (12)
    says: A coefficient of the characteristic polynomial without delay.
    at: E_star
    formulas:
      - {id: S1-undelayed, symbol: S1, printed: s1 + s4, equals: char_coeff(2)}
      - {id: S2-undelayed, symbol: S2, printed: s3 + s6, equals: char_coeff(1), corrected: s2 + s5}
      - {id: S3-undelayed, symbol: S3, printed: s3 + s6, equals: char_coeff(0)}

  # The extracted text has lost the dots that mark derivatives by β. They are restored here.
  - where: Theorem 3
    at: E_star
    with: {tau: 0}
    hopf: beta
    symbols:
      rho: lambda
      S1_dot: total(S1, beta)
      S2_dot: total(S2, beta)
      S3_dot: total(S3, beta)
    formulas:
      - id: factorisation
        where: Eq. (15)
        says: The characteristic polynomial at the Hopf point in β, factorised.
        free: [xi]
        printed: (xi^2 + S2)*(xi + S1)
        equals: char_0(xi)
      - {id: rho1, says: The imaginary root at the Hopf point in β., symbol: rho1, printed: i*sqrt(S2), equals: lambda}
      - {id: rho3, says: The real root at the Hopf point in β., symbol: rho3, printed: -S1, equals: trace(jacobian)}
      - id: root-slope-beta
        says: The derivative dρ/dβ of the critical root, with the dots restored that the extracted text has lost.
        printed: (rho^2*S1_dot + rho*S2_dot + S3_dot)/(3*rho^2 + 2*rho*S1 + S2)
        equals: root_slope(beta)
        corrected: -(rho^2*S1_dot + rho*S2_dot + S3_dot)/(3*rho^2 + 2*rho*S1 + S2)
        damage: The line has lost its dots in extraction, and a leading minus sign may have gone with them.
        consequence: The next line has the right sign, so the transversality condition is unaffected.
      - id: root-slope-beta-real
        where: Eq. (16)
        says: The real part of dρ/dβ, with the dots restored.
        printed: (S3_dot - (S1_dot*S2 + S1*S2_dot))/(2*(S1^2 + S2))
        equals: re(root_slope(beta))
      - id: root-slope-beta-imaginary
        says: The imaginary part of dρ/dβ, with the dots restored.
        printed: sqrt(S2)*(S1*S3_dot + S2*S2_dot - S1*S1_dot*S2)/(2*S2*(S1^2 + S2))
        equals: im(root_slope(beta))

  # By their definitions t₂, t₁ and t₀ belong to ω⁴, ω² and 1, and each is judged so.
  - where: Eq. (21)
    at: E_star
    formulas:
      - {id: t2, says: The coefficient of ω⁴ in the frequency equation., symbol: t2, printed: s1^2 - s2 - s4^2, equals: freq_coeff(4), corrected: s1^2 - 2*s2 - s4^2}
      - id: t1
        says: The coefficient of ω² in the frequency equation.
        symbol: t1
        printed: s2^2 - 2*s1*s3 - 2*s6*s4
        equals: freq_coeff(2)
        corrected: s2^2 - 2*s1*s3 + 2*s6*s4 - s5^2
      - id: t0
        says: The constant term of the frequency equation.
        symbol: t0
        printed: s3^2 - s6^2 - s5^2
        equals: freq_coeff(0)
        corrected: s3^2 - s6^2
        damage: The term −s₅² belongs to t₁, on the line above, and may have been displaced.

  # The paper's σ in Eq. (20) is read as ω.
  - where: Theorem 4
    at: E_star
    hopf: tau
    formulas:
      - id: real-part
        where: Eq. (17)
        says: The real part of the characteristic equation at λ = iω.
        printed: (s6 - s4*omega^2)*cos(omega*tau) + s5*omega*sin(omega*tau) = s1*omega^2 - s3
      - id: imaginary-part
        where: Eq. (18)
        says: The imaginary part of the characteristic equation at λ = iω.
        printed: (s6 - s4*omega^2)*sin(omega*tau) - s5*omega*cos(omega*tau) = s2*omega - omega^3
      - id: sine
        where: Eq. (19)
        says: The value of sin ωτ at a crossing.
        printed: omega*(s4*omega^4 + (s1*s5 - s6 - s4*s2)*omega^2 + s6*s2 - s5*s3)/(s4^2*omega^4 + (s5^2 - 2*s6*s4^2)*omega^2 + s6^2)
        equals: sin(omega*tau)
        corrected: omega*(s4*omega^4 + (s1*s5 - s6 - s4*s2)*omega^2 + s6*s2 - s5*s3)/(s4^2*omega^4 + (s5^2 - 2*s6*s4)*omega^2 + s6^2)
        consequence: The denominator cancels in the formula for τₖ.
      - id: cosine
        where: Eq. (20)
        says: The value of cos ωτ at a crossing.
        printed: ((s5 - s1*s4)*omega^4 + (s1*s6 - s2*s5 + s4*s3)*omega^2 - s6*s3)/(s4^2*omega^4 + (s5^2 - 2*s6*s4^2)*omega^2 + s6^2)
        equals: cos(omega*tau)
        corrected: ((s5 - s1*s4)*omega^4 + (s1*s6 - s2*s5 + s4*s3)*omega^2 - s6*s3)/(s4^2*omega^4 + (s5^2 - 2*s6*s4)*omega^2 + s6^2)
        consequence: This is the denominator of Eq. (19) again. It cancels in the formula for τₖ.
      - id: frequency
        where: Eq. (21)
        says: The equation for the crossing frequency, with t₁ and t₂ in the roles that their definitions give them.
        printed: omega^6 + t1*omega^4 + t2*omega^2 + t0 = 0
        corrected: omega^6 + t2*omega^4 + t1*omega^2 + t0 = 0
      # The paper solves Eqs. (19) and (20) together, which fixes the quadrant.
      - id: tau-k
        says: The critical delay τₖ, with the arctangent taken in the quadrant that Eqs. (19) and (20) fix. Its principal value serves only where cos ωτ is positive.
        symbol: tau0
        printed: 1/omega*arctan(omega*(s4*omega^4 + (s1*s5 - s6 - s4*s2)*omega^2 + s6*s2 - s5*s3)/((s5 - s1*s4)*omega^4 + (s1*s6 - s2*s5 + s4*s3)*omega^2 - s6*s3))
        equals: tau
        up_to: branch
      - id: root-slope-tau
        says: The reciprocal of dλ/dτ.
        printed: ((3*lambda^2 + 2*s1*lambda + s2)*exp(lambda*tau) + 2*s4*lambda + s5)/(lambda*(s4*lambda^2 + s5*lambda + s6)) - tau/lambda
        equals: 1/root_slope(tau)
      - id: P1
        says: The real part of the numerator in the reciprocal of dλ/dτ.
        symbol: P1
        printed: (s2 - 3*omega^2)*cos(omega*tau) - 2*s1*omega*sin(omega*tau) + s5
        equals: re(diff(char_p(lambda), lambda)*exp(lambda*tau) + diff(char_q(lambda), lambda))
      - id: P2
        says: The imaginary part of the numerator in the reciprocal of dλ/dτ.
        symbol: P2
        printed: (s2 - 3*omega^2)*sin(omega*tau) + 2*s1*omega*cos(omega*tau) + 2*s4
        equals: im(diff(char_p(lambda), lambda)*exp(lambda*tau) + diff(char_q(lambda), lambda))
        corrected: (s2 - 3*omega^2)*sin(omega*tau) + 2*s1*omega*cos(omega*tau) + 2*s4*omega
      - id: P3
        says: The real part of the denominator in the reciprocal of dλ/dτ.
        symbol: P3
        printed: -s5*omega^2
        equals: re(lambda*char_q(lambda))
      - id: P4
        says: The imaginary part of the denominator in the reciprocal of dλ/dτ, with the sign that P₁P₃ + P₂P₄ requires.
        symbol: P4
        printed: s4*omega^3 - s6*omega
        equals: im(lambda*char_q(lambda))
        corrected: -s4*omega^3 + s6*omega
      - id: transversality
        says: The real part of the reciprocal of dλ/dτ.
        printed: (P1*P3 + P2*P4)/(P3^2 + P4^2)
        equals: re(1/root_slope(tau))
