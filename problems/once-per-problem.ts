import type { Problem } from "./problem.ts";

/** Remembers a rewriting of a problem's trees. Like compiling, that restates the problem and is no part of a solve. */
export function oncePerProblem<R>(rewrite: <T>(problem: Problem<T>) => R): <T>(problem: Problem<T>) => R {
  const rewritten = new WeakMap<object, R>();
  return (problem) => {
    const found = rewritten.get(problem.equations) ?? rewrite(problem);
    rewritten.set(problem.equations, found);
    return found;
  };
}
