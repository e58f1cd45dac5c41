import type { FieldSolution } from "../../harness/solver.ts";
import { float64 } from "../../numerics/float64.ts";
import { lagrangeBasis } from "../../numerics/polynomials/lagrange.ts";

interface UniformGrid {
  readonly x: readonly number[];
  readonly t: readonly number[];
}

/** The interval (left, right] of an equally spaced line that holds s, and how far into it s lies, from 0 to 1. */
function locate(line: readonly number[], s: number): { index: number; fraction: number } {
  const count = line.length - 1;
  const scaled = ((s - line[0]) / (line[count] - line[0])) * count;
  const index = Math.min(count - 1, Math.max(0, Math.ceil(scaled) - 1));
  return { index, fraction: (s - line[index]) / (line[index + 1] - line[index]) };
}

/**
 * Fills in a difference scheme's values, levels[unknown][level][node]. It is linear in time, as the L1 formula assumes,
 * and in space the cubic through the nearest four nodes, so that it has a second derivative to put into the equation.
 */
export function gridSolution(mesh: UniformGrid, levels: readonly (readonly (readonly number[])[])[]): FieldSolution {
  const { x: nodes, t: times } = mesh;
  const size = Math.min(4, nodes.length);
  const width = (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);
  const cardinal = lagrangeBasis(float64, [0, 1, 2, 3].slice(0, size));

  /** For each unknown, its derivative in space at x as a function of the level. */
  function column(x: number, order: number): ((level: number) => number)[] {
    const { index, fraction } = locate(nodes, x);
    const first = Math.min(nodes.length - size, Math.max(0, index - 1));
    const weights = cardinal.at(index - first + fraction, order);
    return levels.map((own) => (level) => {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += weights[j] * own[level][first + j];
      return sum / width ** order;
    });
  }

  function inSpace(x: number, t: number, order: number): number[] {
    const { index, fraction } = locate(times, t);
    return column(x, order).map((at) => (1 - fraction) * at(index) + fraction * at(index + 1));
  }

  /** Each change of slope adds a ramp, whose derivative of an order up to 1 is (t - t_k)^(1 - nu) / Gamma(2 - nu). */
  function inTime(x: number, t: number, order: number): number[] {
    const { index } = locate(times, t);
    return column(x, 0).map((at) => {
      const slope = (k: number): number => (at(k + 1) - at(k)) / (times[k + 1] - times[k]);
      if (order === 1) return slope(index);
      let sum = 0;
      for (let k = 0, before = 0; k <= index; k++) {
        const own = slope(k);
        sum += (own - before) * Math.max(0, t - times[k]) ** (1 - order);
        before = own;
      }
      return sum / float64.gamma(2 - order);
    });
  }

  return {
    at: (x, t) => inSpace(x, t, 0),
    derivative(x, t, { axis, order, repeats }) {
      if (repeats > 1) return undefined;
      if (axis === "space") return Number.isInteger(order) ? inSpace(x, t, order) : undefined;
      return order <= 1 ? inTime(x, t, order) : undefined;
    },
    mesh,
  };
}
