import { expect } from "vitest";
import { measure } from "../../direct.ts";

/** The error is within `relative` of the solution's size, and within the estimate, as far as the truth can tell. */
export async function expectSolved(solver, problem, tolerance, relative) {
  const { status, message, error, errorEstimate } = await measure(solver, problem, { tolerance });
  expect(status, message).toBe("ok");
  expect(error.max).toBeLessThanOrEqual(Math.max(relative * error.scale, error.accuracy));
  // A closed form is itself evaluated with rounding errors.
  expect(error.max).toBeLessThanOrEqual(errorEstimate + error.accuracy + 1e-14);
}
