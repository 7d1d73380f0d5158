// Reads a list of positions: what is held of each asset, of anything else, and in cash.
import { badInput } from "../../cells/cell-error";
import { textOf } from "../../cells/range";
import { brief, counted, listed, quoted, say } from "../../cells/say";
import { spell } from "../../cells/text/number";
import { isNear, isProportional, scaleOf } from "./evidence";
import { columnName, isText, type AssetList, type ListRow, type NumberColumn } from "./list";
import { listMessages, listWarningMessages } from "./messages";
import { keyOf } from "./names";
import {
  cashTest,
  isSubtotal,
  nameOf,
  repeatsOthers,
  runsAbove,
  runTo,
  sizesOf,
  textsOf,
  type SizedRow,
} from "./row-kinds";
import { chooseSizes, WEIGHT_ROUNDING, weightUnit, type SizeColumns, type SizeContext } from "./size-columns";
import {
  currencyIn,
  isCurrency,
  mentionsBond,
  mentionsCash,
  mentionsTotal,
  namesPence,
  namesSide,
  roleOf,
} from "./words";

/** All the rows of one name, added up. A figure that the list does not give is NaN. */
export interface Position {
  readonly name: string;
  /** Its place among the assets, unless it is none of them. */
  readonly asset?: number;
  /** A weight or money, as the list's `unit` says. NaN for a quantity with no price. */
  readonly size: number;
  readonly quantity: number;
  /** Money per unit of the quantity, also where the list quotes it in pence or per 100. */
  readonly price: number;
}

