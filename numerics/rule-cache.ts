import type { Arithmetic } from "./arithmetic.ts";

const capacity = 500;
const tables = new WeakMap<object, Map<string, unknown>>();

/** Nodes or weights that depend only on the arithmetic and the key, computed once. */
export function cachedRule<T, R>(A: Arithmetic<T>, key: string, compute: () => R): R {
  let table = tables.get(A);
  if (!table || table.size > capacity) {
    table = new Map();
    tables.set(A, table);
  }
  if (!table.has(key)) table.set(key, compute());
  return table.get(key) as R;
}
