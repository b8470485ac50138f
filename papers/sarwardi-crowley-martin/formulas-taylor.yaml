# Section 5: the Taylor coefficients. The subscripts count the powers of x, y and z.
formulas:
  - where: Section 5
    says: A Taylor coefficient of the susceptible prey's equation.
    at: E_star
    formulas:
      - id: b110
        symbol: b110
        printed: -r/K - beta*alpha/(alpha + y)^2
        equals: taylor(x, x, y)
      - id: b101
        symbol: b101
        printed: -a*b*m/((a + x)^2*(b + z)^2)
        equals: taylor(x, x, z)
      - id: b120
        symbol: b120
        printed: beta*alpha/(alpha + y)^3
        equals: taylor(x, x, y, y)
      - id: b102
        symbol: b102
        printed: a*b*m/((a + x)^2*(b + z)^3)
        equals: taylor(x, x, z, z)
      - id: b200
        symbol: b200
        printed: -r/K + a*m*z/((a + x)^3*(b + z))
        equals: taylor(x, x, x)
      - id: b300
        symbol: b300
        printed: a*m*z/((a + x)^3*(b + z))
        equals: taylor(x, x, x, x)
        corrected: -a*m*z/((a + x)^4*(b + z))
      - id: b201
        symbol: b201
        printed: a*b*m/((a + x)^3*(b + z)^2)
        equals: taylor(x, x, x, z)
      - id: b020
        symbol: b020
        printed: beta*alpha*x/(alpha + y)^3
        equals: taylor(x, y, y)
      - id: b030
        symbol: b030
        printed: -beta*alpha*x/(alpha + y)^4
        equals: taylor(x, y, y, y)
      - id: b002
        symbol: b002
        printed: a*b*m*x/((a + x)*(b + z)^3)
        equals: taylor(x, z, z)
        corrected: b*m*x/((a + x)*(b + z)^3)
      - id: b003
        symbol: b003
        printed: -a*b*m*x/((a + x)*(b + z)^4)
        equals: taylor(x, z, z, z)
        corrected: -b*m*x/((a + x)*(b + z)^4)

  - where: Section 5
    says: A Taylor coefficient of the infected prey's equation.
    at: E_star
    formulas:
      - id: c110
        symbol: c110
        printed: beta*alpha/(alpha + y)^2
        equals: taylor(y, x, y)
      - id: c120
        symbol: c120
        printed: -beta*alpha/(alpha + y)^3
        equals: taylor(y, x, y, y)
      - id: c020
        says: A Taylor coefficient of the infected prey's equation, with its garbled first denominator read as (α + y*)³.
        symbol: c020
        printed: -beta*alpha*x/(alpha + y)^3 + n*z^2/(c*z + y)^3
        or: -beta*alpha*x/(alpha + y^3)^4 + n*z^2/(c*z + y)^3
        equals: taylor(y, y, y)
        corrected: -beta*alpha*x/(alpha + y)^3 + n*c*z^2/(c*z + y)^3
      - id: c030
        symbol: c030
        printed: beta*alpha*x/(alpha + y)^4 + n*c*z^2/(z + y)^4
        equals: taylor(y, y, y, y)
        corrected: beta*alpha*x/(alpha + y)^4 - n*c*z^2/(c*z + y)^4
      - id: c011
        symbol: c011
        printed: n*c*y*z/(c*z + y)^3
        equals: taylor(y, y, z)
        corrected: -2*n*c*y*z/(c*z + y)^3
      - id: c021
        symbol: c021
        printed: n*z*(y - c*z)/(c*z + y)^3
        equals: taylor(y, y, y, z)
        corrected: n*c*z*(2*y - c*z)/(c*z + y)^4
      - id: c012
        symbol: c012
        missing: a legible numerator
        damage: The extracted text is garbled here; the PDF may be sound.
        equals: taylor(y, y, z, z)
      - id: c002
        symbol: c002
        missing: a legible numerator
        damage: The extracted text is garbled here; the PDF may be sound.
        equals: taylor(y, z, z)
      - id: c003
        symbol: c003
        printed: -c^2*n*z^2/(c*z + y)^4
        equals: taylor(y, z, z, z)
        corrected: -c^2*n*y^2/(c*z + y)^4

  - where: Section 5
    says: A Taylor coefficient of the predator's equation, in the delayed states.
    at: E_star
    formulas:
      - id: d200
        symbol: d200
        printed: -e1*a*m*z/((a + x)^3*(b + z))
        equals: taylor(z, x(t - tau), x(t - tau))
      - id: d300
        symbol: d300
        printed: e1*a*m*z/((a + x)^4*(b + z))
        equals: taylor(z, x(t - tau), x(t - tau), x(t - tau))
      - id: d101
        symbol: d101
        printed: -e1*a*b*m/((a + x)^2*(b + z)^2)
        equals: taylor(z, x(t - tau), z(t - tau))
        corrected: e1*a*b*m/((a + x)^2*(b + z)^2)
      - id: d201
        symbol: d201
        printed: -e1*a*b*m/((a + x)^3*(b + z)^2)
        equals: taylor(z, x(t - tau), x(t - tau), z(t - tau))
      - id: d102
        symbol: d102
        printed: -e1*a*b*m/((a + x)^2*(b + z)^3)
        equals: taylor(z, x(t - tau), z(t - tau), z(t - tau))
      - id: d011
        symbol: d011
        printed: e2*n*c*y*z/(c*z + y)^3
        equals: taylor(z, y(t - tau), z(t - tau))
        corrected: 2*e2*n*c*y*z/(c*z + y)^3
      - id: d020
        symbol: d020
        printed: -e2*n*z^2/(c*z + y)^3
        equals: taylor(z, y(t - tau), y(t - tau))
        corrected: -e2*n*c*z^2/(c*z + y)^3
      - id: d030
        symbol: d030
        printed: e2*n*z^2/(c*z + y)^4
        equals: taylor(z, y(t - tau), y(t - tau), y(t - tau))
        corrected: e2*n*c*z^2/(c*z + y)^4
      - id: d002
        symbol: d002
        printed: -c*e2*n*y^2/(c*z + y)^3
        equals: taylor(z, z(t - tau), z(t - tau))
        corrected: -c*e2*n*y^2/(c*z + y)^3 - e1*b*m*x/((a + x)*(b + z)^3)
      - id: d003
        symbol: d003
        printed: c^2*e2*n*z^2/(c*z + y)^4
        equals: taylor(z, z(t - tau), z(t - tau), z(t - tau))
        corrected: c^2*e2*n*y^2/(c*z + y)^4 + e1*b*m*x/((a + x)*(b + z)^4)
      - id: d021
        symbol: d021
        printed: -e2*n*z*(y - c*z)/(c*z + y)^4
        equals: taylor(z, y(t - tau), y(t - tau), z(t - tau))
        corrected: -e2*n*c*z*(2*y - c*z)/(c*z + y)^4
      - id: d012
        symbol: d012
        printed: -c*e2*n*y*(2*c*z - y)/(c*z + y)^4
        equals: taylor(z, y(t - tau), z(t - tau), z(t - tau))
