// The options that complete the measures, and steer the solver and the walk forward.
import type { Declarations } from "./option";

export const measureOptions = {
  limit_param: {
    label: "The limit's parameter",
    help: "The limit measure's parameter, one per limit.",
    aliases: ["limit_params", "limit_parameter", "limit_parameters"],
    topic: "limits",
    shape: "per limit",
    alwaysAccepted: true,
  },
  other_limits: {
    label: "Other limits",
    help: "A row per further limit: its measure, then its bound. FRONTIER and LIMITS keep these while one limit varies.",
    topic: "limits",
    shape: "table",
  },
  benchmark_weights: {
    label: "Benchmark weights",
    help: 'The benchmark as a portfolio of the assets: one weight per asset, or "equal".',
    topic: "estimates",
    shape: "weights",
    unit: "fraction",
  },
  utility: {
    label: "Utility",
    help: "For ce_custom: two columns, return and utility, with 2 to 200 points. It must rise and be concave.",
    topic: "measures",
    shape: "table",
  },
  risk_budgets: {
    label: "Risk budgets",
    help: "For risk_parity: each asset's share of the risk, above 0. They are rescaled to sum to 1, and equal by default.",
    aliases: ["risk_budget"],
    topic: "measures",
    shape: "weights",
    unit: "fraction",
  },
} as const satisfies Declarations;

export const solverOptions = {
  method: {
    label: "Method",
    help: "auto, dual or bisection. auto is dual for a convex objective, and else bisection.",
    topic: "solver",
    shape: "word",
    default: "auto",
    choices: { auto: ["automatic"], dual: [], bisection: ["bisect"] },
    alwaysAccepted: true,
  },
  tolerance: {
    label: "Tolerance",
    help: "The largest duality gap, in the objective's own units.",
    topic: "solver",
    shape: "number",
    allowed: { above: 0 },
    alwaysAccepted: true,
  },
  max_nodes: {
    label: "Maximum nodes",
    help: "Where the search for max_assets or min_position stops. By default the larger the data, the sooner.",
    topic: "solver",
    shape: "number",
    unit: "count",
    allowed: { least: 1, whole: true },
    needs: ["max_assets", "min_position"],
  },
} as const satisfies Declarations;

export const backtestOptions = {
  window: {
    label: "Window",
    help: "The rows of returns that each solve sees.",
    aliases: ["lookback"],
    topic: "backtest",
    shape: "number",
    unit: "rows",
    allowed: { least: 1, whole: true },
  },
  rebalance: {
    label: "Rebalance every",
    help: "The rows between solves; or monthly, quarterly, yearly or never. By default about a month's rows, or else 1.",
    topic: "backtest",
    shape: "number or word",
    unit: "rows",
    choices: {
      monthly: ["month"],
      quarterly: ["quarter"],
      yearly: ["year", "annual", "annually"],
      never: ["buy_and_hold", "none"],
    },
    allowed: { least: 1, whole: true },
  },
  band: {
    label: "Rebalancing band",
    help: "A rebalance trades only if some weight is further than this from its target.",
    topic: "backtest",
    shape: "number",
    unit: "fraction",
    allowed: { least: 0 },
  },
  weights: {
    label: "Fixed weights",
    help: 'For the objective "fixed": the weights to hold.',
    topic: "backtest",
    shape: "weights",
    unit: "fraction",
  },
  expanding: {
    label: "Keep every earlier row",
    help: "TRUE keeps every earlier row in the window.",
    topic: "backtest",
    shape: "switch",
    default: false,
  },
  drift: {
    label: "Let the weights drift",
    help: "FALSE resets to the target weights in every row, at no cost.",
    topic: "backtest",
    shape: "switch",
    default: true,
  },
} as const satisfies Declarations;
