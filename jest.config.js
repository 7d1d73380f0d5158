module.exports = {
  testEnvironment: "node",
  roots: ["test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.(tsx?|mjs)$": "<rootDir>/test/support/transform.cjs" },
  // Only a guard against a hang: browser and LibreOffice tests are slow on a small machine.
  testTimeout: 300_000,
  // Jest's sandbox makes every global lookup slow, which dominates numerical loops.
  sandboxInjectedGlobals: ["Math"],
};
