/**
 * Minimise the integral of (tracking (u - target)^2 + penalty q^2) / 2, subject to
 * D_t^order u - diffusion u_xx + reaction u = source + gain q, with u = 0 at both ends.
 */
import { Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { evaluateConstant } from "../../problems/compile.ts";
import { edgeOf, type FieldProblem } from "../../problems/field/field-problem.ts";
import type { FieldFunction } from "../../problems/field/field-terms.ts";
import { zero } from "../../problems/symbolic/build.ts";
import { differentiate } from "../../problems/symbolic/derivative.ts";
import { isConstant, replaceTerms } from "../../problems/symbolic/shape.ts";
import { dirichletData } from "./dirichlet.ts";
import { parabolicForm } from "./parabolic-form.ts";

interface StateEquation {
  readonly order: number;
  readonly diffusion: number;
  readonly reaction: number;
  readonly gain: number;
  readonly source: FieldFunction;
  readonly initial: (x: number) => number;
}

interface TrackingCost {
  readonly tracking: number;
  readonly penalty: number;
  readonly target: FieldFunction;
}

export type TrackingProblem = StateEquation & TrackingCost;

const [STATE, CONTROL] = [0, 1];

/** For a linear Dirichlet problem with constant coefficients. Throws `Unsupported` if it has another form. */
export function trackingProblem(problem: FieldProblem): TrackingProblem {
  if (problem.controls.length !== 1) throw new Unsupported("needs one control, and a cost to minimise");
  return { ...stateEquation(problem), ...trackingCost(problem) };
}

function stateEquation(problem: FieldProblem): StateEquation {
  const [{ unknown, inTime, curvature, values, rest }] = parabolicForm(problem);
  if (unknown !== STATE || inTime.length !== 1 || inTime[0].order >= 1)
    throw new Unsupported("needs one derivative in time, of the state, with an order below 1");
  const isHomogeneous = (["left", "right"] as const).every((edge) => {
    const data = edgeOf(problem, edge, STATE);
    return data && isConstant(data.expression) && data.at(0) === 0;
  });
  if (!isHomogeneous) throw new Unsupported("needs the state to be zero at both ends");

  const constant = (coefficient?: FieldFunction): number => coefficient?.(problem.space[0], problem.domain[0]) ?? 0;
  const lead = constant(inTime[0].coefficient);
  const ofValue = (index: number): number =>
    constant(values.find((term) => term.unknown === index)?.coefficient) / lead;
  const [diffusion, gain] = [-constant(curvature) / lead, -ofValue(CONTROL)];
  if (!(diffusion > 0 && diffusion < Infinity)) throw new Unsupported("the equation is not parabolic");
  if (gain === 0) throw new Unsupported("the control does not act on the state");
  const [{ initial }] = dirichletData(problem);
  return {
    order: inTime[0].order,
    diffusion,
    reaction: ofValue(STATE),
    gain,
    initial,
    source: (x, t) => -rest(x, t) / lead,
  };
}

function trackingCost({ costDensity }: FieldProblem): TrackingCost {
  const refusal = new Unsupported(
    "needs the cost to be the integral of a (u - target)^2 + b q^2, with constants a, b > 0",
  );
  if (costDensity?.terms.length !== 2) throw refusal;
  const { terms, formulas } = costDensity;
  const [byState, byControl] = [STATE, CONTROL].map((unknown) =>
    formulas[0].partials.find((partial) => {
      const term = terms[partial.term];
      return term.type === "point" && term.local && term.order === 0 && term.unknown === unknown;
    }),
  );
  if (!byState || !byControl) throw refusal;
  const [tracking, mixed, penalty] = [
    differentiate(byState.expression, byState.term),
    differentiate(byState.expression, byControl.term),
    differentiate(byControl.expression, byControl.term),
  ].map((second) => (isConstant(second) ? evaluateConstant(float64, second) : Number.NaN));
  const offset = replaceTerms(byControl.expression, () => zero);
  const isCentred = isConstant(offset) && evaluateConstant(float64, offset) === 0;
  if (!(tracking > 0 && penalty > 0 && mixed === 0 && isCentred)) throw refusal;
  return { tracking, penalty, target: (x, t) => -byState.at(x, t, [0, 0]) / tracking };
}