export interface Positions {
  readonly unit: "weight" | "money";
  readonly held: readonly Position[];
  readonly cash: number;
  /** The warning, if any, that the list's own total is not the sum of its rows. */
  readonly discrepancy?: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface PositionsContext extends SizeContext {
  /** For orders, which need money even where the list has weights too. */
  readonly wantsMoney?: boolean;
}

/** A subtotal's rows are looked for among this many. */
const LONGEST_RUN = 5000;

const byLine = (left: ListRow, right: ListRow): number => left.line - right.line;

const sumOf = (rows: readonly SizedRow[], figure: "size" | "quantity"): number =>
  rows.reduce((sum, row) => sum + row[figure], 0);

function sizeRows(list: AssetList, columns: SizeColumns, unit: number, context: SizeContext): SizedRow[] {
  return list.rows.map((row, at) => {
    const [weight, value, quantity, quote] = [columns.weight, columns.value, columns.quantity, columns.price].map(
      (column) => column?.numbers[at] ?? NaN,
    );
    const isPence =
      columns.price &&
      (namesPence(columns.price.heading) ||
        row.cells.some((cell) => /^GB[Xp]$|^[\d.,]+ ?(?:p|GB[Xp])$/.test(textOf(cell))));
    const stated = quote * (isPence ? 0.01 : 1);
    // The value shows what the quote is in: pence, percent of face value or another currency.
    const own = value && quantity ? quote * (scaleOf(quantity, quote, value) ?? NaN) || value / quantity : stated;
    const price = own || (context.lastPrices?.[row.asset ?? -1] ?? NaN);
    const money = value || (quantity ? quantity * price : value);
    return { ...row, quantity, price, size: columns.weight ? weight / unit : money };
  });
}

function refuseUnreadable(row: ListRow, column: NumberColumn, field: string): void {
  const [cell, name] = [row.cells[column.index], brief(nameOf(row))];
  if (typeof cell === "object" && cell)
    throw badInput(field, say(listMessages.errorInList, { field, code: cell.code, name }));
  if (row.asset !== undefined && typeof cell === "string" && !/^[-–— ]+$/.test(cell))
    throw badInput(field, say(listMessages.unreadable, { field, text: brief(cell), name }));
}

function refuseOtherLayout({ laterHeadings }: AssetList, used: readonly NumberColumn[], field: string): void {
  const differs = ({ cells }: ListRow): boolean =>
    used.some(({ index, heading }) => {
      const later = textOf(cells[index]);
      return !(later && heading.includes(later)) && !(roleOf(later) && roleOf(later) === roleOf(heading));
    });
  const other = laterHeadings.find(differs);
  if (other) throw badInput(field, say(listMessages.otherLayout, { field, row: other.line }));
}

/** Amounts are in their own currencies if they are marked so, or if no row's value shows a conversion. */
function refuseCurrencies(list: AssetList, rows: readonly SizedRow[], columns: SizeColumns, field: string): void {
  const { value, price } = columns;
  const places = new Map(list.rows.map(({ line }, at) => [line, at]));
  const isConverted = (row: SizedRow): boolean =>
    !price || scaleOf(row.quantity, price.numbers[places.get(row.line)!], row.size) === undefined;
  const priced = rows.filter(({ quantity }) => quantity);
  const marks = rows.map(({ cells }) => currencyIn(textOf(cells[(value ?? price)?.index ?? -1] ?? null)));
  const codes = priced.map((row) => textsOf(row).find((text) => text !== row.label && isCurrency(text)));
  const isLocal = !value || !priced.some(isConverted);
  for (const found of [marks, isLocal ? codes : []]) {
    const currencies = [...new Set(found.flatMap((code) => code?.toUpperCase().replace("GBX", "GBP") ?? []))];
    if (currencies.length > 1)
      throw badInput(field, say(listMessages.currencies, { field, currencies: listed(currencies) }));
  }
}

/** With no value to check it by, 10,000 of a bond at 98.5 could be worth 9,850 or 985,000. */
function refuseBonds(rows: readonly SizedRow[], field: string): void {
  const bond = rows.find(
    (row) => row.quantity % 1000 === 0 && row.price > 50 && row.price < 150 && textsOf(row).some(mentionsBond),
  );
  if (bond) throw badInput(field, say(listMessages.bondPrice, { field, name: brief(nameOf(bond)) }));
}

/** A sale or a short position with no minus sign would be counted as held. */
function refuseUnsigned({ headings }: AssetList, rows: readonly SizedRow[], field: string): void {
  const side = headings.findIndex(namesSide);
  const row = rows.find(({ cells, size }) => size > 0 && /^(?:short|sell|sold|s)$/i.test(textOf(cells[side] ?? null)));
  if (row)
    throw badInput(
      field,
      say(listMessages.unsigned, { field, text: textOf(row.cells[side]), name: brief(nameOf(row)) }),
    );
}

function addedUp(rows: readonly SizedRow[], unit: Positions["unit"]): Position[] {
  const byName = new Map<number | string, SizedRow[]>();
  for (const row of rows) {
    const key = row.asset ?? keyOf(nameOf(row));
    if (!byName.get(key)?.push(row)) byName.set(key, [row]);
  }
  return [...byName.values()].map((same) => {
    const [size, quantity, [first]] = [sumOf(same, "size"), sumOf(same, "quantity"), same];
    const hasOnePrice = unit === "weight" || !quantity || same.every(({ price }) => isNear(price, first.price));
    return {
      name: nameOf(first),
      asset: first.asset,
      size,
      quantity,
      price: hasOnePrice ? first.price : size / quantity,
    };
  });
}

interface Sorted {
  readonly held: SizedRow[];
  readonly cash: SizedRow[];
  readonly totals: SizedRow[];
}

function sortRows(list: AssetList, sized: readonly SizedRow[]): Sorted {
  const [repeats, isCashRow] = [repeatsOthers(list), cashTest(list)];
  const sorted: Sorted = { held: [], cash: [], totals: sized.filter(repeats) };
  const rows = sized.filter((row) => !repeats(row) && (row.size || row.quantity || row.asset !== undefined));
  const above: SizedRow[] = [];
  rows.forEach((row, at) => {
    const isOther = row.asset === undefined;
    const mayBeTotal = isOther && !(row.price > 0 && row.label) && rows.length <= LONGEST_RUN;
    const isCash = isOther && isCashRow(row);
    // Cash that happens to equal the positions above it is still cash.
    const neighbours = isCash ? sorted.cash.filter(() => textsOf(row).some(mentionsTotal)) : above;
    if (
      mayBeTotal &&
      (!isCash || neighbours.length > 0) &&
      isSubtotal(row, neighbours, isCash ? [] : rows.slice(at + 1))
    ) {
      sorted.totals.push(row);
      return;
    }
    // In a list of quantities, the quantity of cash is its amount.
    const entry = isCash ? { ...row, isCash, size: isNaN(row.size) ? row.quantity : row.size } : row;
    sorted[isCash ? "cash" : "held"].push(row.size || row.quantity ? entry : { ...row, size: 0, quantity: 0 });
    above.push(entry);
  });
  return sorted;
}

/** A total that no run of rows adds up to shows that the list is cut short, or was misread. */
function checkTotals({ held, cash, totals }: Sorted, field: string): string[] {
  const last = totals
    .filter(({ size, asset }) => size && asset === undefined)
    .sort(byLine)
    .at(-1);
  if (!last) return [];
  const all = [...held, ...cash].sort(byLine);
  const above = all.filter(({ line }) => line < last.line);
  const runs = [...runsAbove(last, above), sizesOf(all.slice(above.length))];
  const sum = sumOf(above, "size");
  if (!sum || runs.some((sizes) => runTo(last.size, sizes))) return [];
  return [say(listWarningMessages.totalDiffers, { field, row: last.line, stated: last.size, sum })];
}

function cashOutside({ outside, rows }: AssetList, field: string): string[] {
  const hasAmount = ({ cells }: ListRow): boolean =>
    cells.some((cell) => (typeof cell === "string" ? spell(cell)?.point : typeof cell === "number" && cell));
  const label = outside
    .filter((row) => row.line < rows[0]?.line && hasAmount(row))
    .flatMap(textsOf)
    .find(mentionsCash);
  return label ? [say(listWarningMessages.cashAbove, { field, label: quoted(label) })] : [];
}

/** Says which columns were taken, and what became of every row. */
function describe(
  list: AssetList,
  { weight, value, quantity, price }: SizeColumns,
  sorted: Sorted,
  names: number,
): string {
  const { nameColumn: index, headings, rows, outside, laterHeadings } = list;
  const { held, cash, totals } = sorted;
  const sizes = weight
    ? `weights from ${columnName(weight)}`
    : value
      ? `values from ${columnName(value)}`
      : `quantities from ${columnName(quantity!)} at ${price ? `the prices in ${columnName(price)}` : "the data's last prices"}`;
  const remarks = rows.length + outside.length + laterHeadings.length - held.length - cash.length - totals.length;
  const fates = [
    `${counted(names, "position")}${held.length > names ? ` added up from ${held.length} rows` : ""}`,
    cash.length && `cash from ${listed(cash.map((row) => quoted(nameOf(row))))}`,
    totals.length && `skipped ${counted(totals.length, "row")} of totals`,
    remarks && `skipped ${counted(remarks, "row")} with no position`,
  ];
  return `names from ${columnName({ index, heading: headings[index] })}, ${sizes}; ${fates.filter(Boolean).join("; ")}.`;
}

export function readPositions(list: AssetList, context: PositionsContext): Positions {
  const { field } = context;
  const repeats = repeatsOthers(list);
  const placesOf = (test: (row: ListRow) => boolean): number[] =>
    [...list.rows.keys()].filter((at) => test(list.rows[at]) && list.columns.some(({ numbers }) => numbers[at]));
  const read = (places: readonly number[]): { columns: SizeColumns; sorted: Sorted } => {
    const chosen = chooseSizes(list, places, context);
    const columns = context.wantsMoney && (chosen.value || chosen.quantity) ? { ...chosen, weight: undefined } : chosen;
    const unit = columns.weight && !context.isPerContract ? weightUnit(columns.weight, places) : 1;
    return { columns, sorted: sortRows(list, sizeRows(list, columns, unit, context)) };
  };
  // Subtotals are known by their sizes, and the column of sizes by its sum without them, so the list is read twice.
  const draft = read(
    placesOf((row) => !repeats(row) && (row.asset !== undefined || textsOf(row).some((text) => !mentionsTotal(text)))),
  );
  const skipped = new Set(draft.sorted.totals.map(({ line }) => line));
  const places = placesOf(({ line }) => !skipped.has(line));
  const { columns, sorted } = read(places);
  const { weight, value, quantity, price } = columns;
  const used = weight ? [weight] : value ? [value] : [quantity!, price ?? []].flat();
  list.rows.forEach((row, at) => {
    const isUnread = isNaN(used[0].numbers[at]) && (weight || !quantity?.numbers[at]);
    if (isUnread && !repeats(row) && (row.asset !== undefined || isText(row.label)))
      refuseUnreadable(row, used[0], field);
  });
  refuseOtherLayout(list, used, field);
  refuseUnsigned(list, sorted.held, field);
  if (!weight) refuseCurrencies(list, sorted.held, columns, field);
  if (!weight && !value && price) refuseBonds(sorted.held, field);
  const unit = weight ? "weight" : "money";
  const held = addedUp(sorted.held, unit);
  const discrepancies = checkTotals(sorted, field);
  const warnings = [...discrepancies, ...(sorted.cash.length ? [] : cashOutside(list, field))];
  if (weight && value && !isProportional(weight, value, places, WEIGHT_ROUNDING.each))
    warnings.push(
      say(listWarningMessages.weightsDiffer, { field, weights: columnName(weight), values: columnName(value) }),
    );
  const isPercent = weight && !context.isPerContract && weightUnit(weight, places) !== 1;
  const isPlain = weight && !isPercent && list.headings.length === 2 && held.length === list.rows.length;
  const notes = isPlain
    ? []
    : [`Read ${field}${isPercent ? " in percent" : ""}: ${describe(list, columns, sorted, held.length)}`];
  return { unit, held, cash: sumOf(sorted.cash, "size"), discrepancy: discrepancies[0], notes, warnings };
}
