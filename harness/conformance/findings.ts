/** What the conformance suite concludes from a method's description and from its cases. */
import { isDeepStrictEqual } from "node:util";
import { epsilonOf, errorsByN, noiseFloor, observedConvergence } from "../convergence.ts";
import type { Case, MethodRecord } from "../results.ts";
import type { Series } from "../series.ts";
import { optionFault } from "../sweep/options.ts";

export interface Finding {
  readonly check: "options" | "solves" | "convergence" | "conditions" | "derivatives" | "determinism" | "precision";
  readonly problem?: string;
  readonly verdict: "pass" | "fail" | "skip";
  readonly detail: string;
}

type Judgement = Pick<Finding, "verdict" | "detail">;

const judged = (passes: boolean, detail: string): Judgement => ({ verdict: passes ? "pass" : "fail", detail });
const short = (value: number): string => (value === 0 ? "0" : value.toExponential(1));
const withOptions = ({ options }: Case): string =>
  Object.entries(options)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");

export function optionFindings(method: MethodRecord): Finding[] {
  const faults = Object.entries(method.options).flatMap(([name, schema]) => {
    const swept = method.sweep[name] ?? [];
    const values = schema.default === undefined ? swept : [schema.default, ...swept];
    if (name === "N" && schema.default === undefined) return ["N has no default"];
    return values.flatMap((value) => {
      const fault = optionFault(method, name, value);
      return fault ? [`its own ${name} = ${JSON.stringify(value)} is refused: ${fault}`] : [];
    });
  });
  const judgements =
    faults.length > 0
      ? faults.map((fault) => judged(false, fault))
      : [judged(true, "defaults and sweep fit their schemas")];
  return judgements.map((judgement) => ({ check: "options", ...judgement }));
}

/** How far below its declared value an observed order may be. */
const ORDER_SLACK = 0.25;

function convergenceOf(solved: readonly Case[]): Judgement {
  const errors = solved.flatMap(({ error }) => error ?? []);
  if (errors.length < 2) return { verdict: "skip", detail: "fewer than two resolutions give an error" };
  const best = errors.reduce((a, b) => (b.max < a.max ? b : a));
  const fall = `the error goes from ${short(errors[0].max)} to ${short(best.max)}`;
  // A solution that the method can represent leaves only rounding, which a dense solve magnifies.
  const isAtFloor = best.max <= 1000 * noiseFloor(best, epsilonOf(solved[0]));
  const { promised } = solved[0];
  const observed = observedConvergence(errorsByN(solved));
  if (promised === undefined || !observed || observed.decay === "rounding") {
    return judged(
      isAtFloor || best.max < errors[0].max / 1.5,
      `${fall}${promised === undefined ? "; no order is declared" : ""}`,
    );
  }
  const seen =
    observed.decay === "geometric"
      ? `geometric, ${observed.rate?.toFixed(2)} digits for each N`
      : `order ${observed.order?.toFixed(2)}`;
  const isKept =
    observed.decay === "geometric" ||
    (promised !== "geometric" && Number(observed.order) >= promised - Math.min(ORDER_SLACK, promised / 4));
  return judged(isKept, `${seen} for N = ${observed.range.join(" to ")}; declared ${promised}; ${fall}`);
}

/** A method may impose its conditions exactly, or only in the limit. */
function conditionsOf(solved: readonly Case[]): Judgement {
  const defects = solved.flatMap(({ residual }) => residual?.conditions ?? []);
  if (defects.length === 0) return { verdict: "skip", detail: "there are none to measure" };
  const least = Math.min(...defects);
  if (least <= 1e-8 * (solved[0].error?.scale ?? 1)) return judged(true, `met to ${short(least)}`);
  return judged(least < defects[0] / 2, `missed by ${short(defects[0])} at first and by ${short(least)} at best`);
}

export function seriesFindings({ identity: { problem }, cases }: Series): Finding[] {
  const solved = cases.filter(({ status }) => status === "ok");
  // A breakdown at some resolutions may be the method's nature; at all of them, on a smooth problem, it is a fault.
  const failed = cases.find(({ status }) => status !== "ok" && (status !== "diverged" || solved.length === 0));
  if (failed)
    return [
      { check: "solves", problem, ...judged(false, `${failed.status} at ${withOptions(failed)}: ${failed.message}`) },
    ];
  // Rounding in an ill-conditioned basis spoils the comparison at a large N, so the coarse half decides.
  const [fault] = solved
    .slice(0, Math.ceil(solved.length / 2))
    .flatMap(({ derivativeFaults = [] }) => derivativeFaults);
  const isAudited = solved[0].derivativeFaults !== undefined;
  return [
    { check: "convergence", problem, ...convergenceOf(solved) },
    { check: "conditions", problem, ...conditionsOf(solved) },
    ...(isAudited
      ? [
          {
            check: "derivatives",
            problem,
            ...judged(!fault, fault ?? "any that are offered agree with the values"),
          } as const,
        ]
      : []),
  ];
}

export function repeatFinding(first: Case, second: Case): Finding {
  const isSame = isDeepStrictEqual(first.values, second.values);
  const detail = isSame
    ? "a second solve gives the same values"
    : `a second solve at ${withOptions(first)} gives other values`;
  return { check: "determinism", problem: first.problem, ...judged(isSame, detail) };
}

export function precisionFinding(plain: Case, precise: Case): Finding {
  const finding = { check: "precision", problem: plain.problem } as const;
  if (precise.status === "unsupported") return { ...finding, verdict: "skip", detail: String(precise.message) };
  if (precise.status !== "ok")
    return { ...finding, ...judged(false, `${precise.status} in ${precise.digits} digits: ${precise.message}`) };
  const [few, many] = [plain, precise].map(({ values = {} }) => Object.values(values).flat().map(Number));
  const gap = Math.max(...few.map((value, i) => Math.abs(value - many[i])));
  return {
    ...finding,
    ...judged(
      gap <= 1e-8 * Math.max(...many.map(Math.abs)),
      `${precise.digits} digits and float64 differ by ${short(gap)}`,
    ),
  };
}
