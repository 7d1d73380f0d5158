// Excel may hand a function each blank cell as 0. A missing return would then count as a return of 0%, and an empty
// limit or option cell as a limit of 0, so Excel is asked which zeros are really blanks. Without an answer, no number
// is given.
import { badInput } from "../../../cells/cell-error";
import type { PackedRange } from "../../../cells/cells";
import { formatAddress } from "../../../workbook/address";
import type { Area } from "../../../workbook/workbook";
import { ask, patiently, type Question } from "../queue";
import { contentsOf, filledPart, forEachTile } from "../requests";

const UNANSWERED =
  "Excel did not say whether the zeros in {cells} are blank cells. Press Ctrl+Alt+F9 to ask again, or write " +
  'IF({cells}="","",{cells}) in their place.';
const OTHER_WORKBOOK =
  "Excel cannot say whether the zeros in another workbook's {cells} are blank cells. Copy the cells into this " +
  'workbook, or write IF(range="","",range) in their place.';

const WORKBOOK_NAME: Question<string> = {
  key: "workbook",
  prepare({ workbook }) {
    workbook.load("name");
    return () => workbook.name;
  },
};

/** The range with its blanks restored, and marked exact. `workbook` is the one that its address names, if any. */
export async function restoreBlanks(range: PackedRange, area: Area, workbook?: string): Promise<PackedRange> {
  const { numbers } = range;
  const cells = formatAddress(area, { from: area.sheet });
  const refuse = (message: string): never => {
    throw badInput(undefined, message.replaceAll("{cells}", cells));
  };
  const answerTo = <Answer>(attempt: () => Promise<Answer>): Promise<Answer> =>
    patiently(attempt).catch(() => refuse(UNANSWERED));
  if (workbook && workbook !== (await answerTo(() => ask(WORKBOOK_NAME)))) refuse(OTHER_WORKBOOK);
  const filled = await answerTo(() => filledCells(area));
  // A number where the sheet has none: the cells have changed since, or the address is not this argument's.
  if (numbers.some((number, index) => Boolean(number) && !filled[index])) refuse(UNANSWERED);
  for (let index = 0; index < numbers.length; index++) if (!filled[index]) numbers[index] = NaN;
  return { ...range, exactBlanks: true };
}

/** Whether a parameter of 0 means to this measure what a blank one does, as it does where there is no parameter. */
export async function takesZeroAsBlank(measure: unknown): Promise<boolean> {
  if (typeof measure !== "string") return false;
  try {
    const { readNamed } = await import(/* webpackChunkName: "measures" */ "../../../functions/arguments/criteria");
    return !readNamed(measure, "measure").measure.parameter?.defaultValue;
  } catch {
    return false;
  }
}

/** Column by column, 1 for each cell that holds something. */
async function filledCells(area: Area): Promise<Uint8Array> {
  const filled = new Uint8Array(area.rows * area.columns);
  const part = await filledPart(area, ask);
  if (!part) return filled;
  await forEachTile(part, async (tile) => {
    const { valueTypes } = await ask(contentsOf(tile, "valueTypes"));
    const corner = (tile.column - area.column) * area.rows + tile.row - area.row;
    valueTypes.forEach((row, down) =>
      row.forEach((type, across) => (filled[corner + across * area.rows + down] = Number(type !== "Empty"))),
    );
  });
  return filled;
}
