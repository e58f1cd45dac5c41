import type { Interval } from "./interval.ts";

/** In steps: a time this near a mesh point is that point, missed by rounding. */
const ROUNDING = 1e-9;

/** The points t_n = start + n h for n = 0..steps. */
export class UniformMesh {
  readonly start: number;
  readonly end: number;
  readonly steps: number;
  readonly h: number;

  constructor([start, end]: Interval<number>, steps: number) {
    this.start = start;
    this.end = end;
    this.steps = steps;
    this.h = (end - start) / steps;
  }

  /** The time so many steps from the start, which need be no whole number. Dividing last gives 0.3, not 3 * 0.1. */
  time(position: number): number {
    return position === this.steps ? this.end : this.start + ((this.end - this.start) * position) / this.steps;
  }

  /** The inverse of `time`. It is a whole number for a mesh point. */
  position(t: number): number {
    return this.stepsIn(t - this.start);
  }

  stepsIn(duration: number): number {
    const steps = duration / this.h;
    const nearest = Math.floor(steps + 0.5);
    return Math.abs(steps - nearest) <= ROUNDING ? nearest : steps;
  }

  points(): number[] {
    return Array.from({ length: this.steps + 1 }, (_, n) => this.time(n));
  }
}
