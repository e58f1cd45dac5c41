import { expect, test } from "vitest";
import { reproduce } from "../../harness/literature/reproduce.ts";
import { allPapers } from "../../problems/paper-catalogue.ts";

const printing = allPapers().filter(({ tables = [] }) => tables.length > 0);

test.each(printing.map(({ key }) => key))(
  "every cell of %s matches, or has a finding whose evidence holds",
  async (key) => {
    const {
      papers: [{ cells }],
    } = await reproduce({ papers: [key], timeout: 300 });
    expect(cells.length).toBeGreaterThan(0);
    expect(cells.filter(({ verdict }) => verdict === "mismatch")).toEqual([]);
  },
);
