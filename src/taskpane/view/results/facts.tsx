import type { VNode } from "preact";
import type { FactSheet } from "../../../backtest/fact-sheet";
import { showFact } from "../../../workbook/numbers";
import { rowName } from "../../../workbook/titles";
import { Table } from "../controls/table";

interface Props {
  readonly columns: readonly { readonly name: string; readonly facts: FactSheet }[];
  readonly periodsPerYear?: number;
}

/** Fact sheets side by side, with the rows for which the first has a figure. */
export function FactTable({ columns, periodsPerYear }: Props): VNode {
  const { heading, facts } = columns[0].facts;
  const perRow = heading === "Per year" && periodsPerYear !== 1 ? ` (${rowName(periodsPerYear)})` : "";
  return (
    <Table
      title="Fact sheet"
      headings={[heading, ...columns.map(({ name }) => name.replace("Equal weights", "Equal"))]}
      rows={facts
        .filter(({ value }) => !Number.isNaN(value))
        .map(({ key, label, unit }) => [
          label + (key === "cvar95" || key === "worstLoss" ? perRow : ""),
          ...columns.map((column) =>
            showFact(column.facts.facts.find((fact) => fact.key === key) ?? { unit, value: NaN }),
          ),
        ])}
    />
  );
}
