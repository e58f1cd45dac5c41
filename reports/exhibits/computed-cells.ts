/** What the tables of a paper say of one case. */
import type { Case, Results } from "../../harness/results.ts";
import type { Line } from "../study.ts";
import { type Column, numberCell, textCell } from "../tables/table.ts";
import { errorCaveats, isSelfJudged, type Shown } from "../wording.ts";
import type { Entry } from "./sheet.ts";

/** The method's title in place of its id, and the key of the paper that it is from. */
export function lineHeading({ label, method }: Line): { text: string } & Pick<Column, "cite"> {
  return {
    text: `${method.title}${label.slice(method.id.length)}`,
    ...(typeof method.source === "object" && { cite: method.source.slice(0, 1) }),
  };
}

export function caveatsOf(each: Case, results: Results): string[] {
  return [...errorCaveats(each, results), ...(each.message ? [each.message] : [])];
}

/** A case with no figures shows its status, with the cause as a note. */
export function failureEntry({ status, message = "" }: Case): Entry {
  return { cell: textCell(status === "unsupported" ? "declined" : status, { notes: [message] }) };
}

/** An error or a residual. Which of two Monte Carlo figures is the smaller may be chance, so those do not compete. */
export function defectEntry(shown: Shown | undefined, each: Case, results: Results, digits: number): Entry {
  return {
    cell: numberCell(shown?.value, "scientific", { digits, bound: shown?.bound, notes: caveatsOf(each, results) }),
    contest: isSelfJudged(each, results) || each.paths !== undefined ? undefined : "defect",
  };
}
