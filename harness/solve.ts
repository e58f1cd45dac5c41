import { findProblem } from "../problems/catalogue.ts";
import { matchIds } from "../problems/id-patterns.ts";
import { InputError } from "../problems/input-error.ts";
import { type ExecutionOptions, execute } from "./execute.ts";
import { availableMethods } from "./plugins/methods.ts";
import type { Case } from "./results.ts";
import { isVerdict, mostTelling, referenceMethods } from "./solved-truth.ts";
import { completeOptions } from "./sweep/options.ts";
import { parseChoices, parseDigits, parseParameters, pointFaults, type Sweep } from "./sweep/plan.ts";
import { settingOf } from "./sweep/setting.ts";
import { parsePoints } from "./sweep/values.ts";
import { type Method, type Request, samplingFor } from "./task.ts";

/** As for a run, but with one value each. */
export interface SolveOptions extends Omit<Sweep, "problems" | "methods">, Omit<ExecutionOptions, "jobs" | "onCase"> {
  /** By default the plugin, if there is just one; with none, the reference solver that suits the problem. */
  readonly method?: string;
  readonly plugins?: readonly string[];
}

function theOnly<Value>(values: readonly Value[], what: string): Value {
  if (values.length !== 1)
    throw new InputError(`${what}: solve takes one value, not ${values.length}. To sweep, use run.`);
  return values[0];
}

function oneEach<Value>(choices: Readonly<Record<string, readonly Value[]>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, theOnly(values, name)]));
}

async function chosenMethod({ method, plugins = [] }: SolveOptions): Promise<Method | undefined> {
  const available = await availableMethods(plugins);
  const ids =
    method === undefined
      ? undefined
      : matchIds(
          [method],
          available.map(({ id }) => id),
          "method",
        );
  const chosen = available.filter(({ id, family }) => ids?.includes(id) ?? family === undefined);
  return chosen.length === 0 ? undefined : theOnly(chosen, "method");
}

/** Solves one case. `problem` is a catalogue id or a file. A failure of the method is returned, not thrown. */
export async function solve(problem: string, options: SolveOptions = {}): Promise<Case> {
  const setting = settingOf(findProblem(problem), oneEach(parseParameters(options.param)));
  const set = oneEach(parseChoices(options.set));
  const digits = theOnly(parseDigits(options.digits), "digits");
  const at = options.at === undefined ? undefined : parsePoints(options.at);
  const fault = at && pointFaults(setting, at).find(Boolean);
  if (fault) throw new InputError(fault);
  const sampling = samplingFor(setting, options);
  const solveWith = async (method: Method, request: Request): Promise<Case> =>
    (
      await execute(
        [{ setting, method, options: completeOptions(method, set), digits, request: { ...request, ...sampling } }],
        options,
      )
    )[0];

  const chosen = await chosenMethod(options);
  if (chosen) return solveWith(chosen, { at });

  const { kind } = setting.problem.statement;
  const attempts: Case[] = [];
  for (const method of (await referenceMethods()).filter((each) => each.kind === kind)) {
    attempts.push(
      await solveWith(method, { at, truth: "the problem states no solution; errorEstimate is the solver's own" }),
    );
    if (attempts.some(isVerdict)) break;
  }
  const best = mostTelling(attempts);
  if (!best) throw new InputError(`There is no reference solver for ${kind} problems. Choose a method with --method.`);
  if (best.status !== "unsupported") return best;
  return {
    ...best,
    message: `no reference solver takes this problem: ${attempts.map(({ method, message }) => `${method} ${message}`).join(". ")}`,
  };
}
