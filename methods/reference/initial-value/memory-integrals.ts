/** Integrals of the solution, by adaptive Gauss-Lobatto quadrature on panels cut where the integrand is not smooth. */
import { float64 } from "../../../numerics/float64.ts";
import { roughPoints, withRoughPoints } from "../../../numerics/level-search.ts";
import { jacobiBasis } from "../../../numerics/polynomials/families.ts";
import { gaussLobatto } from "../../../numerics/quadrature/gauss.ts";
import { resolution } from "../../../numerics/scan.ts";
import { type Compiled, compile } from "../../../problems/compile.ts";
import { dependsOn } from "../../../problems/expression.ts";
import { type Roughness, roughnessOf, stateSwitchesOf } from "../../../problems/roughness/rough-points.ts";
import { roundingBound } from "../../../problems/symbolic/rounding-bound.ts";
import type { IntegralTerm } from "../../../problems/terms.ts";
import type { Trajectory } from "./trajectory.ts";

const POINTS = 18;
const MOST_BISECTIONS = 4000;

type Panel = readonly [number, number];

/** An integral at one time. `others` holds the variables of the integrals around it. */
interface Integral {
  readonly term: IntegralTerm;
  readonly t: number;
  readonly others: readonly number[];
  readonly limits: Panel;
}

/** Panels that read only accepted pieces are summed once. The others are `live`, and change with each iterate. */
export interface IntegralMemo {
  readonly limits: Panel;
  readonly live: Panel[];
  settled: number;
  /** The integral of the absolute value over the settled panels. */
  mass: number;
  value: number;
}

/** The rule includes the ends, where a sharp kernel has its peak. Two null rules give the last Legendre coefficients. */
const { nodes, weights } = gaussLobatto(float64, POINTS);
const legendre = jacobiBasis(float64, POINTS - 1, 0, 0, [-1, 1]);
const [oddNull, evenNull] = [1, 2].map((k) => nodes.map((x, j) => weights[j] * legendre.at(x, 0)[POINTS - k]));

interface Kernel {
  readonly roughness: readonly Roughness[];
  readonly stateSwitches: readonly Roughness[];
  readonly rounding: Compiled<number>;
  /** Whether the integrand depends on s alone, as a distributed delay's often does. */
  readonly timeless: boolean;
}

/** The rule's result on a panel. */
interface PanelSum {
  readonly to: number;
  readonly sum: number;
  readonly mass: number;
  readonly doubt: number;
}

const kernels = new WeakMap<object, Kernel>();

function compileKernels(term: IntegralTerm, outer: readonly string[]): Kernel {
  const variables = [...outer, term.variable];
  const { expression } = term.integrand;
  const kernel = {
    roughness: roughnessOf([expression], variables),
    stateSwitches: stateSwitchesOf([expression], variables),
    rounding: compile(float64, roundingBound(expression), variables),
    timeless: !outer.some(
      (name) =>
        dependsOn(expression, name) ||
        term.terms.some((inner) => inner.type !== "point" || dependsOn(inner.argument.expression, name)),
    ),
  };
  kernels.set(term.integrand, kernel);
  for (const inner of term.terms) if (inner.type === "integral") compileKernels(inner, variables);
  return kernel;
}

export class MemoryIntegrals {
  readonly #path: Trajectory;
  readonly #tolerance: number;
  /** For each timeless kernel, its settled panels by their left ends. */
  readonly #sums = new Map<Kernel, Map<number, PanelSum>>();

  constructor(path: Trajectory, tolerance: number) {
    this.#path = path;
    this.#tolerance = Math.max(tolerance, 2e-14);
  }

  /** The value is NaN if the integrand cannot be resolved. */
  evaluate(integral: Integral, earlier?: IntegralMemo): IntegralMemo {
    const path = this.#path;
    const { limits } = integral;
    const [from, to] = limits;
    const kernel = this.#kernel(integral.term);
    // Where the solution governs a switch, each iterate has panels of its own.
    const isSame = earlier?.limits[0] === from && earlier.limits[1] === to && kernel.stateSwitches.length === 0;
    const reused = isSame ? earlier : undefined;
    const memo = { limits, live: [] as Panel[], settled: reused?.settled ?? 0, mass: reused?.mass ?? 0, value: NaN };
    if (!Number.isFinite(to - from)) return memo;

    const touchedBefore = path.touchedTrial;
    const pending = reused ? reused.live.toReversed() : this.#panels(integral);
    const rule = new PanelRule(path, integral);
    const sums = this.#sumsOf(kernel);
    let [live, liveMass, bisections] = [0, 0, 0];
    for (let panel = pending.pop(); panel; panel = pending.pop()) {
      const known = sums?.get(panel[0]);
      if (known?.to === panel[1] && known.doubt <= this.#tolerance * (memo.mass + liveMass + known.mass)) {
        memo.settled += known.sum;
        memo.mass += known.mass;
        path.spend(2);
        continue;
      }
      path.touchedTrial = false;
      rule.apply(panel);
      const allowed = this.#tolerance * (memo.mass + liveMass + rule.mass);
      if (rule.doubt > allowed && rule.doubt > rule.noise(panel, kernel)) {
        if (++bisections > MOST_BISECTIONS) return memo;
        const middle = (panel[0] + panel[1]) / 2;
        pending.push([panel[0], middle], [middle, panel[1]]);
      } else if (path.touchedTrial) {
        memo.live.push(panel);
        live += rule.sum;
        liveMass += rule.mass;
      } else {
        memo.settled += rule.sum;
        memo.mass += rule.mass;
        sums?.set(panel[0], { to: panel[1], sum: rule.sum, mass: rule.mass, doubt: rule.doubt });
      }
    }
    path.touchedTrial = touchedBefore || memo.live.length > 0;
    memo.value = Math.sign(to - from) * (memo.settled + live);
    return memo;
  }

