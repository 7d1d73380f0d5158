// The solver's own figures and notes, which stand below the printed pages.
import type { Analysis } from "../../functions/analysis";
import type { CellContent } from "../../workbook/content";
import { headings, text, word, type Row } from "../cells";
import { constraintsOf } from "./constraints";
import { lines, number, percent } from "./grid";

/** A cell holds 32,767 characters. */
const MOST_NAMES = 300;

const precise = (value: number): CellContent => number(value, Number.isInteger(value) ? "#,##0" : "0.000E+00");

export function detailRows(analysis: Analysis): Row[] {
  const { names, problem, solution, report, trading, notes } = analysis;
  const { minimum, maximum } = problem.mandate;
  const { holdings } = trading;
  const constraintRows = constraintsOf(analysis).map(({ label, value, relation, bound, shadowPrice, covers }): Row => [
    text(label),
    precise(value),
    word(relation),
    precise(bound),
    precise(shadowPrice),
    null,
    covers ? text(covers(MOST_NAMES), "note") : null,
  ]);
  const results = report.slice(names.length).filter(([label]) => label !== "Notes");
  return [
    headings(["Asset", "Weight", "Reduced cost", "Minimum", "Maximum", ...(holdings ? ["Trade"] : [])]),
    ...names.map((name, asset): Row => [
      text(name),
      percent(solution.weights[asset]),
      precise(solution.reducedCosts[asset]),
      percent(minimum[asset]),
      percent(maximum[asset]),
      holdings ? percent(solution.weights[asset] - holdings[asset]) : null,
    ]),
    ...lines(
      "Reduced cost: how far an asset's dual price is below that at which it would be bought; negative at its maximum.",
      "note",
    ),
    [],
    ...(constraintRows.length > 0
      ? [
          headings(["Limit or rule", "Value", "Must be", "Bound", "Shadow price"]),
          ...constraintRows,
          ...lines("Shadow price: the change in the optimal value per unit of the bound.", "note"),
          [],
        ]
      : []),
    headings(["Result"], 2),
    ...results.map(([label, value]) => [
      text(`${label}`),
      typeof value === "string" ? word(value) : precise(typeof value === "number" ? value : NaN),
    ]),
    ...notes.flatMap((note) => lines(note, "note")),
  ];
}
