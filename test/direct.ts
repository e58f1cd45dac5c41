/** Runs a method in the test's own process, without the cost of a worker. */
import { rulesFor } from "../harness/kinds/registry.ts";
import { describeSolver } from "../harness/plugins/describe.ts";
import { completeOptions } from "../harness/sweep/options.ts";
import { attempt } from "../harness/workers/attempt.ts";
import { float64 } from "../numerics/float64.ts";
import { findProblem } from "../problems/catalogue.ts";
import { instantiate } from "../problems/instance.ts";
import { parseConstant } from "../problems/notation/parse.ts";
import { parseProblem } from "../problems/parse-problem.ts";

let settings = 0;

/** `problem` is a catalogue id, or a definition; that is on [0, 1] with the unknown y unless it says otherwise. */
function settingFor(problem, parameters = {}) {
  const parsed =
    typeof problem === "string"
      ? findProblem(problem)
      : parseProblem({ id: "test", domain: [0, 1], unknowns: ["y"], ...problem });
  const trees = Object.fromEntries(
    Object.entries(parameters).map(([name, value]) => [name, parseConstant(value, name)]),
  );
  return { key: String(settings++), problem: parsed, parameters, trees };
}

/** The problem as a solver sees it. */
export function pose(problem, parameters = {}, arithmetic = float64) {
  const { problem: parsed, trees } = settingFor(problem, parameters);
  return rulesFor(parsed.statement.kind).judge(instantiate(parsed, trees), arithmetic).problem;
}

/** The solver's own solution object. */
export function solveDirectly(solver, problem, options = {}, { parameters, arithmetic } = {}) {
  return solver.solve(pose(problem, parameters, arithmetic), completeOptions(describeSolver(solver), options));
}

/** The outcome as the harness judges it: status, error, residual, values. `request` may hold `at`, `probes` and so on. */
export async function measure(solver, problem, options = {}, { parameters, digits, ...request } = {}) {
  const method = describeSolver(solver);
  const task = {
    setting: settingFor(problem, parameters),
    method,
    options: completeOptions(method, options),
    digits,
    request,
  };
  return (await attempt(solver, task)).outcome;
}
