/** The report in real Chromium, and what it exports in real LaTeX. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { report } from "../../index.ts";
import { drawable } from "../../reports/charts/chart.ts";
import { chartPgfplots } from "../../reports/charts/pgfplots.ts";
import { escapeLatex } from "../../reports/latex-text.ts";
import { overviewPage } from "../../reports/pages/overview-page.ts";
import { problemPage } from "../../reports/pages/problem-page.ts";
import { leaguesOf } from "../../reports/rankings/leagues.ts";
import { studyOf } from "../../reports/study.ts";
import { tableLatex } from "../../reports/tables/latex.ts";
import { showcase } from "./made-up.ts";

function chromiumPath() {
  const places = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    places.map((place) => join(place, name)),
  );
  const path = process.env.CHROMIUM_PATH ?? candidates.find((each) => existsSync(each));
  if (!path) throw new Error("Chromium is not on PATH; install it, or set CHROMIUM_PATH.");
  return path;
}

const folder = mkdtempSync(join(tmpdir(), "fdebench-site-"));
const url = (path) => pathToFileURL(join(folder, path)).href;
const complaints = [];
const browser = await chromium.launch({ executablePath: chromiumPath() });

async function open(path, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("dialog", (dialog) => complaints.push(`dialog ${dialog.message()}`));
  page.on("requestfailed", (request) => complaints.push(`failed ${request.url()}`));
  page.on(
    "request",
    (request) => /^(file|data|blob):/.test(request.url()) || complaints.push(`network ${request.url()}`),
  );
  await page.goto(url(path));
  return page;
}

beforeAll(() => report(showcase(), folder));
afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(complaints.splice(0)).toEqual([]);
});
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Runs in the page: the texts of each chart that overlap another, or leave the picture. */
function collisions(selector) {
  return [...document.querySelectorAll(selector)].flatMap((svg) => {
    const frame = svg.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll("text")]
      .map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }))
      .filter(({ box }) => box.width > 0);
    const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
    const leaves = (box) =>
      box.left < frame.left - 1 ||
      box.right > frame.right + 1 ||
      box.top < frame.top - 1 ||
      box.bottom > frame.bottom + 1;
    return boxes
      .filter(({ box }, i) => leaves(box) || boxes.slice(i + 1).some((other) => meet(box, other.box)))
      .map(({ text }) => text);
  });
}

test("every page fits a phone, with no overlapping labels, empty charts or stray words", async () => {
  const page = await open("index.html", { viewport: { width: 375, height: 700 } });
  for (const path of readdirSync(folder, { recursive: true }).filter((each) => each.endsWith(".html"))) {
    await page.goto(url(path));
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(375);
    expect(await page.evaluate(collisions, ".chart > svg"), path).toEqual([]);
    expect(await page.locator(".chart:not(:has([data-draw] path))").count(), path).toBe(0);
    expect(await page.textContent("body"), path).not.toMatch(/NaN|undefined/);
  }
});

test("without JavaScript the content is there, and the controls are not", async () => {
  const page = await open("problems/jump.html", { javaScriptEnabled: false });
  for (const selector of ["math", ".chart > svg", "tr.own", ".legend"])
    expect(await page.locator(selector).first().isVisible()).toBe(true);
  expect(await page.locator(".save:visible, .copy:visible, .theme:visible").count()).toBe(0);
  await page.click("#convergence summary");
  expect(await page.locator("#convergence tbody tr:visible").count()).toBe(12 * 4 + 3 + 3 + 4);
});

test("the filter leaves one class, and then all again", async () => {
  const page = await open("index.html");
  const shown = () =>
    page.locator("[data-tag]:visible").evaluateAll((all) => [...new Set(all.map(({ dataset }) => dataset.tag))]);
  await page.click('[data-filter="fuzzy"]');
  expect(await shown()).toEqual(["fuzzy"]);
  await page.click('[data-filter=""]');
  expect(await shown()).toHaveLength(3);
});

