/** The verdict on one cell. A finding never makes a match, and explains a gap only while its evidence holds. */
import type { Finding, FindingKind } from "../../problems/paper.ts";
import type { Computed } from "./figures.ts";
import { gapBetween, matches } from "./matching.ts";
import type { PrintedFigure } from "./printed-figure.ts";

export const verdicts = ["match", "rounding", "erratum", "differs", "mismatch"] as const;
export type Verdict = "match" | FindingKind | "mismatch";

export interface Judgement {
  readonly verdict: Verdict;
  /** The finding's note; for a mismatch, why there is no figure or why a finding no longer holds. */
  readonly note?: string;
  /** The figure under the changes that a finding names. */
  readonly reproduced?: number;
}

interface Evidence {
  readonly finding: Finding;
  /** The figure that the finding is about: the one its `reproducedBy` gives, else the cell's own. */
  readonly figure: Computed | string;
}

/** Why the evidence fails, if it does. */
function objection(printed: PrintedFigure, quantity: string, { finding, figure }: Evidence): string | undefined {
  const { bound, reproducedBy } = finding;
  if (typeof figure === "string") return figure;
  if (finding.diverges) return "the method now gives a figure";
  if (reproducedBy && matches(printed, figure, quantity)) return undefined;
  const gap = gapBetween(printed, figure);
  if (bound !== undefined) return gap.lte(bound) ? undefined : `the gap ${gap.toExponential(1)} is above ${bound}`;
  return reproducedBy && `${JSON.stringify(reproducedBy)} gives ${figure.value.toPrecision(7)}`;
}

export function judgeCell(
  printed: PrintedFigure,
  computed: Computed | string,
  quantity: string,
  evidence: readonly Evidence[],
): Judgement {
  if (typeof computed === "string") {
    const foreseen = computed.startsWith("diverged:") && evidence.find(({ finding }) => finding.diverges)?.finding;
    if (foreseen) return { verdict: foreseen.kind, note: foreseen.note };
    return { verdict: "mismatch", note: `No figure (${computed}).` };
  }
  if (matches(printed, computed, quantity)) return { verdict: "match" };
  const objections = evidence.map((each) => objection(printed, quantity, each));
  const holding = evidence.find((_, i) => objections[i] === undefined);
  if (holding) {
    const { finding, figure } = holding;
    const reproduced = finding.reproducedBy && typeof figure !== "string" && { reproduced: figure.value.toNumber() };
    return { verdict: finding.kind, note: finding.note, ...reproduced };
  }
  if (evidence.length === 0) return { verdict: "mismatch" };
  return { verdict: "mismatch", note: `The recorded finding does not hold: ${objections[0]}.` };
}

export function countVerdicts(cells: readonly Judgement[]): Record<Verdict, number> {
  const counts = { match: 0, rounding: 0, erratum: 0, differs: 0, mismatch: 0 };
  for (const { verdict } of cells) counts[verdict]++;
  return counts;
}
