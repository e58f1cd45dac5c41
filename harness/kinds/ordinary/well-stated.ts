/** Checks of a problem in one variable that need its parameters' values. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { cutsAt } from "../../../numerics/level-search.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import { counted } from "../../../problems/counted.ts";
import type { TreePerUnknown } from "../../../problems/definition.ts";
import { InputError } from "../../../problems/input-error.ts";
import type { Instance } from "../../../problems/instance.ts";
import { limits } from "../../../problems/limits.ts";
import { compileProblem, type Problem } from "../../../problems/problem.ts";
import { roughnessOf } from "../../../problems/roughness/rough-points.ts";
import { type PointTerm, pointTerms } from "../../../problems/terms.ts";
import { closedFormFault, closedFormSlack } from "../defects.ts";
import { measuringGrid } from "../grid.ts";
import { residualGrid, Substitution } from "./residual.ts";
import { SolutionReader } from "./solution-reader.ts";
import { closedFormSolution } from "./truth.ts";

export function wellStatedProblem({ statement, problem: { origin } }: Instance): Problem {
  const problem = compileProblem(float64, statement);
  const fault = domainFault(problem) ?? orderFault(problem) ?? conditionFault(problem) ?? impulseFault(problem);
  if (fault) throw new InputError(`${origin}: ${fault}.`);
  return problem;
}

function domainFault({ domain: [left, right] }: Problem): string | undefined {
  if (left < right && Number.isFinite(right - left)) return undefined;
  return `"domain" must run from a finite number to a larger one, but is [${left}, ${right}]`;
}

function orderFault({ equations, conditions, unknowns }: Problem): string | undefined {
  const terms = pointTerms([...equations.terms, ...conditions.terms]);
  const odd = terms.find(({ order }) => !(order >= 0 && order <= limits.maxOrder));
  if (odd)
    return `a derivative of ${unknowns[odd.unknown]} has the order ${odd.order}; it must be from 0 to ${limits.maxOrder}`;
  const used = pointTerms(equations.terms).map(({ unknown }) => unknown);
  const absent = unknowns.find((_, i) => !used.includes(i));
  return absent && `the unknown ${absent} is in no equation`;
}

function impulseFault({ impulses, domain: [left] }: Problem): string | undefined {
  const early = impulses.find(({ at }) => !(at > left));
  if (early) return `the impulse at ${early.at} is not after the domain's left end`;
  const repeated = impulses.find(({ at }, i) => at === impulses[i - 1]?.at);
  return repeated && `there are two impulses at ${repeated.at}; give one, with a jump for each unknown`;
}

/** An unknown of order p takes ceil(p) conditions. A derivative that is delayed, integrated or Riemann-Liouville may take its own or not. */
function conditionFault(problem: Problem): string | undefined {
  const { equations, conditions, unknowns, domain } = problem;
  const counts = (terms: readonly PointTerm[]): number[] =>
    unknowns.map((_, i) =>
      Math.max(0, ...terms.filter(({ unknown }) => unknown === i).map(({ order }) => Math.ceil(order))),
    );
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  const certain = counts(
    equations.terms.filter(
      (term): term is PointTerm => term.type === "point" && term.undelayed && term.sense === "caputo",
    ),
  );
  const possible = counts(pointTerms(equations.terms));
  const given = conditions.formulas.length;
  const tally = (needed: number): string =>
    `the equations' orders call for ${counted(needed, "condition")}, but "conditions" has ${given}`;

  const stated = pointTerms(conditions.terms);
  const written = (unknown: number, order: number, at: number): string =>
    `${unknowns[unknown]}${"'".repeat(order)}(${at})`;
  if (given < sum(certain)) {
    const missing = certain.flatMap((count, i) =>
      Array.from({ length: count }, (_, order) => order)
        .filter((order) => !stated.some((term) => term.unknown === i && term.order === order))
        .map((order) => written(i, order, domain[0])),
    );
    return `${tally(sum(certain))}${missing.length > 0 ? `; nothing is said of ${missing.join(", ")}` : ""}`;
  }
  if (given <= sum(possible)) return undefined;
  const surplus = stated.filter(({ unknown, order }) => Number.isInteger(order) && order >= possible[unknown]);
  const named = surplus.map(({ unknown, order, affine }) => written(unknown, order, affine?.offset ?? domain[0]));
  return `${tally(sum(possible))}${named.length > 0 ? `; the equations already fix ${named.join(", ")}` : ""}`;
}

/** Where a closed form jumps or kinks. A quadrature across such a point would report a defect that is not there. */
function switchesOf({ variable, domain }: Problem, trees: TreePerUnknown): number[] {
  const levels = roughnessOf(
    trees.flatMap((tree) => tree ?? []),
    [variable],
  ).filter(({ kind }) => kind !== "pulse");
  try {
    return cutsAt(float64, levels, domain);
  } catch (failure) {
    if (failure instanceof Diverged) return [];
    throw failure;
  }
}

export function exactFaults(instance: Instance): string[] {
  const problem = wellStatedProblem(instance);
  if (!instance.exact) return [];
  const exact = closedFormSolution(problem, instance.exact);
  if (!exact) return ['"exact" must give every unknown, or it cannot be checked'];

  const reader = new SolutionReader(problem, { ...exact, breakpoints: switchesOf(problem, instance.exact) });
  const scale = largestMagnitude(
    measuringGrid(problem.domain, 41)
      .flatMap((t) => exact.at(t))
      .filter(Number.isFinite),
  );
  const substitution = new Substitution(reader, closedFormSlack(scale));

  // A coefficient may be singular at an end.
  const inside = residualGrid(problem).filter((t) => !problem.domain.includes(t));
  const rows = inside.map((t) => ({ t, defects: substitution.equations(t) }));
  const ofEquations = problem.unknowns.flatMap((_, i) =>
    closedFormFault(
      `equation ${i + 1}`,
      rows.map(({ t, defects }) => ({ defect: defects[i], where: `${problem.variable} = ${t.toPrecision(3)}` })),
    ),
  );
  const ofConditions = substitution
    .conditions()
    .flatMap((defect, i) => closedFormFault(`condition ${i + 1}`, [{ defect }]));
  const ofImpulses = substitution.impulses().flatMap((defect, i) => {
    const { at } = problem.impulses[Math.floor(i / problem.unknowns.length)];
    return closedFormFault(`the impulse at ${at}`, [{ defect }]);
  });
  return [...ofEquations, ...ofConditions, ...ofImpulses];
}
