// Narrows a panel to the assets and the rows in use, before any of their numbers is checked.
import { MOST } from "../../cells/capacity";
import { badData, CellError } from "../../cells/cell-error";
import { isUnset } from "../../cells/range";
import { brief, counted, listed, say } from "../../cells/say";
import { sizeMessages } from "../../cells/size-messages";
import type { Findings } from "../findings";
import { sequence } from "../layout/sheet";
import { ABSENT, pickPositions, type Panel, type Series } from "../shapes/panel";
import type { TableOptions, Universe } from "../types";
import { benchmarkRange, selectAssets } from "./assets";
import { readBenchmark } from "./benchmark";
import { halfFor, withoutDuplicates } from "./duplicates";
import { alike } from "./likeness";
import { withinDates } from "./window";

/** The panel without the dates that no asset in use has, and without blank rows at either end. */
function withoutEmptyRows(panel: Panel, notes: string[]): Panel {
  const { series, count, grid } = panel;
  const isFilled = (position: number): boolean =>
    series.some(({ sheet, rows, column }) => {
      const kind = rows[position] === ABSENT ? "blank" : sheet.kind(rows[position], column);
      // A row of zeros counts as blank, unless there is only one asset, whose return may really be 0.
      return kind !== "blank" && (kind !== "zero" || series.length === 1);
    });
  let [top, end] = [0, count];
  while (top < end && !isFilled(top)) top++;
  while (end > top && !isFilled(end - 1)) end--;
  const kept = sequence(top, end).filter((position) => grid || series.some(({ rows }) => rows[position] !== ABSENT));
  if (kept.length === 0 || kept.length === count) return panel;
  notes.push(`Skipped ${counted(count - kept.length, "row")} with nothing for the assets in use.`);
  return pickPositions(panel, kept);
}

function noteRepeatedNames(names: readonly string[], notes: string[]): void {
  const seen = new Set<string>();
  const repeated = new Set(names.filter((name) => seen.size === seen.add(name).size));
  if (repeated.size)
    notes.push(`More than one column is named ${listed([...repeated].map(brief))}; each is an asset of its own.`);
}

export interface Selected {
  /** Its series are the assets, and then any benchmark. */
  readonly panel: Panel;
  readonly universe: Universe;
  /** The columns that `factors` names, at the panel's positions. */
  readonly factors: readonly Series[];
  /** The panel's series on all of their dates, whatever `from` and `to` say. */
  readonly allDates: () => Panel;
}

/** A benchmark range that cannot be lined up with the other dates has no replay, but the assets still do. */
function withAnyBenchmark(panel: Panel, options: TableOptions): Panel {
  const range = benchmarkRange(options);
  if (!range) return panel;
  try {
    return { ...panel, series: [...panel.series, readBenchmark(range, panel, options, { notes: [], warnings: [] })] };
  } catch (error) {
    if (error instanceof CellError) return panel;
    throw error;
  }
}

export function select(read: Panel, options: TableOptions, findings: Findings): Selected {
  const { notes } = findings;
  const whole = options.names ? read : { ...read, series: halfFor(read, options.input, findings) };
  const names = (findings.names = whole.series.map(({ name }) => name));
  const { kept: chosen, benchmark, factors } = selectAssets(names, options, notes, whole.unused);
  const asked = chosen.map((place) => whole.series[place]);
  // What a program passes, or a user names, is an asset whatever it looks like.
  const isDeliberate = options.names !== undefined || (options.assets?.some((cell) => !isUnset(cell)) ?? false);
  const distinct = options.names ? asked : withoutDuplicates(asked, whole, { ...options, isDeliberate }, findings);
  const candidates = distinct.filter((series) => series !== undefined);
  const assets = new Set(isDeliberate ? candidates : alike(candidates, whole, options.input, findings));
  const kept = chosen.filter((_, at) => distinct[at] && assets.has(distinct[at]));
  if (kept.length > MOST.assets) throw badData(say(sizeMessages.tooManyAssets, { count: kept.length }));
  noteRepeatedNames(
    kept.map((place) => names[place]),
    notes,
  );

  let panel: Panel = { ...whole, series: benchmark === undefined ? [...assets] : [...assets, whole.series[benchmark]] };
  if (panel.series.length < read.series.length || !panel.grid) panel = withoutEmptyRows(panel, notes);
  const unwindowed = panel;
  panel = withinDates(panel, options, notes);
  // Prices take one row more than the returns they give.
  if ((panel.count - 1) * kept.length > MOST.cells)
    throw badData(say(sizeMessages.tooManyCells, { rows: panel.count, columns: kept.length }));
  const range = benchmarkRange(options);
  if (range) panel = { ...panel, series: [...panel.series, readBenchmark(range, panel, options, findings)] };
  const columns = whole.series.map(({ column }) => column);
  const areColumns = new Set(columns).size === columns.length;
  const named = { ...whole, series: factors.map((place) => whole.series[place]) };
  return {
    panel,
    factors: (factors.length && panel.whole ? pickPositions(named, panel.whole.positions) : named).series,
    allDates: () => withAnyBenchmark(unwindowed, options),
    universe: { names, kept, benchmark, columns: areColumns ? columns : [], width: whole.series[0].sheet.columns },
  };
}
