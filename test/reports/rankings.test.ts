import { describe, expect, test } from "vitest";
import { accuracyProfile, speedProfile } from "../../reports/charts/profiles.ts";
import { classOf } from "../../reports/rankings/classes.ts";
import { correctDigits } from "../../reports/rankings/contests.ts";
import { leaders, leaguesOf } from "../../reports/rankings/leagues.ts";
import { studyOf } from "../../reports/study.ts";
import { resultsOf, solved, timing, unsolved } from "./made-up.ts";

const leagues = (cases, context) => leaguesOf(studyOf(resultsOf(cases, context)));
const scores = ({ placings }) =>
  Object.fromEntries([...placings].map(([id, { score }]) => [id, score && Number(score.toFixed(9))]));
const timed = (problem, method, N, error, seconds, more) =>
  solved(problem, method, N, error, { time: timing(seconds, more) });

describe("accuracy", () => {
  const cases = [
    solved("p", "a", 4, 1e-3),
    solved("p", "a", 8, 1e-10),
    solved("p", "b", 8, 1e-6),
    solved("p", "c", 8, 1.5e-10),
    solved("q", "a", 8, 1e-4),
    solved("q", "b", 8, 1e-8),
    unsolved("q", "c", 8, "unsupported"),
    unsolved("r", "a", 8, "diverged"),
    solved("r", "b", 8, 1e-2),
    unsolved("r", "c", 8, "unsupported"),
  ];

  test("pairs meet on shared problems only, and a failure is a loss", () => {
    const [league] = leagues(cases);
    // a-b: 1/3 and 2/3. a-c: a tie on p. b-c: c wins p.
    expect(scores(league.accuracy)).toEqual({ c: 0.75, a: 0.416666667, b: 0.333333333 });
    expect(league.accuracy.placings.get("a")).toMatchObject({ rank: 2, median: 4, entered: 3, failed: 1 });
    expect(Object.fromEntries(league.coverage)).toEqual({ a: 3, b: 3, c: 1 });
  });

  test("a method that takes little of the class is not recommended", () => {
    const [league] = leagues(cases);
    expect(leaders(league, league.accuracy)).toEqual(["a"]);
  });

  test("the profile counts declined problems as unsolved", () => {
    const study = studyOf(resultsOf(cases));
    const { series } = accuracyProfile(leaguesOf(study)[0], study);
    const corners = (id) =>
      series.find(({ label }) => label === id).points.map(({ x, y }) => [Math.round(x), Math.round(y)]);
    expect(corners("a")).toEqual([
      [0, 67],
      [4, 33],
      [10, 0],
    ]);
    expect(corners("c")[0]).toEqual([0, 33]);
  });

  test("two failures earn nothing, and an error as large as the solution is one", () => {
    const [league] = leagues([unsolved("p", "a", 8, "timeout"), solved("p", "b", 8, 3)]);
    expect(scores(league.accuracy)).toEqual({ a: 0, b: 0 });
    expect(leaders(league, league.accuracy)).toEqual([]);
  });

  test("parameter sets are separate contests that share their problem's one vote", () => {
    const swept = [1, 2, 3].flatMap((q) => [
      solved("p", "a", 8, 10 ** (-3 * q - 1), { parameters: { q } }),
      solved("p", "b", 8, 10 ** (-3 * q), { parameters: { q } }),
    ]);
    const [league] = leagues([...swept, solved("q", "a", 8, 1e-2), solved("q", "b", 8, 1e-9)]);
    expect(scores(league.accuracy)).toEqual({ a: 0.5, b: 0.5 });
  });

  test("methods on other Brownian paths do not meet", () => {
    const [league] = leagues(["a", "b"].map((method, seed) => solved("p", method, 8, 1e-3, { paths: 100, seed })));
    expect(scores(league.accuracy)).toEqual({ a: undefined, b: undefined });
  });

  test("digits stop at what rounding and the truth resolve", () => {
    expect(correctDigits(solved("p", "a", 8, 0))).toBeCloseTo(-Math.log10(50 * 2 ** -52));
    expect(correctDigits(solved("p", "a", 8, 1e-15, { error: { truth: "solver", accuracy: 5e-9 } }))).toBeCloseTo(8);
    expect(correctDigits(solved("p", "a", 8, 1e-3, { error: { scale: 100 } }))).toBeCloseTo(5);
    expect(correctDigits(solved("p", "a", 8, 1e-3, { error: { scale: 0 } }))).toBeCloseTo(3);
  });

  test("a reference solver is entered against a closed form, but not against a reference solver", () => {
    const error = { truth: "solver", accuracy: 1e-13 };
    const [league] = leagues(
      [
        solved("p", "ref", 8, 0, { error }),
        solved("p", "a", 8, 1e-5, { error }),
        solved("q", "ref", 8, 1e-6),
        solved("q", "a", 8, 1e-9),
      ],
      { methods: { ref: { referenceRank: 1 } } },
    );
    expect(scores(league.accuracy)).toEqual({ a: 1, ref: 0 });
  });

  test("each precision has its own league, and a problem with no truth is in none", () => {
    const found = leagues([
      solved("p", "a", 8, 1e-30, { digits: 40 }),
      solved("p", "b", 8, 1e-9),
      unsolved("q", "b", 8, "ok"),
      unsolved("q", "c", 8, "diverged"),
    ]);
    expect(found.map(({ id, coverage }) => [id, [...coverage]])).toEqual([
      ["linear-pantograph", [["b", 1]]],
      ["linear-pantograph-40", [["a", 1]]],
    ]);
  });
});

