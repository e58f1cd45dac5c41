import { expect } from "vitest";

/** Asserts |actual - expected| <= relative * |expected| + absolute. NaN never passes. */
export function expectClose(actual, expected, relative, absolute = 0) {
  const gap = Math.abs(actual - expected);
  expect(gap, `${actual} should be ${expected}`).toBeLessThanOrEqual(relative * Math.abs(expected) + absolute);
}
