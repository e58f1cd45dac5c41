/** From the coordinates of printed figures to the tasks that compute them, and from the finished cases to the figures. */
import type { Decimal } from "decimal.js";
import type { ParsedProblem } from "../../problems/definition.ts";
import { InputError } from "../../problems/input-error.ts";
import type { Coordinates } from "../../problems/paper.ts";
import { overlay } from "../../problems/paper-cells.ts";
import type { Probe } from "../../problems/probe.ts";
import { canonicalJson } from "../hash.ts";
import type { Case } from "../results.ts";
import { completeOptions } from "../sweep/options.ts";
import { settingOf } from "../sweep/setting.ts";
import type { Method, Setting, Task } from "../task.ts";
import { Real } from "./printed-figure.ts";
import { combinations } from "./quantities.ts";

export interface Computed {
  readonly value: Decimal;
  /** Of a Monte Carlo figure. */
  readonly standardError?: number;
  readonly exactStart?: true;
}

/** Gives the figure, or why there is none, once the tasks have become cases (one a task, in their order). */
export type Pending = (cases: readonly Case[]) => Computed | string;

interface Planned {
  readonly index: number;
  readonly task: Task;
  readonly probes: Probe[];
}

function readingOf(finished: Case, probe: number): Computed | string {
  if (finished.status !== "ok") return `${finished.status}: ${finished.message}`;
  const reading = finished.readings?.[probe];
  const value = reading?.text?.[0] ?? reading?.values[0];
  if (value === undefined || value === null) return reading?.message ?? "there is no finite figure here";
  return { value: new Real(value), exactStart: finished.exactStart, standardError: reading?.standardErrors?.[0] };
}

/** The standard error of a function of two Monte Carlo figures, to first order, as if each had paths of its own. */
function propagated(combined: (a: Decimal, b: Decimal) => Decimal, a: Computed, b: Computed): number | undefined {
  if (a.standardError === undefined || b.standardError === undefined) return undefined;
  const nudge = 1e-9;
  const moved = [
    combined(a.value.plus(nudge * a.standardError), b.value),
    combined(a.value, b.value.plus(nudge * b.standardError)),
  ];
  return Math.hypot(...moved.map((value) => value.minus(combined(a.value, b.value)).toNumber() / nudge));
}

/** Gathers the figures that are wanted into one task a distinct case. */
export class FigurePlan {
  readonly #settings = new Map<string, Setting>();
  readonly #planned = new Map<string, Planned>();

  get tasks(): Task[] {
    return [...this.#planned.values()].map(({ task }) => task);
  }

  /** Throws an `InputError` if the problem or the method cannot take these coordinates. */
  ask(problem: ParsedProblem, method: Method, coordinates: Coordinates): Pending {
    const { quantity = "value", of = "value", versus } = coordinates;
    const combine = combinations.get(quantity);
    if (!combine) return this.#askOne(problem, method, coordinates);
    if (typeof versus !== "object") throw new InputError(`${quantity} needs "versus", the case to compare with.`);
    const own = { ...coordinates, quantity: of };
    const sides = [own, overlay(own, { options: versus })];
    const pending = sides.map((side) => this.#askOne(problem, method, side));
    const [ownN, otherN] = sides.map(({ options }) => Number(completeOptions(method, options).N));
    return (cases) => {
      const [first, second] = pending.map((figure) => figure(cases));
      if (typeof first === "string") return first;
      if (typeof second === "string") return second;
      const combined = (a: Decimal, b: Decimal): Decimal => combine(a, b, new Real(ownN).div(otherN));
      const value = combined(first.value, second.value);
      return value.isFinite()
        ? { value, exactStart: first.exactStart, standardError: propagated(combined, first, second) }
        : `the ${quantity} of ${first.value} and ${second.value} is not finite`;
    };
  }

  #askOne(problem: ParsedProblem, method: Method, coordinates: Coordinates): Pending {
    const {
      method: id,
      options,
      parameters,
      digits,
      paths,
      of,
      versus,
      where,
      at,
      quantity = "value",
      ...rest
    } = coordinates;
    const { index, probes } = this.#plannedFor(problem, method, coordinates);
    const probe = probes.push({ ...rest, quantity, ...(at !== undefined && { at: [at] }) }) - 1;
    return (cases) => readingOf(cases[index], probe);
  }

  #plannedFor(
    problem: ParsedProblem,
    method: Method,
    { parameters = {}, options, digits, paths }: Coordinates,
  ): Planned {
    const settingKey = canonicalJson([problem.definition.id, parameters]);
    // A closed form that is wrong at a paper's parameters would show as mismatches in `reproduce`.
    const setting = this.#settings.get(settingKey) ?? settingOf(problem, parameters, { trustExact: true });
    this.#settings.set(settingKey, setting);
    const complete = completeOptions(method, options);
    const key = `${setting.key} ${method.id} ${digits} ${paths} ${canonicalJson(complete)}`;
    const probes: Probe[] = [];
    const planned = this.#planned.get(key) ?? {
      index: this.#planned.size,
      task: { setting, method, options: complete, digits, request: { probes, probesOnly: true, paths } },
      probes,
    };
    this.#planned.set(key, planned);
    return planned;
  }
}
