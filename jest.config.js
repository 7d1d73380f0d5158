module.exports = {
  testEnvironment: "node",
  roots: ["test"],
  testMatch: ["**/*.test.ts"],
  // These packages come only as ES modules.
  transform: { "\\.(tsx?|mjs)$|/ml-(hclust|distance-euclidean)/": "<rootDir>/test/support/transform.cjs" },
  transformIgnorePatterns: ["/node_modules/(?!ml-hclust/|ml-distance-euclidean/)"],
  // Only a guard against a hang: browser and LibreOffice tests are slow on a small machine.
  testTimeout: 300_000,
  // Jest's sandbox makes every global lookup slow, which dominates numerical loops.
  sandboxInjectedGlobals: ["Math"],
};
