/** The rankings, as tables. */

import { counted } from "../../problems/counted.ts";
import type { Placing } from "../rankings/head-to-head.ts";
import { type League, leaders, type Ranking } from "../rankings/leagues.ts";
import { methodPath } from "../site/paths.ts";
import { groupBy, isOwn, type Study } from "../study.ts";
import { timeCaveats, truthNames } from "../wording.ts";
import {
  type Cell,
  type Column,
  numberCell,
  type Table,
  type TextCell,
  textCell,
  withoutEmptyColumns,
} from "./table.ts";

export function methodCell(id: string, { styles, results }: Study): NonNullable<Cell> {
  return textCell(id, { swatch: styles.get(id), link: methodPath(id), hint: results.methods[id].title });
}

const leagueCell = ({ title, id }: League): Cell => textCell(title, { link: `index.html#${id}` });

function caveatsOf({ contests }: League, id: string): string[] {
  const own = contests.flatMap(({ entries }) => entries.filter(({ method }) => method === id));
  return [
    ...(own.some(({ cases }) => cases.some((each) => each.exactStart))
      ? ["Some of its cases took start values from the exact solution."]
      : []),
    ...(own.some(({ best }) => best?.message) ? ["Some of its best cases carry a remark: see the method's page."] : []),
  ];
}

function takesCell({ coverage, problems }: League, id: string): TextCell {
  return textCell(`${coverage.get(id)} of ${problems}`, { order: coverage.get(id) });
}

function placingCells(placing: Placing | undefined): Cell[] {
  const { rank, score, opponents = 0 } = placing ?? {};
  return [
    numberCell(rank, "plain", { best: rank === 1 }),
    numberCell(score === undefined ? undefined : 100 * score, "fixed", {
      digits: 0,
      shade: 0.6 * (score ?? 0),
      hint: `Against ${counted(opponents, "opponent")}`,
    }),
  ];
}

function failedCell(placing: Placing | undefined): Cell {
  if (!placing) return null;
  const { failed, entered } = placing;
  return numberCell(failed, "plain", { tone: failed > 0 ? "bad" : "muted", hint: `Of ${counted(entered, "contest")}` });
}

function standingColumns(race: string): Column[] {
  const score = "The mean share of the points against each opponent, on the problems that both take";
  return [
    { head: "Takes", hint: "How many of the class's problems it was measured on" },
    { group: "Digits reached", head: "rank" },
    { group: "Digits reached", head: "score", hint: score },
    { group: "Digits reached", head: "median", hint: "Over the problems that it takes; a failure counts as 0" },
    {
      group: "Digits reached",
      head: "failed",
      hint: "Contests in which every case failed, or had an error as large as the solution",
    },
    { group: race, head: "rank" },
    { group: race, head: "score", hint: score },
    { group: race, head: "× fastest", hint: "The median of its time over the fastest method's" },
    { group: race, head: "missed", hint: "Contests in which no case reached the target" },
  ];
}

function standingCells(league: League, id: string): Cell[] {
  const [accuracy, speed] = [league.accuracy.placings.get(id), league.speed.placings.get(id)];
  const unreached = speed
    ? textCell("–", { tone: "muted", hint: "It missed the target in at least half", order: Number.MAX_SAFE_INTEGER })
    : null;
  return [
    { ...takesCell(league, id), notes: caveatsOf(league, id) },
    ...placingCells(accuracy),
    numberCell(accuracy?.median, "fixed", { digits: 1 }),
    failedCell(accuracy),
    ...placingCells(speed),
    numberCell(speed?.median, "significant", { digits: 2 }) ?? unreached,
    failedCell(speed),
  ];
}