describe("speed", () => {
  const cases = [
    timed("p", "a", 4, 1e-3, 0.1),
    timed("p", "a", 8, 1e-7, 4),
    timed("p", "a", 16, 1e-12, 9),
    timed("p", "b", 8, 1e-8, 1),
    timed("p", "c", 8, 1e-5, 0.001),
    timed("q", "a", 8, 1e-9, 2),
    timed("q", "b", 8, 1e-9, 2.1),
  ];

  test("the fastest case that reaches the target races, and a miss loses however quick", () => {
    const [league] = leagues(cases);
    expect(league.target).toBe(6);
    // a-b: b wins p, and q is a tie. Both beat c.
    expect(scores(league.speed)).toEqual({ b: 0.875, a: 0.625, c: 0 });
    expect([...league.speed.placings.values()].map(({ median }) => median)).toEqual([1.05, 4, Infinity]);
  });

  test("the profile is Dolan and Moré's", () => {
    const study = studyOf(resultsOf(cases));
    const [a, , c] = speedProfile(leaguesOf(study)[0], study).series;
    expect(a.points).toEqual([
      { x: 1, y: 50 },
      { x: 4, y: 100 },
      { x: 10, y: 100 },
    ]);
    expect(c.points.map(({ y }) => y)).toEqual([0, 0]);
  });

  test("times from two machines are never compared", () => {
    const [league] = leagues([timed("p", "a", 8, 1e-9, 1), timed("p", "b", 8, 1e-9, 9, { machine: "there" })]);
    expect(league.speed.placings.size).toBe(0);
  });

  test("the target is one that half of the entries reach", () => {
    expect(leagues([1e-7, 1e-3, 1e-3].map((error, i) => timed("p", `m${i}`, 8, error, 1)))[0].target).toBe(2);
  });
});

test("a problem is in the first class that fits", () => {
  const id = (features, kind = "ordinary") => classOf({ kind, features, definition: {} }).id;
  expect(id(["fractional", "proportional-delay"])).toBe("fractional");
  expect(id(["nonlinear", "proportional-delay"])).toBe("nonlinear-pantograph");
  expect(id(["constant-delay"], "stochastic")).toBe("stochastic");
  expect(id(["nonlinear"])).toBe("ordinary");
});
