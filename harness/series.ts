/** A series is the cases that differ in their resolution alone: one line of a chart. */
import { counted } from "../problems/counted.ts";
import { canonicalJson } from "./hash.ts";
import type { Case, CaseIdentity } from "./results.ts";

export interface Series {
  /** Its options lack the resolution. */
  readonly identity: CaseIdentity;
  /** The option that sets the resolution: N, or the tolerance of an adaptive method. */
  readonly resolution?: "N" | "tolerance";
  /** From coarse to fine. */
  readonly cases: readonly Case[];
}

/** Equal for two cases exactly when they are the same case, whichever run they come from. */
export function caseKey({ problem, parameters, method, options, digits, paths, seed }: CaseIdentity): string {
  return canonicalJson([
    problem,
    parameters,
    method,
    options,
    digits ?? null,
    ...(paths === undefined ? [] : [paths, seed]),
  ]);
}

/** The identity alone, without the figures of a case. */
export function identityIn({ problem, parameters, method, options, digits, paths, seed }: CaseIdentity): CaseIdentity {
  return {
    problem,
    parameters,
    method,
    options,
    ...(digits !== undefined && { digits }),
    ...(paths !== undefined && { paths, seed }),
  };
}

export function groupSeries(cases: readonly Case[]): Series[] {
  const found = new Map<string, Series & { cases: Case[] }>();
  for (const each of cases) {
    const resolution = (["N", "tolerance"] as const).find((name) => typeof each.options[name] === "number");
    const options = Object.fromEntries(Object.entries(each.options).filter(([name]) => name !== resolution));
    const identity = identityIn({ ...each, options });
    const key = caseKey(identity);
    const series = found.get(key) ?? { identity, resolution, cases: [] };
    found.set(key, series);
    series.cases.push(each);
  }
  for (const { cases: members, resolution } of found.values()) {
    if (resolution)
      members.sort(
        (a, b) => (resolution === "N" ? 1 : -1) * (Number(a.options[resolution]) - Number(b.options[resolution])),
      );
  }
  return [...found.values()];
}

/** A case, or a series, in words. */
export function caseName({ problem, parameters, method, options, digits, paths, seed }: CaseIdentity): string {
  const listed = (values: object, extra: string[] = []): string => {
    const items = [
      ...Object.entries(values).map(
        ([name, value]) => `${name} = ${Array.isArray(value) ? JSON.stringify(value) : value}`,
      ),
      ...extra,
    ];
    return items.length > 0 ? ` (${items.join(", ")})` : "";
  };
  const sampling = paths === undefined ? "" : `, ${counted(paths, "path")} of seed ${seed}`;
  return `${method}${listed(options, digits ? [`${digits} digits`] : [])} on ${problem}${listed(parameters)}${sampling}`;
}
