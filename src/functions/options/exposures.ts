// The options that give each asset a number under a name, which rules may then use.
import type { Declarations } from "./option";

export const exposureOptions = {
  attributes: {
    label: "Attributes",
    help: 'Headings, then a row per asset: its name and its numbers. Rules may name them, as in "Duration <= 5".',
    aliases: ["attribute", "characteristics"],
    topic: "estimates",
    shape: "table",
  },
  factors: {
    label: "Factors",
    help: 'A dated range of factors, or the names of columns, which are then no assets. Rules may limit the loadings, as in "Market <= 0.9".',
    aliases: ["factor"],
    topic: "estimates",
    shape: "series",
  },
  stress: {
    label: "Stress tests",
    help: 'A row per test: a name, then two dates to replay, or shocks such as "Oak = -30%". Rules may name them, as in "Crash >= -20%".',
    aliases: ["stress_test", "stress_tests"],
    topic: "estimates",
    shape: "table",
  },
  risk_model: {
    label: "Risk model",
    help: "factors, or pca(5) for that many principal components: the covariance becomes theirs, plus each asset's own variance. For measures of mean and variance only.",
    topic: "estimates",
    shape: "text",
    excludes: ["shrink_covariance"],
  },
  max_active_weight: {
    label: "Maximum active weight",
    help: "A cap on each weight's distance from benchmark_weights: one number, or one per asset.",
    aliases: ["max_active_weights", "max_active"],
    topic: "mandate",
    shape: "per asset",
    unit: "fraction",
    oneForAll: true,
    allowed: { least: 0 },
    needs: ["benchmark_weights"],
  },
} as const satisfies Declarations;
