import type { Analysis } from "../../functions/analysis";
import type { Grid } from "../../cells/cells";
import { everyOption } from "../../functions/options";
import { aligned } from "./terminal";

const OPTION = everyOption.join("|");

/** The worksheet's messages give their remedies as a formula would take them. */
export function inTerminalWords(message: string): string {
  const flag = (option: string): string => `--${option.replaceAll("_", "-")}`;
  return message
    .replace(
      new RegExp(`"(${OPTION})"(?:, "(\\w+)")?`, "g"),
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

/** What PORTOPT spills, and then the rules, which a worksheet gets from PORTOPT.RULES. */
export function reportLines({ report, names, solution }: Analysis): string[] {
  const rows = report.map(([label, cell]): [string, string] => [`${label}`, shown(cell)]);
  const mandate = [...solution.rules, ...(solution.turnover ? [solution.turnover] : [])].map(
    ({ value, shadowPrice }, at): [string, string] => [
      at < solution.rules.length ? `Rule ${at + 1}` : "Turnover",
      `${shown(value)}, shadow price ${shown(shadowPrice)}`,
    ],
  );
  const gap: [string, string][] = [["", ""]];
  return aligned([
    ...rows.slice(0, names.length),
    ...gap,
    ...rows.slice(names.length),
    ...(mandate.length > 0 ? gap : []),
    ...mandate,
  ]);
}

/** A figure that is not finite becomes null. */
export function jsonLines({ names, notes, problem, solution }: Analysis): string[] {
  const { weights, value, bound, gap, status, method, iterations, limits, rules, turnover } = solution;
  const result = {
    weights: names.map((asset, at) => ({ asset, weight: weights[at] })),
    ...{ value, bound, gap, status, method, iterations },
    limits: problem.limits.map(({ measure, parameter, bound: limit }, at) => ({
      measure: measure.name,
      parameter: measure.parameter && parameter,
      limit,
      ...limits[at],
    })),
    ...{ constraints: rules, turnover, notes },
  };
  return JSON.stringify(result, null, 2).split("\n");
}
