import { findProblems } from "../problems/catalogue.ts";
import type { Paper } from "../problems/paper.ts";
import { allPapers } from "../problems/paper-catalogue.ts";
import { methodRecord, problemRecord } from "./assemble.ts";
import { availableMethods } from "./plugins/methods.ts";
import type { MethodRecord, ProblemRecord } from "./results.ts";

/** These plugins, then the built-in methods. */
export async function listMethods(plugins: readonly string[] = []): Promise<MethodRecord[]> {
  return (await availableMethods(plugins)).map(methodRecord);
}

/** The catalogue. A problem that several papers use appears once. */
export function listProblems(): (ProblemRecord & { readonly id: string })[] {
  return findProblems(["*"]).map((problem) => ({ id: problem.definition.id, ...problemRecord(problem) }));
}

/** The papers, with their printed tables. */
export function listPapers(): readonly Paper[] {
  return allPapers();
}
