import { float64 } from "../../../numerics/float64.ts";
import type { ErrorScale } from "./error-scale.ts";
import type { RadauTableau } from "./radau-tableau.ts";
import type { Frame, Trajectory } from "./trajectory.ts";

/**
 * The collocation equations of one step. The unknowns are the highest derivatives at the nodes; each lower derivative
 * is the Radau integral of the one above. Vectors over unknowns or components hold one stage after another for each.
 */
export class Stages {
  readonly path: Trajectory;
  readonly tableau: RadauTableau;
  readonly frames: Frame[];
  /** By component. */
  readonly values: number[];
  /** By unknown: the defects of the equations, which a solver turns into corrections in place. */
  readonly defects: number[];
  /** By component, the largest change that the last corrections make. */
  readonly changes: number[];
  length = 0;
  #end = 0;
  readonly #scale: ErrorScale;
  readonly #shifts: number[];
  readonly #series: number[];
  /** By stage, whether its remote terms read only accepted pieces, and so need no second reading. */
  readonly #settled: boolean[];
  #published = false;

  constructor(path: Trajectory, scale: ErrorScale, tableau: RadauTableau) {
    const { components, tops } = path.form;
    this.path = path;
    this.tableau = tableau;
    this.#scale = scale;
    this.frames = tableau.nodes.map(() => path.newFrame());
    this.#settled = tableau.nodes.map(() => false);
    this.values = float64.zeros(components * tableau.stages);
    this.defects = float64.zeros(tops.length * tableau.stages);
    this.changes = float64.zeros(components);
    this.#shifts = float64.zeros(2 * tableau.stages);
    this.#series = float64.zeros(components * (tableau.stages + 1));
  }

  /** Begins a step up to `end`, with the highest derivatives held at their present values. */
  predict(end: number): void {
    const { path, frames } = this;
    const { nodes, stages } = this.tableau;
    this.#end = end;
    this.length = end - path.time;
    // An equation may be 0/0 at the end of the domain.
    const last = end === path.form.problem.domain[1] ? end - Number.EPSILON * Math.abs(end || this.length) : end;
    for (let j = 0; j < stages; j++) {
      frames[j].t = j === stages - 1 ? last : path.time + nodes[j] * this.length;
      if (frames[j].memos.length > 0) frames[j].memos.length = 0;
      this.#settled[j] = path.form.remote.length === 0;
    }
    for (const top of path.form.tops) {
      for (let j = 0; j < stages; j++) this.values[top * stages + j] = path.state[top];
    }
    for (let k = 0; k < this.defects.length; k++) this.defects[k] = 0;
    this.correct();
  }

  /** Sets the defects. False if one is not finite. */
  evaluate(): boolean {
    const { path, values, defects, frames } = this;
    const { present, formulas, explicit, tops, stateDependent } = path.form;
    const { stages } = this.tableau;
    let total = 0;
    for (let j = 0; j < stages; j++) {
      const frame = frames[j];
      const terms = frame.values;
      for (let k = 0; k < present.length; k++) terms[present[k].term] = values[present[k].component * stages + j];
      if (!this.#settled[j]) {
        this.publish();
        path.touchedTrial = stateDependent;
        path.readRemote(frame);
        this.#settled[j] = !path.touchedTrial;
      }
      for (let i = 0; i < formulas.length; i++) {
        const value = formulas[i].at(frame.t, terms, path.modes);
        defects[i * stages + j] = explicit ? values[tops[i] * stages + j] - value : value;
        total += value;
      }
    }
    path.spend(defects.length);
    return Number.isFinite(total);
  }

  /** Subtracts the corrections from the highest derivatives, and integrates. Sets `changes` and the scale's sizes. */
  correct(): void {
    const { values, defects, changes, length } = this;
    const { state, form } = this.path;
    const { stages, matrix } = this.tableau;
    const { sizes } = this.#scale;
    for (let i = 0; i < form.tops.length; i++) {
      const top = form.tops[i];
      let size = 0;
      let change = 0;
      for (let j = 0; j < stages; j++) {
        values[top * stages + j] -= defects[i * stages + j];
        size = Math.max(size, Math.abs(values[top * stages + j]));
        change = Math.max(change, Math.abs(defects[i * stages + j]));
      }
      sizes[top] = size;
      changes[top] = change;
      for (let c = top - 1; c >= form.offsets[i]; c--) {
        const above = (c + 1) * stages;
        size = Math.abs(state[c]);
        change = 0;
        for (let j = 0, entry = 0; j < stages; j++) {
          let sum = 0;
          for (let l = 0; l < stages; l++) sum += matrix[entry++] * values[above + l];
          const value = state[c] + length * sum;
          change = Math.max(change, Math.abs(value - values[c * stages + j]));
          size = Math.max(size, Math.abs(value));
          values[c * stages + j] = value;
        }
        sizes[c] = size;
        changes[c] = change;
      }
    }
    this.#published = false;
  }

  /** Sets `changes` to what the corrections would do, without making them. */
  foresee(): void {
    const { defects, changes, length } = this;
    const { tops, offsets } = this.path.form;
    const { stages, matrix } = this.tableau;
    const shifts = this.#shifts;
    for (let i = 0; i < tops.length; i++) {
      for (let c = tops[i], own = 0; c >= offsets[i]; c--, own = stages - own) {
        let change = 0;
        for (let j = 0; j < stages; j++) {
          let shift = 0;
          if (c === tops[i]) shift = defects[i * stages + j];
          else for (let l = 0; l < stages; l++) shift += length * matrix[j * stages + l] * shifts[stages - own + l];
          shifts[own + j] = shift;
          change = Math.max(change, Math.abs(shift));
        }
        changes[c] = change;
      }
    }
  }

  /** Makes the present iterate the trial piece. */
  publish(): void {
    if (this.#published) return;
    const { values, path } = this;
    const { stages, toSeries, toIntegralSeries } = this.tableau;
    const { tops, offsets } = path.form;
    const series = this.#series;
    for (let i = 0; i < tops.length; i++) {
      for (let c = offsets[i]; c <= tops[i]; c++) {
        const isTop = c === tops[i];
        const matrix = isTop ? toSeries : toIntegralSeries;
        const source = (isTop ? c : c + 1) * stages;
        const first = c * (stages + 1);
        // The last stage is taken out first, so that rounding errors scale with the variation over the step.
        const level = values[source + stages - 1];
        const factor = isTop ? 1 : this.length;
        for (let k = 0, entry = 0; k <= stages; k++) {
          let sum = 0;
          for (let l = 0; l < stages; l++) sum += matrix[entry++] * (values[source + l] - level);
          series[first + k] = factor * sum;
        }
        if (!isTop) series[first + 1] += (factor * level) / 2;
        series[first] += isTop ? level : path.state[c] + (factor * level) / 2;
      }
    }
    path.dropTrial();
    path.store.appendChebyshev(this.#end, series);
    this.#published = true;
  }
}
