/** The points of space and time at which solutions are measured. They depend on the problem alone. */
import type { Interval } from "../../../numerics/interval.ts";
import type { Point } from "../../../problems/definition.ts";
import type { FieldProblem } from "../../../problems/field/field-problem.ts";
import type { Feature } from "../../../problems/traits.ts";
import { intervalOf, measuringGrid, placer, roundPoints } from "../grid.ts";

export interface Grid {
  readonly x: readonly number[];
  readonly t: readonly number[];
}

/** Every [x, t], with t varying fastest. */
export const pointsOf = (grid: Grid): Point[] => grid.x.flatMap((x) => grid.t.map((t) => [x, t]));

/** With these a term costs a quadrature, and may be singular at a left end. */
const COSTLY: readonly Feature[] = ["fractional", "space-fractional", "integral", "derivative-of-expression"];

export class Rectangle<T> {
  readonly space: Interval<number>;
  readonly time: Interval<number>;
  readonly errorGrid: Grid;
  readonly residualGrid: Grid;
  readonly #placeX: (x: number) => T;
  readonly #placeT: (t: number) => T;

  constructor({ arithmetic: A, space, domain, traits }: FieldProblem<T>) {
    this.space = intervalOf(A, space);
    this.time = intervalOf(A, domain);
    this.#placeX = placer(A, space);
    this.#placeT = placer(A, domain);
    this.errorGrid = this.measuring(81, 41);
    const isCostly = COSTLY.some((feature) => traits.features.has(feature));
    const { x, t } =
      A.digits !== undefined ? this.measuring(4, 3) : isCostly ? this.measuring(9, 6) : this.measuring(21, 11);
    this.residualGrid = isCostly ? { x: x.slice(1), t: t.slice(1) } : { x, t };
  }

  measuring(inSpace: number, inTime: number): Grid {
    return { x: measuringGrid(this.space, inSpace), t: measuringGrid(this.time, inTime) };
  }

  equallySpaced(inSpace: number, inTime: number): Grid {
    return { x: roundPoints(this.space, inSpace), t: roundPoints(this.time, inTime) };
  }

  holds(point: Point): boolean {
    return (
      typeof point !== "number" &&
      point.length === 2 &&
      [this.space, this.time].every(([from, to], i) => point[i] >= from && point[i] <= to)
    );
  }

  /** Carries a point into the arithmetic. */
  place(point: Point): [x: T, t: T] {
    const [x, t] = typeof point === "number" ? [point, Number.NaN] : point;
    return [this.#placeX(x), this.#placeT(t)];
  }
}
