/** The report: a static site that opens from disk, and a pure function of the results. */
import type { Results } from "../harness/results.ts";
import { historyPages } from "./pages/history-pages.ts";
import { methodsPage, problemsPage } from "./pages/index-pages.ts";
import { attemptsOf, methodPage } from "./pages/method-page.ts";
import { overviewPage } from "./pages/overview-page.ts";
import { paperPage, papersPage } from "./pages/paper-page.ts";
import { problemPage } from "./pages/problem-page.ts";
import { leaguesOf } from "./rankings/leagues.ts";
import type { Page, Text } from "./site/page.ts";
import type { Shell } from "./site/render.ts";
import { writeSite } from "./site/write.ts";
import { type Study, studyOf } from "./study.ts";
import { machineText } from "./wording.ts";

function provenance({ environment, machines }: Results): Text[] {
  const { fdebench, date, commit, command, machine } = environment;
  const when = `${date.slice(0, 10)} at ${date.slice(11, 16)} UTC`;
  const isOnlyMachine = Object.keys(machines).every((key) => key === machine);
  return [
    `Run by fdebench ${fdebench} on ${when}${commit ? `, at commit ${commit.slice(0, 12)}` : ""}. ${machineText(environment)}.`,
    ...(isOnlyMachine ? [] : Object.entries(machines).map(([key, each]) => `Timed on ${key}: ${machineText(each)}.`)),
    ...(command ? [[{ text: command, code: true }]] : []),
  ];
}

const hasPapers = ({ papers = {} }: Results): boolean => Object.keys(papers).length > 0;

function shellOf(results: Results, hasHistory: boolean): Shell {
  return {
    title: results.title ?? "Benchmark results",
    navigation: [
      { text: "Rankings", link: "index.html" },
      { text: "Problems", link: "problems.html" },
      { text: "Methods", link: "methods.html" },
      ...(hasPapers(results) ? [{ text: "Papers", link: "papers.html" }] : []),
      ...(hasHistory ? [{ text: "History", link: "history.html" }] : []),
    ],
    footer: provenance(results),
  };
}

/** One at a time, so that only one is ever in memory. */
function* pagesOf(study: Study, { title }: Shell, history: readonly Results[]): Generator<Page> {
  const { results } = study;
  const leagues = leaguesOf(study);
  const attempts = attemptsOf(study);
  for (const id of Object.keys(results.problems)) yield problemPage(id, study);
  for (const method of Object.values(results.methods))
    yield methodPage(method, attempts.get(method.id) ?? [], leagues, results);
  if (history.length > 0) yield* historyPages(history);
  for (const paper of Object.values(results.papers ?? {})) yield paperPage(paper, results);
  if (hasPapers(results)) yield papersPage(results);
  yield problemsPage(study);
  yield methodsPage(study);
  yield overviewPage(title, study, leagues);
}

/** Writes the site into the folder, and returns the path of its first page. `history` is earlier runs, oldest first. */
export function writeReport(results: Results, folder: string, history: readonly Results[] = []): string {
  const study = studyOf(results);
  const shell = shellOf(results, history.length > 0);
  return writeSite(folder, pagesOf(study, shell, history), shell);
}
