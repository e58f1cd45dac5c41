import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Statement } from "../definition.ts";
import { type Expression, substitute } from "../expression.ts";
import { compileProblem, type Problem } from "../problem.ts";

/** An eigenvalue problem, as a solver sees it. A formula takes the eigenvalue last: `at(t, values, [mu])`. */
export interface EigenvalueProblem<T = number> extends Problem<T> {
  /** Its name. */
  readonly eigenvalue: string;
}

export function compileEigenvalueProblem<T>(A: Arithmetic<T>, statement: Statement): EigenvalueProblem<T> {
  const { eigenvalue, equations, conditions } = statement;
  if (eigenvalue === undefined) throw new Error("an eigenvalue problem names its eigenvalue");
  // The traits are those at a fixed eigenvalue, which is no variable coefficient.
  const fixed = (tree: Expression): Expression =>
    substitute(tree, new Map([[eigenvalue, { type: "constant", name: "e" }]]));
  const atFixed = { ...statement, equations: equations.map(fixed), conditions: conditions.map(fixed) };
  return { ...compileProblem(A, statement), eigenvalue, traits: compileProblem(A, atFixed).traits };
}
