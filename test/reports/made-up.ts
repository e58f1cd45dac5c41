/** Results written by hand, so that every figure in a report of them is known. */
import { assembleResults } from "../../harness/assemble.ts";
import type { Case, Results } from "../../harness/results.ts";

const DATE = "2026-01-02T03:04:05.000Z";
const machine = { cpu: "Test CPU", cores: 2, memoryGiB: 8, platform: "linux x64", node: "v20.19.0" };

export const HOSTILE = `<img src=x onerror=alert(1)> "{{x}}" 100% a_b & </textarea>`;

export function timing(median, more = {}) {
  return { median, spread: median / 100, samples: 9, machine: "here", measuredAt: DATE, yardstick: 1, ...more };
}

/** With a true solution of size 1, so that an error of 1e-8 is 8 digits. */
export function solved(problem, method, N, max, { error = {}, ...more } = {}): Case {
  const figures = { max, truth: "exact", accuracy: 0, scale: 1, points: 201, ...error };
  return { problem, parameters: {}, method, options: { N }, status: "ok", error: figures, ...more };
}

export function unsolved(problem, method, N, status, message = "no"): Case {
  return { problem, parameters: {}, method, options: { N }, status, message };
}

/** A method or problem is described by default as a built-in, and as a linear pantograph equation. */
export function resultsOf(cases, { methods = {}, problems = {} } = {}): Results {
  const described = (field, describe) => Object.fromEntries(cases.map((each) => [each[field], describe(each[field])]));
  const definition = { domain: [0, 1], unknowns: ["y"], equations: ["y'(t) = y(t/2)"], conditions: ["y(0) = 1"] };
  return assembleResults({
    environment: { ...machine, fdebench: "0.1.0", machine: "here", date: DATE, command: "fdebench run --out x" },
    machines: Object.fromEntries(cases.flatMap(({ time }) => (time ? [[time.machine, machine]] : []))),
    methods: described("method", (id) => ({
      ...{ id, title: id, kind: "ordinary", family: "spectral", options: {}, sweep: {}, multiplePrecision: false },
      ...methods[id],
    })),
    problems: described("problem", (id) => ({
      ...{ kind: "ordinary", order: 1, features: ["proportional-delay"], ...problems[id] },
      definition: { id, ...definition, ...problems[id]?.definition },
    })),
    cases,
  });
}

const at = [...Array.from({ length: 41 }, (_, i) => i / 40), 0.5].sort((a, b) => a - b);

/** exp(t), with a jump of 1 at t = 1/2. */
function jumping(size) {
  const truth = at.map((t, i) => Math.exp(t) + (i > 20 ? 1 : 0));
  const errors = at.map((t) => size * t);
  return {
    type: "curves",
    at,
    values: { y: truth.map((y, i) => y + errors[i]) },
    truth: { y: truth },
    errors: { y: errors },
  };
}

function cut(r) {
  const values = { yl: at.map((t) => (1 + r) * Math.exp(t)), yu: at.map((t) => (3 - r) * Math.exp(t)) };
  return solved("fuzzy", "spectral-0", 8, 1e-9, { parameters: { r }, picture: { type: "curves", at, values } });
}

/** Something of everything that a report has to show. */
export function showcase(): Results {
  const sweep = (method, sizes, errorAt, more = {}) =>
    sizes.map((N) =>
      solved("jump", method, N, errorAt(N), {
        residual: { max: 9 * errorAt(N), noise: 1e-13 },
        time: timing(1e-6 * N * (2 + (method.charCodeAt(method.length - 1) % 7))),
        picture: jumping(errorAt(N)),
        ...more,
      }),
    );
  const rough = { error: { truth: "solver", accuracy: 1e-12 } };
  const cases = [
    ...Array.from({ length: 12 }, (_, i) => sweep(`spectral-${i}`, [4, 8, 12, 16], (N) => (2 + i / 2) ** -N)).flat(),
    ...sweep("spectral-0", [16, 24, 32], (N) => 2 ** -N, { digits: 40 }),
    ...sweep("stepper", [16, 256, 4096], (N) => N ** -2, { exactStart: true }),
    ...sweep("mine", [4, 8, 12], (N) => (N > 8 ? 0 : 10 ** -N), { message: HOSTILE }),
    unsolved("jump", "mine", 16, "crashed", HOSTILE),
    unsolved("jump", "picky", 4, "unsupported", "does not handle impulses"),
    solved("../Rough", "mine", 4, 1e-3, { ...rough, time: timing(1, { measuredAt: "2025-12-24T00:00:00.000Z" }) }),
    solved("../Rough", "spectral-1", 4, 1e-14, { ...rough, time: timing(2) }),
    ...[1e-6, 1e-9].map((tolerance) =>
      solved("../Rough", "adaptive", 0, tolerance, { ...rough, options: { tolerance }, time: timing(0.1) }),
    ),
    ...[0, 0.5, 1].map(cut),
  ];
  const fuzzy = { unknowns: ["yl", "yu"], fuzzy: { y: ["yl", "yu"], level: "r" }, parameters: { r: 0 } };
  return resultsOf(cases, {
    methods: { mine: { family: undefined, title: HOSTILE }, adaptive: { referenceRank: 1 } },
    problems: {
      jump: { features: ["impulses"], definition: { title: HOSTILE } },
      fuzzy: {
        definition: {
          ...fuzzy,
          equations: ["yl'(t) = yl(t)", "yu'(t) = yu(t)"],
          conditions: ["yl(0) = 1 + r", "yu(0) = 3 - r"],
        },
      },
    },
  });
}
