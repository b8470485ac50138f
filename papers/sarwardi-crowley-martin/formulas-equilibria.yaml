# Section 3. The extracted text often has v for ν; it is read as ν throughout.
formulas:
  - where: Lemma 1
    at: anywhere
    formulas:
      - id: g
        says: The susceptible prey's growth rate per head.
        symbol: g
        printed: r*(1 - (x + y)/K) - beta*x*y/(alpha + y) - m*z/((a + x)*(b + z))
        equals: percapita(x)
        corrected: r*(1 - (x + y)/K) - beta*y/(alpha + y) - m*z/((a + x)*(b + z))
        consequence: The argument that x stays positive is unchanged.
      - id: y-lower-bound
        where: Eq. (3)
        says: A lower bound on the infected prey's rate of change.
        printed: rate(y) >= -nu*y
        corrected: rate(y) >= -(nu + n/c)*y
        consequence: The bound leaves out predation. With the corrected rate the same argument shows that y stays non-negative.
      - id: z-lower-bound
        where: Eq. (3)
        says: A lower bound on the predator's rate of change.
        printed: rate(z) >= -h*z

  # The paper takes x and y at t − τ, and the delayed z cancels, so one value of each state is enough.
  - where: Lemma 1
    at: anywhere
    free: [eta]
    assume: [eta > 0]
    symbols:
      w: e1*x + e2*y + z
      w_dot: with(rate(e1*x + e2*y + z), x = x, y = y, z = z)
    formulas:
      - id: w-rate
        says: The rate of change of the weighted total w, plus ηw.
        printed: r*e1*x*(1 - (x + y)/K) - (e1 - e2)*beta*x*y/(alpha + y) - e2*nu*y - h*z + eta*(e1*x + e2*y + z)
        equals: w_dot + eta*w
      # The next two steps drop a term whose sign needs e₁ ≥ e₂. The paper does not say so; we grant it.
      - id: w-estimate
        says: The first upper estimate of that rate, granted that e₁ ≥ e₂.
        assume: [e1 >= e2]
        printed: w_dot + eta*w <= e1*x*(r + eta - x/K) + e2*(eta - nu)*y + (eta - h)*z
        corrected: w_dot + eta*w <= e1*x*(r + eta - r*x/K) + e2*(eta - nu)*y + (eta - h)*z
        consequence: The printed estimate holds when r is at least 1. Boundedness follows from the corrected one.
      - id: M
        says: The constant M that bounds that rate for small η, granted that e₁ ≥ e₂.
        assume: [e1 >= e2, eta < nu, eta < h]
        printed: w_dot + eta*w <= K*(eta + r)*e1/4
        corrected: w_dot + eta*w <= K*(eta + r)^2*e1/(4*r)
        consequence: Solutions are still bounded, with the corrected constant.

  - where: Section 3.2
    at: E2
    formulas:
      - id: x2
        says: The susceptible prey at the predator-free equilibrium.
        symbol: x2
        printed: y*(alpha + y)/beta
        equals: x
        corrected: nu*(alpha + y)/beta
        damage: The leading y has no subscript and may be a misread ν.

  # The equation for y₂ is a quadratic. Times α + y it has the form of the paper's cubic.
  - where: Eq. (4)
    at: E2
    symbols:
      psi: -K*beta*(alpha + y)^2*with(percapita(x), z = 0, x = nu*(alpha + y)/beta)
      l0: coeff(psi, y, 3)
      l1: coeff(psi, y, 2)
      l2: coeff(psi, y, 1)
      l3: coeff(psi, y, 0)
    formulas:
      - id: cubic-coefficients
        says: The coefficients l₀ to l₃ of the cubic for y₂, up to a common factor.
        printed:
          - r*(alpha*beta + nu)
          - 2*alpha*(alpha*beta + nu) + r*(alpha*nu - beta)
          - r*alpha^2*(alpha*beta + nu) + 2*alpha*r*(nu*alpha - beta) + beta^2*K
          - r*alpha^2*(nu*alpha - beta)
        equals: [l0, l1, l2, l3]
        up_to: factor
        corrected:
          - r*(beta + nu)
          - 2*alpha*r*(beta + nu) + r*(alpha*nu - beta*K) + beta^2*K
          - r*alpha^2*(beta + nu) + 2*alpha*r*(nu*alpha - beta*K) + alpha*beta^2*K
          - r*alpha^2*(nu*alpha - beta*K)
        consequence: The sign of l₃, on which Proposition 1 rests, is that of να − βK.
      - id: cubic
        says: The cubic that y₂ satisfies.
        printed: l0*y^3 + l1*y^2 + l1*y + l3 = 0
        corrected: l0*y^3 + l1*y^2 + l2*y + l3 = 0
      - id: table-1
        where: Table 1
        says: The number of positive roots for each pattern of signs.
        missing: the rows of the table
        damage: The extracted text is cut off here; the PDF may be complete.

  - where: Section 3.2
    at: E3
    formulas:
      # The extracted text has this fraction twice, with different denominators.
      - id: x3
        says: The prey at the disease-free equilibrium.
        symbol: x3
        printed: a*h*(b + z)*z/(e1*m - h*(b + z)*z)
        or: a*h*(b + z)*z/(e1*m - h*(b + z))
        equals: x
        corrected: a*h*(b + z)/(e1*m - h*(b + z))
        consequence: The condition for E₃ that follows has the same extra factor z₃, and becomes h(b + z₃) < e₁m.
      - id: z3
        says: The predator at the disease-free equilibrium.
        symbol: z3
        printed: sqrt(r*e1*x*(K - x)/(h*K))
        equals: z
        corrected: r*e1*x*(K - x)/(h*K)

  - where: Section 3.2
    at: E_star
    formulas:
      - id: x-star
        says: The susceptible prey at the interior equilibrium.
        symbol: x*
        printed: (alpha + y)/beta*(nu + n*z/(c*z + y))
        equals: x
      - id: y-star
        says: The infected prey at the interior equilibrium.
        symbol: y*
        printed: (c*z + y)/(e2*n)*(h - e1*m*x/((a + x)*(b + z)))
        equals: y
      - id: z-star
        says: The predator at the interior equilibrium, with the text's undefined i read as β.
        symbol: z*
        printed: (b + z)*(a + x)/m*(r*(1 - (x + y)/K) - beta*y/(alpha + y))
        equals: z
      - id: y-star-positive
        says: The condition under which y* is positive.
        printed: h*(a + x)*(b + z) > e1*m*x
      - id: z-star-positive
        says: The condition under which z* is positive.
        printed: r*(K - x - y)*(alpha + y) > K*beta*y
