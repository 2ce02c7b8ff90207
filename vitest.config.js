import { defineConfig } from "vitest/config";

const SLOW = "test/**/*.slow.test.ts";

export default defineConfig({
  test: {
    // The time-out catches hangs only; speed is measured by `npm run bench`.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    // Loading the library anew for each file would take a third of the time, so a test must restore what it changes.
    isolate: false,
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: [SLOW] } },
      { extends: true, test: { name: "slow", include: [SLOW] } },
    ],
  },
});
