/** A page as HTML, through the templates of reports/templates. */
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import temml from "temml";
import { packagePath } from "../../problems/package-path.ts";
import { type Chart, drawable, legendOf, notesOf } from "../charts/chart.ts";
import { chartSvg } from "../charts/svg.ts";
import { swatchSvg } from "../charts/swatch.ts";
import { attributes, escapeMarkup } from "../markup.ts";
import { tableHtml } from "../tables/html.ts";
import { tableLatex } from "../tables/latex.ts";
import { signature } from "./folder.ts";
import type { Block, Page, Text } from "./page.ts";

/** What every page of one site shares. */
export interface Shell {
  readonly title: string;
  readonly navigation: readonly { readonly text: string; readonly link: string }[];
  readonly footer: readonly Text[];
}

const templates = new Map<string, Handlebars.TemplateDelegate>();

function fill(name: string, view: object): string {
  const source = (): string => readFileSync(packagePath("reports", "templates", `${name}.hbs`), "utf8");
  const template = templates.get(name) ?? Handlebars.compile(source(), { strict: true });
  templates.set(name, template);
  return template(view);
}

function textHtml(text: Text, root: string): string {
  if (typeof text === "string") return escapeMarkup(text);
  const phrases = text.map((phrase) => {
    if (typeof phrase === "string") return escapeMarkup(phrase);
    const inner = phrase.code ? `<code>${escapeMarkup(phrase.text)}</code>` : escapeMarkup(phrase.text);
    if (phrase.link === undefined) return inner;
    const href = phrase.link.startsWith("https://") ? phrase.link : root + phrase.link;
    return `<a${attributes({ href })}>${inner}</a>`;
  });
  return phrases.join("");
}

function chartsHtml(all: readonly Chart[]): string {
  const charts = all.flatMap((chart) => drawable(chart) ?? []);
  if (charts.length === 0) return "";
  return fill("charts", {
    legend: legendOf(charts).map(({ label, style, draw }) => ({
      label,
      swatch: swatchSvg(style, draw),
      isOwn: Boolean(style.emphasis && style.marker),
    })),
    charts: charts.map((chart) => ({
      title: chart.title,
      tag: chart.tag ?? "",
      svg: chartSvg(chart, { inPage: true }),
      notes: notesOf(chart),
    })),
  });
}

/** In line, so that a long equation can break, but with fractions and limits as in a display. */
const mathml = (tex: string): string => temml.renderToString(`\\displaystyle ${tex}`, { throwOnError: true });

function blockHtml(block: Block, root: string): string {
  switch (block.type) {
    case "text":
      return `<p${attributes({ class: block.tone })}>${textHtml(block.text, root)}</p>`;
    case "heading":
      return `<h3>${escapeMarkup(block.text)}</h3>`;
    case "facts":
      return fill("facts", {
        kind: "facts",
        facts: block.facts.map(([name, value]) => ({ name, values: [textHtml(value, root)] })),
      });
    case "formulas": {
      const groups = block.groups.filter(([, lines]) => lines.length > 0);
      return fill("facts", {
        kind: "formulas",
        facts: groups.map(([name, lines]) => ({ name, values: lines.map(mathml) })),
      });
    }
    case "table": {
      const { table, layout = "" } = block;
      if (table.rows.length === 0) return "";
      return fill("table", { layout, caption: table.caption, html: tableHtml(table, root), latex: tableLatex(table) });
    }
    case "charts":
      return chartsHtml(block.charts);
    case "folded": {
      const html = blocksHtml(block.blocks, root);
      return html && `<details><summary>${escapeMarkup(block.summary)}</summary>\n${html}</details>`;
    }
  }
}

function blocksHtml(blocks: readonly Block[], root: string): string {
  return blocks
    .map((block) => blockHtml(block, root))
    .filter(Boolean)
    .join("\n");
}

export function pageHtml({ path, title, kicker = "", lead = [], sections, filters = [] }: Page, shell: Shell): string {
  const root = "../".repeat(path.split("/").length - 1);
  const filled = sections
    .map(({ id, title = "", tag = "", blocks }) => ({ id, title, tag, html: blocksHtml(blocks, root) }))
    .filter(({ html }) => html);
  const place = path.replace(/\/.*/, ".html");
  return fill("page", {
    signature: signature(path),
    root,
    title,
    site: shell.title === title ? "" : shell.title,
    navigation: shell.navigation.map((entry) => ({ ...entry, isCurrent: entry.link === place })),
    kicker: textHtml(kicker, root),
    lead: blocksHtml(lead, root),
    filters: filters.length > 1 ? filters : [],
    contents: filled.length > 2 && filters.length < 2 ? filled : [],
    sections: filled,
    footer: shell.footer.map((text) => textHtml(text, root)),
  });
}
