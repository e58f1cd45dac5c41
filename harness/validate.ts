import { Unsupported } from "../numerics/failures.ts";
import { findProblems, isCatalogued } from "../problems/catalogue.ts";
import type { ParsedProblem } from "../problems/definition.ts";
import { InputError } from "../problems/input-error.ts";
import { instantiate } from "../problems/instance.ts";
import { problemRecord } from "./assemble.ts";
import { rulesFor } from "./kinds/registry.ts";
import type { ProblemRecord } from "./results.ts";

interface Validation {
  /** The file or the catalogue id. */
  readonly source: string;
  /** Each names the file, the place and the cause. Empty if the problem is valid. */
  readonly faults: readonly string[];
  /** What was understood, if the file could be read. */
  readonly problem?: ProblemRecord;
}

function check(problem: ParsedProblem, source: string): Validation {
  const record = problemRecord(problem);
  // A closed form that holds only at some parameters is checked there.
  const faults = rulesFor(record.kind).exactFaults(instantiate(problem, problem.exactWhen));
  return { source, problem: record, faults: faults.map((fault) => `${problem.origin}: ${fault}.`) };
}

/** Reads each problem (files, catalogue ids or globs), and substitutes its exact solution if it states one. */
export function validate(sources: readonly string[]): Validation[] {
  const guarded = (source: string, action: () => Validation[]): Validation[] => {
    try {
      return action();
    } catch (error) {
      if (error instanceof InputError) return [{ source, faults: [error.message] }];
      if (error instanceof Unsupported) return [{ source, faults: [`${source}: ${error.message}.`] }];
      throw error;
    }
  };
  return sources.flatMap((pattern) =>
    guarded(pattern, () =>
      findProblems([pattern]).flatMap((problem) => {
        const source = isCatalogued(problem) ? problem.definition.id : problem.origin;
        return guarded(source, () => [check(problem, source)]);
      }),
    ),
  );
}
