// Assets down the rows and periods across, which is refused with the way to turn it.
import { badData } from "../../cells/cell-error";
import { calendarOf, direction, spacing } from "../dates/calendar";
import type { Column } from "../layout/columns";
import type { Frame } from "../layout/frame";
import { share, spread } from "../layout/sheet";
import * as titles from "../layout/titles";
import { shapeMessages } from "../messages";

const isNumbered = (text: string): boolean => titles.namesPeriodByNumber(text) || titles.namesScenarioByNumber(text);

function hasPeriodsAcross({ sheet, header, assets, top }: Frame): boolean {
  // A fee or a size may come before the periods.
  const columns = assets.slice(Math.floor(assets.length / 4));
  // Dates that are numbers may pass for a first row of data.
  const areDates = (row: number): boolean => {
    const numbers = [...new Set(columns.map(({ index }) => sheet.number(row, index)))];
    const calendar = numbers.length >= (row === top ? 8 : 3) && calendarOf(numbers);
    return calendar && direction(numbers) ? spacing(numbers.map(calendar)).regular : false;
  };
  if ([...header.headings, top].some(areDates)) return true;
  // S1 and T2 are as likely to be assets.
  const isPeriod = ({ index, title }: Column): boolean =>
    sheet.kind(header.names!, index) === "date" ||
    titles.monthNamed(title) > 0 ||
    (isNumbered(title) && /^\D{2}/.test(title));
  return header.names !== undefined && share(columns, isPeriod) >= 0.8;
}

export function refuseTransposed(frame: Frame): void {
  const { sheet, header, assets, columns, label, top, end } = frame;
  const rows = spread(top, end, 20);
  const isFilled = ({ index }: Column): boolean => share(rows, (row) => !sheet.isEmpty(row, index)) > 0.5;
  if (assets.length < 3) return;
  const named = columns.find((column) => column.role === "text" && column.index < assets[1].index && isFilled(column));
  // Futures are named by their dates too. But a launch date may follow a fund's name, and a code may stand in for it.
  const isHistory = label?.role === "dates" && isFilled(label) && !(named && named.index < label.index);
  if ((isHistory || !named) && assets.length <= end - top) return;
  const namesScenarios = named && titles.namesRows(named.title) && !/dat|period|year|month|week/i.test(named.title);
  if (namesScenarios || (named && share(rows, (row) => isNumbered(sheet.text(row, named.index))) > 0.5)) return;
  const isUnnamed = (): boolean =>
    header.names === undefined ||
    share(assets, ({ index, title }) => sheet.kind(header.names!, index) === "number" || isNumbered(title)) >= 0.8;
  const isLong = named && label?.role === "text" && assets.length >= 12 && assets.length > 2 * (end - top);
  if (hasPeriodsAcross(frame) || (isLong && isUnnamed())) throw badData(shapeMessages.transposed);
}
