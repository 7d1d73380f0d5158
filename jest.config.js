module.exports = {
  testEnvironment: "node",
  roots: ["test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.(tsx?|mjs)$": "<rootDir>/test/support/transform.cjs" },
  // Jest would leave a core idle, which on two of them halves the speed.
  maxWorkers: Math.min(require("node:os").availableParallelism(), 4),
  // Only a guard against a hang: browser and LibreOffice tests are slow on a small machine.
  testTimeout: 300_000,
  // Jest's sandbox makes every global lookup slow, which dominates numerical loops.
  sandboxInjectedGlobals: ["Math"],
};
