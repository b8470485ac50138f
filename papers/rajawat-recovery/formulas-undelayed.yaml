formulas:
  - at: anywhere
    formulas:
      - id: prey-equation
        where: Eq. (3.1)
        says: The susceptible prey's equation, written again.
        printed: r*S*(1 - S/K - beta*I*S/(1 + b*S) - alpha*S*X/(1 + b1*S))
        equals: rate(S)
        corrected: r*S*(1 - S/K) - beta*I*S/(1 + b*S) - alpha*S*X/(1 + b1*S)
        damage: The closing bracket may have been displaced.
      - {id: prey-exponent, where: Eq. (3.1), says: The susceptible prey's growth rate., printed: r*(1 - S/K) - beta*I/(1 + b*S) - alpha*X/(1 + b1*S), equals: percapita(S)}
      - {id: infected-exponent, where: Eq. (3.2), says: The infected prey's growth rate., printed: beta*S/(1 + b*S) - gamma*X - d, equals: percapita(I)}
      - {id: predator-decay, where: Eq. (3.3), says: The lower bound on X(t) holds at first., printed: rate(X) >= -d1*X}
      - id: infected-predator-decay
        where: Eq. (3.4)
        says: The lower bound on Y(t) holds at first.
        printed: rate(Y) >= -(gamma2 + d2)*Y
        corrected: rate(Y) >= -gamma2*Y(t - tau) - d2*Y
        consequence: The loss is proportional to the past value of Y, so it goes on when Y reaches zero. The proof of positivity fails here.

  # We grant that predators convert no more than they eat, as in each of the paper's sets.
  - at: anywhere
    assume: [alpha1 <= alpha, gamma1 <= gamma]
    symbols:
      N: S + I + X + Y
      delta: min(r, d, d1, d2)
    formulas:
      - id: total-rate
        where: Eq. (3.5)
        says: A bound on the growth of the total population.
        printed: rate(N) <= r*S*(1 - S/K) - delta*N
        corrected: rate(N) <= r*S*(1 - S/K) + delta*S - delta*N
        consequence: The next line holds all the same.
      - {id: total-bound, where: Proof of Theorem 3.2, says: The differential inequality for the total population., printed: rate(N) + delta*N <= r*K}

  - where: Section 4
    formulas:
      - {id: S-hat, says: The susceptible prey of the predator-free state., at: E2, symbol: S_hat, printed: d/(beta - d*b), equals: S}
      - id: I-hat
        says: The infected prey of the predator-free state.
        at: E2
        symbol: I_hat
        printed: r*(beta*K - b*d*K - d)/(beta - b*d)^2*K
        equals: I
        corrected: r*(beta*K - b*d*K - d)/((beta - b*d)^2*K)
        damage: The last K may have been moved out of the denominator.
      - {id: E2-exists, where: Eq. (4.1), says: A necessary condition for the predator-free state., at: E2, printed: beta > d*b + d/K, equals: exists, condition: necessary}
      - {id: S0, says: The prey of the disease-free state., at: E3, symbol: S0, printed: d1/(alpha1 - d1*b1), equals: S}
      - {id: X0, says: The predator of the disease-free state., at: E3, symbol: X0, printed: alpha1*r*(K*alpha1 - K*b1*d1 - d1)/(alpha*K*(alpha1 - b1*d1)^2), equals: X}
      - id: E3-exists
        where: Eq. (4.2)
        says: A necessary condition for the disease-free state.
        at: E3
        printed: alpha1 > d1*b1 + b1/K
        equals: exists
        condition: necessary
        corrected: alpha1 > d1*b1 + d1/K
      - {id: Y-star, says: The infected predator at coexistence., at: E4, symbol: Y*, printed: gamma1*I*X/(gamma2 + d2), equals: Y}
      - {id: X-star, says: The susceptible predator at coexistence., at: E4, symbol: X*, printed: (beta*S - d - d*b*S)/(gamma*(1 + b*S)), equals: X}
      - {id: I-star, says: The infected prey at coexistence., at: E4, symbol: I*, printed: (gamma2 + d2)*(d1 + d1*b1*S - alpha1*S)/(gamma1*gamma2*(1 + b1*S)), equals: I}

  - at: E4
    where: Section 4
    says: A coefficient of the cubic for the susceptible prey at coexistence.
    symbols:
      cubic: >-
        K*gamma*gamma1*gamma2*(1 + b*S)*(1 + b1*S)*with(percapita(S),
        X = (beta*S - d - d*b*S)/(gamma*(1 + b*S)),
        I = (gamma2 + d2)*(d1 + d1*b1*S - alpha1*S)/(gamma1*gamma2*(1 + b1*S)))
    formulas:
      - id: cubic-A
        symbol: A
        printed: -b*b1*gamma*gamma1*gamma2*r
        equals: -coeff(cubic, S, 3)
        consequence: The minus sign stands both in A and before it in the cubic. Either one alone is right.
      - {id: cubic-B, symbol: B, printed: gamma*gamma1*gamma2*(b*b1*K*r - b*r - b1*r), equals: "coeff(cubic, S, 2)"}
      - id: cubic-C
        symbol: C
        printed: K*beta*gamma*(d2*alpha1 - b1*d1*d2 - b1*d1*gamma2 + alpha1*gamma2) + K*gamma1*gamma2*(b*d*alpha - beta*alpha + b*r*gamma + b1*r*gamma) - r*gamma*gamma1*gamma2
        equals: coeff(cubic, S, 1)
      - id: cubic-D
        symbol: D
        printed: K*gamma2*gamma1*(r*gamma + alpha1*d) - d1*K*gamma*(gamma2 - d2)
        equals: coeff(cubic, S, 0)
        corrected: K*gamma2*gamma1*(r*gamma + alpha*d) - beta*d1*K*gamma*(gamma2 + d2)
      - {id: cubic, says: The cubic itself., printed: -A*S^3 + B*S^2 + C*S + D = 0}

  - at: E3
    formulas:
      - id: R0
        where: Section 5
        says: The basic reproduction number.
        symbol: R0
        printed: beta*d1*alpha*K*(alpha1 - b1*d1)^2/((alpha1 + b*d1 - b1*d1)*((alpha1 - b1*d1)^2*alpha*K*d + K*alpha1*r*(K*alpha1 - K*b1*d - d1)))
        equals: reproduction(I = beta*I*S/(1 + b*S), Y = 0)
        corrected: beta*d1*alpha*K*(alpha1 - b1*d1)^2/((alpha1 + b*d1 - b1*d1)*((alpha1 - b1*d1)^2*alpha*K*d + gamma*alpha1*r*(K*alpha1 - K*b1*d1 - d1)))
        consequence: The printed number does not depend on the predation of infected prey, and is not the threshold of invasion.
      - id: R0-again
        where: Proof of Theorem 6.3
        says: The basic reproduction number, as the proof gives it.
        printed: beta*d1/(d*(alpha + b*d1 - b1*d1))
        equals: R0
        corrected: beta*d1/((d + gamma*X0)*(alpha1 + b*d1 - b1*d1))

  - with: {tau: 0}
    formulas:
      - id: origin-eigenvalues
        where: Proof of Theorem 6.1
        says: The eigenvalues at the origin, where the Jacobian is triangular.
        at: E0
        printed: [-d, -d1, -(gamma2 + d2), r]
        equals: ["jacobian(I, I)", "jacobian(X, X)", "jacobian(Y, Y)", "jacobian(S, S)"]
      - at: E1
        where: Proof of Theorem 6.2
        says: An eigenvalue at the prey alone, where the Jacobian is triangular.
        formulas:
          - {id: axial-1, symbol: lambda1, printed: -r, equals: "jacobian(S, S)"}
          - {id: axial-2, symbol: lambda2, printed: beta*K/(1 + b*K) - d, equals: "jacobian(I, I)"}
          - {id: axial-3, symbol: lambda3, printed: alpha*K/(1 + b1*K) - d1, equals: "jacobian(X, X)"}
          - {id: axial-4, symbol: lambda4, printed: -(gamma2 + d2), equals: "jacobian(Y, Y)"}
          - id: axial-2-negative
            says: When the second eigenvalue is negative.
            printed: K*(beta - b) < d
            equals: lambda2 < 0
            condition: sufficient
            corrected: K*(beta - b*d) < d
      - id: E3-jacobian
        where: Proof of Theorem 6.3
        says: An entry of the Jacobian at the disease-free state.
        at: E3
        symbol: b
        each: true
        printed:
          - [r*(1 - 2*S/K) - alpha*X/(1 + b1*S)^2, -beta*S/(1 + b*S), -alpha*S/(1 + b1*S), _]
          - [_, 0, _, _]
          - [alpha*X/(1 + b1*S)^2, _, 0, gamma2]
          - [_, gamma1*X, _, -(gamma2 + d2)]
        equals: jacobian
        corrected: {b22: beta*S/(1 + b*S) - gamma*X - d}
      - at: E4
        where: Proof of Theorem 6.4
        formulas:
          - id: jacobian
            says: An entry of the Jacobian at coexistence.
            symbol: c
            each: true
            printed:
              - [-r/K + beta*I*d/(1 + b*S)^2 + alpha*b1*X/(1 + b1*S)^2, -beta/(1 + b*S), -alpha/(1 + b*S), _]
              - [beta/(1 + b*S)^2, 0, -gamma, _]
              - [alpha1/(1 + b1*S)^2, _, gamma2*Y/X^2, -gamma/X]
              - [_, alpha1/(1 + b1*S)^2, gamma1*I, -(gamma2 + d2)]
            equals: jacobian
            corrected:
              c11: S*(-r/K + beta*I*b/(1 + b*S)^2 + alpha*b1*X/(1 + b1*S)^2)
              c13: -alpha*S/(1 + b1*S)
              c33: -gamma2*Y/X
              c34: gamma2
              c42: gamma1*X
            consequence: The first three rows resemble derivatives of the growth rates per head. They lack the population as a factor, and that changes the eigenvalues.
          - where: Eq. (6.3)
            says: A coefficient of the characteristic polynomial.
            formulas:
              - {id: C1, symbol: C1, printed: -(c11 + c33 + c44), equals: char_coeff(3)}
              - id: C2
                symbol: C2
                printed: c11*(c33 + c44) + c33*c44 + c13*c31 - c12*c21 - c34*c43
                equals: char_coeff(2)
              - id: C3
                symbol: C3
                printed: c11*(c33*c44 - c34*c43) + c12*c21*(c33 + c44) + c23*c34*c42 + c31*(c13*c44 + c12*c23)
                equals: char_coeff(1)
                corrected: -c11*(c33*c44 - c34*c43) + c12*c21*(c33 + c44) - c23*c34*c42 + c31*(c13*c44 - c12*c23)
              # The paper has capitals for c12 and c33 here.
              - id: C4
                symbol: C4
                printed: c23*(c11*c34*c42 - c12*c31*c44) + c12*c21*(c34*c43 - c33*c44)
                equals: char_coeff(0)
                corrected: c23*(c11*c34*c42 + c12*c31*c44) + c12*c21*(c34*c43 - c33*c44) - c13*c21*c34*c42