function leagueNotes({ contests, speed }: League, { results }: Study): string[] {
  const cases = contests.flatMap(({ entries }) => entries.flatMap((entry) => entry.cases));
  const untimed = cases.some(({ time }) => time) ? contests.length - speed.rounds.length : 0;
  const sources = contests.flatMap(({ entries }) => entries.find(({ best }) => best)?.best?.error?.truth ?? []);
  const truths = [...groupBy(sources, (source) => source)].map(
    ([source, { length }]) => `${truthNames[source]} in ${counted(length, "contest")}`,
  );
  const dates = new Set(cases.flatMap((each) => timeCaveats(each, { ...results, machines: {} })));
  return [
    ...(truths.length > 0 ? [`Truth: ${truths.join(", ")}.`] : []),
    ...(cases.some(({ error }) => error?.truth === "solver")
      ? ["Reference solvers are not entered where a reference solver provides the truth."]
      : []),
    ...(untimed > 0
      ? [
          `The times leave out ${counted(untimed, "contest")} not timed on one machine, or with a truth too rough for the target.`,
        ]
      : []),
    ...[...dates].sort().map((caveat) => caveat.replace("Timed", "Some cases were timed")),
  ];
}

export function leagueTable(league: League, study: Study): Table {
  const sets =
    league.contests.length > league.problems ? ` at ${counted(league.contests.length, "parameter set")}` : "";
  return withoutEmptyColumns({
    caption: `${league.title}: ranking on ${counted(league.problems, "problem")}${sets}`,
    columns: [{ head: "Method" }, ...standingColumns(`Time to 1e-${league.target}`)],
    rows: [...league.accuracy.placings.keys()].map((id) => ({
      cells: [methodCell(id, study), ...standingCells(league, id)],
      highlight: isOwn(study.results.methods[id]),
    })),
    notes: leagueNotes(league, study),
  });
}

/** Where one method stands in each league that it is in. */
export function standingsTable(id: string, leagues: readonly League[]): Table {
  const rows = leagues
    .filter(({ coverage }) => coverage.has(id))
    .map((league) => ({
      tag: league.problemClass.id,
      cells: [
        leagueCell(league),
        numberCell(league.coverage.size, "plain"),
        ...standingCells(league, id),
        league.speed.placings.has(id) ? ({ type: "printed", text: `1e-${league.target}` } as const) : null,
      ],
    }));
  const race = "Time to the target";
  const columns = [{ head: "Class" }, { head: "Methods" }, ...standingColumns(race), { group: race, head: "target" }];
  return withoutEmptyColumns({ caption: `Where ${id} stands`, columns, rows });
}

function leaderCells(league: League, ranking: Ranking, study: Study): Cell[] {
  const [first, ...tied] = leaders(league, ranking);
  if (first === undefined) return [null, null];
  const cell = { ...methodCell(first, study), notes: caveatsOf(league, first) };
  const more = tied.length > 0 && {
    text: `${first} and ${tied.length} more`,
    hint: [first, ...tied].join(", "),
    link: `index.html#${league.id}`,
  };
  return [{ ...cell, ...more }, takesCell(league, first)];
}

export function leadersTable(leagues: readonly League[], study: Study): Table {
  const takes = "How many of the class's problems it was measured on";
  return withoutEmptyColumns({
    caption: "The leaders of each class",
    columns: [
      { head: "Class" },
      { group: "Most digits", head: "method" },
      { group: "Most digits", head: "takes", hint: takes },
      { group: "Fastest to a relative error", head: "method" },
      { group: "Fastest to a relative error", head: "takes", hint: takes },
      { group: "Fastest to a relative error", head: "target" },
      { head: "Methods" },
    ],
    rows: leagues.map((league) => ({
      tag: league.problemClass.id,
      cells: [
        leagueCell(league),
        ...leaderCells(league, league.accuracy, study),
        ...leaderCells(league, league.speed, study),
        league.speed.rounds.length > 0 ? { type: "printed", text: `1e-${league.target}` } : null,
        numberCell(league.coverage.size, "plain"),
      ],
    })),
    notes: ["A leader is the best placed of the methods that take at least half of the class, if any does."],
  });
}
