/** The derivative of the collocation equations by their unknowns, through delays and integrals that reach into the step. */
import { float64 } from "../../../numerics/float64.ts";
import type { Formula, IntegralTerm, PointTerm } from "../../../problems/terms.ts";
import type { Stages } from "./stages.ts";
import type { Frame } from "./trajectory.ts";

/** The stages must have been evaluated. */
export function stageJacobian(stages: Stages): number[][] {
  const { formulas, explicit } = stages.path.form;
  const count = stages.tableau.stages;
  const gradient = new Gradient(stages);
  return formulas.flatMap((formula, i) =>
    stages.frames.map((_, j) => {
      const row = gradient.of(formula, j, explicit ? -1 : 1);
      if (explicit) row[i * count + j] += 1;
      return row;
    }),
  );
}

/** The chain rule, from a formula down to the stage values. A slope that is not finite is left out. */
class Gradient {
  readonly #stages: Stages;
  /** By the stage values of each component. */
  readonly #slopes: number[];
  #stage = 0;

  constructor(stages: Stages) {
    this.#stages = stages;
    this.#slopes = float64.zeros(stages.values.length);
  }

  of(formula: Formula, stage: number, weight: number): number[] {
    const { path, tableau, length } = this.#stages;
    const { tops, offsets } = path.form;
    const { stages: count, matrix } = tableau;
    const slopes = this.#slopes.fill(0);
    this.#stage = stage;
    this.#addFormula(formula, weight);
    const row = float64.zeros(tops.length * count);
    for (let i = 0; i < tops.length; i++) {
      for (let k = offsets[i] * count; k < tops[i] * count; k++) {
        if (slopes[k] === 0) continue;
        const j = k % count;
        for (let l = 0; l < count; l++) slopes[k - j + count + l] += slopes[k] * length * matrix[j * count + l];
      }
      for (let l = 0; l < count; l++) row[i * count + l] = slopes[tops[i] * count + l];
    }
    return row;
  }

  get #frame(): Frame {
    return this.#stages.frames[this.#stage];
  }

  #addFormula({ partials }: Formula, weight: number): void {
    const { path, tableau } = this.#stages;
    const { t, values } = this.#frame;
    for (const { term: k, at } of partials) {
      const term = path.form.terms[k];
      const slope = weight * at(t, values, path.modes);
      if (slope === 0 || !Number.isFinite(slope)) continue;
      if (term.type === "integral") this.#addIntegral(k, term, slope);
      else if (term.undelayed) {
        this.#slopes[(path.form.offsets[term.unknown] + term.order) * tableau.stages + this.#stage] += slope;
      } else {
        const argument = term.argument.at(t, values, path.modes);
        if (path.upper[k] > path.time) this.#addReading(term, argument, slope);
        if (term.argument.partials.length > 0 && argument > path.lower[k] && argument < path.upper[k]) {
          this.#addFormula(term.argument, slope * path.held(k, term, argument, term.order + 1));
        }
      }
    }
  }

  #addReading({ unknown, order }: PointTerm, argument: number, weight: number): void {
    const { path, tableau, length } = this.#stages;
    if (!(argument >= path.time && Number.isFinite(weight))) return;
    const theta = Math.min(1, (argument - path.time) / length);
    const component = path.form.offsets[unknown] + order;
    if (component === path.form.tops[unknown]) {
      float64.addScaled(this.#slopes, weight, tableau.cardinals(theta), 0, component * tableau.stages);
    } else {
      float64.addScaled(this.#slopes, weight * length, tableau.integrals(theta), 0, (component + 1) * tableau.stages);
    }
  }

  /** Integrals and moving arguments inside the integrand are left out, which only slows the iteration. */
  #addIntegral(k: number, term: IntegralTerm, weight: number): void {
    const { path } = this.#stages;
    const { t, memos } = this.#frame;
    const memo = memos[k];
    if (!memo) return;
    const termsAt = (s: number): number[] => path.readTerms(term.terms, t, [s], []);
    path.integrals.forEachLiveNode(memo, (s, share) => {
      const values = termsAt(s);
      path.spend(10);
      for (const { term: index, at } of term.integrand.partials) {
        const inner = term.terms[index];
        if (inner.type !== "point") continue;
        this.#addReading(inner, inner.argument.at(t, values, [s]), weight * share * at(t, values, [s]));
      }
    });
    for (const [end, limit] of [term.from, term.to].entries()) {
      if (limit.partials.length === 0) continue;
      const s = memo.limits[end];
      this.#addFormula(limit, (end ? weight : -weight) * term.integrand.at(t, termsAt(s), [s]));
    }
  }
}
