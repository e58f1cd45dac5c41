/**
 * Elimination for rows that are zero outside one stretch of columns. Collocation on many pieces gives a band with a
 * few long rows, for conditions, delays or integrals; only what is not zero is stored and worked on.
 */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import type { Factorization } from "../../../numerics/linear-system.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import type { Budget } from "./trial.ts";

export interface RaggedRow {
  /** The column of values[0]. */
  readonly first: number;
  readonly values: readonly number[];
}

export function sumOfRows(parts: readonly RaggedRow[]): RaggedRow {
  const first = Math.min(...parts.map((part) => part.first));
  if (parts.length < 2) return parts[0] ?? { first: 0, values: [] };
  const values = float64.zeros(Math.max(...parts.map((part) => part.first + part.values.length)) - first);
  for (const part of parts) float64.addScaled(values, 1, part.values, 0, part.first - first);
  return { first, values };
}

/** A row as it is reduced. Its entries to the left of the current column are the multipliers that cleared them. */
interface Reduced {
  readonly origin: number;
  readonly scale: number;
  readonly first: number;
  readonly values: number[];
}

/** A pivot may be this share of the largest candidate if its row is shorter, since a long pivot row fills the others. */
const PIVOT_THRESHOLD = 0.3;

function equilibrated({ first, values }: RaggedRow, origin: number): Reduced {
  const scale = largestMagnitude(values);
  if (!Number.isFinite(scale)) throw new Diverged("the matrix has an entry that is not finite");
  if (scale === 0) throw new Diverged("the matrix is singular");
  const [start, end] = [values.findIndex((value) => value !== 0), values.findLastIndex((value) => value !== 0)];
  const scaled = float64.zeros(end + 1 - start);
  for (let j = start; j <= end; j++) scaled[j - start] = values[j] / scale;
  return { origin, scale, first: first + start, values: scaled };
}

function takePivot(candidates: Reduced[], column: number): Reduced {
  const size = ({ first, values }: Reduced): number =>
    column - first < values.length ? Math.abs(values[column - first]) : 0;
  const reach = ({ first, values }: Reduced): number => first + values.length;
  const largest = candidates.reduce((most, row) => Math.max(most, size(row)), 0);
  if (!(largest > 0)) throw new Diverged("the matrix is singular");
  let best = -1;
  for (let i = 0; i < candidates.length; i++) {
    const row = candidates[i];
    if (size(row) < PIVOT_THRESHOLD * largest) continue;
    if (best < 0 || (reach(row) - reach(candidates[best]) || size(candidates[best]) - size(row)) < 0) best = i;
  }
  return candidates.splice(best, 1)[0];
}

function eliminate({ first, values }: Reduced, pivot: Reduced, column: number): number {
  if (column - first >= values.length || values[column - first] === 0) return 0;
  const factor = values[column - first] / pivot.values[column - pivot.first];
  const shift = pivot.first - first;
  values[column - first] = factor;
  while (values.length < shift + pivot.values.length) values.push(0);
  float64.addScaled(values, -factor, pivot.values, column + 1 - pivot.first, shift);
  return pivot.first + pivot.values.length - column;
}

export function factorizeRagged(rows: readonly RaggedRow[], budget: Budget): Factorization<number> {
  const waiting = rows.map(equilibrated).sort((a, b) => b.first - a.first);
  const candidates: Reduced[] = [];
  const pivots = rows.map((_, column) => {
    while (waiting.at(-1)?.first === column) candidates.push(waiting.pop() as Reduced);
    const pivot = takePivot(candidates, column);
    budget.spend(candidates.reduce((work, row) => work + 20 + eliminate(row, pivot, column), 0) / 250);
    budget.check(() => `in a system of ${rows.length} equations`);
    return pivot;
  });
  return {
    solve(rhs) {
      const x = float64.zeros(rows.length);
      for (const [k, { origin, scale, first, values }] of pivots.entries()) {
        let sum = rhs[origin] / scale;
        for (let j = first; j < k; j++) sum -= values[j - first] * x[j];
        x[k] = sum;
      }
      for (let k = rows.length - 1; k >= 0; k--) {
        const { first, values } = pivots[k];
        let sum = x[k];
        for (let j = k + 1; j < first + values.length; j++) sum -= values[j - first] * x[j];
        x[k] = sum / values[k - first];
      }
      return x;
    },
  };
}
