// Simulated problems that cover every measure, basis and method, and ways to alter their audit sheets.
import { auditSheet } from "../../src/reports/audit/sheet";
import { measures } from "../../src/measures/registry";
import { evaluate } from "../../src/solver";
import { analyse, readProblem } from "../../src/functions/analysis";

export const PROVED = "VERIFIED";
export const HELD = "VERIFIED FOR THE ASSETS HELD";
export const FEASIBLE = "VALUE AND FEASIBILITY VERIFIED";
const SCENARIOS = 40;

let seed = 7;
const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
const NAMES = ["=1+1", "+A", "<img src=x>", "Gold", "Laggard"];
export const RETURNS = Array.from({ length: SCENARIOS }, () => {
  const row = [1, 2, 3, 4].map((risk) => 0.005 * risk + 0.03 * risk * (random() + random() - 1));
  return [...row, row[3] - 0.05];
});
const PROBABILITIES = RETURNS.map((_, row) => [row === 3 ? 0 : 0.95 ** row]);
const table = (convert = (value) => value) => [NAMES, ...RETURNS.map((row) => row.map(convert))];

const HOLDINGS = ["holdings", [[0.1, 0.3, 0.2, 0.2, 0.2]]];
const BENCHMARK = ["benchmark_weights", [[0, 0.1, 0.3, 0.3, 0.3]]];
const YEARLY = ["periods_per_year", 12];
const UTILITY = [
  "utility",
  [
    [-0.05, -0.2],
    [-0.01, -0.02],
    [0, 0],
    [0.03, 0.02],
  ],
];
const NEEDS = { periodsPerYear: YEARLY, utility: UTILITY };

const usable = measures.filter(({ shape }) => shape !== "neither");
export const optimisable = usable.map(({ name }) => name);

/** Each limit is the measure's value at fixed weights, so that it can be met and tends to bind. */
function pose(objective, limits = [], given = [], data = table(), verdict = PROVED) {
  const needed = usable.filter(({ name }) => [objective, ...limits].includes(name));
  const options = [...given, ...needed.flatMap(({ needs }) => NEEDS[needs] ?? [])];
  const levelOf = (measure) => {
    const { scenarios, objective, mandate } = readProblem([data, measure, null, null, null, ...options]).problem;
    const weights = Float64Array.of(0.35, 0.3, 0.2, 0.14, 0.01).map((weight) => weight * (mandate.budget ?? 1));
    return [evaluate(scenarios, weights, objective, mandate.costs)];
  };
  return {
    title: [objective, ...limits, ...given.filter((option) => typeof option === "string")].join(" "),
    verdict,
    analysis: () =>
      analyse([data, objective, null, limits.map((measure) => [measure]), limits.map(levelOf), ...options]),
  };
}

const GROSS = table((value) => 1 + value);
const WEALTH = table((value) => 1e6 * (1 + value));
const CORRELATIONS = [NAMES, ...NAMES.map((_, row) => NAMES.map((_, column) => 0.5 ** Math.abs(row - column)))];
const WITH_MARKET = [
  ["Date", ...NAMES, "Market"],
  ...RETURNS.map((row, at) => [`${1980 + at}-12-31`, ...row, (row[2] + row[3]) / 2 + 0.01 * Math.sin(at)]),
];
const EXPOSURES = Object.entries({
  factors: "Market",
  stress: [
    ["Crash", 1984, 1987],
    ["Slump", "Gold = -30%", null],
  ],
  benchmark_weights: [[0.4, 0.3, 0.2, 0.1, 0]],
  constraints: [["Market <= 0.6"], ["Crash = 4%"], ["active Slump >= -3%"]],
}).flat();
export const CASES = [
  ...optimisable.map((measure) => pose(measure)),
  ...optimisable
    .filter((measure) => measure !== "risk_parity")
    .map((measure) => pose(measure.endsWith("mean") ? "cvar" : "mean", [measure])),
  pose("entropic(10)", ["ce_quad"], ["method", "bisection"]),
  pose("cvar(0.8)", ["mean", "evar(0.7)", "ubsr(0.02)"], ["probabilities", PROBABILITIES, "max_weight", 0.4]),
  pose("mean", ["expectile(0.9)", "ce_power(0.5)"], ["min_weight", -0.2, "max_weight", [[0.6, 0.5, 0.4, 0.3, 0.2]]]),
  pose("evar(0.6)", ["ce_log"], ["min_weight", -0.1, "method", "bisection"]),
  pose("entropic(0.000001)"),
  pose("entropic(100000)"),
  pose("ce_power(1)"),
  pose("cdar(0.8)", [], ["probabilities", PROBABILITIES]),
  ...["ce_log", "ce_power(4)", "riskiness", "ce_quad(1.2)", "sortino", "max_drawdown"].flatMap((measure) => [
    pose(measure, [], ["input", "gross"], GROSS),
    pose("mean", [measure], ["input", "gross"], GROSS),
  ]),
  pose("ce_log", ["cvar"], ["input", "pnl"], WEALTH),
  pose("mean", ["ce_power(30)"], ["input", "pnl"], WEALTH),
  pose(
    "cvar",
    [],
    [
      "constraints",
      [
        [1, 1, 0, 0, 0, "<=", 0.5],
        [0, 0, 1, 0, 0, "=", 0.2],
        [0, 0, 0, 1, 0, ">=", 0.1],
      ],
    ],
  ),
  pose("mean", [], EXPOSURES, WITH_MARKET),
  pose("mean", [], ["holdings", [[0.2, 0.2, 0.2, 0.2, 0.2]], "max_turnover", 0.3]),
  pose("annual_sharpe(0.02)", ["annual_variance"], [...YEARLY, "max_weight", 0.35]),
  pose("annual_active_mean", ["annual_tracking_error"], [...YEARLY, ...BENCHMARK]),
  pose(
    "information_ratio",
    ["active_cdar"],
    ["input", "gross", "benchmark_weights", [[0.4, 0.3, 0.2, 0.1, 0]], "max_weight", 0.35],
    GROSS,
  ),
  pose("sortino", [], ["input", "gross", "budget", 0.8], GROSS),
  pose("cvar", [], ["budget", 0, "min_weight", -0.5, "max_weight", 0.5, "max_gross", 0.6]),
  pose("risk_parity(cvar(0.8))", [], ["risk_budgets", [[3, 2, 2, 1, 1]]]),
  pose("risk_parity(expectile)", [], ["max_weight", 0.3]),
  pose("risk_parity(annual_stdev)", ["annual_mean"], YEARLY),
  pose("stdev", [], ["max_assets", 2], table(), HELD),
  pose("ce_linex(30)", [], ["min_position", 0.3, "min_weight", -0.4], table(), HELD),
  pose("mean", [], ["max_assets", 2, "max_weight", 0.6]),
  pose("mean", [], ["min_effective_assets", 3]),
  pose("mean", ["stdev"], [...HOLDINGS, "costs", 0.004]),
  pose(
    "sharpe",
    [],
    [...HOLDINGS, "costs", 0.001, "max_turnover", 1, "min_weight", -0.3, "max_gross", 1.3, "min_effective_assets", 3],
  ),
  pose(
    "sharpe",
    [],
    [
      "input",
      "correlation",
      "volatilities",
      [[0.1, 0.2, 0.15, 0.05, 0.3]],
      "expected_returns",
      [[0.05, 0.08, 0.06, 0.02, 0.01]],
    ],
    CORRELATIONS,
  ),
];

