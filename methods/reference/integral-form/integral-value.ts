/** An integral of the solution, taken panel by panel between the points at which its integrand is not smooth. */
import { float64 } from "../../../numerics/float64.ts";
import { roughPoints, withRoughPoints } from "../../../numerics/level-search.ts";
import type { Curve } from "../../../numerics/scan.ts";
import { type Compiled, compile } from "../../../problems/compile.ts";
import { involvesUnknown } from "../../../problems/expression.ts";
import { edgesAroundPulses, historyAsRead } from "../../../problems/roughness/pulses.ts";
import { type Roughness, roughnessOf, stateSwitchesOf } from "../../../problems/roughness/rough-points.ts";
import { exponentsIn, writtenOut } from "../../../problems/roughness/switches.ts";
import type { Formula, IntegralTerm } from "../../../problems/terms.ts";
import { placeText } from "./accuracy.ts";
import { type Singularity, singularitiesOf } from "./kernel.ts";
import { type Integrand, PanelSum } from "./panel-quadrature.ts";
import type { Evaluation, TermValues } from "./term-values.ts";

/** Its ends are offsets from `origin`, which is the singular point if there is a `singularity`, and otherwise 0. */
interface Stretch {
  readonly origin: number;
  readonly singularity?: Singularity;
  readonly panels: (readonly [number, number])[];
}

/** What Newton's iterates at one point have in common: the sum over the settled past, and the panels that remain. */
interface Plan {
  readonly from: number;
  readonly to: number;
  readonly stretches: readonly Stretch[];
  readonly value: number;
  readonly magnitude: number;
}

/** In this order the quadrature knows the size of the integral before it judges the narrow panels. */
const widestFirst = (panels: Stretch["panels"]): Stretch["panels"] =>
  panels.sort((a, b) => Math.abs(b[1] - b[0]) - Math.abs(a[1] - a[0]));

export class IntegralValue {
  readonly #evaluation: Evaluation;
  readonly #term: IntegralTerm;
  readonly #inner: TermValues;
  readonly #singularities: readonly Singularity[];
  readonly #knownSwitches: readonly Roughness[];
  readonly #stateSwitches: readonly Roughness[];
  readonly #exponents: readonly { readonly at: Compiled<number>; readonly readsSolution: boolean }[];
  readonly #plans = new Map<number, Plan>();

