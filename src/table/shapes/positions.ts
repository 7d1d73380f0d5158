// A broker's list of positions, given by mistake as the data. Its rows are assets, not periods.
import { badData } from "../../cells/cell-error";
import { listed, say } from "../../cells/say";
import { called, type Column } from "../layout/columns";
import type { Frame } from "../layout/frame";
import { share, spread } from "../layout/sheet";
import { namesAssets, namesPositionSize } from "../layout/titles";
import { shapeMessages } from "../messages";

const SAMPLE = 20;
/** No broker's export has more columns of numbers. */
const MOST_COLUMNS = 30;

/** Three columns of which two multiply to the third, as a quantity and a price do to a value. */
function findProduct({ sheet, assets }: Frame, rows: readonly number[]): Column[] | undefined {
  const values = assets.map(({ index }) => rows.map((row) => sheet.number(row, index)));
  const isProduct = (quantity: number[], price: number[], value: number[]): boolean =>
    share(value, (amount, at) => Math.abs(amount) > 20 && Math.abs((quantity[at] * price[at]) / amount - 1) < 1e-3) >
      0.6 && [quantity, price].every((factor) => share(factor, (number) => Math.abs(number - 1) > 0.5) > 0.5);
  for (let first = 0; first < assets.length; first++)
    for (let second = first + 1; second < assets.length; second++) {
      const third = values.findIndex((value) => isProduct(values[first], values[second], value));
      if (third >= 0) return [first, second, third].map((at) => assets[at]);
    }
  return undefined;
}

export function refusePositions(frame: Frame): void {
  const { sheet, columns, assets, top, end } = frame;
  if (assets.length > MOST_COLUMNS) return;
  const rows = spread(top, end, SAMPLE);
  const hasNames = ({ role, index }: Column): boolean =>
    role === "text" && new Set(rows.map((row) => sheet.text(row, index))).size > Math.max(1, rows.length / 2);
  const names = columns.filter(hasNames);
  if (names.length === 0) return;
  const headed = assets.filter(({ title }) => namesPositionSize(title));
  const isList = headed.length > 0 && names.some(({ title }) => namesAssets(title));
  const sizes = findProduct(frame, rows) ?? (isList ? headed : undefined);
  if (sizes) throw badData(say(shapeMessages.positions, { names: listed(sizes.map(called)) }));
}
