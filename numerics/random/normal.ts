/** Standard normal variates by their index in a stream, from Marsaglia and Tsang's ziggurat of 128 layers. */
import { threefry } from "./threefry.ts";

const LAYERS = 128;
/** Where the tail starts, and the area of each layer under exp(-x^2/2). */
const TAIL = 3.442619855899;
const AREA = 9.91256303526217e-3;

const density = (x: number): number => Math.exp(-0.5 * x * x);

/** The half width of each layer, from the bottom. The lowest is widened to stand for the tail. */
const widths = new Float64Array(LAYERS + 1);
widths.set([AREA / density(TAIL), TAIL]);
for (let i = 2; i < LAYERS; i++) widths[i] = Math.sqrt(-2 * Math.log(AREA / widths[i - 1] + density(widths[i - 1])));

const words = new Int32Array(2);
const unit = (word: number): number => ((word >>> 0) + 0.5) / 2 ** 32;

/** The key of an independent stream for each seed (a whole number below 2^53) and pair of 32-bit labels. */
export function streamKey(seed: number, label: number, sublabel: number): Int32Array {
  const key = Int32Array.of(seed % 2 ** 32, Math.floor(seed / 2 ** 32));
  threefry(key, label, sublabel, key);
  return key;
}

/** Variate number `index` of a stream. A rejection moves on in the counter's second word, so it disturbs no other. */
export function normalAt(key: Int32Array, index: number): number {
  for (let draw = 0; ; draw += 2) {
    threefry(key, index, draw, words);
    // Seven bits choose the layer, and the other 57 the sign and the place in it.
    const layer = words[1] & (LAYERS - 1);
    const x = (words[0] + ((words[1] >>> 7) + 0.5) * 2 ** -25) * 2 ** -31 * widths[layer];
    if (Math.abs(x) < widths[layer + 1]) return x;
    if (layer === 0) return Math.sign(x) * fromTail(key, index, draw + 1);
    threefry(key, index, draw + 1, words);
    const bottom = density(widths[layer]);
    if (bottom + unit(words[0]) * (density(widths[layer + 1]) - bottom) < density(x)) return x;
  }
}

function fromTail(key: Int32Array, index: number, firstDraw: number): number {
  for (let draw = firstDraw; ; draw++) {
    threefry(key, index, draw, words);
    const excess = -Math.log(unit(words[0])) / TAIL;
    if (-2 * Math.log(unit(words[1])) > excess * excess) return TAIL + excess;
  }
}
