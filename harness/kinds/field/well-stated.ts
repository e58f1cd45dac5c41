/** Checks of a problem in space and time that need its parameters' values. */
import { Unsupported } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { compileFieldProblem, edgeOf, type FieldProblem } from "../../../problems/field/field-problem.ts";
import { type Axis, allTerms, type Derivative, type FieldSystem } from "../../../problems/field/field-terms.ts";
import { highestOrder } from "../../../problems/field/field-traits.ts";
import { InputError } from "../../../problems/input-error.ts";
import type { Instance } from "../../../problems/instance.ts";
import { limits } from "../../../problems/limits.ts";
import { termsIn } from "../../../problems/symbolic/shape.ts";

export function wellStatedProblem({ statement, problem: { origin } }: Instance): FieldProblem {
  try {
    const problem = compileFieldProblem(float64, statement);
    const fault = extentFault(problem) ?? orderFault(problem) ?? initialFault(problem) ?? boundaryFault(problem);
    if (fault) throw new InputError(`${origin}: ${fault}.`);
    return problem;
  } catch (error) {
    throw error instanceof Unsupported ? new InputError(`${origin}: ${error.message}.`) : error;
  }
}

function extentFault({ domain, space }: FieldProblem): string | undefined {
  const bad = Object.entries({ domain, space }).find(([, [from, to]]) => !(from < to && Number.isFinite(to - from)));
  return bad && `"${bad[0]}" must run from a finite number to a larger one, but is [${bad[1].join(", ")}]`;
}

function orderFault({ equations, conditions, unknowns, controls, sequential = 1 }: FieldProblem): string | undefined {
  if (!(sequential > 0 && sequential <= 1)) return `"sequential" must be above 0 and at most 1, but is ${sequential}`;
  const odd = [equations, ...conditions]
    .flatMap(allTerms)
    .filter((term) => term.type !== "integral")
    .find(({ order, repeats }) => !(order >= 0 && Math.max(order, repeats) <= limits.maxOrder));
  if (odd) return `a derivative in ${odd.axis} has the order ${odd.order}; it must be from 0 to ${limits.maxOrder}`;
  const absent = [...unknowns, ...controls].find(
    (_, unknown) => highestOrder(equations, { unknown, axis: "time" }) < 0,
  );
  return absent && `${absent} is in no equation`;
}

/** A derivative of order p takes ceil(p) conditions, and a sequential one as many as it has steps. */
function conditionsFor(system: Pick<FieldSystem, "terms">, unknown: number, axis: Axis): number {
  const size = ({ order, repeats }: Pick<Derivative, "order" | "repeats">): number =>
    repeats > 1 ? repeats : Math.ceil(order);
  return Math.max(0, highestOrder(system, { unknown, axis }, size));
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function tally(role: string, needed: number, given: number, details: readonly string[], verb: string): string {
  const count = `${needed} ${role} ${needed === 1 ? "condition" : "conditions"}`;
  const named = details.length > 0 ? `; ${verb} ${details.join(", ")}` : "";
  return `the equations' orders call for ${count}, but "conditions" has ${given}${named}`;
}

function initialFault(problem: FieldProblem): string | undefined {
  const { equations, conditions, edges, unknowns, variables, domain } = problem;
  const counts = unknowns.map((_, i) => conditionsFor(equations, i, "time"));
  const given = conditions.filter(({ role }) => role === "initial");
  const step = problem.traits.features.has("sequential") ? (problem.sequential ?? 1) : 1;
  const written = (unknown: number, order: number): string =>
    order === 0
      ? `${unknowns[unknown]}(${variables.space}, ${domain[0]})`
      : `Dt(${unknowns[unknown]}, ${Number(order.toPrecision(12))}, ${variables.space}, ${domain[0]})`;
  const stated = edges.filter(({ edge }) => edge === "initial").map(({ unknown, order }) => written(unknown, order));
  const needed = counts.flatMap((count, i) => Array.from({ length: count }, (_, k) => written(i, k * step)));
  const missing = needed.filter((name) => !stated.includes(name));
  const surplus = stated.filter((name, i) => !needed.includes(name) || stated.indexOf(name) < i);
  if (given.length < needed.length) return tally("initial", needed.length, given.length, missing, "nothing is said of");
  if (given.length > needed.length) return tally("initial", needed.length, given.length, surplus, "the surplus is");
  const repeated = stated.find((name, i) => stated.indexOf(name) < i);
  return repeated && `${repeated} is given twice; nothing is said of ${missing.join(", ")}`;
}

/** With none, the problem is posed on the whole line. In a system, the orders bound their number from both sides. */
function boundaryFault(problem: FieldProblem): string | undefined {
  const { equations, conditions, edges, unknowns, variables, space } = problem;
  const given = conditions.filter(({ role }) => role === "boundary").length;
  if (given === 0) return undefined;
  const ownEquation = (i: number): Pick<FieldSystem, "terms"> => ({
    terms: termsIn(equations.formulas[i].expression).map((k) => equations.terms[k]),
  });
  const fewest = unknowns.map((_, i) => conditionsFor(ownEquation(i), i, "space"));
  const most = sum(unknowns.map((_, i) => conditionsFor(equations, i, "space")));
  const place = (unknown: number, edge: string): string =>
    `${unknowns[unknown]} at ${variables.space} = ${space[edge === "left" ? 0 : 1]}`;
  const stated = edges.filter(({ edge }) => edge !== "initial");
  const repeated = stated.filter((data) => edgeOf(problem, data.edge, data.unknown, data.order) !== data);
  if (repeated.length > 0) return `a condition on ${place(repeated[0].unknown, repeated[0].edge)} is given twice`;
  if (given > most)
    return tally(
      "boundary",
      most,
      given,
      stated.map(({ unknown, edge }) => place(unknown, edge)),
      "they speak of",
    );
  if (given >= sum(fewest)) return undefined;
  const bare = unknowns.flatMap((_, i) =>
    ["left", "right"]
      .filter((edge) => fewest[i] > 0 && !stated.some((data) => data.unknown === i && data.edge === edge))
      .map((edge) => place(i, edge)),
  );
  return tally("boundary", sum(fewest), given, stated.length === given ? bare : [], "nothing is said of");
}
