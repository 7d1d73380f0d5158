import { quoteSheet } from "../../../workbook/address";
import type { Chart, SheetContent } from "../../../workbook/content";
import type { Insertion, Place, Target } from "../../../workbook/workbook";
import {
  asOneStep,
  atOnce,
  errorCode,
  keepsUndoHistory,
  placed,
  rangeAt,
  sheetNames,
  usedArea,
  type Runner,
} from "../requests";
import { addChart, chartsIn, deleteCharts, withName, type NamedChart } from "./charts";
import { findFormulas } from "./read";
import { fingerprint, snapshot } from "./snapshot";
import { addHighlight, areaOf, setUpPage, widenColumns, write } from "./write";

type Change = (run: Runner) => Promise<void>;

const EDITED = "Those cells have been edited since, and undoing the insertion would lose that. Clear them by hand.";
const IN_USE = "Another sheet's formulas now refer to that sheet, and undoing the insertion would break them.";
const OLD_CHARTS = "PortOpt cannot draw the replaced charts again. Click in the sheet and use Excel's own Undo.";

/** The charts drawn since the add-in started, by name. Excel cannot describe a chart well enough to draw it again. */
const drawn = new Map<string, Chart>();

/** Makes a change whole or not at all and, where Excel can, as one step of its undo history. */
async function apply(change: Change, takeBack: Change, grouped = keepsUndoHistory()): Promise<void> {
  try {
    await (grouped ? asOneStep(change) : change(atOnce));
  } catch (error) {
    // Half a report could be taken for a whole one.
    await takeBack(atOnce).catch(() => {});
    if (!grouped || errorCode(error) !== "UndoNotSupported") throw error;
    await apply(change, takeBack, false);
  }
}

async function fill(run: Runner, place: Place, content: SheetContent, charts: readonly NamedChart[]): Promise<void> {
  const { cells, columnWidths = [], highlights = [], page } = content;
  await write(place, cells, run);
  await widenColumns(place, columnWidths, run);
  await run(async (context) => {
    for (const highlight of highlights) addHighlight(context, place, highlight);
    if (page) setUpPage(context, placed(page, place));
  });
  for (const chart of charts) {
    drawn.set(...chart);
    await addChart(run, place, chart);
  }
}

export const deleteSheet = (sheet: string): Promise<void> =>
  Excel.run(async (context) => context.workbook.worksheets.getItem(sheet).delete());

export async function addSheet(content: SheetContent): Promise<string> {
  const sheet = freeName(content.name, await sheetNames());
  let added = false;
  const add: Change = async (run) => {
    await run(async (context) => void context.workbook.worksheets.add(sheet));
    added = true;
    await fill(run, { sheet, row: 0, column: 0 }, content, (content.charts ?? []).map(withName));
  };
  await apply(add, async () => (added ? deleteSheet(sheet) : undefined));
  return sheet;
}

export const insert = (content: SheetContent, target?: Target): Promise<Insertion> =>
  target ? insertBlock(content, target) : insertSheet(content);

async function insertSheet(content: SheetContent): Promise<Insertion> {
  const sheet = await addSheet(content);
  const entries = async (): Promise<string> => fingerprint([(await usedArea(sheet)) ?? []].flat());
  const inserted = await entries();
  async function undo(): Promise<void> {
    if ((await entries()) !== inserted) throw new Error(EDITED);
    const others = (await findFormulas(/!/)).filter((other) => other.sheet !== sheet);
    if (others.some(({ formula }) => formula.includes(`${quoteSheet(sheet)}!`))) throw new Error(IN_USE);
    await deleteSheet(sheet);
  }
  return { place: { sheet, row: 0, column: 0 }, undo };
}

async function insertBlock(content: SheetContent, { replacing, ...place }: Target): Promise<Insertion> {
  const areas = [replacing ?? [], areaOf(place, content.cells)].flat().filter(({ columns }) => columns > 0);
  const restorers = await Promise.all(areas.map(snapshot));
  const [replaced, charts] = [replacing ? await chartsIn(replacing) : [], (content.charts ?? []).map(withName)];

  const change: Change = async (run) => {
    if (replacing) await run(async (context) => rangeAt(context, replacing).clear());
    await fill(run, place, content, charts);
    // Last, since nothing could bring them back after a failure.
    if (replacing) await deleteCharts(run, replacing.sheet, replaced);
  };
  const takeBack: Change = async (run) => {
    await deleteCharts(
      run,
      place.sheet,
      charts.map(([name]) => name),
    );
    for (const restore of restorers) await restore(run);
  };
  await apply(change, takeBack);

  const inserted = await fingerprint(areas);
  async function undo(): Promise<void> {
    if ((await fingerprint(areas)) !== inserted) throw new Error(EDITED);
    if (!replaced.every((name) => drawn.has(name))) throw new Error(OLD_CHARTS);
    const putBack: Change = async (run) => {
      await takeBack(run);
      for (const name of replaced) await addChart(run, replacing!, [name, drawn.get(name)!]);
    };
    await apply(putBack, async () => {});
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
