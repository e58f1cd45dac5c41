/**
 * Piecewise polynomial collocation for impulsive delay equations (Wang, Zhang and Sun 2023).
 *
 * On each step the solution is a polynomial of degree m that starts from the last one's end, plus the jump if there is
 * an impulse, and satisfies the equation at m Gauss, Radau IIA or Lobatto IIIA nodes. With constant lags and impulses
 * on the mesh, the order there is 2m, 2m - 1 or 2m - 2; between mesh points it is at most m + 1.
 *
 * Beyond the paper: systems, nonlinear equations, integrals, and equations of order k, whose pieces have degree
 * m + k - 1. A delay that varies is read from the pieces, which costs the higher order on the mesh. So does a solution
 * that is not smooth.
 */
import { defineSolver } from "../../harness/solver.ts";
import { float64 } from "../../numerics/float64.ts";
import { jacobiZeros, lobattoNodes, mapNodes, radauNodes } from "../../numerics/polynomials/nodes.ts";
import { cachedRule } from "../../numerics/rule-cache.ts";
import { UniformMesh } from "../../numerics/uniform-mesh.ts";
import { explicitForm, initialValues } from "../../problems/initial-value-form.ts";
import { handles } from "../../problems/traits.ts";
import { stepsOption } from "../steps-option.ts";
import { type Ansatz, CollocationMarch } from "./collocation-march.ts";
import { integralFault, MOST_STEPS_WITH_MEMORY } from "./integral-rule.ts";
import { fixedMeshFeatures, impulseOffMesh, lagOffMesh } from "./mesh-fit.ts";

/** The nodes on [-1, 1], and how far the order on the mesh falls short of 2m. */
const families = {
  gauss: { shortfall: 0, nodes: (m: number): number[] => jacobiZeros(float64, m, 0, 0) },
  radau: { shortfall: 1, nodes: (m: number): number[] => radauNodes(float64, m) },
  lobatto: { shortfall: 2, nodes: (m: number): number[] => lobattoNodes(float64, m, 0, 0) },
};

/** A piece that starts with these derivatives, from order 0 up. */
function continuing(derivatives: readonly number[], h: number): Ansatz {
  return {
    known: derivatives.map((derivative, k) => (derivative * h ** k) / float64.gamma(k + 1)),
    factor: [...float64.zeros(derivatives.length), 1],
  };
}

export default defineSolver({
  id: "piecewise-collocation",
  title: "Piecewise collocation",
  source: ["wang-2023"],
  limits: "Gauss and Lobatto nodes do not damp stiff components: there, take Radau's.",
  options: {
    N: stepsOption(60, 100_000),
    family: { enum: ["gauss", "radau", "lobatto"], default: "gauss", description: "The collocation nodes" },
    stages: { type: "integer", minimum: 1, maximum: 10, default: 2, description: "The number of nodes in a step" },
  },
  // Multiples of 3, and then of 10, 25 and 40, put the catalogue's lags and impulses on the mesh.
  sweep: { N: [6, 12, 30, 60, 120, 300, 600] },
  convergence: ({ traits }, { family, stages }) =>
    traits.features.has("neutral")
      ? undefined
      : Math.min(stages + Math.min(...traits.orders), 2 * stages - families[family].shortfall),
  supports(problem, { N, family, stages }) {
    const handled = handles(problem, [...fixedMeshFeatures, "higher-order", "integral", "neutral", "impulses"]);
    if (handled !== true) return handled;
    if (family === "lobatto" && stages < 2) return "needs two stages or more for Lobatto nodes";
    if (problem.traits.features.has("integral") && N > MOST_STEPS_WITH_MEMORY)
      return `takes at most ${MOST_STEPS_WITH_MEMORY} steps where there are integrals`;
    const explicit = explicitForm(problem);
    if (typeof explicit === "string") return explicit;
    const mesh = new UniformMesh(problem.domain, N);
    return integralFault(problem) ?? lagOffMesh(problem.equations.terms, mesh) ?? impulseOffMesh(problem, mesh) ?? true;
  },
  solve(problem, { N, family, stages }) {
    const mesh = new UniformMesh(problem.domain, N);
    const nodes = cachedRule(float64, `${family} stages ${stages}`, () =>
      mapNodes(float64, families[family].nodes(stages), [0, 1]),
    );
    const impulses = new Map(problem.impulses.map((impulse) => [mesh.position(impulse.at), impulse]));
    const march = new CollocationMarch(problem, mesh, stages + problem.traits.order - 1);
    let starts = initialValues(problem);
    for (let n = 0; n < N; n++) {
      const impulse = n + 1 < N ? impulses.get(n + 1) : undefined;
      const end = impulse?.at ?? mesh.time(n + 1);
      march.advance(
        starts.map((derivatives) => continuing(derivatives, mesh.h)),
        nodes,
        end,
      );
      starts = starts.map((derivatives, i) => derivatives.map((_, order) => march.past(n, end, i, order)));
      if (!impulse) continue;
      const before = march.leftLimits(impulse.jumps.terms);
      for (const [i, jump] of impulse.jumps.formulas.entries()) starts[i][0] += jump.at(end, before);
    }
    return march.pieces.solution();
  },
});
