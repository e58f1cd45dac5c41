/** The pages of `reproduce`: an index of the papers, and for each its tables with their verdicts. */
import type { ReproducedPaper, Reproduction } from "../../harness/literature/reproduce.ts";
import { countVerdicts, type Verdict, verdicts } from "../../harness/literature/verdict.ts";
import { findProblem } from "../../problems/catalogue.ts";
import { type Block, type Page, paragraph, type Section } from "../site/page.ts";
import { paperPath } from "../site/paths.ts";
import { type Cell, numberCell, type Table, textCell } from "../tables/table.ts";
import { judgedTables, verdictTones } from "./judged-table.ts";
import { paperLead, shortCitation } from "./wording.ts";

const meanings: Readonly<Record<Verdict, string>> = {
  match:
    "Within one unit of the last printed digit, or within 1% for an error, a residual or an order; within sampling error for a Monte Carlo figure.",
  rounding: "The gap is put down to the precision of the original computation.",
  erratum:
    "The recomputation points to a slip, which the note describes. It is judged on extracted text, not on the typeset page.",
  differs: "The method as described gives another figure, and no cause was found.",
  mismatch: "The figure does not match, and no recorded finding covers the gap.",
};

function tally({ cells, counts }: Pick<ReproducedPaper, "cells" | "counts">): Block {
  const found = verdicts.filter((verdict) => counts[verdict] > 0).map((verdict) => `${counts[verdict]} ${verdict}`);
  const text = `Verdicts on ${cells.length} printed ${cells.length === 1 ? "figure" : "figures"}: ${found.join(", ")}.`;
  return paragraph(text, counts.mismatch > 0 ? "warning" : undefined);
}

const verdictSection: Section = {
  id: "verdicts",
  title: "The verdicts",
  blocks: [
    { type: "facts", facts: verdicts.map((verdict) => [verdict, meanings[verdict]]) },
    paragraph(
      "Every figure is computed afresh. A recorded finding never makes a match, and lapses when the gap outgrows its bound, or when the options that it names stop giving the printed figure. Columns cited from other work are not recomputed.",
      "note",
    ),
  ],
};

function paperPage(paper: ReproducedPaper): Page {
  const sections = (paper.tables ?? []).map((table, index): Section => {
    const { definition } = findProblem(table.problem);
    const cells = paper.cells.filter(({ place }) => place[0] === index);
    const title = definition.title ? `${definition.title} (${table.problem}).` : table.problem;
    return {
      id: `table-${index + 1}`,
      title: table.locator,
      blocks: [
        paragraph([title, table.note].filter(Boolean).join(" ")),
        ...judgedTables(table, definition, cells).map(
          (part): Block => ({ type: "table", table: part, layout: "printed" }),
        ),
      ],
    };
  });
  const isJudged = paper.cells.length > 0;
  return {
    path: paperPath(paper.key),
    title: paper.citation.title,
    kicker: paper.key,
    lead: [...paperLead(paper), ...(isJudged ? [tally(paper)] : [])],
    sections: isJudged ? [...sections, verdictSection] : sections,
  };
}

function paperCells(paper: ReproducedPaper): Cell[] {
  return [
    textCell(shortCitation(paper), { link: paperPath(paper.key), hint: paper.key }),
    textCell(paper.citation.title),
  ];
}

function countsTable(papers: readonly ReproducedPaper[]): Table {
  const count = ({ counts }: ReproducedPaper, verdict: Verdict): Cell =>
    numberCell(counts[verdict], "plain", { tone: counts[verdict] === 0 ? "muted" : verdictTones[verdict] });
  return {
    caption: "Printed figures by verdict",
    columns: ["paper", "title", "figures", ...verdicts].map((head) => ({ head })),
    rows: papers.map((paper) => ({
      cells: [
        ...paperCells(paper),
        numberCell(paper.cells.length, "plain"),
        ...verdicts.map((each) => count(paper, each)),
      ],
    })),
  };
}

function othersTable(papers: readonly ReproducedPaper[]): Table {
  return {
    caption: "Papers with no figure to recompute",
    columns: ["paper", "title", "why"].map((head) => ({ head })),
    rows: papers.map((paper) => ({
      cells: [...paperCells(paper), textCell(paper.noSolver ?? "It has no legible table of its own figures.")],
    })),
  };
}

export function reproductionPages({ papers }: Reproduction): Page[] {
  const cells = papers.flatMap((paper) => paper.cells);
  const judged = countsTable(papers.filter((paper) => paper.cells.length > 0));
  const others = othersTable(papers.filter((paper) => paper.cells.length === 0));
  const index: Page = {
    path: "index.html",
    title: "Printed tables, recomputed",
    lead: cells.length > 0 ? [tally({ cells, counts: countVerdicts(cells) })] : [],
    sections: [
      { id: "papers", title: "Papers", blocks: [{ type: "table", table: judged }] },
      verdictSection,
      { id: "others", title: "Other papers", blocks: [{ type: "table", table: others }] },
    ],
  };
  return [index, ...papers.map(paperPage)];
}
