/** The page of one paper, and the list of them. */
import type { Results } from "../../harness/results.ts";
import type { Paper } from "../../problems/paper.ts";
import { printedTablesOfPaper } from "../literature/sections.ts";
import { paperLead, shortCitation } from "../literature/wording.ts";
import { listed, type Page, type Phrase } from "../site/page.ts";
import { methodPath, paperPath, problemPath } from "../site/paths.ts";
import { numberCell, type Table, textCell } from "../tables/table.ts";

/** A source that is no paper of the results, such as a plugin's own citation, stands as it is. */
export function sourcePhrase(key: string, { papers = {} }: Results, locator?: string): Phrase {
  const place = locator ? ` (${locator})` : "";
  return Object.hasOwn(papers, key) ? { text: shortCitation(papers[key]) + place, link: paperPath(key) } : key + place;
}

/** The ids of the run's methods and problems that come from the paper. */
function takenFrom(key: string, { methods, problems }: Results): { methods: string[]; problems: string[] } {
  return {
    methods: Object.keys(methods).filter((id) => [methods[id].source].flat().includes(key)),
    problems: Object.keys(problems).filter((id) => problems[id].definition.sources?.some(({ paper }) => paper === key)),
  };
}

export function paperPage(paper: Omit<Paper, "tables">, results: Results): Page {
  const { methods, problems } = takenFrom(paper.key, results);
  const facts = [
    ["Its methods", listed(methods.map((id) => ({ text: id, link: methodPath(id) })))],
    ["Its problems", listed(problems.map((id) => ({ text: id, link: problemPath(id) })))],
  ] as const;
  return {
    path: paperPath(paper.key),
    title: paper.citation.title,
    kicker: [{ text: paper.key, code: true }],
    lead: [...paperLead(paper), { type: "facts", facts: facts.filter(([, links]) => links.length > 0) }],
    sections: [printedTablesOfPaper(results, paper.key)],
  };
}

export function papersPage(results: Results): Page {
  const { papers = {}, printedTables = [] } = results;
  const table: Table = {
    caption: "The papers behind this run",
    columns: ["Paper", "Title", "Methods", "Problems", "Printed tables"].map((head) => ({ head })),
    rows: Object.values(papers).map((paper) => {
      const { methods, problems } = takenFrom(paper.key, results);
      const tables = printedTables.filter((each) => each.paper === paper.key);
      return {
        cells: [
          textCell(shortCitation(paper), { link: paperPath(paper.key), hint: paper.key }),
          textCell(paper.citation.title),
          ...[methods, problems, tables].map(({ length }) => numberCell(length, "plain")),
        ],
      };
    }),
  };
  return { path: "papers.html", title: "Papers", sections: [{ id: "list", blocks: [{ type: "table", table }] }] };
}
