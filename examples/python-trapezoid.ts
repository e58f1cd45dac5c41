// Enters python-trapezoid.py as a method.
import { commandSolver, handles } from "fdebench";

export default commandSolver({
  id: "python-trapezoid",
  title: "Trapezoidal rule, in Python",
  command: ["python3", "python-trapezoid.py"],
  beside: import.meta.url,
  options: { N: { type: "integer", minimum: 1, default: 32 } },
  sweep: { N: [8, 16, 32, 64, 128] },
  convergence: 2,
  supports: (problem) => handles(problem, ["variable-coefficients", "proportional-delay"]),
});
