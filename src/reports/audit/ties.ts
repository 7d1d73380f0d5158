// Ties the report's cells to the audit, so that one that is typed over fails the verdict.
import { figuresOf, type FactKey } from "../../backtest/fact-sheet";
import type { Analysis } from "../../functions/analysis";
import { describer } from "../../functions/results/comparison";
import { pastOf } from "../../functions/results/past";
import { formatFor, headings, text, type AuditedFigure, type Row } from "../cells";
import type { Audited } from "./criteria";
import type { Portfolio } from "./portfolio";
import { counting, PREVIOUS, type Check, type Term } from "./workings";

/** A cell of the report. Without a `figure`, it is compared with a copy of what was written there. */
export interface Tie {
  readonly label: string;
  /** With the name of its sheet. */
  readonly address: string;
  readonly value: number | string;
  readonly figure?: AuditedFigure;
}

export interface Comparison extends Tie {
  readonly recomputed?: { readonly formula: string; readonly value: number };
}

/** A ratio beyond this divides by little more than rounding, and no two calculations of it agree. */
const LARGEST_RATIO = 1e3;
/** Relative to the figure, or to 1 if it is smaller. Far less than any digit that the report shows. */
const ALLOWANCE = "1E-07";
/** A spreadsheet limits a formula's length, so a sum of more weights than this is taken over a row of flags. */
const MOST_TERMS = 20;

/** The facts that can be recomputed from the audit's scenarios, each added to the sheet when it is first asked for. */
function factFormulas(portfolio: Portfolio, analysis: Analysis): (key: FactKey) => Term | undefined {
  const { sheet, probability, returns, weights } = portfolio;
  const { table, solution, problem } = analysis;
  const past = pastOf(table);
  const { riskFree, periodsPerYear = 1 } = past?.isBelieved ? past : table;
  const { basis } = problem.scenarios;
  const { sharpeRatio = NaN } = figuresOf(describer(table)(solution.weights, problem.mandate.costs).facts);
  const invested = basis === "gross" ? `-SUM(${weights})` : "";
  const known = new Map<string, Term>();
  const once = (label: string, formula: () => string | number): Term => {
    if (!known.has(label)) {
      const content = formula();
      known.set(label, typeof content === "number" ? sheet.given(label, content) : sheet.single(label, content));
    }
    return known.get(label)!;
  };
  const periods = (): Term => once("Periods to which the report scales", () => periodsPerYear);
  const mean = (): Term => once("Mean of Y", () => `SUMPRODUCT(${probability},${returns})`);
  const gain = (): Term => once("Return", () => `${periods()}*(${mean()}${invested})`);
  const volatility = (): Term =>
    once("Volatility", () => `SQRT(${periods()}*SUMPRODUCT(${probability},${returns}-${mean()},${returns}-${mean()}))`);
  const rate = (): Term => once("Risk-free rate per row", () => riskFree);
  const fall =
    basis === "money" ? `MAX(${PREVIOUS}-${returns},0)` : `MAX(MIN(1-(1-${PREVIOUS})*(1+${returns}${invested}),1),0)`;
  const formulas: Partial<Record<FactKey, false | (() => Term)>> = {
    return: gain,
    volatility,
    sharpeRatio:
      Math.abs(sharpeRatio) < LARGEST_RATIO &&
      (() => once("Sharpe ratio", () => `(${gain()}-${periods()}*${rate()}*SUM(${weights}))/${volatility()}`)),
    worstLoss: Boolean(past?.isBelieved) && (() => once("Worst loss", () => `-(MIN(${returns})${invested})`)),
    maximumDrawdown:
      Boolean(past?.isBelieved) &&
      (() => once("Maximum drawdown", () => `MAX(${sheet.each("scenario", "Fall from the peak", fall)})`)),
  };
  return (key) => (formulas[key] || undefined)?.();
}

/** Adds to the sheet whatever the ties need recomputed. */
export function comparisonsOf(
  ties: readonly Tie[],
  portfolio: Portfolio,
  criteria: readonly Audited[],
  analysis: Analysis,
): Comparison[] {
  const { sheet, weights } = portfolio;
  sheet.section = "The report's headline figures";
  const factFormula = factFormulas(portfolio, analysis);
  function recompute({ label, value, figure }: Tie): Comparison["recomputed"] {
    if (!figure) return undefined;
    if ("assets" in figure) {
      const { assets, less = 0 } = figure;
      const flags = (): Float64Array => weights.values.map((_, asset) => Number(assets.includes(asset)));
      const total =
        assets.length > MOST_TERMS
          ? `SUMPRODUCT(${sheet.givenEach("asset", `Among ${label}`, flags())},${weights})`
          : assets.map((asset) => `INDEX(${weights},1,${asset + 1})`).join("+") || "0";
      return {
        formula: less ? `${total}-(${String(less).toUpperCase()})` : total,
        value: assets.reduce((sum, asset) => sum + weights.values[asset], -less),
      };
    }
    if ("criterion" in figure && !(Math.abs(Number(value)) < LARGEST_RATIO)) return undefined;
    const term = "fact" in figure ? factFormula(figure.fact) : criteria[figure.criterion].value;
    return term === undefined ? undefined : { formula: `${term}`, value: sheet.compute(`${term}`)[0] };
  }
  return ties.map((tie) => ({ ...tie, recomputed: recompute(tie) }));
}

/** A row for each cell, from row `first`, under a heading; and the one check that sums them up. */
export function tieRows(
  comparisons: readonly Comparison[],
  first: number,
  spell: (formula: string) => string,
): { rows: Row[]; checks: Check[] } {
  if (comparisons.length === 0) return { rows: [], checks: [] };
  const rows = comparisons.map(({ label, address, value, recomputed }, at): Row => {
    const [shown, wanted] = ["B", "C"].map((column) => `${column}${first + at}`);
    const isNumber = typeof value === "number";
    const look = { numberFormat: isNumber ? formatFor(value) : undefined, align: "right" } as const;
    const test = isNumber ? `ABS(${shown}-${wanted})<=${ALLOWANCE}*MAX(1,ABS(${wanted}))` : `${shown}&""=${wanted}&""`;
    const agrees =
      !recomputed ||
      Math.abs(Number(value) - recomputed.value) <= Number(ALLOWANCE) * Math.max(1, Math.abs(recomputed.value));
    return [
      text(label),
      { formula: `=${address}`, value, ...look },
      recomputed
        ? { formula: spell(recomputed.formula), value: recomputed.value, ...look }
        : { value, style: "input", ...look },
      { formula: `=IFERROR(IF(${test},"OK","FAILED"),"FAILED")`, value: agrees ? "OK" : "FAILED", align: "right" },
    ];
  });
  const passed = rows.filter((row) => row[3]?.value === "OK").length;
  const count = `COUNTIF(D${first}:D${first + rows.length - 1},"OK")`;
  return {
    rows: [headings(["The report's cells", "On the report", "Audited", "Result"]), ...rows, []],
    checks: [counting("The report shows the audited figures", count, passed, rows.length)],
  };
}