  constructor(evaluation: Evaluation, term: IntegralTerm, outer: readonly string[], inner: TermValues) {
    this.#evaluation = evaluation;
    this.#term = term;
    this.#inner = inner;
    this.#singularities = singularitiesOf(term, outer, evaluation.trial.problem.domain);
    const variables = [...outer, term.variable];
    const trees = [term.integrand.expression, ...historyAsRead(evaluation.trial.problem, term.terms)];
    this.#knownSwitches = roughnessOf(trees, variables).filter(({ kind }) => kind !== "pulse");
    this.#stateSwitches = stateSwitchesOf(trees, variables);
    this.#exponents = exponentsIn(trees.map(writtenOut)).map((tree) => ({
      at: compile(float64, tree, variables),
      readsSolution: involvesUnknown(tree),
    }));
  }

  forget(): void {
    this.#plans.clear();
  }

  integrandAt(s: number, t: number, others: readonly number[]): number {
    const integrand = this.#integrand({ origin: 0, panels: [] }, t, others, 1);
    const undo = integrand.checkpoint();
    const value = integrand.sample(s, 0);
    undo();
    return value;
  }

  between(from: number, to: number, t: number, others: readonly number[]): { value: number; magnitude: number } {
    const { tape, budget, trial } = this.#evaluation;
    if (!Number.isFinite(to - from)) return { value: Number.NaN, magnitude: 0 };
    budget.check(() => `in the integrals at ${placeText(trial.problem, t)}`);
    const known = others.length === 0 && this.#stateSwitches.length === 0 ? this.#plans.get(t) : undefined;
    const plan =
      known?.from === from && known.to === to
        ? known
        : { stretches: this.#stretches(Math.min(from, to), Math.max(from, to), t, others), value: 0, magnitude: 0 };
    const sign = Math.sign(to - from);
    const sum = Object.assign(new PanelSum(), { value: plan.value, magnitude: plan.magnitude });
    let { value, magnitude } = plan;
    const stretches = plan.stretches.map((stretch) => {
      const integrand = this.#integrand(stretch, t, others, sign);
      const panels = stretch.panels.filter(([near, far]) => {
        const [reads, valueBefore, magnitudeBefore] = [tape.length, sum.value, sum.magnitude];
        if (stretch.singularity) sum.addSingular(integrand, near, far);
        else sum.addSmooth(integrand, near, far);
        if (tape.length > reads) return true;
        value += sum.value - valueBefore;
        magnitude += sum.magnitude - magnitudeBefore;
        return false;
      });
      return { ...stretch, panels };
    });
    if (others.length === 0) this.#plans.set(t, { from, to, stretches, value, magnitude });
    return { value: sign * sum.value, magnitude: sum.magnitude };
  }

  #integrand({ origin, singularity }: Stretch, t: number, outer: readonly number[], sign: number): Integrand {
    const { tape } = this.#evaluation;
    const inner = this.#inner;
    const { at, partials }: Formula = singularity?.integrand ?? this.#term.integrand;
    const depth = outer.length;
    const around = [...outer, 0.5];
    const withOffset = [...around, 0.5];
    return {
      sample(offset, weight) {
        around[depth] = withOffset[depth] = origin + offset;
        withOffset[depth + 1] = offset;
        const first = tape.length;
        inner.evaluate(t, around);
        if (tape.length > first) {
          const slopes = float64.zeros(inner.values.length);
          for (const partial of partials)
            slopes[partial.term] = sign * weight * partial.at(t, inner.values, withOffset);
          for (let k = 0; k < slopes.length; k++)
            for (let r = inner.starts[k]; r < inner.starts[k + 1]; r++) tape[r].weight *= slopes[k];
        }
        return at(t, inner.values, withOffset);
      },
      checkpoint() {
        const { length } = tape;
        return () => tape.splice(length);
      },
    };
  }

  /** Cuts the range at each singular point and halfway to the next end, so that s is always measured from nearby. */
  #stretches(low: number, high: number, t: number, others: readonly number[]): Stretch[] {
    const ends: { at: number; singularity?: Singularity }[] = [{ at: low }, { at: high }];
    for (const singularity of this.#singularities) {
      const at = singularity.place(t, [], others);
      const same = ends.find((end) => Math.abs(end.at - at) <= 4 * Number.EPSILON * Math.abs(at));
      if (same) same.singularity ??= singularity;
      else if (low < at && at < high) ends.push({ at, singularity });
    }
    ends.sort((a, b) => a.at - b.at);
    return ends.slice(1).flatMap((right, k) => {
      const left = ends[k];
      const edges = this.#edges(left.at, right.at, t, others);
      const stretch = ({ at, singularity }: typeof left, limit: number): Stretch => {
        const inside = edges.filter((edge) => Math.min(at, limit) < edge && edge < Math.max(at, limit));
        const origin = singularity ? at : 0;
        const points = [at, ...(limit < at ? inside.reverse() : inside), limit].map((s) => s - origin);
        const panels = points.slice(1).map((far, p) => [points[p], far] as const);
        return { origin, singularity, panels: widestFirst(panels.filter(([near, far]) => near !== far)) };
      };
      if (!left.singularity && !right.singularity) return [stretch(left, right.at)];
      const middle = (left.at + right.at) / 2;
      return [stretch(left, middle), stretch(right, middle)];
    });
  }

  /** Ascending: where the integrand or the history switches or peaks, and where an argument that is affine in s passes a mesh point. */
  #edges(low: number, high: number, t: number, others: readonly number[]): number[] {
    const { pieces, problem } = this.#evaluation.trial;
    const along =
      (at: Compiled<number>, readsSolution = false): Curve =>
      (s) => {
        if (readsSolution) this.integrandAt(s, t, others);
        return at(t, this.#inner.values, [...others, s]);
      };
    const edges = new Set([
      ...roughPoints(this.#knownSwitches, along, [low, high]),
      ...this.#exponents.flatMap(({ at, readsSolution }) => edgesAroundPulses(along(at, readsSolution), low, high)),
    ]);
    for (const term of this.#term.terms) {
      const places = term.type === "point" ? [term.argument] : [term.from, term.to];
      for (const { at } of places.filter(({ partials }) => partials.length === 0)) {
        const [first, middle, last] = [low, (low + high) / 2, high].map((s) => at(t, [], [...others, s]));
        if (first === last || !(Math.abs(first + last - 2 * middle) < 1e-6 * Math.abs(last - first))) continue;
        const isPlain = first === low && last === high;
        for (const point of pieces.mesh)
          edges.add(isPlain ? point : low + (point - first) * ((high - low) / (last - first)));
      }
    }
    // The pieces nearest a singular left end are too short to matter from here, or else the quadrature finds them again.
    const least = low === problem.domain[0] ? low + 1e-9 * (high - low) : low;
    const inside = [...edges].filter((edge) => least < edge && edge < high).sort((a, b) => a - b);
    return withRoughPoints(this.#stateSwitches, (at) => along(at, true), [least, ...inside, high]).slice(1, -1);
  }
}
