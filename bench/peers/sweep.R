# The sweep with deSolve. Takes the delays; prints the seconds spent integrating, then each last state.

if (!requireNamespace("deSolve", quietly = TRUE)) quit(status = 3)

rates <- function(t, u, tau) {
  past <- if (t < tau) c(0.5, 0.5, 0.5) else deSolve::lagvalue(t - tau)
  predators <- u[2] + u[3]
  hunting <- (0.5 + 0.2 * predators) * predators
  list(c(
    u[1] * (2 / (1 + 0.1 * predators) - 0.05 - 0.3 * u[1] - hunting),
    0.5 * hunting * u[1] - 0.1 * u[2] - 0.3 * u[2] * u[3],
    0.3 * past[2] * past[3] - 0.2 * u[3]
  ))
}

last_state <- function(tau) {
  deSolve::dede(c(0.5, 0.5, 0.5), c(0, 2000), rates, tau,
                rtol = 1e-8, atol = 1e-10, hmax = tau, maxsteps = 1e7)[2, -1]
}

delays <- as.numeric(commandArgs(trailingOnly = TRUE))
seconds <- system.time(states <- sapply(delays, last_state))[["elapsed"]]
cat(seconds, sprintf("%.17g", states), sep = "\n")
