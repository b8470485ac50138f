formulas:
  - at: anywhere
    where: Proof of Theorem 3.1
    free: [eta]
    symbols:
      # With each delayed state at its current value, as without delay.
      ds: with(rate(s), s = s, i = i, y = y)
      di: with(rate(i), s = s, i = i, y = y)
      dy: with(rate(y), s = s, i = i, y = y)
    formulas:
      - id: W1
        says: The balance of the weighted prey.
        printed: e*s*(r + eta) - e*r*s^2 - e*r*s*i - e*i*(n - eta)
        equals: e*ds + e*di + eta*(e*s + e*i)
        corrected: e*s*(r + eta) - e*r*s^2 - e*r*s*i - e*i*(n - eta) - e*(1 - m)*(c1*s + c2*i)*y^2/(a + (1 - m)*(s + i)*y)
        consequence: The omitted term is negative, so the line holds as an inequality and the bound stands.
      - id: square
        says: The completed square.
        printed: e*s*(r + eta) - e*r*s^2 = -e*r*(s - (r + eta)/(2*r))^2 + e*(r + eta)^2/(4*r)
      - id: W2
        says: The balance of the delayed prey and the predator together.
        printed: e*(r + eta)*s(t - tau) - e*r*s(t - tau)^2 - e*r*s(t - tau)*i(t - tau) - e*(n - eta)*i(t - tau) - (d - n)*y
        equals: with(e*ds + e*di + eta*(e*s + e*i), s = s(t - tau), i = i(t - tau), y = y(t - tau)) + rate(y) + eta*y
        corrected: >-
          e*(r + eta)*s(t - tau) - e*r*s(t - tau)^2 - e*r*s(t - tau)*i(t - tau) - e*(n - eta)*i(t - tau) - (d - eta)*y
          + e*(1 - m)*(c1*s(t - tau) + c2*i(t - tau))*y(t - tau)*(y - y(t - tau))/(a + (1 - m)*(s(t - tau) + i(t - tau))*y(t - tau))
        consequence: The predator's gain cancels the prey's loss only without delay, so the proof of boundedness covers only that case. The n in the last term may be an η₂ misread in extraction.

  - where: Section 4
    formulas:
      - {id: s3, says: The susceptible prey of the predator-free state., at: E3, symbol: s3, printed: n*b/(l - n), equals: s}
      - {id: i3, says: The infected prey of the predator-free state., at: E3, symbol: i3, printed: b*r*(l - n - n*b)/((l - n)*(l - n + b*r)), equals: i}
      - {id: E3-feasible, says: When the predator-free state exists., at: E3, printed: l > n*(b + 1), equals: exists}
      - {id: s4, says: The prey of the disease-free state., at: E4, symbol: s4, printed: a*d/((1 - m)*(e*c1 - d)*y), equals: s}
      - id: cubic
        says: The equation of the predator at the disease-free state.
        at: E4
        symbols:
          H: -a*e*r/((1 - m)*(e*c1 - d))
          G: a^2*e*r*d/((1 - m)^2*(e*c1 - d)^2)
        printed: y^3 + H*y + G = 0
      - id: E4-feasible
        says: A sufficient condition for the disease-free state.
        at: E4
        printed: e*c1 > d and 4*e*r*(1 - m)*(e*c1 - d) < 27*d^2
        equals: exists
        condition: sufficient
        corrected: e*c1 > d and 4*e*r*(1 - m)*(e*c1 - d) > 27*a*d^2
        consequence: The cubic has positive roots on the other side of this bound, which also lacks the factor a. The parameters of Figure 3 meet the printed condition and have no such state.
      - id: E4-feasible-table
        where: Table 1
        says: The condition for the disease-free state, as the summary gives it.
        at: E4
        printed: e*c1 < d and 4*e*r*(1 - m)*(e*c1 - d) < 27*a*d^2
        equals: exists
        condition: sufficient
        corrected: e*c1 > d and 4*e*r*(1 - m)*(e*c1 - d) > 27*a*d^2
        consequence: The second inequality is reversed as in section 4, and here the first is too.
      - {id: y-star, says: The predator at coexistence., at: E_star, symbol: y*, printed: e/d*(r*s*(1 - s) - i*(r*s + n)), equals: y}
      - id: quadratic
        says: The equation of the susceptible prey at coexistence.
        at: E_star
        symbols:
          A: (c1*(l - n) - c2*r*(1 - i - b))/(c2*r)
          B: (c2*((l + b*r)*i - b*r) - b*n*c1)/(c2*r)
        printed: s^2 + A*s + B = 0
      - id: i-star-bounds
        says: The values of i* at which A and B change sign.
        at: E_star
        printed: [(1 - b) - c1*(l - n)/(c2*r), b*r/(l + b*r) + b*n*c1/(c2*(l + b*r))]
        equals: ["i - A/diff(A, i)", "i - B/diff(B, i)"]
      - id: E-star-feasible
        says: A sufficient condition for coexistence.
        missing: the values of s* and i* in the condition, which are defined only where coexistence already exists

  - with: {tau: 0}
    where: Proof of Theorem 4.1.1
    formulas:
      - id: E1-characteristic
        says: The characteristic polynomial at the origin.
        at: E1
        printed: (lambda - r)*(lambda + n)*(lambda + d)
        equals: char_0(lambda)
      - id: E2-jacobian
        says: The Jacobian at the prey alone.
        at: E2
        printed:
          - [-r, -(r + l/(b + 1)), 0]
          - [0, l/(b + 1) - n, 0]
          - [0, 0, -d]
        equals: jacobian
      - id: E2-characteristic
        says: The characteristic polynomial at the prey alone.
        at: E2
        printed: (r + lambda)*(d + lambda)*(l/(b + 1) - (n + lambda))
        equals: char_0(lambda)
        up_to: sign

  - at: E3
    with: {tau: 0}
    where: Proof of Theorem 4.1.2
    formulas:
      - id: E3-jacobian
        says: The Jacobian at the predator-free state.
        printed:
          - [s*(-r + l*i/(b + s)^2), -s*(r + l/(b + s)), 0]
          - [l*b*i/(b + s)^2, 0, 0]
          - [0, 0, -d]
        equals: jacobian
      - {id: E3-sum, says: The sum of the two roots within the plane., printed: s*(-r + l*i/(b + s)^2), equals: "-char_coeff(1, [s, i])"}
      - {id: E3-product, says: The product of the two roots within the plane., printed: l*b*s*i/(b + s)^2*(r + l/(b + s)), equals: "char_coeff(0, [s, i])"}

  - id: E4-jacobian
    where: Proof of Theorem 4.1.3
    says: An entry of the Jacobian at the disease-free state.
    at: E4
    with: {tau: 0}
    symbol: v
    each: true
    printed:
      - - s*(-r + c1*(1 - m)^2*y^3/(a + (1 - m)*s*y)^2)
        - s*(-r + c1*(1 - m)^2*y^3/(a + (1 - m)*s*y)^2 - l/(b + s))
        - -c1*(1 - m)*s*y*(2*a + (1 - m)*s*y)/(a + (1 - m)*s*y)^2
      - [_, l*s/(b + s) - c2*(1 - m)*y^2/(a + (1 - m)*s*y) - n, _]
      - - a*e*c1*(1 - m)*y^2/(a + (1 - m)*s*y)^2
        - e*(1 - m)*(a*c2 - (1 - m)*(c1 - c2)*s*y)*y^2/(a + (1 - m)*s*y)^2
        - a*e*c1*(1 - m)*s*y/(a + (1 - m)*s*y)^2
    equals: jacobian

  - at: E_star
    with: {tau: 0}
    where: Section 4.1
    formulas:
      - id: jacobian
        says: An entry of the Jacobian at coexistence.
        symbol: v
        each: true
        printed:
          - - -r*s + c1*(1 - m)^2*s*y^3/(a + (1 - m)*(s + i)*y)^2 + l*s*i/(b + s)^2
            - -r*s + c1*(1 - m)^2*s*y^3/(a + (1 - m)*(s + i)*y)^2 - l*s/(b + s)
            - -c1*(1 - m)*(2*a + (1 - m)*(s + i)*y)*s*y/(a + (1 - m)*(s + i)*y)^2
          - - l*b*i/(b + s)^2 + c2*(1 - m)^2*i*y^3/(a + (1 - m)*(s + i)*y)^2
            - c2*(1 - m)^2*i*y^3/(a + (1 - m)*(s + i)*y)^2
            - -c2*(1 - m)*(2*a + (1 - m)*(s + i)*y)*i*y/(a + (1 - m)*(s + i)*y)^2
          - - e*(1 - m)*(a*c1 + (1 - m)*(c1 - c2)*i*y)*y^2/(a + (1 - m)*(s + i)*y)^2
            - e*(1 - m)*(a*c2 - (1 - m)*(c1 - c2)*s*y)*y^2/(a + (1 - m)*(s + i)*y)^2
            - a*e*(1 - m)*(c1*s + c2*i)*y/(a + (1 - m)*(s + i)*y)^2
        equals: jacobian
      - {id: A1, says: A coefficient of the characteristic polynomial., symbol: A1, printed: -(v11 + v22 + v33), equals: char_coeff(2)}
      - id: A2
        says: A coefficient of the characteristic polynomial.
        symbol: A2
        printed: v12*v21 + v22*v33 - v13*v31 - v23*v32
        equals: char_coeff(1)
        corrected: v11*v22 + v11*v33 - v12*v21 + v22*v33 - v13*v31 - v23*v32
      - id: A3
        says: A coefficient of the characteristic polynomial.
        symbol: A3
        printed: v12*v23*v31 + v13*v22*v31 - v11*v22*v33 - v12*v21*v33 - v13*v21*v32
        equals: char_coeff(0)
        corrected: v11*v23*v32 - v12*v23*v31 + v13*v22*v31 - v11*v22*v33 + v12*v21*v33 - v13*v21*v32

  - at: anywhere
    with: {tau: 0}
    free: [alpha1, alpha2]
    symbols:
      s_e: at(E_star, s)
      i_e: at(E_star, i)
      y_e: at(E_star, y)
      L_dot: (s - s_e)*ds + alpha1*(i - i_e)*di + alpha2*(y - y_e)*dy
    formulas:
      - id: lyapunov-7
        where: Eq. (7)
        says: The derivative of the Lyapunov function. The index e marks the equilibrium.
        printed: >-
          (s - s_e)*(r*s*(1 - (s + i)) - c1*(1 - m)*s*y^2/(a + (1 - m)*(s + i)*y) - l*i*s/(b + s))
          + alpha1*(i - i_e)*(l*s*i/(b + s) - c2*(1 - m)*i*y^2/(a + (1 - m)*(s + i)*y) - n*i)
          + alpha2*(y - y_e)*(e*(1 - m)*(c1*s + c2*i)*y^2/(a + (1 - m)*(s + i)*y) - d*y)
        equals: L_dot
      - id: lyapunov-8
        where: Eq. (8)
        says: The derivative of the Lyapunov function, rewritten. The index e marks the equilibrium.
        printed: >-
          (s - s_e)*(r*(1 - (s + i)) - c1*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - l*i/(b + s))*(s - s_e)
          + alpha1*(i - i_e)*(l*s/(b + s) - c2*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - n)*(i - i_e)
          + alpha2*(y - y_e)*(e*(1 - m)*(c1*s + c2*i)*y/(a + (1 - m)*(s + i)*y) - d)*(y - y_e)
        equals: L_dot
        corrected: >-
          (s - s_e)*(r*(1 - (s + i)) - c1*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - l*i/(b + s))*s
          + alpha1*(i - i_e)*(l*s/(b + s) - c2*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - n)*i
          + alpha2*(y - y_e)*(e*(1 - m)*(c1*s + c2*i)*y/(a + (1 - m)*(s + i)*y) - d)*y
        consequence: Equation (9) repeats this form. The derivative does not have its squared factors, so the proof of Theorem 4.2.1 does not go through.

  - at: E_star
    with: {tau: 0}
    where: Eq. (15)
    says: A term of the transversality condition in m.
    symbols:
      u1: re(lambda)
      u2: im(lambda)
      A1_dot: total(A1, m)
      A2_dot: total(A2, m)
      A3_dot: total(A3, m)
    formulas:
      - {id: P1, symbol: P1, printed: 3*(u1^2 - u2^2) + 2*A1*u1 + A2, equals: "re(diff(char_0(lambda), lambda))"}
      - {id: P2, symbol: P2, printed: 6*u1*u2 + 2*A1*u2, equals: "im(diff(char_0(lambda), lambda))"}
      - {id: P3, symbol: P3, printed: A1_dot*(u1^2 - u2^2) + A2_dot*u1 + A3_dot, equals: "re(total(char_0(lambda), m))"}
      - {id: P4, symbol: P4, printed: 2*A1_dot*u1*u2 + A2_dot*u2, equals: "im(total(char_0(lambda), m))"}

  - at: E_star
    with: {tau: 0}
    hopf: m
    where: Proof of Theorem 4.3.2
    symbols:
      u1_dot: re(root_slope(m))
      u2_dot: im(root_slope(m))
    formulas:
      - {id: hopf-frequency, says: The frequency at the Hopf point in m., printed: sqrt(A2), equals: omega}
      - {id: third-root, says: The third root at the Hopf point in m is −A₁., printed: char_0(-A1) = 0}
      - {id: equation-13, where: Eq. (13), says: The real part of the differentiated equation., printed: P1*u1_dot - P2*u2_dot + P3 = 0}
      - {id: equation-14, where: Eq. (14), says: The imaginary part of the differentiated equation., printed: P2*u1_dot + P2*u2_dot + P4 = 0}
      - id: equation-16
        where: Eq. (16)
        says: The speed at which the real part changes with m.
        printed: (P2*P4 + P1*P3)/(P1^2 + P2^2)
        equals: u1_dot
        consequence: The last line of the proof has the right sign, so nothing follows from it.
      - {id: case-1, says: Three of those terms at the Hopf point., printed: [-2*A2, 2*A1*sqrt(A2), A2_dot*sqrt(A2)], equals: [P1, P2, P4]}
      - {id: speed, says: "The same speed, as the proof ends with it.", printed: -(P2*P4 + P1*P3)/(P1^2 + P2^2), equals: u1_dot}
