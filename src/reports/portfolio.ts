import type { Solution } from "../solver/problem/outcome";
import type { Mandate, Problem } from "../solver/problem/problem";
import { ROUNDING } from "./measures/parts";
import { Workings, type Quantity, type Relation } from "./workings";

const RULE_RELATIONS: Record<string, Relation> = { "<=": "at most", ">=": "at least", "=": "equals" };

/** The data and the weights on the sheet. */
export interface Portfolio {
  readonly sheet: Workings;
  /** The problem's rows that are listed: those that can happen. */
  readonly rows: readonly number[];
  readonly table: Quantity;
  readonly probability: Quantity;
  readonly returns: Quantity;
  readonly weights: Quantity;
  readonly minimum: Quantity;
  readonly maximum: Quantity;
  /** The root mean square of the data. */
  readonly size: Quantity;
}

export const pick = (values: Float64Array, rows: readonly number[]): Float64Array =>
  Float64Array.from(rows, (row) => values[row]);

function checkMandate({ sheet, weights, minimum, maximum }: Portfolio, { rules, turnover }: Mandate): void {
  const outside = sheet.each(
    "asset",
    "Distance outside its bounds",
    `MAX(${minimum}-${weights},${weights}-${maximum},0)`,
  );
  sheet.check("The weights sum to 1", `SUM(${weights})`, "equals", "1", ROUNDING);
  sheet.check("No weight is outside its bounds", `MAX(${outside})`, "at most", "0", ROUNDING);
  rules.forEach(({ coefficients, relation, bound }, index) => {
    const name = `Rule ${index + 1}`;
    const row = sheet.givenEach("asset", `${name}: coefficient`, coefficients);
    const wanted = sheet.given(`${name}: bound`, bound);
    sheet.check(
      name,
      `SUMPRODUCT(${row},${weights})`,
      RULE_RELATIONS[relation],
      wanted,
      `1E-09*MAX(MAX(${row}),-MIN(${row}))`,
    );
  });
  if (!turnover) return;
  const holdings = sheet.givenEach("asset", "Holding", turnover.holdings);
  const trades = sheet.each("asset", "Trade", `ABS(${weights}-${holdings})`);
  sheet.check("Turnover", `SUM(${trades})`, "at most", sheet.given("Turnover cap", turnover.cap), "1E-09");
}

/** A change to an asset that is not held can leave the portfolio optimal, so a control figure has to catch it. */
function checkData({ sheet, table, probability, size }: Portfolio): void {
  const average = sheet.each("asset", "Column average", `AVERAGE(${table})`);
  const control = sheet.givenEach("asset", "Column average when solved", average.values);
  const change = sheet.each("asset", "Change in the average", `ABS(${average}-${control})`);
  sheet.check("The data are those that were solved", `MAX(${change})`, "at most", "0", `${ROUNDING}*${size}`);
  sheet.check("The probabilities sum to 1", `SUM(${probability})`, "equals", "1", ROUNDING);
  sheet.check("Every probability is positive", `MIN(${probability})`, "above", "0");
}

export function auditPortfolio({ scenarios, mandate }: Problem, solution: Solution): Portfolio {
  const { count, assets, values, probabilities } = scenarios;
  const rows = [...probabilities.keys()].filter((row) => probabilities[row] > 0);
  const sheet = new Workings(rows.length, assets);
  sheet.section = "Data and mandate";
  const listed = new Float64Array(rows.length * assets);
  for (let asset = 0; asset < assets; asset++)
    listed.set(pick(values.subarray(asset * count), rows), asset * rows.length);
  const table = sheet.givenEach("table", "Data", listed);
  const weights = sheet.givenEach("asset", "Weight", solution.weights);
  const spare = mandate.minimum.reduce((left, least) => left - least, 1);
  // An asset with no cap can still have no more than the others' minimums leave.
  const caps = mandate.maximum.map((cap, asset) => (cap < Infinity ? cap : mandate.minimum[asset] + spare));
  const portfolio = {
    sheet,
    rows,
    table,
    weights,
    minimum: sheet.givenEach("asset", "Minimum weight", mandate.minimum),
    maximum: sheet.givenEach("asset", "Maximum weight", caps),
    probability: sheet.givenEach("scenario", "Probability", pick(probabilities, rows)),
    returns: sheet.each("scenario", "Portfolio return Y", `SUMPRODUCT(${table},${weights})`),
    size: sheet.single(
      "Size of the data",
      `SQRT(SUMSQ(${table})/COUNT(${table}))`,
      "Root mean square; allowances scale with it.",
    ),
  };
  checkData(portfolio);
  checkMandate(portfolio, mandate);
  return portfolio;
}
