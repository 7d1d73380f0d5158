// A benchmark that is a range of its own.
import { badInput, CellError } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { counted, say } from "../../cells/say";
import type { Findings } from "../findings";
import { selectionMessages } from "../messages";
import { readOtherRange } from "../other-range/read";
import type { Panel, Series } from "../shapes/panel";
import type { TableOptions } from "../types";

const FIELD = "benchmark";
const NAME = "The benchmark";

function onlyOne(series: readonly Series[]): Series[] {
  if (series.length === 1) return [{ ...series[0], name: NAME }];
  throw badInput(FIELD, say(selectionMessages.severalBenchmarks, { count: counted(series.length, "column") }));
}

export function readBenchmark(range: PackedRange, panel: Panel, options: TableOptions, findings: Findings): Series {
  return readOtherRange(range, FIELD, { panel, options, findings }, onlyOne).series[0];
}

/**
 * The range is checked as one more asset, so a refusal may advise "exclude" or "input", which cannot apply to it. This
 * keeps the cause and replaces such advice. Other errors pass unchanged.
 */
export function withBenchmarkRemedy(error: unknown): unknown {
  if (!(error instanceof CellError) || !/"(?:exclude|input)"/.test(error.message)) return error;
  const [before, after] = error.message.split(NAME);
  if (after === undefined) return error;
  const cause = before + (before ? NAME.toLowerCase() : NAME) + after.split(". ")[0];
  const isGap = error.message.includes('"missing", "drop"');
  return badInput(FIELD, say(isGap ? selectionMessages.benchmarkGaps : selectionMessages.unlikeBenchmark, { cause }));
}
