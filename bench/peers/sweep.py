"""The sweep with jitcdde. Takes the delays; prints the seconds spent integrating, then each last state."""

import sys
import time
import warnings

try:
    from jitcdde import jitcdde, t, y
    from symengine import Symbol
except ImportError:
    sys.exit(3)

warnings.simplefilter("ignore")
delays = [float(argument) for argument in sys.argv[1:]]
tau = Symbol("tau")
X, S, I = y(0), y(1), y(2)
hunting = (0.5 + 0.2 * (S + I)) * (S + I)
rates = [
    X * (2 / (1 + 0.1 * (S + I)) - 0.05 - 0.3 * X - hunting),
    0.5 * hunting * X - 0.1 * S - 0.3 * S * I,
    0.3 * y(1, t - tau) * y(2, t - tau) - 0.2 * I,
]
solver = jitcdde(rates, control_pars=[tau], max_delay=max(delays), verbose=False)
solver.compile_C(simplify=False)

states = []
start = time.perf_counter()
for delay in delays:
    solver.purge_past()
    solver.constant_past([0.5, 0.5, 0.5])
    solver.max_delay = delay
    solver.set_parameters(delay)
    solver.set_integration_parameters(rtol=1e-8, atol=1e-10, first_step=0.01)
    solver.adjust_diff(1e-8)
    states.append(solver.integrate(2000))
print(time.perf_counter() - start)
for state in states:
    print(*state)
