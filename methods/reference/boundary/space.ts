/** The unknown numbers of a problem that is solved on all its pieces at once, and how each channel follows from them. */
import { float64 } from "../../../numerics/float64.ts";
import { reciprocalGamma } from "../../../numerics/special/gamma.ts";
import type { Problem } from "../../../problems/problem.ts";
import { type Channel, modesOf, modeValue } from "../integral-form/channels.ts";
import {
  combineRows,
  integrationMatrix,
  interpolation,
  type Matrix,
  momentsBeyond,
} from "../integral-form/piece-rules.ts";

/** A channel's Chebyshev series on a piece is the matrix times the numbers from `first` on. */
interface Block {
  readonly first: number;
  readonly matrix: Matrix;
}

export interface Space {
  readonly mesh: readonly number[];
  readonly size: number;
  /** Where the equations are imposed, as fractions of a piece. */
  readonly nodes: readonly number[];
  /** Terms in the series of a channel. */
  readonly width: number;
  block(channel: Channel, piece: number): Block;
  /** Where the modes that hold on a piece start among the numbers, and where its density's series does. */
  modesAt(unknown: number, piece: number): number;
  densityAt(unknown: number, piece: number): number;
}

function runningSums(counts: readonly number[]): number[] {
  const sums = [0];
  for (const [k, count] of counts.entries()) sums.push(sums[k] + count);
  return sums;
}

function remembered(build: Space["block"]): Space["block"] {
  const blocks = new Map<Channel, Block[]>();
  return (channel, piece) => {
    const known = blocks.get(channel) ?? [];
    blocks.set(channel, known);
    known[piece] ??= build(channel, piece);
    return known[piece];
  };
}

/**
 * For whole orders each piece has modes of its own, y, y', ... at its left end, and continuity is imposed. That keeps
 * the matrix banded, and the huge derivatives in a layer from cancelling in the values beyond it.
 */
export function localSpace({ traits }: Problem, mesh: readonly number[], nodes: number): Space {
  const offsets = runningSums(traits.orders.map((order) => order + nodes));
  const stride = offsets[offsets.length - 1];
  const width = nodes + traits.order;
  const rule = interpolation("gauss", width);
  const modesAt = (unknown: number, piece: number): number => piece * stride + offsets[unknown];
  const block = remembered(({ unknown, order }, piece) => {
    const length = mesh[piece + 1] - mesh[piece];
    const highest = traits.orders[unknown];
    const integral = (times: number, k: number): number[] =>
      integrationMatrix(rule, times, nodes)[k].map((entry) => (k < nodes + times ? entry * length ** times : 0));
    const matrix = rule.nodes.map((_, k) => [
      ...Array.from({ length: highest }, (_, mode) =>
        mode < order || k > mode - order ? 0 : integral(mode - order, k)[0],
      ),
      ...integral(highest - order, k),
    ]);
    return { first: modesAt(unknown, piece), matrix };
  });
  const densityAt = (unknown: number, piece: number): number => modesAt(unknown, piece) + traits.orders[unknown];
  // Not Gauss points: their orthogonality makes the matrix singular where a leading coefficient vanishes at an end.
  return {
    mesh,
    nodes: interpolation("chebyshev", nodes).nodes,
    size: stride * (mesh.length - 1),
    width,
    block,
    modesAt,
    densityAt,
  };
}

/** A fractional integral remembers every earlier piece, and the modes are those at the left end of the domain. */
export function memorySpace(problem: Problem, mesh: readonly number[], nodes: number): Space {
  const modes = modesOf(problem);
  const offsets = runningSums(modes.map(({ length }) => length + nodes * (mesh.length - 1)));
  const rule = interpolation("gauss", nodes);
  const block = remembered((channel, piece) => {
    const order = problem.traits.orders[channel.unknown] - channel.order;
    const length = mesh[piece + 1] - mesh[piece];
    const pasts = rule.nodes.map((theta) => {
      const row = modes[channel.unknown].map((exponent) =>
        modeValue(exponent, channel, mesh[piece] - mesh[0] + theta * length),
      );
      for (let p = 0; p < piece; p++) {
        const earlier = mesh[p + 1] - mesh[p];
        const gap = (mesh[piece] - mesh[p + 1] + theta * length) / earlier;
        const factor = earlier ** order;
        for (const moment of reciprocalGamma(order) === 0 ? float64.zeros(nodes) : momentsBeyond(gap, order, nodes))
          row.push(factor * moment);
      }
      return row;
    });
    const matrix = integrationMatrix(rule, order, nodes).map((own, k) =>
      combineRows(rule.toSeries[k], pasts).concat(own.map((entry) => entry * length ** order)),
    );
    return { first: offsets[channel.unknown], matrix };
  });
  return {
    mesh,
    size: offsets[offsets.length - 1],
    nodes: rule.nodes,
    width: nodes,
    block,
    modesAt: (unknown) => offsets[unknown],
    densityAt: (unknown, piece) => offsets[unknown] + modes[unknown].length + piece * nodes,
  };
}
