import { describe, test } from "vitest";
import collocation from "../../../methods/reference/initial-value/adaptive-collocation.ts";
import { expectSolved } from "./expect-solved.ts";
import * as manufactured from "./manufactured-problems.ts";

describe.each(Object.entries(manufactured))("adaptive-collocation on %s problems", (_, problems) => {
  test.each(Object.entries(problems))("%s", async (_, problem) => {
    for (const tolerance of [1e-3, 1e-6, 1e-9]) await expectSolved(collocation, problem, tolerance, tolerance);
    // Rounding limits the narrowest pulses and the stiffest equations.
    await expectSolved(collocation, problem, 1e-12, 1e-10);
  });
});