test("a table sorts by value, and is copied as it is sorted", async () => {
  const page = await open("problems/jump.html", { permissions: ["clipboard-read", "clipboard-write"] });
  const sizes = async () => (await page.locator("#results tbody td:nth-child(2)").allTextContents()).map(Number);
  const head = page.locator("#results").getByRole("columnheader", { name: /^N\b/ });
  await head.click();
  expect(await sizes()).toEqual([12, ...Array(12).fill(16), 32, 4096]);
  await head.press("Enter");
  expect((await sizes()).slice(0, 2)).toEqual([4096, 32]);
  await page.click("#results .copy");
  await page.getByText("Copied").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /\\midrule\nstepper \(exact start\)[^\n]*\$4096\$/,
  );
});

test("hovering gives a marker's figures, and reads a curve", async () => {
  const page = await open("problems/jump.html");
  await page.locator('#convergence [data-draw][data-series="mine"] path[transform]').nth(1).hover({ force: true });
  expect(await page.textContent(".tooltip:visible")).toMatch(/^mine\nN: 8\nlargest error: 1.00e-8\n<img/);
  await page.locator('#solutions .legend [data-series="exact solution"]').click({ modifiers: ["Shift"] });
  const { x, y, width } = await page.locator('#solutions [data-draw][data-series="exact solution"]').boundingBox();
  await page.mouse.move(x + width, y);
  expect(await page.textContent(".tooltip:visible")).toBe("exact solution\nt ≈ 1\ny(t) ≈ 3.72");
});

test("a legend entry hides its series, and the saved chart stands alone without it", async () => {
  const page = await open("problems/jump.html", { colorScheme: "dark" });
  const drawn = page.locator('#convergence [data-draw][data-series="spectral-3"]:visible');
  expect(await drawn.count()).toBe(4);
  await page.click('#convergence .legend [data-series="spectral-3"]');
  expect(await drawn.count()).toBe(0);
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator(".save").first().click()]);
  expect(download.suggestedFilename()).toBe("jump-error-against-small-n.svg");
  await download.saveAs(join(folder, "saved.svg"));
  expect(readFileSync(join(folder, "saved.svg"), "utf8")).not.toContain("spectral-3");
  await page.goto(url("saved.svg"));
  expect(await page.locator(".key text", { hasText: "spectral-4" }).isVisible()).toBe(true);
  expect(await page.evaluate(collisions, ":root")).toEqual([]);
});

test("the theme follows the system, and its switch is remembered", async () => {
  const page = await open("index.html", { colorScheme: "dark" });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await paper()).toBe("rgb(21, 23, 27)");
  await page.click(".theme");
  await page.reload();
  expect(await paper()).toBe("rgb(255, 255, 255)");
});

test("LaTeX sets every table and chart, and any text", () => {
  const study = studyOf(showcase());
  const pages = [
    overviewPage("", study, leaguesOf(study)),
    ...[...study.instances.keys()].map((id) => problemPage(id, study)),
  ];
  const sources = pages
    .flatMap(({ sections }) => sections.slice(0, 4).flatMap(({ blocks }) => blocks))
    .flatMap((block) => {
      if (block.type === "table") return block.table.rows.length > 0 ? [tableLatex(block.table)] : [];
      return (block.charts ?? [])
        .flatMap((chart) => drawable(chart) ?? [])
        .slice(0, 2)
        .map(chartPgfplots);
    });
  const text = escapeLatex(
    String.fromCodePoint(...Array.from({ length: 0x2300 }, (_, code) => code))
      .replace(/[\u0400-\u1fff]/g, "")
      .replace(/./gu, "$& "),
  );
  const preamble = "\\documentclass{article}\\usepackage{booktabs,pgfplots}\\pgfplotsset{compat=1.16}\\begin{document}";
  writeFileSync(
    join(folder, "all.tex"),
    [preamble, [...sources, text].join("\n\\clearpage\n"), "\\end{document}"].join("\n"),
  );
  const { stdout: log } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "all.tex"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(log.slice(-1500)).toMatch(/Output written on all.pdf/);
  expect(sources.length).toBeGreaterThan(12);
});
