import { quoteSheet } from "../../../workbook/address";
import type { Block, Chart, SheetContent } from "../../../workbook/content";
import type { Insertion, Place, Target } from "../../../workbook/workbook";
import { ask } from "../queue";
import { namesIn, placed, rangeAt, usedArea } from "../requests";
import { makeChange, type Change, type Formatting } from "./change";
import { addChart, chartsIn, deleteCharts, withName, type NamedChart } from "./charts";
import { findFormulas } from "./read";
import { fingerprint, snapshot } from "./snapshot";
import { addHighlights, areaOf, dateOffsetFor, setUpPage, widenColumns, writeCells } from "./write";

const EDITED = "Those cells have been edited since, and undoing the insertion would lose that. Clear them by hand.";
const UNCHECKED = "PortOpt cannot tell whether those cells have been edited since. Clear them by hand.";
const IN_USE = "Another sheet's formulas now refer to that sheet, and undoing the insertion would break them.";
const OLD_CHARTS = "PortOpt cannot draw the replaced charts again. Click in the sheet and use Excel's own Undo.";

/** The charts drawn since the add-in started, by name. Excel cannot describe a chart well enough to draw it again. */
const drawn = new Map<string, Chart>();

export async function write(place: Place, cells: Block): Promise<void> {
  const offset = await dateOffsetFor(cells);
  await makeChange((run) => writeCells(run, place, cells, offset));
}

function formattingOf(
  place: Place,
  { columnWidths, highlights, page, pageBreaks = [] }: SheetContent,
  charts: readonly NamedChart[],
): Formatting[] {
  for (const chart of charts) drawn.set(...chart);
  return [
    columnWidths ? widenColumns(place, columnWidths) : [],
    highlights ? addHighlights(place, highlights) : [],
    page
      ? setUpPage(
          placed(page, place),
          pageBreaks.map((row) => place.row + row),
        )
      : [],
    charts.flatMap((chart) => addChart(place, chart)),
  ].flat();
}

const removeSheet =
  (sheet: string): Change =>
  (run) =>
    run(async (context) => context.workbook.worksheets.getItem(sheet).delete());

/** Excel cannot undo this, so it is not sent in an undo group. */
export const deleteSheet = (sheet: string): Promise<void> => makeChange(removeSheet(sheet), undefined, false);

export async function addSheet(content: SheetContent): Promise<string> {
  const sheet = freeName(content.name, await ask(namesIn("worksheets")));
  const [place, offset] = [{ sheet, row: 0, column: 0 }, await dateOffsetFor(content.cells)];
  let added = false;
  const add: Change = async (run) => {
    added = false;
    await run(async (context) => void context.workbook.worksheets.add(sheet));
    added = true;
    const formatting = await writeCells(run, place, content.cells, offset);
    return [...formatting, ...formattingOf(place, content, (content.charts ?? []).map(withName))];
  };
  await makeChange(add, async (run) => (added ? removeSheet(sheet)(run) : undefined));
  return sheet;
}

/** Notes what is typed in some cells now, and returns a check that throws if that has changed. */
async function guardAgainstEdits(entries: () => Promise<string>): Promise<() => Promise<void>> {
  // The insertion has succeeded, so a failure here costs only the pane's Undo.
  const inserted = await entries().catch(() => undefined);
  return async () => {
    if (inserted === undefined) throw new Error(UNCHECKED);
    if ((await entries()) !== inserted) throw new Error(EDITED);
  };
}

export const insert = (content: SheetContent, target?: Target): Promise<Insertion> =>
  target ? insertBlock(content, target) : insertSheet(content);

async function insertSheet(content: SheetContent): Promise<Insertion> {
  const sheet = await addSheet(content);
  const refuseIfEdited = await guardAgainstEdits(async () => fingerprint([(await usedArea(sheet, ask)) ?? []].flat()));
  async function undo(): Promise<void> {
    await refuseIfEdited();
    const others = (await findFormulas(/!/)).filter((other) => other.sheet !== sheet);
    if (others.some(({ formula }) => formula.includes(`${quoteSheet(sheet)}!`))) throw new Error(IN_USE);
    await deleteSheet(sheet);
  }
  return { place: { sheet, row: 0, column: 0 }, undo };
}

async function insertBlock(content: SheetContent, { replacing, ...place }: Target): Promise<Insertion> {
  const areas = [replacing ?? [], areaOf(place, content.cells)].flat().filter(({ columns }) => columns > 0);
  const [restorers, replaced] = await Promise.all([
    Promise.all(areas.map(snapshot)),
    replacing ? chartsIn(replacing) : [],
  ]);
  const [offset, charts] = [await dateOffsetFor(content.cells), (content.charts ?? []).map(withName)];

  const change: Change = async (run) => {
    if (replacing) await run(async (context) => rangeAt(context, replacing).clear());
    const formatting = await writeCells(run, place, content.cells, offset);
    // With the formatting, since nothing could bring the old charts back if the cells were refused.
    if (replacing) formatting.push((context) => deleteCharts(context, replacing.sheet, replaced));
    return [...formatting, ...formattingOf(place, content, charts)];
  };
  const takeBack: Change = async (run) => {
    const formatting: Formatting[] = [];
    for (const restore of restorers) formatting.push(...(await restore(run)));
    return formatting;
  };
  await makeChange(change, takeBack);

  const refuseIfEdited = await guardAgainstEdits(() => fingerprint(areas));
  async function undo(): Promise<void> {
    await refuseIfEdited();
    if (!replaced.every((name) => drawn.has(name))) throw new Error(OLD_CHARTS);
    const putBack: Change = async (run) => [
      ...((await takeBack(run)) ?? []),
      (context) =>
        deleteCharts(
          context,
          place.sheet,
          charts.map(([name]) => name),
        ),
      ...replaced.flatMap((name) => addChart(replacing!, [name, drawn.get(name)!])),
    ];
    await makeChange(putBack);
  }
  return { place, undo };
}

/** Excel's sheet names ignore case, have at most 31 characters and exclude a few. */
function freeName(wanted: string, taken: readonly string[]): string {
  const stem = wanted.replace(/[[\]:*?/\\]|^'|'$/g, " ").trim() || "Sheet";
  for (let count = 1; ; count++) {
    const suffix = count > 1 ? ` (${count})` : "";
    const name = stem.slice(0, 31 - suffix.length) + suffix;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}
