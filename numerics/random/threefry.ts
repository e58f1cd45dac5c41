/**
 * Threefry-2x32 with 20 rounds (Salmon, Moraes, Dror and Shaw 2011). It has no state: the random bits are a keyed
 * scramble of a counter, so any draw can be had without those before it, and neighbouring keys are unrelated.
 */

const rotate = (word: number, by: number): number => (word << by) | (word >>> (32 - by));

/** Writes two random words into `out`. All arguments count modulo 2^32. */
export function threefry(key: Int32Array, low: number, high: number, out: Int32Array): void {
  let first = key[0];
  let second = key[1];
  let third = first ^ second ^ 0x1bd11bda;
  let x = (low + first) | 0;
  let y = (high + second) | 0;
  for (let group = 1; group <= 5; group++) {
    const odd = (group & 1) === 1;
    x = (x + y) | 0;
    y = rotate(y, odd ? 13 : 17) ^ x;
    x = (x + y) | 0;
    y = rotate(y, odd ? 15 : 29) ^ x;
    x = (x + y) | 0;
    y = rotate(y, odd ? 26 : 16) ^ x;
    x = (x + y) | 0;
    y = rotate(y, odd ? 6 : 24) ^ x;
    x = (x + second) | 0;
    y = (y + third + group) | 0;
    const used = first;
    first = second;
    second = third;
    third = used;
  }
  out[0] = x;
  out[1] = y;
}
