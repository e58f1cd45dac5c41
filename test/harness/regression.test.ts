import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { comparisonMarkdown } from "../../cli/comparison-text.ts";
import { assembleResults } from "../../harness/assemble.ts";
import { currentEnvironment } from "../../harness/environment.ts";
import { benchmarkEntries } from "../../harness/regression/benchmark-action.ts";
import { compare } from "../../harness/regression/compare.ts";
import { readHistory, readRunOrHistory, record } from "../../harness/regression/history.ts";
import { seriesHistories } from "../../harness/regression/steps.ts";
import { writeReport } from "../../reports/report.ts";
import { folderWith } from "../command-line.ts";

const Ns = [8, 16, 32, 64];
const definition = { id: "p", domain: [0, 1], unknowns: ["y"], equations: ["y'(t) = 0"], conditions: ["y(0) = 1"] };

/** Two second-order methods, a and b. `changes` may give error, residual, seconds, yardstick, machine or status of a case. */
function runOf(changes = () => ({}), day = 1) {
  const date = `2026-03-0${day}T02:00:00.000Z`;
  const cases = ["a", "b"].flatMap((method) =>
    Ns.flatMap((N) => {
      const {
        error = 1 / N ** 2,
        residual = 1 / N,
        seconds = N * 1e-5,
        yardstick = 1e-5,
        machine = "m",
        status = "ok",
      } = changes(method, N) ?? {};
      const identity = { problem: "p", parameters: {}, method, options: { N } };
      if (status !== "ok") return status === "missing" ? [] : [{ ...identity, status, message: "a | b <i>" }];
      const time = { median: seconds, spread: seconds / 20, samples: 50, machine, measuredAt: date, yardstick };
      return [
        {
          ...identity,
          status,
          time,
          error: { max: error, truth: "exact", accuracy: 2e-16, scale: 1, points: 1001 },
          residual: { max: residual },
        },
      ];
    }),
  );
  const method = (id) => ({ id, title: id, kind: "ordinary", options: {}, sweep: {}, multiplePrecision: false });
  return assembleResults({
    environment: { ...currentEnvironment(), date, commit: `${day}`.repeat(40) },
    machines: {},
    problems: { p: { definition, kind: "ordinary", order: 1, features: [] } },
    methods: { a: method("a"), b: method("b") },
    cases,
  });
}

const ofA = (changes) => (method, N) => (method === "a" ? changes(N) : {});
const found = (changes) =>
  changes.map(({ subject, what }) => [subject?.method, subject?.options.N, what].filter(Boolean).join(" "));

