import { expect, test } from "vitest";
import { check } from "../../harness/conformance/check.ts";
import { listMethods } from "../../harness/list.ts";

test.each((await listMethods()).map(({ id }) => id))("%s conforms", async (id) => {
  const { findings } = await check(id, { timeout: 120 });
  expect(findings.filter(({ verdict }) => verdict === "fail")).toEqual([]);
  expect(findings.some((finding) => finding.check === "convergence" && finding.verdict === "pass")).toBe(true);
});
