formulas:
  - where: Section 3
    formulas:
      - {id: E2-x, says: The prey of the disease-free state., at: E2, symbol: x_2, printed: delta2/(alpha*mu1), equals: x}
      - {id: E2-z, says: The predator of the disease-free state., at: E2, symbol: z_2, printed: r/mu1, equals: z}
      - {id: E3-x, says: The susceptible prey of the predator-free state., at: E3, symbol: x_3, printed: delta1/(beta - r), equals: x}
      - {id: E3-y, says: The infected prey of the predator-free state., at: E3, symbol: y_3, printed: r/(beta - r), equals: y}
      - {id: E3-exists, says: When the predator-free state exists., at: E3, printed: beta > r, equals: exists}
      - id: x-star
        says: The susceptible prey at coexistence.
        at: E4
        symbol: x*
        printed: (mu2*alpha*(mu1*delta1 + r*mu2) + mu1*delta1*delta2 + (r - beta)*mu2*delta2)/(mu1*alpha*(mu1*delta1 + r*mu2))
        equals: x
      - id: y-star
        says: The infected prey at coexistence.
        at: E4
        symbol: y*
        printed: (beta*delta2 - alpha*(mu1*delta1 + r*mu2))/(alpha*(mu1*delta1 + r*mu2))
        equals: y
      - id: z-star
        says: The predator at coexistence.
        at: E4
        symbol: z*
        printed: (alpha*(mu1*delta1 + r*mu2) + (r - beta)*mu2*delta2)/(mu1*delta2)
        equals: z
        consequence: The condition for coexistence that follows it is still sufficient.
      - id: E4-exists
        says: A sufficient condition for coexistence.
        at: E4
        printed: alpha*(mu1*delta1 + r*mu2)/delta2 < beta < r
        equals: exists
        condition: sufficient

  - id: J
    where: Eqs. (3.1) and (3.2)
    says: An entry of the Jacobian.
    at: any
    symbol: J
    each: true
    printed:
      - [r - beta*y/(1 + y) - mu1*z, -beta*x/(1 + y)^2, -mu1*x]
      - [beta*y/(1 + y), -delta1 + beta*x/(1 + y)^2, -mu2*y]
      - [alpha*mu1*z*exp(-lambda*tau), alpha*mu2*z*exp(-lambda*tau), -delta2 + alpha*(mu1*x + mu2*y)*exp(-lambda*tau)]
    equals: jacobian(lambda)
    corrected: {J22: -delta1 + beta*x/(1 + y)^2 - mu2*z}
    consequence: The characteristic equation (3.3) and the proof of Theorem 3.3 are written out from this matrix.

  - at: E4
    where: Eq. (3.3)
    says: A coefficient of the characteristic equation.
    formulas:
      - id: a1
        symbol: a1
        printed: beta*y/(1 + y) - beta*x/(1 + y)^2 + mu1*z + delta1 + delta2 - r
        equals: p_coeff(2)
        corrected: beta*y/(1 + y) - beta*x/(1 + y)^2 + mu1*z + delta1 + mu2*z + delta2 - r
        consequence: The missing term is the one that J₂₂ lacks.
      - id: a2
        symbol: a2
        printed: delta1*delta2 + (delta1 + delta2)*(mu1*z - r) + beta*(delta1 + delta2)*y/(1 + y) - beta*(mu1*z - r + delta2)*x/(1 + y)^2
        equals: p_coeff(1)
        corrected: delta1*delta2 + (delta1 + delta2)*(mu1*z - r) + beta*(delta1 + delta2)*y/(1 + y) - beta*(mu1*z - r + delta2)*x/(1 + y)^2 + mu2*delta2*z
        consequence: The missing term comes from the one that J₂₂ lacks.
      - id: a3
        symbol: a3
        printed: (mu1*z - r)*delta1*delta2 + beta*delta1*delta2*y/(1 + y) - beta*delta2*(mu1*z - r)*x/(1 + y)^2
        equals: p_coeff(0)
      - {id: b1, symbol: b1, printed: -alpha*(mu1*x + mu2*y), equals: q_coeff(2)}
      - id: b2
        symbol: b2
        printed: alpha*beta*(mu1*x + mu2*y)*x/(1 + y)^2 - alpha*beta*(mu1*x + mu2*y)*y/(1 + y) + alpha*(mu1*x + mu2*y)*z - alpha*(mu1*z - r + delta1)*(mu1*x + mu2*y)
        equals: q_coeff(1)
        corrected: alpha*beta*(mu1*x + mu2*y)*x/(1 + y)^2 - alpha*beta*(mu1*x + mu2*y)*y/(1 + y) + alpha*(mu1^2*x + mu2^2*y)*z - alpha*(mu1*z - r + delta1 + mu2*z)*(mu1*x + mu2*y)
        consequence: The last change comes from the term that J₂₂ lacks. The two squares are a separate matter.
      - id: b3
        symbol: b3
        printed: >-
          alpha*beta*(mu1*z - r)*(mu1*x + mu2*y)*x/(1 + y)^2 + alpha*beta*mu1*(mu2*y^2 - x*z)*x/(1 + y)^2
          + alpha*beta*(mu2*y^2*z - delta1*x*(mu1*x + mu2*y))*y/(1 + y)
          + alpha*mu1^2*delta2*x*z + alpha*mu2*(mu1*z - r)*y*z + alpha*delta1*(r - delta1*z)*(mu1*x + mu2*y)
        equals: q_coeff(0)
        corrected: alpha*beta*(mu1*z - r)*(mu1*x + mu2*y)*x/(1 + y)^2 + alpha*beta*mu1*(mu1*x + mu2*y)*x*y*z/(1 + y)^2
        consequence: Several terms differ, beyond the one that J₂₂ lacks. The corrected form is shortened by the equilibrium equations.
      - id: undelayed
        where: Eq. (3.4)
        says: The characteristic polynomial without delay.
        printed: lambda^3 + (a1 + b1)*lambda^2 + (a2 + b2)*lambda + (a3 + b3)
        equals: char_0(lambda)

  - at: E4
    where: Eq. (3.6)
    says: A coefficient of the frequency polynomial.
    formulas:
      - {id: P1, symbol: P1, printed: a1^2 - 2*a2 - b1^2, equals: freq_coeff(4)}
      - {id: P2, symbol: P2, printed: (a2^2 - 2*a1*a3 + 2*b1*b3 - b2^2)^2, equals: freq_coeff(2)}
      - {id: P3, symbol: P3, printed: a3^2 - b3^2, equals: freq_coeff(0)}

  - at: E4
    hopf: tau
    where: Section 3.2
    symbols:
      P: sin(omega*tau)*(b3 - b1*omega^2) - cos(omega*tau)*b2*omega
      Q: cos(omega*tau)*(b3 - b1*omega^2) + sin(omega*tau)*b2*omega
    formulas:
      - id: imaginary-part
        where: Eq. (3.5)
        says: The imaginary part of the characteristic equation at a crossing.
        printed: b2*omega*cos(omega*tau) - (b3 - b1*omega^2)*sin(omega*tau) = omega^3 - a2*omega
      - id: real-part
        where: Eq. (3.5)
        says: The real part of the characteristic equation at a crossing.
        printed: (b3 - b1*omega^2)*cos(omega*tau) + b2*omega*sin(omega*tau) = a1*omega^2 - a3
      - id: frequency
        where: Eq. (3.6)
        says: The equation of the crossing frequency.
        printed: omega^6 + P1*omega^4 + P2*omega^2 + P3 = 0
      - id: tau-j
        where: Eq. (3.7)
        says: The first critical delay.
        symbol: tau_0
        printed: arccos(((a1*omega^2 - a3)*(b3 - b1*omega^2) + (omega^3 - a2*omega)*b2*omega)/((b3 - b1*omega^2)^2 + b2^2*omega^2))/omega
        equals: tau
      - id: differentiated
        says: The characteristic equation, differentiated by the delay.
        printed: >-
          (3*lambda^2 + 2*a1*lambda + a2 + (2*b1*lambda + b2)*exp(-lambda*tau) - (b1*lambda^2 + b2*lambda + b3)*tau*exp(-lambda*tau))*root_slope(tau)
          = (b1*lambda^2 + b2*lambda + b3)*lambda*exp(-lambda*tau)
      - id: inverse-slope
        says: The inverse of the root's derivative by the delay.
        printed: >-
          (3*lambda^2 + 2*a1*lambda + a2)/((b1*lambda^2 + b2*lambda + b3)*lambda*exp(-lambda*tau))
          + (2*b1*lambda + b2)/((b1*lambda^2 + b2*lambda + b3)*lambda) - tau/lambda
        equals: 1/root_slope(tau)
      - id: inverse-slope-at-crossing
        says: The inverse of the root's derivative by the delay, at λ = iω.
        printed: >-
          (-3*omega^2 + 2*i*a1*omega + a2)/(i*omega*(-b1*omega^2 + i*b2*omega + b3)*exp(-lambda*tau))
          + (2*i*b1*omega + b2)/(i*omega*(-b1*omega^2 + i*b2*omega + b3)) - tau/(i*omega)
        equals: 1/root_slope(tau)
      # Printed as an equality, of which the paper uses only the sign.
      - id: slope-sign
        says: The real parts of dλ/dτ and of its inverse have the same sign.
        printed: re(1/root_slope(tau))
        equals: re(root_slope(tau))
        up_to: positive-factor
      - id: transversality-first-form
        says: The real part of (dλ/dτ)⁻¹ at the crossing, in sines and cosines.
        printed: >-
          (2*a1*(cos(omega*tau)*(b3 - b1*omega^2) + sin(omega*tau)*b2*omega) - 2*b1^2*omega^2 + 2*b1*b3 - b2^2)/((P^2 + Q^2)*omega)
          + (3*omega^2 - a2)*(cos(omega*tau)*b2*omega - sin(omega*tau)*(b3 - b1*omega^2))/((P^2 + Q^2)*omega)
        equals: re(1/root_slope(tau))
        corrected: >-
          (2*a1*(cos(omega*tau)*(b3 - b1*omega^2) + sin(omega*tau)*b2*omega) - 2*b1^2*omega^2 + 2*b1*b3 - b2^2)/(P^2 + Q^2)
          + (3*omega^2 - a2)*(cos(omega*tau)*b2*omega - sin(omega*tau)*(b3 - b1*omega^2))/((P^2 + Q^2)*omega)
      - id: transversality
        says: The real part of (dλ/dτ)⁻¹ at the crossing, as a polynomial in the frequency.
        printed: (3*omega^4 - 2*(2*a2 - a1^2 + b1^2)*omega^2 + (a2^2 + 2*b1*b3 - b2^2))/(P^2 + Q^2)
        equals: re(1/root_slope(tau))
        corrected: (3*omega^4 - 2*(2*a2 - a1^2 + b1^2)*omega^2 + (a2^2 - 2*a1*a3 + 2*b1*b3 - b2^2))/(P^2 + Q^2)
        consequence: The inequality of Theorem 3.1 lacks the same term.

  - at: E4
    where: Eq. (3.14)
    with: {tau: 0}
    free: [u1, u2, u3, w1, w2, w3]
    formulas:
      - id: drift-1
        says: The linearised drift of the susceptible prey.
        printed: (r - beta*y/(1 + y) - mu1*z)*u1 - beta*x/(1 + y)^2*u2 - mu1*x*u3
        equals: jacobian(x, x)*u1 + jacobian(x, y)*u2 + jacobian(x, z)*u3
      - id: drift-2
        says: The linearised drift of the infected prey.
        printed: beta*y/(1 + y)*u1 + (-delta2 + beta*x/(1 + y)^2)*u2 - mu2*y*u3
        equals: jacobian(y, x)*u1 + jacobian(y, y)*u2 + jacobian(y, z)*u3
        corrected: beta*y/(1 + y)*u1 + (-delta1 + beta*x/(1 + y)^2 - mu2*z)*u2 - mu2*y*u3
        consequence: The last line of the proof has δ₁ again. The other term is the one that J₂₂ lacks.
      - id: drift-3
        says: The linearised drift of the predator.
        printed: alpha*mu1*z*u1 + alpha*mu2*z*u2 - delta2*u3
        equals: jacobian(z, x)*u1 + jacobian(z, y)*u2 + jacobian(z, z)*u3
        corrected: alpha*mu1*z*u1 + alpha*mu2*z*u2
        consequence: At coexistence the predator's births cancel its deaths, so its own entry of the Jacobian is zero. The bound on σ₃ in Theorem 3.3 rests on this term.
      # The truth is the definition (3.11), on the paper's own g and W.
      - id: trace
        says: The noise term of the Lyapunov function's drift.
        symbols:
          W: (w1*u1^2 + w2*u2^2 + w3*u3^2)/2
        printed: (w1*u1^2 + w2*u2^2 + w3*u3^2)/2
        equals: ((sigma1*u1)^2*diff(W, u1, u1) + (sigma2*u2)^2*diff(W, u2, u2) + (sigma3*u3)^2*diff(W, u3, u3))/2
        corrected: (w1*sigma1^2*u1^2 + w2*sigma2^2*u2^2 + w3*sigma3^2*u3^2)/2
        consequence: The next line of the proof has the intensities again, so nothing follows from it.
      - id: weights
        where: Proof of Theorem 3.3
        says: The factor of w₂ in the choice that is to cancel the term in u₂u₃.
        printed: mu1*y
        equals: -jacobian(y, z)
