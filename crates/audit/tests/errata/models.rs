//! Models, each with its named equilibria.

pub const LOGISTIC: &str = "
model:
  equations: {N: r*N*(1 - N(t - tau)/K)}
  parameters: {r: 1, K: 10, tau: 1}
equilibria:
  capacity: {positive: [N]}
  extinct: {positive: []}";

/// The example of docs/formulas.md. Its `a` and `d` are equal.
pub const PREDATION: &str = "
model:
  equations:
    x: r*x*(1 - x/K) - a*x*y
    y: b*x(t - tau)*y(t - tau) - d*y
  parameters: {r: 1, K: 10, a: 0.5, b: 0.2, d: 0.5, tau: 0.1}
equilibria:
  prey: {positive: [x]}
  both: {positive: [x, y]}";

pub const EPIDEMIC: &str = "
model:
  equations:
    S: A - mu*S - beta*S*I
    E: beta*S*I - (mu + k)*E
    I: k*E - (mu + gamma)*I
  parameters: {A: 2e6, mu: 0.02, beta: 1e-8, k: 0.3, gamma: 0.2}
equilibria:
  free: {positive: [S]}
  endemic: {positive: [S, E, I]}";

/// Two equilibria on one face, which meet in a fold.
pub const HARVEST: &str = "
model:
  equations: {x: r*x*(1 - x/K) - h}
  parameters: {r: 1, K: 10, h: 2}
equilibria:
  either: {positive: [x]}
  upper: {near: {x: 7}}";

pub const NEURONS: &str = "
model:
  equations:
    u: -u + a*tanh(v(t - tau1))
    v: -v + b*tanh(u(t - tau2))
  parameters: {a: 2, b: -1.5, tau1: 0.3, tau2: 0.2}
  domain: real
equilibria:
  origin: {near: {u: 0, v: 0}}";

/// The equilibrium moves with the delay.
pub const BLOWFLIES: &str = "
model:
  equations: {y: p*exp(-m*T)*y(t - T)*exp(-y(t - T)) - d*y}
  parameters: {p: 80, m: 1, d: 1, T: 0.5}";

pub const SARWARDI: &str = "
model:
  equations:
    x: r*x*(1 - (x + y)/K) - beta*x*y/(alpha + y) - m*x*z/((a + x)*(b + z))
    y: beta*x*y/(alpha + y) - n*y*z/(c*z + y) - nu*y
    z: e1*m*x(t - tau)*z(t - tau)/((a + x(t - tau))*(b + z(t - tau))) + e2*n*y(t - tau)*z(t - tau)/(c*z(t - tau) + y(t - tau)) - h*z
  parameters: {r: 0.1, a: 0.5, b: 0.5, c: 0.5, n: 0.03, m: 0.05, e1: 0.8, e2: 0.8, nu: 0.1, h: 0.01, K: 10, alpha: 0.5, beta: 0.152, tau: 0}
equilibria:
  interior: {positive: [x, y, z]}";

pub const REDDY: &str = "
model:
  equations:
    x: r*x - beta*x*y/(1 + y) - mu1*x*z
    y: -delta1*y + beta*x*y/(1 + y) - mu2*y*z
    z: -delta2*z + alpha*mu1*x(t - tau)*z(t - tau) + alpha*mu2*y(t - tau)*z(t - tau)
  noise: {x: sigma1*(x - star(x)), y: sigma2*(y - star(y)), z: sigma3*(z - star(z))}
  parameters: {r: 1.5, beta: 0.8, delta1: 0.964, delta2: 0.47, mu1: 0.102, mu2: 0.068, alpha: 0.25, tau: 0.2, sigma1: 0, sigma2: 0, sigma3: 0}
equilibria:
  interior: {positive: [x, y, z]}";

pub const PAL: &str = "
model:
  equations:
    s: s*(r*(1 - (s + i)) - c1*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - l*i/(b + s))
    i: i*(l*s/(b + s) - c2*(1 - m)*y^2/(a + (1 - m)*(s + i)*y) - n)
    y: y*(e*(1 - m)*(c1*s(t - tau) + c2*i(t - tau))*y(t - tau)/(a + (1 - m)*(s(t - tau) + i(t - tau))*y(t - tau)) - d)
  parameters: {r: 0.85, m: 0.7, a: 0.25, l: 0.65, b: 0.65, d: 0.1, e: 0.8, c1: 0.2, c2: 0.95, n: 0.1, tau: 0}
equilibria:
  E4: {positive: [s, y]}
  interior: {positive: [s, i, y], near: {s: 0.7, i: 0.16, y: 0.57}}";

pub const ALJUBOURI: &str = "
model:
  equations:
    X: r*X/(1 + a*(S + I)) - d1*X - c*X^2 - (k + b*(S + I))*X*(S + I)
    S: e*(k + b*(S + I))*X*(S + I) - d2*S - m*S*I
    I: m*S(t - tau)*I(t - tau) - (d2 + d3)*I
  parameters: {r: 1, a: 0.1, d1: 0.05, c: 0.3, k: 0.5, b: 0.1, e: 0.5, d2: 0.1, m: 0.3, d3: 0.1, tau: 0.5}
equilibria:
  E2: {positive: [X, S]}
  interior: {positive: [X, S, I]}";

pub const RAJAWAT: &str = "
model:
  equations:
    S: r*S*(1 - S/K) - beta*I*S/(1 + b*S) - alpha*S*X/(1 + b1*S)
    I: beta*I*S/(1 + b*S) - gamma*X*I - d*I
    X: alpha1*S*X/(1 + b1*S) - d1*X + gamma2*Y(t - tau)
    Y: gamma1*I*X - gamma2*Y(t - tau) - d2*Y
  parameters: {alpha: 0.086, alpha1: 0.028, beta: 0.065, K: 100, d: 0.6, d1: 0.5, d2: 0.04, b: 0.066, b1: 0.028, r: 0.95, gamma: 0.0065, gamma1: 0.0049, gamma2: 0.082, tau: 12}
equilibria:
  E3: {positive: [S, X]}
  interior: {positive: [S, I, X, Y]}";
