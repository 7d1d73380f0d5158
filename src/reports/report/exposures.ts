// Stress tests, and exposures to groups, attributes and factors.
import { readOptions } from "../../functions/arguments/options";
import { readHistory } from "../../functions/arguments/scenarios";
import { compareExposures, type ComparedQuantity, type Exposures } from "../../functions/exposures/compare";
import { crisesIn } from "../../functions/exposures/crises";
import type { Quantity, Unit } from "../../functions/exposures/quantity";
import { readStress } from "../../functions/exposures/stress";
import { isSolved, type Pack } from "../pack";
import { plainWords } from "../plain-words";
import { isNegligible, lines, number, type Section } from "./grid";
import { table, type Line } from "./table";

const FORMATS: Record<Unit, string> = {
  weight: '0.00%;-0.00%;"–"',
  fraction: "0.00%",
  money: "#,##0.00",
  number: "#,##0.00",
};

/** Where no stress tests are given, the well-known crises that the history covers, and any warnings about them. */
function crises({ basis, args }: Pack): { tests: Quantity[]; warnings: string[] } {
  const rows = basis.options.stress || !args ? [] : crisesIn(basis.table);
  if (rows.length === 0) return { tests: [], warnings: [] };
  // A table can replay dates only if it was read for that.
  const options = { ...basis.options, ...readOptions(["stress", rows]) };
  const table = { ...readHistory({ data: args![0], options: () => options }, {}), warnings: [] };
  return { tests: readStress(options, table, basis.named.terms()), warnings: table.warnings };
}

export function exposureSections(pack: Pack): Section[] {
  const { columns } = pack;
  const { tests, warnings } = crises(pack);
  const { named } = pack.basis;
  const basis = { ...pack.basis, named: { ...named, quantities: [...named.quantities, ...tests] } };
  const compared = columns.map(({ weights = pack.solved[0].weights }) => compareExposures(basis, weights));
  const rowsOf = (kind: "stress" | "exposures"): ComparedQuantity[] =>
    compared[0][kind].map((quantity, row) => ({
      ...quantity,
      // Each comparison starts with its own weights, and ends with the benchmark.
      values: columns.map(({ role }, at) => compared[at][kind][row].values.at(role === "benchmark" ? -1 : 0)!),
    }));
  const lineOf = ({ name, unit, values, description = "", lacking = "" }: ComparedQuantity): Line => ({
    label: name,
    cells: values.map((value, at) => ({
      ...number(value, FORMATS[unit]),
      style: isSolved(columns[at]) ? "result" : undefined,
    })),
    remark: [description.replace("The rows from", "From"), plainWords(lacking, basis.names)].filter(Boolean).join(". "),
  });
  const fitLine = (label: string, of: (fit: NonNullable<Exposures["regression"]>) => number): Line => ({
    label,
    cells: compared.map(({ regression }, at) => number(columns[at].weights ? of(regression!) : NaN, "0.0%")),
  });
  const names = columns.map(({ name }) => name);
  const stress = rowsOf("stress");
  const exposures = rowsOf("exposures").filter(({ values }) => !values.every(isNegligible));
  const [worst] = stress.filter(({ values }) => values[0] < 0).sort((a, b) => a.values[0] - b.values[0]);
  const hasFactors = exposures.some(({ kind }) => kind === "factor");
  return [
    {
      title: "Stress tests",
      introduction:
        "The return of today's weights, bought at the start of each test and left alone. A test with dates replays what happened; one with shocks is an estimate.",
      blocks: table(
        ["Return in", ...names],
        stress.map(lineOf),
        warnings.flatMap((warning) => lines(plainWords(warning, basis.names), "caution")),
      ),
      risks: worst && [{ label: `Stress test: ${worst.name}`, values: worst.values.map((gain) => -gain) }],
    },
    {
      title: "Exposures",
      blocks: table(
        ["Exposure to", ...names],
        [
          ...exposures.map(lineOf),
          ...(hasFactors ? [fitLine("Variance that the factors explain", (fit) => fit.rSquared)] : []),
        ],
        lines(
          hasFactors
            ? "An exposure to a factor is the estimated move of the portfolio for each move of the factor."
            : "",
          "note",
        ),
      ),
    },
  ];
}
