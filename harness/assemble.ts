/** Puts finished cases together with all that a report needs to know about them. */
import type { ParsedProblem } from "../problems/definition.ts";
import { instantiate } from "../problems/instance.ts";
import { errorsByN, observedConvergence } from "./convergence.ts";
import { rulesFor } from "./kinds/registry.ts";
import { type Case, FORMAT_VERSION, type MethodRecord, type ProblemRecord, type Results } from "./results.ts";
import { groupSeries } from "./series.ts";
import type { Method, Task } from "./task.ts";

export function problemRecord(problem: ParsedProblem): ProblemRecord {
  const { kind } = problem.statement;
  const { order, features } = rulesFor(kind).examine(instantiate(problem));
  return { definition: problem.definition, kind, order, features: [...features] };
}

export function methodRecord({ module: _, fingerprint: __, ...record }: Method): MethodRecord {
  return record;
}

export function recordsOf(tasks: readonly Task[]): Pick<Results, "problems" | "methods"> {
  const problems = new Map(tasks.map(({ setting: { problem } }) => [problem.definition.id, problem]));
  const methods = new Map(tasks.map(({ method }) => [method.id, method]));
  return {
    problems: Object.fromEntries([...problems].map(([id, problem]) => [id, problemRecord(problem)])),
    methods: Object.fromEntries([...methods].map(([id, method]) => [id, methodRecord(method)])),
  };
}

/** Derives each series' convergence, and drops all its pictures but that of its most accurate (else its finest) case. */
export function assembleResults({ cases, ...context }: Omit<Results, "formatVersion" | "convergence">): Results {
  const allSeries = groupSeries(cases);
  const shown = new Set(
    allSeries.map((series) =>
      series.cases
        .filter(({ picture }) => picture)
        .reduce<Case | undefined>(
          (best, each) => (best?.error && each.error && best.error.max < each.error.max ? best : each),
          undefined,
        ),
    ),
  );
  const withoutPicture = ({ picture: _, ...rest }: Case): Case => rest;
  return {
    formatVersion: FORMAT_VERSION,
    ...context,
    convergence: allSeries.flatMap(({ identity, cases: members }) => {
      const observed = observedConvergence(errorsByN(members));
      return observed ? [{ ...identity, ...observed }] : [];
    }),
    cases: cases.map((each) => (each.picture && !shown.has(each) ? withoutPicture(each) : each)),
  };
}
