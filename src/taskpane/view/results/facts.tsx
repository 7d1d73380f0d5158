import type { VNode } from "preact";
import type { FactSheet } from "../../../backtest/fact-sheet";
import { showFact } from "../../../workbook/numbers";
import { factLabel } from "../../../workbook/titles";
import { Table } from "../controls/table";

interface Props {
  readonly title?: string;
  readonly columns: readonly { readonly name: string; readonly facts: FactSheet }[];
}

/** Fact sheets side by side, with the rows for which the first has a figure. */
export function FactTable({ title = "Fact sheet", columns }: Props): VNode {
  const { caption, facts } = columns[0].facts;
  return (
    <Table
      title={title}
      headings={[caption, ...columns.map(({ name }) => name.replace("Equal weights", "Equal"))]}
      rows={facts
        .filter(({ value }) => !Number.isNaN(value))
        .map((own) => [
          factLabel(own, columns[0].facts),
          ...columns.map((column) =>
            showFact(column.facts.facts.find((fact) => fact.key === own.key) ?? { ...own, value: NaN }),
          ),
        ])}
    />
  );
}
