/** The first page: which method to use, and how one's own does. */
import type { Results } from "../../harness/results.ts";
import { counted } from "../../problems/counted.ts";
import type { Chart } from "../charts/chart.ts";
import { accuracyProfile, speedProfile } from "../charts/profiles.ts";
import { errorChart, workPrecisionCharts } from "../charts/sweep-charts.ts";
import type { League } from "../rankings/leagues.ts";
import { type Block, listed, type Page, paragraph, type Section } from "../site/page.ts";
import { methodPath, problemPath } from "../site/paths.ts";
import { groupBy, isDeclined, isFailed, isOwn, isSolved, type Study } from "../study.ts";
import { matrixTable } from "../tables/matrix.ts";
import { leadersTable, leagueTable, standingsTable } from "../tables/ranking-tables.ts";
import { filtersOf } from "./index-pages.ts";

const explanation: readonly (readonly [string, string])[] = [
  [
    "Contests",
    "A contest is one problem at one set of parameters and one precision. A method enters unless it declines. The contests of one problem weigh 1 together.",
  ],
  [
    "Digits",
    "−log10 of the largest error over the largest true value, for the best case of the method's sweep, and no more than the truth and the arithmetic can resolve: about 14 in float64. It depends on how far each sweep goes.",
  ],
  [
    "Time",
    "That of the method's fastest case that reaches the target. The target is the hardest of 1e-6, 1e-4, 1e-2 and 1e-1 that half of the class's entries reach. Only times from one machine and precision are compared.",
  ],
  [
    "Score",
    "Few methods take every problem, so they are compared in pairs, on the contests that both entered. A win is 1 point, and a tie (errors within a factor of 2, times within 10%) half a point. A method that fails, has an error as large as the solution, or misses the target gets nothing. The score is its percentage of the points against each opponent, averaged over its opponents. Declining costs no points, so read a score beside how many problems the method takes.",
  ],
  [
    "Profiles",
    "The share of the whole class that a method solves to each standard. Here a declined problem counts as unsolved. Higher is better.",
  ],
];

function summary({ cases, methods, problems }: Results): Block[] {
  const [declined, failed] = [cases.filter(isDeclined).length, cases.filter(isFailed)];
  const counts = [
    [cases.length - declined - failed.length, "solved"],
    [declined, "declined"],
    ...[...groupBy(failed, ({ status }) => status)].map(([status, same]) => [
      same.length,
      status === "diverged" || status === "crashed" ? status : `ended in ${status}`,
    ]),
  ].map(([count, outcome]) => `${count.toLocaleString("en-US")} ${outcome}`);
  const size = `${counted(Object.keys(methods).length, "method")} on ${counted(Object.keys(problems).length, "problem")}`;
  const broken = [...new Set(failed.filter(({ status }) => status !== "diverged").map(({ method }) => method))];
  const links = listed(broken.map((text) => ({ text, link: `${methodPath(text)}#failed` })));
  return [
    paragraph([
      `${size}. Of ${counted(cases.length, "case")}, ${counts.join(", ")}. `,
      { text: "How the rankings are computed", link: "index.html#how" },
      ".",
    ]),
    ...(broken.length > 0 ? [paragraph(["Errors, timeouts or crashes in ", ...links, "."], "warning")] : []),
  ];
}

function ownSection({ results }: Study, leagues: readonly League[]): Section {
  const own = Object.values(results.methods).filter(isOwn);
  const blocks = own.map(({ id }): Block => {
    const table = standingsTable(id, leagues);
    if (table.rows.length > 0)
      return { type: "table", table: { ...table, rows: table.rows.map((row) => ({ ...row, highlight: true })) } };
    return paragraph([
      { text: id, link: methodPath(id) },
      " is in no ranking: it declined every problem that has a truth.",
    ]);
  });
  return { id: "yours", title: own.length > 1 ? "Your methods" : "Your method", blocks };
}

const FEW_CASES = 400;

/** Profiles of one contest are single steps, so its own charts are shown too. */
function soleContestCharts({ contests: [first, second], precision }: League, results: Results): Chart[] {
  const lines = first.instance.lines.filter((line) => isSolved(line) && line.identity.digits === precision);
  if (second || lines.flatMap(({ cases }) => cases).length > FEW_CASES) return [];
  return [errorChart(lines, results), ...workPrecisionCharts(lines, results)];
}

function leagueSection(league: League, study: Study): Section {
  const problems = [...new Set(league.contests.map(({ instance }) => instance.problem))];
  return {
    id: league.id,
    title: league.title,
    tag: league.problemClass.id,
    blocks: [
      { type: "table", table: leagueTable(league, study) },
      { type: "charts", charts: soleContestCharts(league, study.results) },
      { type: "charts", charts: [accuracyProfile(league, study), speedProfile(league, study)] },
      paragraph(["Problems: ", ...listed(problems.map((text) => ({ text, link: problemPath(text) })))], "note"),
    ],
  };
}

export function overviewPage(title: string, study: Study, leagues: readonly League[]): Page {
  return {
    path: "index.html",
    title,
    lead: summary(study.results),
    filters: filtersOf(Object.values(study.results.problems)),
    sections: [
      ownSection(study, leagues),
      { id: "leaders", title: "Which method?", blocks: [{ type: "table", table: leadersTable(leagues, study) }] },
      {
        id: "matrix",
        title: "Problems by methods",
        blocks: [{ type: "table", table: matrixTable(study), layout: "matrix" }],
      },
      ...leagues.map((league) => leagueSection(league, study)),
      { id: "how", title: "How the rankings are computed", blocks: [{ type: "facts", facts: explanation }] },
    ],
  };
}
