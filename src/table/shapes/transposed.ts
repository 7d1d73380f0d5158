// Assets down the rows and periods across, which is refused with the way to turn it.
import { badData } from "../../cells/cell-error";
import { calendarOf, spacing } from "../dates/calendar";
import type { Frame } from "../layout/frame";
import { share, spread } from "../layout/sheet";
import * as titles from "../layout/titles";
import { shapeMessages } from "../messages";

const isNumbered = (text: string): boolean => titles.namesPeriodByNumber(text) || titles.namesScenarioByNumber(text);

function hasPeriodsAcross({ sheet, header: { names }, assets }: Frame): boolean {
  if (names === undefined) return false;
  // A fee or a size may come before the periods.
  const columns = assets.slice(Math.floor(assets.length / 4));
  const numbers = columns.map(({ index }) => sheet.number(names, index));
  const calendar = calendarOf(numbers);
  if (calendar) return numbers.length >= 3 && spacing(numbers.map(calendar)).regular;
  // S1 and T2 are as likely to be assets.
  const isPeriod = (index: number, title: string): boolean =>
    sheet.kind(names, index) === "date" || titles.monthNamed(title) > 0 || (isNumbered(title) && /^\D{2}/.test(title));
  return share(columns, ({ index, title }) => isPeriod(index, title)) >= 0.8;
}

export function refuseTransposed(frame: Frame): void {
  const { sheet, header, assets, columns, top, end } = frame;
  // A launch date or a row number may stand beside the names.
  const label = columns.find(({ role, index }) => role === "text" && index < assets[0].index);
  if (
    !label ||
    assets.length < 3 ||
    (frame.label !== label && frame.label!.index < label.index && frame.label!.role === "dates")
  )
    return;
  const namesScenarios = titles.namesRows(label.title) && !/dat|period|year|month|week/i.test(label.title);
  if (namesScenarios || share(spread(top, end, 20), (row) => isNumbered(sheet.text(row, label.index))) > 0.5) return;
  const isUnnamed = (): boolean =>
    header.names === undefined ||
    share(assets, ({ index, title }) => sheet.kind(header.names!, index) === "number" || isNumbered(title)) >= 0.8;
  const isLong = frame.label === label && assets.length >= 12 && assets.length > 2 * (end - top);
  if (hasPeriodsAcross(frame) || (isLong && isUnnamed())) throw badData(shapeMessages.transposed);
}
