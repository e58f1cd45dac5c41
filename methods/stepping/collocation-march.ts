/** Collocation, step by step: each new polynomial piece satisfies the equations at a few points of its own step. */
import { Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import type { UniformMesh } from "../../numerics/uniform-mesh.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Formula, IntegralTerm, PointTerm, Term } from "../../problems/terms.ts";
import { PiecewiseSolution, type Side } from "../piecewise-solution.ts";
import { solveStep } from "./implicit-step.ts";
import { panelRule } from "./integral-rule.ts";
import { powersAt } from "./powers.ts";

/** One unknown on the new step: known(v) + factor(v) (x_0 + x_1 v + ...), with one free x_j a collocation node. */
export interface Ansatz {
  readonly known: readonly number[];
  readonly factor: readonly number[];
}

/** A term as a function of the free coefficients x. If `gradient` is given, `weight` times its gradient is added to that. */
type StepFunction = (x: readonly number[], gradient?: number[], weight?: number) => number;

export class CollocationMarch {
  readonly pieces: PiecewiseSolution;
  readonly #problem: Problem;
  readonly #mesh: UniformMesh;
  /** Stands for the solution on the first few pieces, if they are not computed. */
  #given: { readonly pieces: number; readonly at: (t: number) => readonly number[] } | undefined;
  /** Of the step being taken: for each unknown its known part, and the polynomials that its x_j multiply. */
  #trial: readonly { readonly known: readonly number[]; readonly shapes: readonly number[][] }[] = [];

  constructor(problem: Problem, mesh: UniformMesh, degree: number) {
    this.pieces = new PiecewiseSolution(mesh.start, problem.unknowns.length, degree);
    this.#problem = problem;
    this.#mesh = mesh;
  }

  /** Takes the first pieces from a known function. They are zero in `pieces`. */
  startFrom(at: (t: number) => readonly number[], pieces: number): void {
    const blank = float64.zeros(this.pieces.components * this.pieces.width);
    for (let n = 1; n <= pieces; n++) this.pieces.appendPowers(this.#mesh.time(n), blank);
    this.#given = { pieces, at };
  }

  /** Adds the next piece. `end` may name its right end more exactly than the mesh does. */
  advance(ansatz: readonly Ansatz[], nodes: readonly number[], end = this.#mesh.time(this.pieces.pieces + 1)): void {
    const { equations, traits } = this.#problem;
    this.#trial = ansatz.map(({ known, factor }) => ({
      known,
      shapes: nodes.map((_, j) => [...float64.zeros(j), ...factor]),
    }));
    const rows = nodes.flatMap((c) => {
      const position = this.pieces.pieces + c;
      const terms = equations.terms.map((term) => this.#term(term, position, c === 0 ? "right" : "left"));
      return equations.formulas.map((formula) => composed(formula, terms, this.#mesh.time(position)));
    });
    const system = (x: readonly number[]): { residual: number[]; jacobian: number[][] } => {
      const jacobian = rows.map(() => float64.zeros(x.length));
      return { residual: rows.map((row, r) => row(x, jacobian[r], 1)), jacobian };
    };
    const sizes = ansatz.flatMap(({ known }) => nodes.map(() => known[0]));
    const x = solveStep(system, sizes, traits.linear);
    const powers = this.#trial.flatMap(({ known, shapes }, i) => {
      const sum = float64.zeros(this.pieces.width);
      float64.addScaled(sum, 1, known);
      for (const [j, shape] of shapes.entries()) float64.addScaled(sum, x[i * nodes.length + j], shape);
      return sum;
    });
    this.pieces.appendPowers(end, powers);
  }

  /** The left limits of some terms at the end of the last piece. */
  leftLimits(terms: readonly Term[]): number[] {
    return terms.map((term) => this.#term(term, this.pieces.pieces, "left")([]));
  }

  /** An unknown, or a derivative of it, on a finished piece. A negative piece lies in the history. */
  past(piece: number, t: number, unknown: number, order: number): number {
    if (piece >= (this.#given?.pieces ?? 0)) return this.pieces.valueOn(piece, t, unknown, order);
    if (piece >= 0 && this.#given) return this.#given.at(t)[unknown];
    const history = this.#problem.history[unknown];
    if (!history) throw new Unsupported("an argument falls before the domain, and there is no history");
    return history(t, order);
  }

  /** The side is carried through a delay, so that the nodes 0 and 1 read a past jump from within their own step. */
  #term(term: Term, position: number, side: Side): StepFunction {
    const t = this.#mesh.time(position);
    if (term.type === "integral") return this.#integral(term, t);
    const read = term.undelayed ? position : this.#mesh.position(term.argument.at(t));
    const fromRight = side === "right" || (read === 0 && !this.#problem.history[term.unknown]);
    return this.#point(term, read, fromRight ? Math.floor(read) : Math.ceil(read) - 1);
  }

  #point({ unknown, order }: PointTerm, position: number, piece: number): StepFunction {
    const step = this.pieces.pieces;
    if (piece < step) {
      const value = this.past(piece, this.#mesh.time(position), unknown, order);
      return () => value;
    }
    if (!(position <= step + 1)) throw new Unsupported("an argument is ahead of the present, or is not a number");
    const { known, shapes } = this.#trial[unknown];
    const perUnitTime = this.#mesh.h ** -order;
    const base = perUnitTime * powersAt(known, position - step, order);
    const slopes = shapes.map((shape) => perUnitTime * powersAt(shape, position - step, order));
    const first = unknown * slopes.length;
    return (x, gradient, weight = 1) => {
      if (gradient) float64.addScaled(gradient, weight, slopes, 0, first);
      return slopes.reduce((sum, slope, j) => sum + slope * x[first + j], base);
    };
  }

  /** By Gauss's rule on each piece in turn. The finished pieces are summed once, however often Newton's method asks. */
  #integral(term: IntegralTerm, t: number): StepFunction {
    const mesh = this.#mesh;
    const limits = [term.from, term.to].map(({ at }) => mesh.position(at(t)));
    const [from, to] = [Math.min(...limits), Math.max(...limits)];
    const signedStep = Math.sign(limits[1] - limits[0]) * mesh.h;
    const points = term.terms.filter((inner) => inner.type === "point");
    const [values, variables] = [float64.zeros(points.length), float64.zeros(1)];
    const open: { readonly weight: number; readonly integrand: StepFunction }[] = [];
    let finished = 0;
    for (let piece = Math.floor(from); piece < to; piece++) {
      const left = Math.max(from, piece);
      const width = Math.min(to, piece + 1) - left;
      for (let q = 0; q < panelRule.nodes.length; q++) {
        const position = left + width * panelRule.nodes[q];
        const weight = signedStep * width * panelRule.weights[q];
        const s = mesh.time(position);
        if (piece < this.pieces.pieces) {
          for (let k = 0; k < points.length; k++) values[k] = this.past(piece, s, points[k].unknown, points[k].order);
          variables[0] = s;
          finished += weight * term.integrand.at(t, values, variables);
        } else {
          const inner = points.map((point) => this.#point(point, position, piece));
          open.push({ weight, integrand: composed(term.integrand, inner, t, [s]) });
        }
      }
    }
    return (x, gradient, scale = 1) =>
      open.reduce((sum, { weight, integrand }) => sum + weight * integrand(x, gradient, scale * weight), finished);
  }
}

/** A formula of terms, with its gradient by the chain rule. */
function composed(formula: Formula, terms: readonly StepFunction[], t: number, others?: number[]): StepFunction {
  return (x, gradient, weight = 1) => {
    const values = terms.map((term) => term(x));
    if (gradient) {
      for (const { term, at } of formula.partials) terms[term](x, gradient, weight * at(t, values, others));
    }
    return formula.at(t, values, others);
  };
}
