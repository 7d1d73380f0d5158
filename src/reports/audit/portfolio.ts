import type { Utility } from "../../measures/sample";
import type { Solution } from "../../model/solution";
import type { Problem } from "../../model/problem";
import { auditMandate, type MandateCells } from "./mandate";
import { ROUNDING, Workings, type Quantity } from "./workings";

/** The data and the weights on the sheet. */
export interface Portfolio {
  readonly sheet: Workings;
  /** The problem's rows that are listed: those that can happen. */
  readonly rows: readonly number[];
  readonly table: Quantity;
  readonly probability: Quantity;
  readonly benchmark?: Quantity;
  /** After costs. */
  readonly returns: Quantity;
  readonly weights: Quantity;
  readonly mandate: MandateCells;
  /** The root mean square of the data. */
  readonly size: Quantity;
  /** Each is there if a measure needs it. */
  readonly riskBudgets?: Quantity;
  readonly volatilities?: Quantity;
  readonly utility?: Readonly<Record<"from" | "to" | "fromUtility" | "toUtility" | "slope", Quantity>>;
}

export const pick = (values: Float64Array, rows: readonly number[]): Float64Array =>
  Float64Array.from(rows, (row) => values[row]);

/** A change to an asset that is not held can leave the portfolio optimal, so a control figure has to catch it. */
function checkData({ sheet, table, probability, benchmark, size }: Portfolio): void {
  const rounding = `${ROUNDING}*${size}`;
  const average = sheet.each("asset", "Column average", `AVERAGE(${table})`);
  const control = sheet.givenEach("asset", "Column average when solved", average.values);
  const change = sheet.each("asset", "Change in the average", `ABS(${average}-${control})`);
  sheet.check("The data are those that were solved", `MAX(${change})`, "at most", "0", rounding);
  if (benchmark) {
    const found = sheet.single("Benchmark's average", `AVERAGE(${benchmark})`);
    const solved = sheet.given("Benchmark's average when solved", found.values[0]);
    sheet.check("The benchmark is the one that was solved", found, "equals", solved, rounding);
  }
  sheet.check("The probabilities sum to 1", `SUM(${probability})`, "equals", "1", ROUNDING);
  sheet.check("Every probability is positive", `MIN(${probability})`, "above", "0");
}

function utilityCells(sheet: Workings, { returns, utilities }: Utility): Portfolio["utility"] {
  const from = sheet.givenEach("segment", "From the return", returns.slice(0, -1));
  const to = sheet.givenEach("segment", "To the return", returns.slice(1));
  const fromUtility = sheet.givenEach("segment", "From the utility", utilities.slice(0, -1));
  const toUtility = sheet.givenEach("segment", "To the utility", utilities.slice(1));
  const slope = sheet.each("segment", "Slope of the utility", `(${toUtility}-${fromUtility})/(${to}-${from})`);
  return { from, to, fromUtility, toUtility, slope };
}

function volatilities(sheet: Workings, table: Quantity, probability: Quantity): Quantity {
  const mean = sheet.each("asset", "Mean", `SUMPRODUCT(${probability},${table})`);
  return sheet.each("asset", "Volatility σ", `SQRT(SUMPRODUCT(${probability},${table}-${mean},${table}-${mean}))`);
}

export function auditPortfolio(problem: Problem, solution: Solution, ruleNames: readonly string[]): Portfolio {
  const { count, assets, values, probabilities, benchmark } = problem.scenarios;
  const criteria = [problem.objective, ...problem.limits].flatMap((criterion) => [
    criterion,
    criterion.inner ?? criterion,
  ]);
  const utility = criteria.find(({ measure }) => measure.needs === "utility")?.utility;
  const rows = [...probabilities.keys()].filter((row) => probabilities[row] > 0);
  const sheet = new Workings({
    scenario: rows.length,
    asset: assets,
    segment: utility ? utility.returns.length - 1 : 0,
  });
  sheet.section = "Data and mandate";
  const listed = new Float64Array(rows.length * assets);
  for (let asset = 0; asset < assets; asset++) {
    listed.set(pick(values.subarray(asset * count), rows), asset * rows.length);
  }
  const table = sheet.givenEach("table", "Data", listed);
  const weights = sheet.givenEach("asset", "Weight", solution.weights);
  const mandate = auditMandate(sheet, weights, problem.mandate, ruleNames);
  const probability = sheet.givenEach("scenario", "Probability", pick(probabilities, rows));
  const [parity, diverse] = ["budgets", "volatilities"].map((kind) =>
    criteria.find(({ measure }) => measure.divisor === kind),
  );
  const paid = mandate.costs ? `-${mandate.costs.total}` : "";
  const portfolio: Portfolio = {
    sheet,
    rows,
    table,
    weights,
    mandate,
    probability,
    benchmark: criteria.some(({ active }) => active)
      ? sheet.givenEach("scenario", "Benchmark B", pick(benchmark!, rows))
      : undefined,
    returns: sheet.each("scenario", "Portfolio return Y", `SUMPRODUCT(${table},${weights})${paid}`),
    size: sheet.single(
      "Size of the data",
      `SQRT(SUMSQ(${table})/COUNT(${table}))`,
      "Root mean square; allowances scale with it.",
    ),
    riskBudgets:
      parity &&
      sheet.givenEach("asset", "Risk budget b", parity.riskBudgets ?? new Float64Array(assets).fill(1 / assets)),
    volatilities: diverse && volatilities(sheet, table, probability),
    utility: utility && utilityCells(sheet, utility),
  };
  checkData(portfolio);
  return portfolio;
}
