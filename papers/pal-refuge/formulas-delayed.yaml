formulas:
  - at: E_star
    where: Eq. (17)
    says: An entry of the linearisation.
    symbols:
      P: a/(1 - m) + (s + i)*y
    formulas:
      - {id: a11, symbol: a11, printed: r*(1 - 2*s - i) - c1/P^2*y^2*(a/(1 - m) + i*y) - l*b*i/(b + s)^2, equals: "deriv(s, s)"}
      - {id: a12, symbol: a12, printed: (c1/P^2*y^3 - r - l/(b + s))*s, equals: "deriv(s, i)"}
      - {id: a13, symbol: a13, printed: -c1/P^2*s*y*(a/(1 - m) + P), equals: "deriv(s, y)"}
      - {id: a21, symbol: a21, printed: i*(l/(b + s)*(1 - s/(b + s)) + c2*y^3/P^2), equals: "deriv(i, s)"}
      - {id: a22, symbol: a22, printed: l*s/(b + s) - c2*y^2/P^2*(a/(1 - m) + y*s) - n, equals: "deriv(i, i)"}
      - {id: a23, symbol: a23, printed: -c2*i*y/P^2*(a/(1 - m) + P), equals: "deriv(i, y)"}
      - {id: b31, symbol: b31, printed: e*y^2/P^2*(c1*a/(1 - m) + (c1 - c2)*i*y), equals: "deriv(y, s(t - tau))"}
      - {id: b32, symbol: b32, printed: e*y^2/P^2*(c2*a/(1 - m) + (c2 - c1)*y*s), equals: "deriv(y, i(t - tau))"}
      - {id: b33, symbol: b33, printed: e*y*a/(P*(1 - m))*(c1*s + c2*i), equals: "deriv(y, y(t - tau))"}

  - at: E_star
    where: Eq. (18)
    says: A coefficient of the characteristic equation.
    formulas:
      - {id: delayed-a1, symbol: a1, printed: -a11 - a22, equals: p_coeff(2)}
      - {id: delayed-a2, symbol: a2, printed: a11*a22 - a12*a21, equals: p_coeff(1)}
      - {id: delayed-a3, symbol: a3, printed: -b33, equals: q_coeff(2)}
      - {id: delayed-a4, symbol: a4, printed: a11*b33 + a22*b33 - a23*b32 - a13*b31, equals: q_coeff(1)}
      - id: delayed-a5
        symbol: a5
        printed: a11*a23*b32 + a12*a21*b33 + a13*a22*b31 - a11*a22*b33 - a12*a23*b31 - a13*a21*b32
        equals: q_coeff(0)
      - id: equation-19
        where: Eq. (19)
        says: The real part of the characteristic function.
        symbols: {xi: re(lambda), eta: im(lambda)}
        printed: xi^3 - 3*xi*eta^2 + a1*xi^2 - a1*eta^2 + a2*xi + exp(-xi*tau)*((a3*xi^2 - a3*eta^2 + a4*xi + a5)*cos(eta*tau) + (2*a3*xi*eta + a4*eta)*sin(eta*tau))
        equals: re(char(lambda))
      - id: equation-20
        where: Eq. (20)
        says: The imaginary part of the characteristic function.
        printed: 3*xi^2*eta - eta^3 + 2*a1*xi*eta + a2*eta + exp(-xi*tau)*((2*a3*xi*eta + a4*eta)*cos(eta*tau) - (a3*xi^2 - a3*eta^2 + a4*xi + a5)*sin(eta*tau))
        equals: im(char(lambda))

  - at: E_star
    where: Eq. (23)
    says: A coefficient of the frequency polynomial.
    formulas:
      - {id: d1, symbol: d1, printed: a1^2 - 2*a2 - a3^2, equals: freq_coeff(4)}
      - {id: d2, symbol: d2, printed: a2^2 + 2*a3*a5 - a4^2, equals: freq_coeff(2)}
      - {id: d3, symbol: d3, printed: -a5^2, equals: freq_coeff(0)}

  - at: E_star
    hopf: tau
    symbols: {eta: omega, sigma: omega^2}
    formulas:
      - {id: equation-21, where: Eq. (21), says: The real part at a crossing., printed: a1*eta^2 = (-a3*eta^2 + a5)*cos(eta*tau) + a4*eta*sin(eta*tau)}
      - {id: equation-22, where: Eq. (22), says: The imaginary part at a crossing., printed: -eta^3 + a2*eta = (-a3*eta^2 + a5)*sin(eta*tau) - a4*eta*cos(eta*tau)}
      - {id: equation-23, where: Eq. (23), says: The equation of the crossing frequency., printed: eta^6 + d1*eta^4 + d2*eta^2 + d3 = 0}
      - id: equation-24
        where: Eq. (24)
        says: The frequency equation in σ = η².
        printed: sigma^3 + d1*sigma + d2*sigma + d3 = 0
        corrected: sigma^3 + d1*sigma^2 + d2*sigma + d3 = 0
        damage: An exponent may have been lost in extraction.
        consequence: Equation (23) is right, and the argument for a positive root stands.
      - id: critical-delay
        where: Eq. (25)
        says: The first critical delay.
        symbol: tau_star
        printed: arccos(eta^2*((a4 - a1*a3)*eta^2 + (a1*a5 - a2*a4))/(a4^2*eta^2 + (a5 - a3*eta^2)^2))/eta
        equals: tau
      - where: Eq. (27)
        says: A term of the transversality condition in the delay.
        formulas:
          - id: C
            symbol: C
            printed: -3*eta^2 + a2 + a4*cos(eta*tau) - a4*eta*tau*sin(eta*tau) + 2*a3*eta*sin(eta*tau) + a3*eta^2*tau*cos(eta*tau)
            equals: re(diff(char(lambda), lambda))
            corrected: -3*eta^2 + a2 + a4*cos(eta*tau) - a4*eta*tau*sin(eta*tau) + 2*a3*eta*sin(eta*tau) + a3*eta^2*tau*cos(eta*tau) - a5*tau*cos(eta*tau)
          - id: D
            symbol: D
            printed: -2*a1*eta - 2*a3*eta*cos(eta*tau) + a4*sin(eta*tau) + a4*eta*tau*cos(eta*tau) + a3*eta^2*tau*sin(eta*tau) - a5*tau*sin(eta*tau)
            equals: -im(diff(char(lambda), lambda))
          - id: F
            symbol: F
            printed: -a3*eta^3*sin(eta*tau) + a5*eta*sin(eta*tau) - a4*eta^2*cos(eta*tau)
            equals: re(lambda*char_q(lambda)*exp(-lambda*tau))
          - id: G
            symbol: G
            printed: a4*eta^2*sin(eta*tau) + a5*eta*cos(eta*tau) - a3*eta^3*cos(eta*tau)
            equals: im(lambda*char_q(lambda)*exp(-lambda*tau))
      - where: Eq. (26)
        says: A part of the characteristic equation, differentiated by the delay.
        formulas:
          - {id: equation-26-real, printed: C*re(root_slope(tau)) + D*im(root_slope(tau)) = F}
          - {id: equation-26-imaginary, printed: -D*re(root_slope(tau)) + C*im(root_slope(tau)) = G}
      - id: transversality
        where: Proof of Theorem 5.1
        says: The speed at which the real part changes with the delay.
        printed: (C*F - D*G)/(C^2 + D^2)
        equals: re(root_slope(tau))

  - at: E_star
    where: Eq. (28)
    says: An entry of the linearisation, as section 6 gives it again.
    formulas:
      - {id: Phi1, symbol: Phi1, printed: r - 2*r*s - r*i - c1*(1 - m)*y^2*(a + (1 - m)*i*y)/(a + (1 - m)*(s + i)*y)^2 - l*b*i/(b + s)^2, equals: "deriv(s, s)"}
      - id: Psi1
        symbol: Psi1
        printed: -r*s + c1*(1 - m)^2*y^3/(a + (1 - m)*(s + i)*y)^2 - l*s/(b + s)
        equals: deriv(s, i)
        consequence: &unused Section 5 has this entry right, and the estimate of the delay uses the coefficients from there, so nothing follows from it.
      - id: Omega1
        symbol: Omega1
        printed: c1*(1 - m)*y*(2*a + y*(1 - m)*(s + i))/(a + (1 - m)*(s + i)*y)^2
        equals: deriv(s, y)
        corrected: -c1*(1 - m)*s*y*(2*a + y*(1 - m)*(s + i))/(a + (1 - m)*(s + i)*y)^2
        consequence: *unused
      - id: Phi2
        symbol: Phi2
        printed: l*b/(b + s)^2 + c2*(1 - m)^2*y^3/(a + (1 - m)*(s + i)*y)^2
        equals: deriv(i, s)
        corrected: l*b*i/(b + s)^2 + c2*(1 - m)^2*i*y^3/(a + (1 - m)*(s + i)*y)^2
        consequence: *unused
      - {id: Psi2, symbol: Psi2, printed: l*s/(b + s) - c2*(1 - m)*y^2*(a + (1 - m)*s*y)/(a + (1 - m)*(s + i)*y)^2 - n, equals: "deriv(i, i)"}
      - id: Omega2
        symbol: Omega2
        printed: c2*(1 - m)*y*(2*a + y*(1 - m)*(s + i))/(a + (1 - m)*(s + i)*y)^2
        equals: deriv(i, y)
        corrected: -c2*(1 - m)*i*y*(2*a + y*(1 - m)*(s + i))/(a + (1 - m)*(s + i)*y)^2
        consequence: *unused
      - id: Phi3
        where: Eqs. (28) and (29)
        symbol: Phi3
        printed: e*(1 - m)*(c1*a + (c1 - c2)*(1 - m)*i*y)/(a + (1 - m)*(s + i)*y)^2
        equals: deriv(y, s(t - tau))
        corrected: e*(1 - m)*y^2*(c1*a + (c1 - c2)*(1 - m)*i*y)/(a + (1 - m)*(s + i)*y)^2
        consequence: *unused
      - id: Psi3
        where: Eqs. (28) and (29)
        symbol: Psi3
        printed: e*(1 - m)*(c2*a + (c2 - c1)*(1 - m)*s*y)/(a + (1 - m)*(s + i)*y)^2
        equals: deriv(y, i(t - tau))
        corrected: e*(1 - m)*y^2*(c2*a + (c2 - c1)*(1 - m)*s*y)/(a + (1 - m)*(s + i)*y)^2
        consequence: *unused
      - {id: Omega3, where: Eqs. (28) and (29), symbol: Omega3, printed: e*(1 - m)*a*y*(c1*s + c2*i)/(a + (1 - m)*(s + i)*y)^2, equals: "deriv(y, y(t - tau))"}
      - id: Upsilon
        symbol: Upsilon
        printed: e*(1 - m)*(c1*s + c2*i)/(a + (1 - m)*(s + i)*y) - d
        equals: deriv(y, y)
        corrected: e*(1 - m)*(c1*s + c2*i)*y/(a + (1 - m)*(s + i)*y) - d
        consequence: *unused

  - at: E_star
    symbols:
      eta: omega
      eta_plus: (abs(a4) + sqrt(abs(a4)^2 + 4*abs(a5)*(a1 - abs(a3))))/(2*(a1 - abs(a3)))
      A_bound: abs(a5 - a1*a4 - a3*eta_plus^2)*eta_plus^2/2
      B_bound: (a4 - a1*a3)*eta_plus^2 + a1*abs(a5)
      C_bound: a1*a2 - a5 + a1*a4 + a3*eta_plus^2
      tau_plus: (-B_bound + sqrt(B_bound^2 + 4*A_bound*C_bound))/(2*A_bound)
    formulas:
      - id: equation-32
        where: Eq. (32)
        says: The difference of the two sides is the imaginary part of H(iη).
        printed: a2*eta - eta^3 - ((a5 - a3*eta^2)*sin(eta*tau) - a4*eta*cos(eta*tau))
        equals: im(char(imag*eta))
      - id: equation-33
        where: Eq. (33)
        says: The difference of the two sides is the real part of H(iη).
        printed: (a5 - a3*eta^2)*cos(eta*tau) + a4*eta*sin(eta*tau) - a1*eta^2
        equals: re(char(imag*eta))
      - id: eta-plus
        where: Eq. (36)
        says: The bound on the frequency makes (35) an equality.
        assume: [a1 > abs(a3)]
        printed: a1*eta_plus^2 = abs(a5) + abs(a3)*eta_plus^2 + abs(a4)*eta_plus
      - id: equation-38
        where: Eq. (38)
        says: The difference of the two sides follows from (32) and (33).
        printed: a1*a2 - a5 + a1*a4 + a3*eta^2 - ((a5 - a1*a4 - a3*eta^2)*(cos(eta*tau) - 1) + (a4*eta + a1*(a5 - a3*eta^2)/eta)*sin(eta*tau))
        equals: a1*im(char(imag*eta))/eta - re(char(imag*eta))
      - id: sine-factor
        where: Section 6
        says: The factor of the sine in (38), as the second bound repeats it.
        printed: a1*eta + a1*(a5 - a3*eta^2)/eta
        equals: im(char_q(imag*eta)) + a1*re(char_q(imag*eta))/eta
        corrected: a4*eta + a1*(a5 - a3*eta^2)/eta
        damage: The subscript 4 may have been read as 1 in extraction.
        consequence: The other side of the bound has a₄, so nothing follows from it.