export const caseNamed = (title) => CASES.find((item) => item.title === title);
export const auditOf = (analysis) =>
  auditSheet(analysis, { name: "Audit", title: "Audit", date: "2026-03-31", ties: [] });
export const rowOf = ({ cells }, label) => cells.findIndex((row) => row[0]?.value === label);
export const verdictOf = (sheet) => sheet.cells[rowOf(sheet, "Verdict")][1]?.value;
export const failedChecks = ({ cells }) => cells.filter((row) => row[6]?.value === "FAILED").map((row) => row[0].value);

/** So that an engine has to compute every formula itself. */
export const withoutCache = (sheet) => ({
  ...sheet,
  cells: sheet.cells.map((row) => row.map((cell) => (cell?.formula ? { formula: cell.formula } : cell))),
});

function changed(sheet, ...edits) {
  const cells = sheet.cells.map((row) => [...row]);
  for (const [row, column, change] of edits) cells[row][column] = change(cells[row][column].value);
  return { ...sheet, cells };
}

const plus = (amount) => (value) => ({ value: value + amount });

/** Copies of the sheet that must all fail: a weight, a return, and each density altered. */
export function alterations(sheet) {
  const [weights, header] = [rowOf(sheet, "Weight"), rowOf(sheet, "Scenario")];
  const densities = [...sheet.cells[header].keys()].filter((column) =>
    /^V\d+$/.test(sheet.cells[header][column].value),
  );
  return [
    changed(sheet, [weights, 1, plus(0.01)], [weights, 4, plus(-0.01)]),
    changed(sheet, [header + 2, 5, plus(-0.001 * Math.max(1, sheet.cells[header + 2][5].value))]),
    ...densities.map((column) => changed(sheet, [header + 4, column, (value) => ({ value: 1.1 * value + 0.1 })])),
  ];
}

/** Copies with an error, text or nothing in a cell, including cells that no sum would miss. */
export function damage(sheet) {
  const header = rowOf(sheet, "Scenario");
  const error = () => ({ formula: "=1/0" });
  return [
    changed(sheet, [header + 1, 2, error]),
    changed(sheet, [header + 1, 0, error]),
    changed(sheet, [rowOf(sheet, "Check") + 1, 1, error]),
    changed(sheet, [rowOf(sheet, "Weight"), 5, () => ({ value: "none" })]),
    changed(sheet, [rowOf(sheet, "Minimum weight"), 5, () => null]),
  ];
}

/** The formula cells whose recalculated value is not the cached one. */
export function differences(sheet, recalculated) {
  const size = sheet.cells[rowOf(sheet, "Size of the data")][1].value;
  const same = (cached, fresh) =>
    typeof cached === "number" ? Math.abs(cached - fresh) <= 1e-9 * Math.max(Math.abs(cached), size) : cached === fresh;
  return sheet.cells.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const fresh = recalculated.cells[row]?.[column]?.value;
      return cell?.formula && !same(cell.value, fresh)
        ? [{ row: cells[0].value, column, cached: cell.value, fresh }]
        : [];
    }),
  );
}
