/** One case inside a worker: ask the method, have the judge measure it, and turn any failure into a result. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { float64 } from "../../numerics/float64.ts";
import { instantiate } from "../../problems/instance.ts";
import type { Entrant, Judge } from "../kinds/kind.ts";
import { rulesFor } from "../kinds/registry.ts";
import { describeThrown } from "../plugins/thrown.ts";
import type { Outcome, Status } from "../results.ts";
import type { Float64Solver, Kind } from "../solver.ts";
import type { Task } from "../task.ts";

/** A solver as a worker holds it. The task's kind and arithmetic are checked against it at run time. */
export type LoadedSolver = Omit<Float64Solver<Kind>, "multiplePrecision"> & { readonly multiplePrecision?: boolean };

interface Attempt {
  readonly outcome: Outcome;
  /** Present if the case is `ok`. */
  readonly workload?: () => unknown;
}

let latest: { key: string; judge: Judge<Kind, number> } | undefined;

/** Tasks come grouped by problem, so remembering one judge saves nearly all evaluations of the truth. */
async function judgeFor({ setting, digits }: Task): Promise<Judge<Kind, number>> {
  const key = `${setting.key} ${digits}`;
  if (latest?.key !== key) {
    const arithmetic =
      digits === undefined ? float64 : (await import("../../numerics/multiple-precision.ts")).multiplePrecision(digits);
    const instance = instantiate(setting.problem, setting.trees);
    // Solver and judge pass the numbers on without looking inside, so their real type does not matter here.
    latest = { key, judge: rulesFor(instance.statement.kind).judge(instance, arithmetic as Arithmetic<number>) };
  }
  return latest.judge;
}

/** Why a method cannot take a task, as far as can be told without asking it. */
export function mismatch({ method, setting, digits }: Task): string | undefined {
  if (method.kind !== setting.problem.statement.kind) return `solves only ${rulesFor(method.kind).name}`;
  return digits !== undefined && !method.multiplePrecision ? "computes in float64 only" : undefined;
}

export async function attempt(solver: LoadedSolver, task: Task): Promise<Attempt> {
  const { options, request } = task;
  try {
    const judge = await judgeFor(task);
    const support = solver.supports(judge.problem, options);
    if (support !== true) return { outcome: declined(support) };
    const entrant: Entrant<Kind, number> = {
      id: solver.id,
      options,
      startsFromExact: solver.startsFromExact?.(options) === true,
      solve: (given, changes) => solver.solve(judge.problem, changes ? { ...options, ...changes } : options, given),
    };
    const { convergence } = solver;
    const promised =
      request.audit && (typeof convergence === "function" ? convergence(judge.problem, options) : convergence);
    return {
      outcome: {
        status: "ok",
        ...(promised && { promised }),
        ...(entrant.startsFromExact && { exactStart: true }),
        ...judge.assess(entrant, request),
      },
      workload: judge.workload(entrant),
    };
  } catch (error) {
    return { outcome: failure(error) };
  }
}

function declined(support: unknown): Outcome {
  if (support === false || typeof support === "string")
    return { status: "unsupported", message: support || "does not support this problem" };
  return {
    status: "error",
    message: `supports must return true, or the reason why not, but returned ${String(support)}`,
  };
}

/** By name, since a plugin may bring its own copy of the classes. */
const statusOf = new Map<string, Status>([
  ["Diverged", "diverged"],
  ["Unsupported", "unsupported"],
  ["ContractBreach", "error"],
]);

export function failure(error: unknown): Outcome {
  const status = error instanceof Error ? statusOf.get(error.name) : undefined;
  return status && error instanceof Error
    ? { status, message: error.message }
    : { status: "error", message: describeThrown(error) };
}
