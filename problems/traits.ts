/** What kind of equation a problem is, derived from its trees. Methods use this to accept or decline it. */

import { children, contains, type Expression, involvesUnknown } from "./expression.ts";
import type { Problem } from "./problem.ts";
import { hasSwitch, isConstant, isLinear, termsIn } from "./symbolic/shape.ts";
import { type PointTerm, pointTerms, type Term } from "./terms.ts";

/** Every way to depart from one linear first-order initial value ODE with constant coefficients, as a reader is told it. */
export const featureNames = {
  system: "several unknowns",
  nonlinear: "a nonlinear equation",
  "variable-coefficients": "variable coefficients",
  "higher-order": "derivatives above the first",
  algebraic: "an unknown that is never differentiated",
  fractional: "fractional derivatives",
  "riemann-liouville": "Riemann-Liouville derivatives",
  integral: "integrals of the solution",
  "constant-delay": "a constant shift t - tau",
  "proportional-delay": "a proportional argument q t",
  "affine-delay": "an argument q t + c",
  "varying-delay": "an argument that is nonlinear in the variable",
  "state-dependent-delay": "a state-dependent argument",
  advanced: "an argument ahead of the present",
  neutral: "a delayed highest derivative",
  history: "a prescribed history",
  continuation: "the solution continued outside its domain",
  impulses: "impulses",
  "non-smooth": "jumps or kinks in the equation",
  "boundary-conditions": "conditions away from the left end",
  "nonlinear-conditions": "nonlinear conditions",
  // In space and time only.
  "space-fractional": "fractional derivatives in space",
  sequential: "sequential fractional derivatives",
  "derivative-of-expression": "a mixed derivative, or a fractional one of an expression",
  "shifted-argument": "the solution read at another place or time",
  "no-boundary": "the absence of boundary conditions",
  "boundary-values": "prescribed boundary values",
  "boundary-derivatives": "prescribed derivatives on the boundary",
  "general-conditions": "Robin, periodic, nonlocal or nonlinear conditions",
  control: "a control and a cost",
} as const;

export type Feature = keyof typeof featureNames;

export interface Traits {
  /** The highest order of derivative, overall and of each unknown. */
  readonly order: number;
  readonly orders: readonly number[];
  readonly linear: boolean;
  readonly features: ReadonlySet<Feature>;
}

/**
 * The usual body of `supports`: true if the problem has no feature beyond those listed, else the reason.
 * Listing what a method can do, not what it cannot, makes it decline what its author never thought of.
 */
export function handles(problem: { readonly traits: Traits }, features: readonly Feature[]): true | string {
  const beyond = [...problem.traits.features].filter((feature) => !features.includes(feature));
  return beyond.length === 0 || `does not handle ${beyond.map((feature) => featureNames[feature]).join("; ")}`;
}

type Compiled<T> = Omit<Problem<T>, "traits">;

export function analyse<T>(problem: Compiled<T>): Traits {
  const { statement, equations, conditions, arithmetic: A } = problem;
  const points = pointTerms(equations.terms);
  const everywhere = [...points, ...pointTerms(conditions.terms)];
  const orders = problem.unknowns.map((_, i) =>
    Math.max(0, ...points.filter((p) => p.unknown === i).map((p) => p.order)),
  );
  const linear = statement.equations.every(isLinear);
  const delayed = equations.terms.filter((term): term is PointTerm<T> => term.type === "point" && !term.undelayed);
  const atLeftEnd = (term: Term<T>): boolean =>
    term.type === "point" && term.affine !== undefined && A.compare(term.affine.offset, problem.domain[0]) === 0;

  const present: Partial<Record<Feature, boolean>> = {
    system: problem.unknowns.length > 1,
    nonlinear: !linear,
    "variable-coefficients": equations.formulas.some(({ expression }) => hasVaryingCoefficient(expression)),
    "higher-order": orders.some((order) => order > 1),
    algebraic: orders.includes(0),
    fractional: everywhere.some(({ order }) => !Number.isInteger(order)),
    "riemann-liouville": everywhere.some(({ sense }) => sense === "riemann-liouville"),
    integral: [...equations.terms, ...conditions.terms].some(({ type }) => type === "integral"),
    neutral: delayed.some(({ order, unknown }) => order > 0 && order >= orders[unknown]),
    impulses: problem.impulses.length > 0,
    "non-smooth": statement.equations.some(hasSwitch),
    "boundary-conditions": !conditions.terms.every(atLeftEnd),
    "nonlinear-conditions": !statement.conditions.every(isLinear),
  };
  for (const feature of [...delayed.map((term) => kindOfDelay(problem, term)), ...reach(problem)])
    present[feature] = true;
  const features = new Set((Object.keys(featureNames) as Feature[]).filter((feature) => present[feature]));
  return { order: Math.max(...orders), orders, linear, features };
}

/** Whether the variable enters anywhere but in an added forcing, or in a constant multiple of one. */
export function hasVaryingCoefficient(node: Expression): boolean {
  if (!involvesUnknown(node)) return false;
  const parts = children(node);
  const additive = node.type === "binary" && (node.operator === "+" || node.operator === "-");
  const scaled = node.type === "binary" && "*/".includes(node.operator) && parts.some((part) => isConstant(part));
  if (additive || scaled || node.type === "negate") return parts.some(hasVaryingCoefficient);
  return contains(node, ({ type }) => type === "variable");
}

function kindOfDelay<T>({ arithmetic: A }: Compiled<T>, { argument, affine }: PointTerm<T>): Feature {
  if (termsIn(argument.expression).length > 0) return "state-dependent-delay";
  if (!affine) return "varying-delay";
  if (A.compare(affine.slope, A.one) === 0) return "constant-delay";
  return A.compare(affine.offset, A.zero) === 0 ? "proportional-delay" : "affine-delay";
}

const SAMPLES = 256;

/** Where the equations read the solution: ahead of the present, before the domain, beyond it. Found by sampling. */
function reach<T>(problem: Compiled<T>): Set<Feature> {
  const { arithmetic: A, history, halfLine } = problem;
  const [left, right] = problem.domain.map(A.toNumber);
  const slack = 8 * Number.EPSILON * Math.max(Math.abs(left), Math.abs(right));
  const found = new Set<Feature>();

  function visit(terms: readonly Term<T>[], t: T, others: readonly T[]): void {
    for (const term of terms) {
      const known = (term.type === "point" ? [term.argument] : [term.from, term.to]).filter(
        ({ expression }) => !involvesUnknown(expression),
      );
      const places = known.map(({ at }) => at(t, [], others));
      if (term.type === "integral") {
        for (const s of places) visit(term.terms, t, [...others, s]);
      } else if (places.length === 0) {
        if (history[term.unknown]) found.add("history");
      } else {
        const place = A.toNumber(places[0]);
        if (place > A.toNumber(t) + slack) found.add("advanced");
        if (place > right + slack && !halfLine) found.add("continuation");
        if (place < left - slack) found.add(history[term.unknown] ? "history" : "continuation");
      }
    }
  }

  const allAffine = problem.equations.terms.every((term) => term.type === "point" && term.affine);
  const steps = allAffine ? 1 : SAMPLES;
  for (let i = 0; i <= steps; i++) {
    visit(problem.equations.terms, A.from(left + ((right - left) * i) / steps), []);
  }
  return found;
}
