// Tells a sheet's shape, and has that shape turn it into series or refuse it.
import { MOST } from "../../cells/capacity";
import { badData } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { isUnset } from "../../cells/range";
import { say } from "../../cells/say";
import { sizeMessages } from "../../cells/size-messages";
import { refuseAssumptions } from "../assets/assumptions";
import type { Findings } from "../findings";
import { findFrame, noData, type Frame } from "../layout/frame";
import { Sheet } from "../layout/sheet";
import type { TableOptions } from "../types";
import { readBare } from "./bare";
import { refuseCalendarGrid } from "./calendar-grid";
import { joinInterleaved } from "./interleaved";
import { readLong } from "./long";
import { datesBeside, readPairs } from "./pairs";
import type { Panel } from "./panel";
import { refusePositions } from "./positions";
import { chooseQuotes } from "./quotes";
import { findSquare, refuseSquare, wholeSquare } from "./square";
import { chooseTable } from "./stacked";
import { refuseStatistics } from "./statistics";
import { refuseTransposed } from "./transposed";
import { namedByHeader, readWide } from "./wide";

/** The shapes that may come in a block per asset, and so would pass for stacked tables. */
function readRepeating(frame: Frame, options: TableOptions, findings: Findings): Panel | undefined {
  refuseCalendarGrid(frame);
  return readLong(frame, options, findings);
}

function readColumns(frame: Frame, options: TableOptions, findings: Findings): Panel {
  refusePositions(frame);
  refuseTransposed(frame);
  refuseStatistics(frame);
  const chosen =
    chooseQuotes(frame, datesBeside(frame) !== undefined, options, findings) ?? namedByHeader(frame, findings);
  const used = new Set(chosen.map(({ index }) => index));
  return {
    ...(readPairs(frame, chosen, options, findings) ??
      joinInterleaved(readWide(frame, chosen, options, findings), findings)),
    hasHeader:
      frame.header.names !== undefined || (datesBeside(frame) !== undefined && frame.header.headings.length > 0),
    unused: frame.columns.filter(({ index }) => !used.has(index)).map(({ title }) => title),
  };
}

export function recognise(range: PackedRange, options: TableOptions, findings: Findings): Panel {
  if (options.names) {
    const bare = new Sheet(range, true);
    if (!options.dates) refuseSquare(wholeSquare(bare), options, findings);
    return readBare(bare, options.names, options.dates);
  }
  const whole = new Sheet(range);
  if (whole.columns > MOST.columns) throw badData(say(sizeMessages.tooManyAssets, { count: whole.columns }));
  refuseAssumptions(whole, findings);
  const outline = isUnset(options.table) ? findFrame(whole) : undefined;
  const repeating = outline && readRepeating(outline, options, findings);
  if (repeating) return repeating;
  const sheet = chooseTable(whole, options.table, findings);
  const frame = (sheet === whole && outline) || findFrame(sheet);
  if (frame?.label?.role !== "dates") refuseSquare(findSquare(sheet), options, findings);
  if (!frame) throw noData(sheet);
  return (frame !== outline && readRepeating(frame, options, findings)) || readColumns(frame, options, findings);
}