describe("compare", () => {
  test.each([
    ["nothing", () => ({}), []],
    ["a change in the last digits", (N) => ({ error: 1.001 / N ** 2 }), []],
    ["a smaller error", (N) => ({ error: 0.5 / N ** 2 }), []],
    ["a larger error", (N) => N === 16 && { error: 1.2 / N ** 2 }, ["a 16 error"]],
    ["a larger residual", (N) => N === 8 && { residual: 1 }, ["a 8 residual"]],
    ["a lower order, with no error larger", (N) => ({ error: 1 / N / 64 }), ["a order"]],
    ["a failure", (N) => N === 64 && { status: "timeout" }, ["a 64 status"]],
    ["a case that is now declined", (N) => N === 8 && { status: "unsupported" }, ["a 8 status"]],
    ["a missing case", (N) => N === 8 && { status: "missing" }, ["a 8 status"]],
  ])("%s", (_, changes, expected) => {
    const { regressions, passed } = compare(runOf(), runOf(ofA(changes), 2));
    expect([found(regressions), passed]).toEqual([expected, expected.length === 0]);
  });

  test("lets rounding be redrawn, at the floor and past an ill-conditioned turn, but no further", () => {
    const withErrors = (errors) => runOf(ofA((N) => ({ error: errors[Ns.indexOf(N)] })));
    const changed = (before, after) => found(compare(withErrors(before), withErrors(after)).regressions);
    expect(changed([1e-4, 1e-9, 0, 2e-16], [1e-4, 1e-9, 3e-14, 9e-15])).toEqual([]);
    expect(changed([1e-4, 1e-9, 1e-7, 1e-2], [1e-4, 2e-9, 8e-7, 7e-2])).toEqual([]);
    expect(changed([1e-4, 1e-9, 0, 2e-16], [1e-4, 1e-9, 1e-11, 2e-16])).toEqual(["a 32 error"]);
  });

  test.each([
    ["one method twice as slow", ofA((N) => ({ seconds: 2e-5 * N })), ["a time"]],
    ["one case three times as slow", ofA((N) => N === 16 && { seconds: 3e-5 * N }), ["a 16 time"]],
    ["a fifth slower", ofA((N) => ({ seconds: 1.2e-5 * N })), []],
    ["a machine half as fast", (_, N) => ({ seconds: 2e-5 * N, yardstick: 2e-5 }), []],
    ["a yardstick that was lucky", () => ({ yardstick: 0.4e-5 }), []],
    ["the same times on a machine twice as fast", ofA(() => ({ yardstick: 0.5e-5, machine: "other" })), ["a time"]],
    ["everything twice as slow", (_, N) => ({ seconds: 2e-5 * N }), ["time"]],
  ])("timing: %s", (_, changes, expected) => {
    const [base, latest] = [runOf(), runOf(changes, 2)];
    expect([found(compare(base, latest).slower), compare(base, latest).passed]).toEqual([expected, true]);
    expect(compare(base, latest, { failOnTime: true }).passed).toBe(expected.length === 0);
  });

  test("a method's message stays text in Markdown", () => {
    expect(comparisonMarkdown(compare(runOf(), runOf(ofA(() => ({ status: "error" })))))).toContain(
      "| a \\| b \\<i\\> |",
    );
  });
});

describe("history", () => {
  // The error of a steps on day 3, and the time of b on day 5.
  const runs = [1, 2, 3, 4, 5, 6, 7].map((day) =>
    runOf(
      (method, N) => (method === "a" ? day >= 3 && N === 64 && { error: 0.001 } : day >= 5 && { seconds: 2e-5 * N }),
      day,
    ),
  );

  test("steps are found where they were planted", () => {
    const steps = seriesHistories(runs).map(({ tracks }) => tracks.map((track) => track.steps));
    expect(steps[0]).toEqual([[], [], [], [{ run: 2, what: "error", isWorse: true }]]);
    expect(steps[1]).toEqual(Ns.map(() => [{ run: 4, what: "time", isWorse: true }]));
  });

  test("one slow night between others is no step", () => {
    const spiked = [1, 2, 3, 4, 5].map((day) => runOf((_, N) => day === 3 && { seconds: 3e-5 * N }, day));
    expect(seriesHistories(spiked).flatMap(({ tracks }) => tracks.flatMap(({ steps }) => steps))).toEqual([]);
  });

  test("runs accumulate once each, in order, and are drawn", () => {
    const [history, site] = [folderWith(), folderWith()];
    for (const each of [...runs.toReversed(), runs[0]]) record(each, history);
    expect(readdirSync(history)).toHaveLength(7);
    expect(readRunOrHistory(history).environment.commit).toBe("7".repeat(40));
    writeReport(runs[6], site, readHistory(history));
    expect(readFileSync(join(site, "history.html"), "utf8")).toContain("7 runs, with 5 steps");
    expect(readFileSync(join(site, "history/p.html"), "utf8")).toContain("step for the worse");
  });

  test("the export for github-action-benchmark has distinct names, and no error below its floor", () => {
    const entries = benchmarkEntries(runOf(ofA(() => ({ error: 0 }))));
    expect(new Set(entries.map(({ name }) => name)).size).toBe(16);
    expect(entries.every(({ value, unit }) => value > 0 && unit)).toBe(true);
    expect(entries.find(({ name }) => name === "b (N = 8) on p: error").value).toBe(1 / 64);
  });
});
