/** The polynomial of one step, as its coefficients of 1, v, v^2, ... where t = t_n + v h. */

/** Its derivative of the given order by v. */
export function powersAt(powers: readonly number[], v: number, order = 0): number {
  let sum = 0;
  for (let k = powers.length - 1; k >= order; k--) {
    let coefficient = powers[k];
    for (let j = 0; j < order; j++) coefficient *= k - j;
    sum = sum * v + coefficient;
  }
  return sum;
}

/** The polynomial times v - root. */
export function timesFactor(powers: readonly number[], root: number): number[] {
  return [0, ...powers].map((lower, k) => lower - root * (powers[k] ?? 0));
}

/** The polynomial through the values at the nodes, from its divided differences. */
export function interpolatingPowers(nodes: readonly number[], values: readonly number[]): number[] {
  const differences = [...values];
  for (let level = 1; level < nodes.length; level++) {
    for (let k = nodes.length - 1; k >= level; k--) {
      differences[k] = (differences[k] - differences[k - 1]) / (nodes[k] - nodes[k - level]);
    }
  }
  let powers: number[] = [];
  for (let k = nodes.length - 1; k >= 0; k--) {
    powers = timesFactor(powers, nodes[k]);
    powers[0] += differences[k];
  }
  return powers;
}
