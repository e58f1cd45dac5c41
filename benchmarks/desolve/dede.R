# Times deSolve's dede on one problem of compare.js, with the right side written in R.
#   Rscript dede.R PROBLEM SECONDS
# Prints one JSON line for each setting and tolerance that works: the values at 20 equally spaced times, and the
# fastest of the solves that fit into SECONDS.
library(deSolve)
arguments <- commandArgs(trailingOnly = TRUE)
budget <- as.numeric(arguments[2])

problem <- switch(arguments[1],
  "pantograph" = list(start = 1, end = 1, slope = function(t, y, parameters) {
    halfway <- if (t > 0) lagvalue(t / 2) else 1
    list((y + exp(t / 2) * halfway) / 2)
  }),
  "constant-delay" = list(start = 1, end = 10, slope = function(t, y, parameters) {
    list(if (t > 1) -lagvalue(t - 1) else -1)
  }),
  "mackey-glass" = list(start = 0.5, end = 100, slope = function(t, y, parameters) {
    earlier <- if (t > 14) lagvalue(t - 14) else 0.5
    list(0.2 * earlier / (1 + earlier^10) - 0.1 * y)
  })
)

# interpol = 1 reads the past by cubic Hermite interpolation, and 2 by the method's own polynomial.
# Adams with 2 is unreliable where the lag vanishes, and can hang there.
settings <- list(list(method = "lsoda", interpol = 1), list(method = "adams", interpol = 2))
if (arguments[1] == "pantograph") settings <- settings[1]
times <- problem$end * (0:20) / 20

solve_with <- function(setting, tolerance) {
  dede(problem$start, times, problem$slope, parms = NULL, method = setting$method, rtol = tolerance,
       atol = tolerance, maxsteps = 1e5, control = list(interpol = setting$interpol))
}

fastest_time <- function(work) {
  best <- Inf
  deadline <- as.numeric(Sys.time()) + budget
  repeat {
    before <- as.numeric(Sys.time())
    work()
    after <- as.numeric(Sys.time())
    best <- min(best, after - before)
    if (after > deadline) return(best)
  }
}

for (setting in settings) {
  for (tolerance in 10^-(8:14)) {
    capture.output(solved <- tryCatch(solve_with(setting, tolerance), condition = function(condition) NULL))
    if (is.null(solved)) next
    seconds <- fastest_time(function() solve_with(setting, tolerance))
    cat(sprintf('{"setting": "%s", "tolerance": %g, "seconds": %g, "values": [%s]}\n', setting$method, tolerance,
                seconds, paste(sprintf("%.17g", solved[-1, 2]), collapse = ", ")))
  }
}
