/**
 * Adaptive quadrature over one panel, for an integrand that records how it depends on the solution. That record needs
 * each sample's weight, which the rules of numerics/quadrature keep to themselves.
 */
import { Unsupported } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { gaussRule } from "../../../numerics/quadrature/unit-rules.ts";
import { interpolation, PANEL_RATIO } from "./piece-rules.ts";

export interface Integrand {
  /** The value at x. Its dependence on the solution, times the weight, goes on record. */
  sample(x: number, weight: number): number;
  /** Returns a function that strikes out whatever is recorded from now on. */
  checkpoint(): () => void;
}

const POINTS = 24;
/** Gauss's rule has twice the degree of the interpolant, so its error is about the square of this. */
const RESOLVED = 1e-9;

/** The double-exponential rule x = exp(-exp(v - exp(-v))) on (0, 1), in logarithms, from x = 1 down. */
const STEP = 1 / 8;
const endRule = Array.from({ length: 130 }, (_, k) => {
  const v = (k - 29) * STEP;
  const depth = Math.exp(v - Math.exp(-v));
  return { depth, x: Math.exp(-depth), weight: STEP * depth * (1 + Math.exp(-v)) };
});

export class PanelSum {
  value = 0;
  /** The integral of the absolute value. */
  magnitude = 0;
  /** How many more panels may be split. Noise in an integrand would otherwise split them without end. */
  #splits = 400;
  readonly #rule = gaussRule(POINTS);
  readonly #tails = interpolation("gauss", POINTS).toSeries.slice(-2);
  readonly #samples = float64.zeros(POINTS);

  /** Adds the integral between two points, in either order, as if ascending. */
  addSmooth(f: Integrand, from: number, to: number): void {
    const { nodes, weights } = this.#rule;
    const samples = this.#samples;
    const undo = f.checkpoint();
    const width = Math.abs(to - from);
    let [value, magnitude] = [0, 0];
    for (let q = 0; q < POINTS; q++) {
      samples[q] = f.sample(from + (to - from) * nodes[q], width * weights[q]);
      value += width * weights[q] * samples[q];
      magnitude += width * weights[q] * Math.abs(samples[q]);
    }
    const tail =
      width * (Math.abs(float64.dot(samples, this.#tails[0])) + Math.abs(float64.dot(samples, this.#tails[1])));
    if (this.#accepts(value, magnitude, tail, RESOLVED) || width < 1e-13 * Math.abs(from)) {
      this.#add(value, magnitude);
      return;
    }
    undo();
    this.addSmooth(f, from, (from + to) / 2);
    this.addSmooth(f, (from + to) / 2, to);
  }

  /** The same for an f that is singular at 0, which `near` is the closer to, or equals. */
  addSingular(f: Integrand, near: number, far: number): void {
    if (near === 0) {
      this.#addFromZero(f, far);
      return;
    }
    for (let from = near; from !== far; from = Math.abs(far) > PANEL_RATIO * Math.abs(from) ? PANEL_RATIO * from : far)
      this.addSmooth(f, from, Math.abs(far) > PANEL_RATIO * Math.abs(from) ? PANEL_RATIO * from : far);
  }

  #addFromZero(f: Integrand, far: number): void {
    const undo = f.checkpoint();
    const width = Math.abs(far);
    const halves = [0, 0];
    let [magnitude, k, last, beforeLast] = [0, 0, 0, 0];
    for (; endRule[k].x > 1e-140 && width * endRule[k].x > 1e-290; k++) {
      const { x, weight } = endRule[k];
      [beforeLast, last] = [last, width * x * f.sample(far * x, width * x * weight)];
      halves[k % 2] += weight * last;
      magnitude += Math.abs(weight * last);
    }
    if (Math.abs(last) > 1e-18 * magnitude) {
      // Nearer than float64 reaches, x f(x) goes on as the power of x that it has become.
      const { depth, x } = endRule[k - 1];
      const power = Math.log(beforeLast / last) / (depth - endRule[k - 2].depth);
      if (!(power > 2e-4)) throw new Unsupported("does not handle a kernel whose singularity is not integrable");
      const shares = endRule.slice(k).map((node) => node.weight * Math.exp(power * (depth - node.depth)));
      for (const [j, share] of shares.entries()) halves[(k + j) % 2] += share * last;
      f.sample(far * x, width * x * shares.reduce((sum, share) => sum + share));
    }
    const value = halves[0] + halves[1];
    if (this.#accepts(value, magnitude, Math.abs(halves[0] - halves[1]), 1e-8) || width < 1e-250) {
      this.#add(value, magnitude);
      return;
    }
    undo();
    this.addSingular(f, far / PANEL_RATIO ** 2, far);
    this.#addFromZero(f, far / PANEL_RATIO ** 2);
  }

  #accepts(value: number, magnitude: number, doubt: number, resolved: number): boolean {
    return !Number.isFinite(value) || doubt <= resolved * magnitude + 1e-16 * this.magnitude || this.#splits-- <= 0;
  }

  #add(value: number, magnitude: number): void {
    this.value += value;
    this.magnitude += magnitude;
  }
}
