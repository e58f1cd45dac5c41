import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    projects: [
      // Needs Node alone.
      {
        test: {
          name: "quick",
          include: ["test/**/*.test.ts"],
          exclude: ["test/**/*.slow.test.ts"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      // Needs what .ci/run installs, or minutes of computing.
      { test: { name: "slow", include: ["test/**/*.slow.test.ts"], testTimeout: 900_000, hookTimeout: 900_000 } },
    ],
  },
});
