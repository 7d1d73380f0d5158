// Finds the summary rows at the top or bottom of a table: totals, averages, weights and fees.
import { brief, say } from "../../cells/say";
import type { Findings } from "../findings";
import { warningMessages } from "../messages";
import type { Column } from "./columns";
import type { Header } from "./header";
import { sequence, share, SHORT_TABLE, spread, type Sheet } from "./sheet";
import { mayNameScenario, namesPeriodByNumber, namesSummary } from "./titles";
import { isWeights, statisticTest, type Region } from "./totals";

export interface RowSearch {
  readonly sheet: Sheet;
  readonly header: Header;
  readonly assets: readonly number[];
  readonly label?: Column;
  /** Whether the probabilities show that the data has this many rows. */
  readonly hasRows: (count: number) => boolean;
  readonly findings: Findings;
}

/**
 * How a row's label compares with the other rows' labels. "on": it is of the same kind. "off": it is not, so the row is
 * no period. "bare": the row has no label where the others do. "odd": it is unnumbered among numbered scenarios.
 */
type LabelFit = "on" | "off" | "bare" | "odd" | "unknown";

export const MOST_TOTALS = 8;

/** A label with its numbers masked, so that "Week 3" and "Week 12" are equal. */
const formOf = (text: string): string => text.replace(/\d+/g, "#");

/** Whether text that is no date may be a mistyped one: it has a day, month and year, or is much like a true label. */
export function isMistyped(text: string, model: string): boolean {
  const parts = (label: string): number => label.match(/\d+/g)?.length ?? 0;
  if (parts(text) === 3 && !/\p{L}/u.test(text)) return true;
  const years = (label: string): number => label.match(/\d{4}/g)?.length ?? 0;
  const isAlike = /\p{L}/u.test(model) ? /\p{L}/u.test(text) : Math.abs(text.length - model.length) <= 1;
  return years(text) > 0 && years(text) === years(model) && parts(text) === parts(model) && isAlike;
}

export function fitOf({ sheet, label }: RowSearch, top: number, end: number): (row: number) => LabelFit {
  if (!label) return () => "unknown";
  const text = (row: number): string => sheet.text(row, label.index);
  // When the labels are sorted by their form, the middle label has the commonest form.
  const sample = spread(top, end, 20)
    .map(text)
    .sort((a, b) => (formOf(a) < formOf(b) ? -1 : Number(formOf(a) > formOf(b))));
  const model = sample[sample.length >> 1];
  const isMostly = (test: (row: number) => boolean): boolean => share(spread(top, end, 20), test) >= 0.6;
  if (label.role !== "text") {
    const isDense = isMostly((row) => sheet.cell(row, label.index) !== null && text(row) !== "");
    return (row) => {
      const kind = sheet.kind(row, label.index);
      if (kind === "text") return isMistyped(text(row), model) && !namesSummary(text(row)) ? "on" : "off";
      const isBare = kind === "blank" || (kind === "zero" && label.role === "dates");
      return !isBare ? "on" : isDense ? "bare" : "unknown";
    };
  }
  const isNumbered = (row: number): boolean => formOf(text(row)) === formOf(model);
  if (!/\d/.test(model) || end - top < 5 || !isMostly(isNumbered)) return () => "unknown";
  // Among numbered periods, a label of another form marks a summary row. Among numbered scenarios it may be a scenario
  // too, such as "Base".
  return (row) => (isNumbered(row) ? "on" : !text(row) ? "bare" : namesPeriodByNumber(model) ? "off" : "odd");
}

/** `kept` is the first row of data and the row just after the last. */
export function withoutSummaryRows(
  search: RowSearch,
  top: number,
  end: number,
): { kept: [number, number]; summaryRows: number[] } {
  const { sheet, header, assets, label, findings } = search;
  const fit = fitOf(search, top, end);
  const isStatistic = statisticTest({ sheet, assets, top, end });
  // With no column of labels, a statistic may be named on its right.
  const remark = (row: number): string | undefined =>
    sequence(assets.at(-1)! + 1, sheet.columns)
      .map((column) => sheet.text(row, column))
      .find(namesSummary);
  const text = (row: number): string => (label ? sheet.text(row, label.index) : (remark(row) ?? ""));
  const summaryRows: number[] = [];
  const inward = (row: number, step: number): number => {
    do row += step;
    while (row >= top && row < end && !sheet.hasNumber(row, assets));
    return row;
  };
  const warn = (
    message: typeof warningMessages.oddRowRead | typeof warningMessages.oddRowSkipped,
    row: number,
  ): number =>
    findings.warnings.push(say(message, { row: `${sheet.line(row)}${text(row) && ` ("${brief(text(row))}")`}` }));

  for (const step of [1, -1]) {
    const within = (row: number): Region =>
      step > 0 ? { sheet, assets, top: inward(row, 1), end } : { sheet, assets, top, end: inward(row, -1) + 1 };
    const isSummary = (row: number, isOutermost: boolean): boolean => {
      const block = within(row);
      const isLong = block.end - block.top >= SHORT_TABLE;
      if (!text(row)) return step < 0 && isLong && isStatistic(block, row);
      if (isLong && fit(row) === "odd" && (isWeights(block, row) || isStatistic(block, row))) return true;
      if (!namesSummary(text(row)) || !(isLong || isOutermost)) return false;
      if (!mayNameScenario(text(row)) || (isLong && (step < 0 || fit(row) === "odd"))) return true;
      return block.end - block.top >= 3 && isStatistic(block, row);
    };
    // A summary row is known by its label or its values. Any rows between it and the edge are summary rows too.
    const outer: number[] = [];
    let count = 0;
    let row = step > 0 ? top : end - 1;
    for (; row >= top && row < end && outer.length < count + MOST_TOTALS; row = inward(row, step)) {
      const how = fit(row);
      // With no header, an unlabelled top row may hold numeric tickers. It is kept here, and tickers.ts judges it.
      if (how === "on" && (step < 0 || header.names !== undefined))
        count = Math.max(count, 1 + outer.map(fit).lastIndexOf("bare"));
      if (how === "on") break;
      outer.push(row);
      if (how === "off" || isSummary(row, outer.length === count + 1)) count = outer.length;
    }
    const edge = outer[count] ?? row;
    if (edge < top || edge >= end) return { kept: [top, top], summaryRows };
    const nearest = outer[count - 1];
    const isPlainSummary = (at: number): boolean => namesSummary(text(at)) || isSummary(at, true);
    if (count && Math.abs(nearest - edge) === 1 && !isPlainSummary(nearest) && (step < 0 || !text(nearest)))
      warn(warningMessages.oddRowSkipped, nearest);
    const rest = within(edge);
    const mayBeSummary = fit(edge) === "unknown" && rest.end - rest.top >= SHORT_TABLE;
    if (fit(edge) === "odd" || (mayBeSummary && (isWeights(rest, edge) || isStatistic(rest, edge))))
      warn(warningMessages.oddRowRead, edge);
    summaryRows.push(...outer.slice(0, count));
    if (step > 0) top = edge;
    else end = edge + 1;
  }
  return { kept: [top, end], summaryRows: summaryRows.sort((a, b) => a - b) };
}
