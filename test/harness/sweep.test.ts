import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { builtInMethods } from "../../harness/plugins/built-in.ts";
import { planTasks } from "../../harness/sweep/plan.ts";
import { parsePoints, parseValues } from "../../harness/sweep/values.ts";
import { InputError } from "../../problems/input-error.ts";

describe("values", () => {
  test.each([
    ["8", [8]],
    ["4, 8,16,8", [4, 8, 16]],
    ["4:7", [4, 5, 6, 7]],
    ["4:11:3,20", [4, 7, 10, 20]],
    ["8:70:x2", [8, 16, 32, 64]],
    ["-0.3:0.3:0.1", [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
    ["1e-4:1e-12:x0.01", [1e-4, 1e-6, 1e-8, 1e-10, 1e-12]],
    ["gauss,radau", ["gauss", "radau"]],
    ["[0.5, 1],[1]", [[0.5, 1], [1]]],
    ["1/3,max(1, 2),0.50", ["1/3", "max(1, 2)", 0.5]],
    ["0.12345678901234567890123", ["0.12345678901234567890123"]],
  ])("%s", (text, values) => expect(parseValues(text, "N")).toEqual(values));

  test.each([
    ["2:2:20", /the step comes last, as in 2:20:2/],
    ["8:4", /does not lead from 8 to 4/],
    ["1:9:0", /does not lead/],
    ["1:9:x1", /does not lead/],
    ["1:1e12", /more than 200000 values/],
    ["4,,8", /a value is missing/],
    ["4:a", /is not a range/],
    ["[1,", /not a JSON array/],
  ])("%s is refused", (text, message) => expect(() => parseValues(text, "N")).toThrow(message));

  test("any text gives values or a clear error", () => {
    const pieces = fc.constantFrom(..."0 1 7 30 1e3 1e-300 1e999 - . : :x , [ ] ( ) e x a true".split(" "), " ");
    const survives = (parts) => {
      for (const parse of [parseValues, parsePoints]) {
        let values = [];
        try {
          values = parse(parts.join(""), "N");
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          continue;
        }
        expect(values.length).toBeGreaterThan(0);
        expect(values.flat().every((value) => typeof value !== "number" || Number.isFinite(value))).toBe(true);
      }
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 7 }), survives), { seed: 7, numRuns: 3000 });
  });
});

describe("plans", async () => {
  const methods = await builtInMethods();
  const base = { problems: ["sezer-2007-ex2", "sezer-2007-ex3"], methods: ["taylor-matrix", "hermite-collocation"] };

  test("sweep each name where it exists, and hold each case once", () => {
    const sweep = {
      ...base,
      problems: [...base.problems, "jafari-2021-ex1"],
      set: { N: "4,8", center: [0, 0.5] },
      param: { q: "0.1:0.3:0.1" },
    };
    expect(planTasks([sweep, sweep], methods)).toHaveLength((1 + 3) * (2 * 2 + 2));
  });

  test.each([
    [{ methods: ["taylor-matirx"] }, /no method "taylor-matirx"\. Did you mean "taylor-matrix"/],
    [{ problems: ["sezer-2007-x2"] }, /Did you mean "sezer-2007-ex2"/],
    [{ set: { centre: 1 } }, /option "centre"\. Did you mean "center"/],
    [{ param: { Q: 1 } }, /parameter "Q"\. Did you mean "q"/],
    [{ param: { q: "1/0" } }, /no finite number/],
    [{ set: { N: 2.5 } }, /taylor-matrix cannot take N = 2\.5/],
    [{ set: { N: "1:1000" }, param: { q: "0:1:0.001" } }, /the limit is 200000 a run/],
    [{ digits: 500 }, /from 2 to 200/],
    [{ at: "0.5,3" }, /cannot be read at 3: it lies outside the domain/],
  ])("%j is refused", (changes, message) =>
    expect(() => planTasks([{ ...base, ...changes }], methods)).toThrow(message),
  );
});
