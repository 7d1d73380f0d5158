import { figuresOf, type Fact, type FactSheet } from "../../backtest/fact-sheet";
import { criterionName } from "../../functions/arguments/measure-names";
import { describer } from "../../functions/results/comparison";
import { mandatePrices, priced, rulePrices } from "../../functions/results/prices";
import type { Analysis } from "../../functions/analysis";
import type { Grid } from "../../cells/cells";
import { compareExposures, figuresByName } from "../../functions/exposures/compare";
import { everyOption } from "../../functions/options";
import type { Orders } from "../../functions/orders";
import { factLabel } from "../../workbook/titles";
import { exposureLines } from "./exposures";
import { aligned } from "./terminal";

const OPTION = everyOption.join("|");

/** The worksheet's messages give their remedies as a formula would take them. */
export function inTerminalWords(message: string): string {
  const flag = (option: string): string => `--${option.replaceAll("_", "-")}`;
  return message
    .replace(
      new RegExp(`"(${OPTION})"(?:, "([\\w()]+)")?`, "g"),
      (_, option, word) => flag(option) + (word ? ` ${word}` : ""),
    )
    .replace(new RegExp(`\\b(?=\\w*_)(${OPTION})\\b`, "g"), flag)
    .replace(/([Ww])rap the range in TRANSPOSE/, (_, first) => `${first === "W" ? "Add" : "add"} --transpose`)
    .replace("and a range with", "with")
    .replace("PORTOPT.MEASURES lists", "portopt --help lists");
}

function shown(cell: Grid[number][number]): string {
  if (typeof cell === "object") return `${cell.code} ${cell.message ?? ""}`;
  if (typeof cell !== "number") return inTerminalWords(`${cell}`);
  const rounded = Number(cell.toPrecision(10));
  return rounded !== 0 && Math.abs(rounded) < 1e-6 ? cell.toExponential(2) : `${rounded}`;
}

const FIGURES: Record<Fact["unit"], (value: number) => string> = {
  fraction: (value) => `${(100 * value).toFixed(Math.abs(value) < 0.01 ? 3 : 2)}%`,
  money: (value) => `${Number(value.toPrecision(6))}`,
  ratio: (value) => value.toFixed(3),
  count: (value) => `${Number(value.toFixed(1))}`,
};

export const shownFact = ({ unit, value }: Fact): string => (Number.isFinite(value) ? FIGURES[unit](value) : "");

type Row = [label: string, text: string];

/** What PORTOPT spills; then the rules and the fact sheet, which a worksheet gets from PORTOPT.RULES and PORTOPT.STATS. */
export function reportLines(analysis: Analysis): string[] {
  const { report, names, rules, table, solution, problem } = analysis;
  const rows = report.map(([label, cell]): Row => [`${label}`, shown(cell)]);
  const mandate = rules.map(({ label, value, shadowPrice }, at): Row => {
    const name = problem.mandate.rules[at]?.name;
    const price = `${shown(value)}, shadow price ${shown(shadowPrice)}`;
    return name ? [`Rule ${at + 1}`, `${price} (${name})`] : [label, price];
  });
  const { facts, history } = describer(table)(solution.weights, problem.mandate.costs);
  const factRows = (sheet: FactSheet): Row[] => [
    [history || sheet.source === "estimates" ? sheet.caption : sheet.heading, ""],
    ...sheet.facts.map((fact): Row => [factLabel(fact, sheet), shownFact(fact)]).filter(([, text]) => text),
  ];
  const blocks: Row[][] = [
    rows.slice(0, names.length),
    rows.slice(names.length),
    mandate,
    factRows(facts),
    history ? factRows(history) : [],
  ];
  const lines = aligned(
    blocks.flatMap((block, at): Row[] => (at > 0 && block.length > 0 ? [["", ""], ...block] : block)),
  );
  return [...lines, ...exposureLines(compareExposures(analysis, solution.weights))];
}

/** A figure that is not finite becomes null. */
export function jsonLines(analysis: Analysis, orders?: Orders): string[] {
  const { names, notes, warnings, problem, solution, facts, table } = analysis;
  const { weights, value, bound, gap, status, method, iterations, limits } = solution;
  const result = {
    weights: names.map((asset, at) => ({ asset, weight: weights[at] })),
    ...{ value, bound, gap, status, method, iterations },
    limits: problem.limits.map((limit, at) => ({
      measure: criterionName(limit),
      parameter: limit.measure.parameter && limit.parameter,
      limit: limit.bound,
      ...priced(limits[at]),
    })),
    constraints: rulePrices(solution, problem.mandate).map((price, at) => ({
      ...price,
      name: problem.mandate.rules[at].name,
    })),
    ...mandatePrices(solution, problem.mandate),
    ...figuresByName(compareExposures(analysis, weights)),
    ...(orders && { orders: orders.orders, cashLeft: orders.cashLeft }),
    ...{ facts: figuresOf(facts), periodsPerYear: table.periodsPerYear, warnings, notes },
  };
  return JSON.stringify(result, null, 2).split("\n");
}
