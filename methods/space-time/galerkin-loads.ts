/** The right sides of the state and adjoint equations, as members of the Galerkin space. */
import type { FieldSolution } from "../../harness/solver.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import type { Interval } from "../../numerics/interval.ts";
import { factorize } from "../../numerics/linear-system.ts";
import { jacobiBasis } from "../../numerics/polynomials/families.ts";
import { jacobiZeros, mapNodes } from "../../numerics/polynomials/nodes.ts";
import type { Rule } from "../../numerics/quadrature/gauss.ts";
import { tanhSinhRule } from "../../numerics/quadrature/tanh-sinh-rule.ts";
import type { GalerkinSpace } from "./galerkin-space.ts";
import type { TrackingProblem } from "./tracking-problem.ts";

const { zeros, dot, addScaled } = float64;

export interface Loads {
  /** With the initial value, which enters weakly. */
  readonly source: readonly number[];
  readonly target: readonly number[];
}

type OfTime = (t: number) => number;

/** Takes f to its products with the Legendre polynomials under the rule. */
function momentsBy({ nodes, weights }: Rule<number>, { legendre }: GalerkinSpace): (f: OfTime) => number[] {
  const rows = nodes.map((t) => legendre.at(t, 0));
  return (f) => {
    const moments = zeros(legendre.size);
    for (const [k, t] of nodes.entries()) addScaled(moments, weights[k] * f(t), rows[k]);
    return moments;
  };
}

/** The method as described. The data hold fractional powers at both ends of time, hence the tanh-sinh rule. */
export function exactLoads(space: GalerkinSpace, problem: TrackingProblem, [from, to]: Interval<number>): Loads {
  const unit = tanhSinhRule(float64, Math.max(4, Math.ceil(Math.log2(1.5 * space.legendre.size))), -problem.order);
  const samples = unit.nodes
    .map((node, k) => ({ t: from + (to - from) * node, weight: (to - from) * unit.weights[k] }))
    .filter(({ t }) => t > from && t < to);
  const moments = momentsBy({ nodes: samples.map(({ t }) => t), weights: samples.map(({ weight }) => weight) }, space);
  return {
    source: space.withMoments((x) =>
      moments((t) => problem.source(x, t)).map((moment, m) => moment + problem.initial(x) * space.fractional[m][0]),
    ),
    target: space.withMoments((x) => moments((t) => problem.target(x, t))),
  };
}

/**
 * What the printed tables were computed with: the loads are the operators applied to the exact state and adjoint.
 * The fractional term takes their interpolants at Gauss-Lobatto-Jacobi nodes, and the rest the Lobatto rule.
 */
export function paperLoads(
  space: GalerkinSpace,
  problem: TrackingProblem,
  domain: Interval<number>,
  exact: FieldSolution,
): Loads {
  const { order, diffusion, reaction, gain, tracking, penalty } = problem;
  const { size } = space.legendre;
  const nodes = [-1, ...jacobiZeros(float64, size - 1, 1 - order, 1), 1];
  const legendre = jacobiBasis(float64, size, 0, 0, [-1, 1]);
  const interpolation = factorize(
    float64,
    nodes.map((node) => legendre.at(node, 0)),
  );
  const moments = momentsBy(space.inTime, space);

  /** The operator on the exact state (0) or control (1). The adjoint's runs backwards in time: `direction` is -1. */
  function applied(unknown: number, direction: number, x: number): number[] {
    const times = mapNodes(
      float64,
      nodes.map((node) => direction * node),
      domain,
    );
    const series = interpolation.solve(times.map((t) => exact.at(x, t)[unknown]));
    const elliptic = moments((t) => {
      const curvature = exact.derivative?.(x, t, { axis: "space", order: 2, preciseOrder: 2, repeats: 1 });
      if (!curvature) throw new Unsupported("needs a formula for the exact solution's second derivative");
      return reaction * exact.at(x, t)[unknown] - diffusion * curvature[unknown];
    });
    return elliptic.map((moment, m) => moment + direction ** m * dot(space.fractional[m], series));
  }
  const combined = (operator: number[], factor: number, f: OfTime): number[] =>
    moments(f).map((moment, m) => moment + factor * operator[m]);
  return {
    source: space.withMoments((x) => combined(applied(0, 1, x), 1, (t) => -gain * exact.at(x, t)[1])),
    target: space.withMoments((x) =>
      combined(applied(1, -1, x), penalty / (gain * tracking), (t) => exact.at(x, t)[0]),
    ),
  };
}
