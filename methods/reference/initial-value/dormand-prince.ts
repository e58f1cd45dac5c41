/**
 * The familiar baseline: the explicit Runge-Kutta pair of orders 5 and 4 by Dormand and Prince, with its dense output of
 * order 4. A step that is longer than a lag is repeated with its own dense output until that settles.
 * On a stiff problem it takes very many steps, or reaches the work limit.
 */
import { defineSolver } from "../../../harness/solver.ts";
import { takesForm } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { explicitForm } from "../../../problems/initial-value-form.ts";
import { toleranceOption } from "../tolerance-option.ts";
import { canMarch } from "./applicability.ts";
import { checkedMarch } from "./checked-march.ts";
import type { ErrorScale } from "./error-scale.ts";
import type { Scheme, Stepper } from "./march.ts";
import type { Frame, Trajectory } from "./trajectory.ts";

const NODES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const MATRIX = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
/** The weights of order 5 less those of order 4. */
const ERROR_WEIGHTS = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
/** The dense output is the cubic Hermite interpolant plus theta^2 (1 - theta)^2 times this combination of the slopes. */
const DENSE_WEIGHTS = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];
const WIDTH = 5;
const MOST_REPEATS = 12;

class DormandPrinceStep implements Stepper {
  readonly endState: number[];
  readonly #path: Trajectory;
  readonly #scale: ErrorScale;
  readonly #frame: Frame;
  /** The components below the highest derivatives, and the slopes of each at the stages. */
  readonly #states: number[];
  readonly #slopes: number[][];
  readonly #powers: number[];
  #length = 0;

  constructor(path: Trajectory, scale: ErrorScale) {
    const { components, tops } = path.form;
    this.#path = path;
    this.#scale = scale;
    this.#frame = path.newFrame();
    this.endState = float64.zeros(components);
    this.#states = this.endState.flatMap((_, c) => (tops.includes(c) ? [] : [c]));
    this.#slopes = this.endState.map(() => float64.zeros(NODES.length));
    this.#powers = float64.zeros(components * WIDTH);
  }

  attempt(end: number): string | undefined {
    const path = this.#path;
    this.#length = end - path.time;
    for (const c of this.#states) {
      this.#powers.fill(0, c * WIDTH, (c + 1) * WIDTH);
      this.#powers[c * WIDTH] = path.state[c];
      this.#powers[c * WIDTH + 1] = this.#length * path.state[c + 1];
    }
    this.#publish(end);
    for (let repeat = 0; repeat < MOST_REPEATS; repeat++) {
      const overlaps = this.#takeStages(end);
      const change = this.#interpolate();
      if (!Number.isFinite(change)) return "the equations have no finite value";
      this.#publish(end);
      if (!overlaps || change < 0.1) return undefined;
    }
    return "the iteration for an argument inside the step does not converge";
  }

  error(suspects: readonly number[]): number {
    const path = this.#path;
    const { formulas, tops } = path.form;
    let error = 0;
    for (const c of this.#states) {
      const difference = this.#length * float64.dot(ERROR_WEIGHTS, this.#slopes[c]);
      error = Math.max(error, Math.abs(difference) / this.#scale.allowed(c));
    }
    for (const t of suspects) {
      const terms = path.readAll(this.#frame, t);
      for (const [i, top] of tops.entries()) {
        const defect = path.store.value(t, top, 0, "right") - formulas[i].at(t, terms, path.modes);
        error = Math.max(error, (0.1 * this.#length * Math.abs(defect)) / this.#scale.allowed(top - 1) || 0);
      }
    }
    return error;
  }

  /** Returns whether a stage after the first read the trial piece. */
  #takeStages(end: number): boolean {
    const [path, frame, slopes, stage] = [this.#path, this.#frame, this.#slopes, this.endState];
    const { present, formulas, tops } = path.form;
    for (let j = 0; j < NODES.length; j++) {
      frame.t = NODES[j] === 1 ? end : path.time + NODES[j] * this.#length;
      for (const c of this.#states) stage[c] = path.state[c] + this.#length * float64.dot(MATRIX[j], slopes[c]);
      for (const { term, component } of present) frame.values[term] = stage[component];
      path.readRemote(frame);
      if (j === 0) path.touchedTrial = false;
      for (let i = 0; i < tops.length; i++) stage[tops[i]] = formulas[i].at(frame.t, frame.values, path.modes);
      for (const c of this.#states) slopes[c][j] = stage[c + 1];
    }
    return path.touchedTrial;
  }

  /** Sets the dense output and the scale. Returns how far the middle and the end have moved, in allowed errors. */
  #interpolate(): number {
    const { state } = this.#path;
    const { sizes, peaks, noise } = this.#scale;
    const [h, powers] = [this.#length, this.#powers];
    const largest = Math.max(...this.#states.map((c) => Math.abs(state[c])));
    let change = 0;
    for (const c of this.#states) {
      const slopes = this.#slopes[c];
      const rise = h * float64.dot(MATRIX[6], slopes);
      const [first, last, bulge] = [h * slopes[0], h * slopes[6], h * float64.dot(DENSE_WEIGHTS, slopes)];
      const fresh = [state[c], first, 3 * rise - 2 * first - last + bulge, first + last - 2 * (rise + bulge), bulge];
      let [atMiddle, atEnd] = [0, 0];
      for (let k = WIDTH - 1; k >= 0; k--) {
        const shift = fresh[k] - powers[c * WIDTH + k];
        atMiddle = atMiddle / 2 + shift;
        atEnd += shift;
        powers[c * WIDTH + k] = fresh[k];
      }
      sizes[c] = Math.max(Math.abs(state[c]), Math.abs(this.endState[c]));
      // The usual absolute tolerance, here a thousandth of the relative one at the component's peak.
      noise[c] = 1e-3 * this.#scale.tolerance * peaks[c] + Number.EPSILON * largest;
      change = Math.max(change, Math.max(Math.abs(atMiddle), Math.abs(atEnd)) / this.#scale.allowed(c));
    }
    return change;
  }

  /** The highest derivatives are those of the dense output. */
  #publish(end: number): void {
    const powers = this.#powers;
    for (const top of this.#path.form.tops) {
      for (let k = 1; k < WIDTH; k++) powers[top * WIDTH + k - 1] = (k * powers[(top - 1) * WIDTH + k]) / this.#length;
    }
    this.#path.dropTrial();
    this.#path.store.appendPowers(end, powers);
  }
}

const scheme: Scheme = { degree: WIDTH - 1, stepper: (path, scale) => new DormandPrinceStep(path, scale) };

export default defineSolver({
  id: "dormand-prince",
  title: "Dormand-Prince 5(4)",
  options: { tolerance: toleranceOption },
  sweep: { tolerance: [1e-2, 1e-4, 1e-6, 1e-8, 1e-10] },
  supports(problem) {
    const verdict = canMarch(problem, []);
    return verdict === true ? takesForm(explicitForm(problem)) : verdict;
  },
  solve: (problem, { tolerance }) =>
    checkedMarch(problem, tolerance, { coarse: 1, fine: 0.05, hasSeparateDerivatives: true, scheme: () => scheme }),
});
