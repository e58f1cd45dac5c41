/** A league is the contests of one class of problem in one precision, and the rankings that come of them. */
import { groupBy, type Study } from "../study.ts";
import { precisionText } from "../wording.ts";
import { classOf, type ProblemClass, problemClasses } from "./classes.ts";
import { accuracyRound, type Contest, contestsOf, type Round, speedRound } from "./contests.ts";
import { accuracy, headToHead, type Placing, speed } from "./head-to-head.ts";

export interface Ranking {
  readonly rounds: readonly Round[];
  /** By method, the best first. */
  readonly placings: ReadonlyMap<string, Placing>;
}

export interface League {
  /** Its anchor on the first page. */
  readonly id: string;
  readonly title: string;
  readonly problemClass: ProblemClass;
  readonly precision?: number;
  readonly contests: readonly Contest[];
  readonly problems: number;
  /** By method, how many of the problems it entered. */
  readonly coverage: ReadonlyMap<string, number>;
  /** The correct digits that the methods race to. */
  readonly target: number;
  readonly accuracy: Ranking;
  readonly speed: Ranking;
}

const TARGETS = [6, 4, 2];

/** The hardest that at least half of the entries reach. */
function targetOf(contests: readonly Contest[]): number {
  const balance = (target: number): number =>
    contests.reduce(
      (sum, { weight, entries }) =>
        sum + weight * entries.reduce((net, { digits }) => net + (digits >= target ? 1 : -1), 0),
      0,
    );
  return TARGETS.find((target) => balance(target) > -1e-9) ?? 1;
}

function leagueOf(problemClass: ProblemClass, contests: readonly Contest[]): League {
  const [{ precision }] = contests;
  const target = targetOf(contests);
  const [accuracies, speeds] = [
    contests.map(accuracyRound),
    contests.flatMap((contest) => speedRound(contest, target) ?? []),
  ];
  const entered = contests.flatMap(({ instance, entries }) =>
    entries.map(({ method }) => ({ method, problem: instance.problem })),
  );
  const distinct = (items: readonly { problem: string }[]): number => new Set(items.map(({ problem }) => problem)).size;
  return {
    id: problemClass.id + (precision ? `-${precision}` : ""),
    title: problemClass.title + (precision ? `, ${precisionText(precision)}` : ""),
    problemClass,
    precision,
    contests,
    problems: distinct(entered),
    coverage: new Map([...groupBy(entered, ({ method }) => method)].map(([method, own]) => [method, distinct(own)])),
    target,
    accuracy: { rounds: accuracies, placings: headToHead(accuracies, accuracy) },
    speed: { rounds: speeds, placings: headToHead(speeds, speed) },
  };
}

export function leaguesOf({ instances, results }: Study): League[] {
  const contests = [...instances.values()].flatMap((ofProblem) => contestsOf(ofProblem, results));
  const byClass = groupBy(contests, ({ instance }) => classOf(results.problems[instance.problem]));
  return problemClasses.flatMap((problemClass) =>
    [...groupBy(byClass.get(problemClass) ?? [], ({ precision }) => precision ?? 0)]
      .sort(([a], [b]) => a - b)
      .map(([_, members]) => leagueOf(problemClass, members)),
  );
}

/**
 * The methods to recommend: the best placed of those that take at least half of the class, if any does.
 * A method that never succeeded is none.
 */
export function leaders({ coverage, problems }: League, { placings }: Ranking): string[] {
  const able = [...placings].filter(([, { entered, failed }]) => failed < entered);
  const broad = able.filter(([method]) => 2 * (coverage.get(method) ?? 0) >= problems);
  const field = broad.length > 0 ? broad : able;
  return field.filter(([, { rank }]) => rank === field[0][1].rank).map(([method]) => method);
}