  /** Visits the quadrature nodes at which the integrand depends on the trial piece. */
  forEachLiveNode({ live, limits }: IntegralMemo, visit: (s: number, weight: number) => void): void {
    for (const panel of live) {
      const half = (Math.sign(limits[1] - limits[0]) * (panel[1] - panel[0])) / 2;
      for (let j = 0; j < POINTS; j++) visit(nodeOf(panel, j, panel[1]), half * weights[j]);
    }
  }

  #sumsOf(kernel: Kernel): Map<number, PanelSum> | undefined {
    if (kernel.timeless && !this.#sums.has(kernel)) this.#sums.set(kernel, new Map());
    return this.#sums.get(kernel);
  }

  #kernel(term: IntegralTerm): Kernel {
    return kernels.get(term.integrand) ?? compileKernels(term, [this.#path.form.problem.variable]);
  }

  /** Cut at the kernel's rough points, where an argument that is affine in s meets the mesh or a breakpoint, and where the solution flips a switch. */
  #panels({ term, t, others, limits }: Integral): Panel[] {
    const { store, breakpoints, form } = this.#path;
    const [from, to] = [Math.min(...limits), Math.max(...limits)];
    const along = (at: Compiled<number>) => (s: number) => at(t, [], [...others, s]);
    const { roughness, stateSwitches } = this.#kernel(term);
    const cuts = roughPoints(roughness, along, [from, to]);
    for (const inner of term.terms) {
      if (inner.type !== "point") continue;
      const [first, middle, last] = [from, (from + to) / 2, to].map(along(inner.argument.at));
      if (!(Math.abs(first + last - 2 * middle) < 1e-9 * Math.abs(last - first))) continue;
      const [low, high] = [Math.min(first, last), Math.max(first, last)];
      const known = breakpoints.countBelow(low, true);
      const edges = [
        ...breakpoints.times.slice(known, breakpoints.countBelow(Math.min(high, form.problem.domain[0]), false)),
        ...store.mesh.slice(store.pieceAt(low), store.pieceAt(high) + 1),
      ];
      for (const edge of edges) {
        if (edge <= low || edge >= high) continue;
        cuts.push(first === from && last === to ? edge : from + (edge - first) * ((to - from) / (last - first)));
      }
    }
    cuts.sort((a, b) => a - b);
    const values = float64.zeros(term.terms.length);
    const alongSolution = (at: Compiled<number>) => (s: number) => {
      const variables = [...others, s];
      return at(t, this.#path.readTerms(term.terms, t, variables, values), variables);
    };
    const ends = withRoughPoints(stateSwitches, alongSolution, cuts);
    const panels: Panel[] = [];
    for (let i = 1; i < ends.length; i++) if (ends[i] > ends[i - 1]) panels.push([ends[i - 1], ends[i]]);
    return panels;
  }
}

/** The end nodes lie just inside, on the panel's own side of a jump. */
function nodeOf([from, to]: Panel, j: number, t: number): number {
  if (j > 0 && j < POINTS - 1) return (from + to) / 2 + ((to - from) / 2) * nodes[j];
  const margin = Math.min(resolution(Math.max(Math.abs(from), Math.abs(to), Math.abs(t))) / 4, (to - from) / 256);
  return j === 0 ? from + margin : to - margin;
}

/** The rule on one panel after another. */
class PanelRule {
  sum = 0;
  mass = 0;
  /** The size of what the rule's polynomial barely resolves. The error of a smooth integrand is far smaller. */
  doubt = 0;
  readonly #path: Trajectory;
  readonly #integral: Integral;
  readonly #others: number[];
  readonly #values: number[];
  readonly #samples = float64.zeros(POINTS);

  constructor(path: Trajectory, integral: Integral) {
    this.#path = path;
    this.#integral = integral;
    this.#others = [...integral.others, 0.5];
    this.#values = float64.zeros(integral.term.terms.length);
  }

  apply(panel: Panel): void {
    const { term, t } = this.#integral;
    const [others, samples] = [this.#others, this.#samples];
    const half = (panel[1] - panel[0]) / 2;
    let mass = 0;
    for (let j = 0; j < POINTS; j++) {
      others[others.length - 1] = nodeOf(panel, j, t);
      samples[j] = term.integrand.at(t, this.#path.readTerms(term.terms, t, others, this.#values), others);
      mass += weights[j] * Math.abs(samples[j]);
    }
    this.#path.spend(POINTS);
    this.sum = half * float64.dot(weights, samples);
    this.mass = half * mass;
    this.doubt = half * (Math.abs(float64.dot(oddNull, samples)) + Math.abs(float64.dot(evenNull, samples)));
  }

  /** The doubt that rounding alone explains: that of the integrand, and that of the nodes' positions. */
  noise([from, to]: Panel, { rounding }: Kernel): number {
    const { t } = this.#integral;
    const ofValues = Number.EPSILON * rounding(t, this.#values, this.#others);
    const variation = Math.max(...this.#samples) - Math.min(...this.#samples);
    const position = resolution(Math.max(Math.abs(from), Math.abs(to), Math.abs(t))) / 8;
    return (Number.isFinite(ofValues) ? (to - from) * ofValues : 0) + position * variation;
  }
}
