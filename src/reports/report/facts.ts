import type { Fact, FactSheet } from "../../backtest/fact-sheet";
import { factLabel } from "../../workbook/titles";
import { headings, text, type Row } from "../cells";
import { number, TABLE_COLUMNS } from "./grid";

const FORMATS: Record<Fact["unit"], string> = { fraction: "0.00%", money: "#,##0.00", ratio: "0.00", count: "0.0" };

/** Fact sheets side by side, the first being the result. */
export function factRows(compared: readonly { name: string; facts: FactSheet }[]): Row[] {
  const { caption, facts } = compared[0].facts;
  const rows = facts
    .filter(({ value }) => !Number.isNaN(value))
    .map((shown): Row => {
      const { key, unit } = shown;
      const values = compared.map((other) => other.facts.facts.find((fact) => fact.key === key)?.value ?? NaN);
      const [own, ...others] = values.map((value) => number(value, key === "assetsHeld" ? "0" : FORMATS[unit]));
      return [text(factLabel(shown, compared[0].facts)), { ...own, style: "result" }, ...others];
    });
  return [headings([caption, ...compared.map(({ name }) => name)], TABLE_COLUMNS), ...rows];
}
