// Chooses the columns of a list of positions that hold weights, money, quantities and prices.
import { badInput } from "../../cells/cell-error";
import { listed, say } from "../../cells/say";
import { findProducts, isAlike, isPartOf, isProportional, totalOf, type Product } from "./evidence";
import { columnName, type AssetList, type NumberColumn } from "./list";
import { listMessages } from "./messages";
import { declares, namesLocalCurrency, namesMarketCap, namesTarget, roleOf, type Role } from "./words";

export interface SizeColumns {
  readonly weight?: NumberColumn;
  readonly value?: NumberColumn;
  readonly quantity?: NumberColumn;
  readonly price?: NumberColumn;
}

export interface SizeContext {
  /** The argument or option that the list was given as. */
  readonly field: string;
  /** The data's last price of each asset: NaN where there is none. */
  readonly lastPrices?: ArrayLike<number>;
  /** Where the data is profit and loss per contract, a lone column is the contracts held, and is never rescaled. */
  readonly isPerContract?: boolean;
}

/** Fractions that come to more in size are percentages, money or shares. */
export const MOST_LEVERAGE = 10;
/** How far printed weights may be from their true values, and their sum from 100%. */
export const WEIGHT_ROUNDING = { each: 0.006, sum: 0.02 };

const grossOf = ({ numbers }: NumberColumn, rows: readonly number[]): number =>
  rows.reduce((sum, row) => sum + Math.abs(numbers[row] || 0), 0);

const isWhole = ({ numbers }: NumberColumn, rows: readonly number[]): boolean =>
  2 * rows.filter((row) => Number.isInteger(numbers[row])).length > rows.length;

const only = <Item>(items: readonly Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);

/** Narrows the candidates by each test in turn, passing over a test that none of them meets. */
const narrowed = <Item>(items: readonly Item[], ...tests: ((item: Item) => boolean)[]): readonly Item[] =>
  tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), items);

/** 100 for a column of weights in percent, and otherwise 1. */
export function weightUnit(column: NumberColumn, rows: readonly number[]): number {
  if (column.unit === "percent") return 1;
  const saysPercent = /%|percent|pct/i.test(column.heading) && grossOf(column, rows) > 3;
  // Numbers of shares may come near 100 by chance.
  const within = WEIGHT_ROUNDING.sum / (roleOf(column.heading) === "weight" ? 1 : 20);
  return saysPercent || Math.abs(totalOf(column, rows) / 100 - 1) <= within ? 100 : 1;
}

export const weightTotal = (column: NumberColumn, rows: readonly number[]): number =>
  totalOf(column, rows) / weightUnit(column, rows);

const sumsToOne = (column: NumberColumn, rows: readonly number[]): boolean =>
  Math.abs(weightTotal(column, rows) - 1) <= WEIGHT_ROUNDING.sum;

function refuse(message: string, field: string, columns: readonly NumberColumn[]): never {
  throw badInput(field, say(message, { field, columns: listed(columns.map(columnName)) }));
}

/** Names beside one column. Its heading may be no more than the name of a portfolio, such as "Value" or "Low cost". */
function loneColumn(list: AssetList, rows: readonly number[], { field, isPerContract }: SizeContext): SizeColumns {
  const [column] = list.columns;
  const role = roleOf(column.heading);
  if (isPerContract) return { weight: column };
  // "Shares" that are fractions of 1 are shares of the whole.
  const isFractions = !isWhole(column, rows) && Math.abs(totalOf(column, rows) - 1) < 1e-6;
  if (role === "quantity" && !isFractions) return { quantity: column };
  const isSmall = column.unit !== "money" && grossOf(column, rows) <= MOST_LEVERAGE;
  if (role === "other" || role === "price") {
    const isPortfolio = isSmall && (field === "weights" || sumsToOne(column, rows));
    return isPortfolio ? { weight: column } : refuse(listMessages.noSize, field, [column]);
  }
  if (isSmall || role === "weight") return { weight: column };
  if (role === "value" || column.unit === "money") return { value: column };
  // Bare numbers beside names stand as they are. Whoever needs fractions refuses them by their sum.
  const isBare = role === undefined && list.headings.length === 2;
  return isBare || sumsToOne(column, rows) ? { weight: column } : refuse(listMessages.whichSize, field, [column]);
}

/** The columns of a list, with the rows of its positions to judge them by. */
class Candidates {
  private readonly roles: Map<NumberColumn, Role | undefined>;
  private readonly products: Product[];
  private readonly lastPrices: number[];

  constructor(
    private readonly list: AssetList,
    private readonly rows: readonly number[],
    private readonly context: SizeContext,
  ) {
    // Market capitalisations are the sizes of an index, but not of a list that says what is held.
    const isHeld = list.columns.some(
      ({ heading }) => !namesMarketCap(heading) && ["quantity", "value", "holding"].includes(roleOf(heading) ?? ""),
    );
    const roleIn = ({ heading }: NumberColumn): Role | undefined =>
      namesTarget(heading) || (isHeld && namesMarketCap(heading)) ? "other" : roleOf(heading);
    this.roles = new Map(list.columns.map((column) => [column, roleIn(column)]));
    this.lastPrices = list.rows.map(({ asset }) => context.lastPrices?.[asset ?? -1] ?? NaN);
    // A weight times a portfolio's worth is a value too, and a percentage of a cost is a gain.
    const usable = this.withRole("value", "quantity", "price", "holding", undefined);
    this.products = findProducts(usable, rows).filter(
      ({ factors, value }) =>
        this.mayBe(value, "value") &&
        factors.every((factor) => this.roles.get(factor) !== "value") &&
        factors.some(({ numbers }) => rows.every((row) => !(numbers[row] < 0))) &&
        // Only short positions have a negative value, and then a negative quantity.
        (this.roles.get(value) === "value" || totalOf(value, rows) > 0),
    );
  }

  withRole(...roles: (Role | undefined)[]): NumberColumn[] {
    return this.list.columns.filter((column) => roles.includes(this.roles.get(column)));
  }

  private mayBe(column: NumberColumn, role: Role): boolean {
    const own = this.roles.get(column);
    return own === role || own === undefined || (own === "holding" && role !== "price");
  }

  private isLastPrice = ({ numbers }: NumberColumn): boolean => isAlike(numbers, this.lastPrices, this.rows, 1.01);

  private isPart = (column: NumberColumn, wholes: readonly NumberColumn[]): boolean =>
    wholes.some((whole) => isPartOf(column, whole, this.list.columns, this.rows));

  private productsOf = (value: NumberColumn): Product[] => this.products.filter((product) => product.value === value);

  /** The columns that may be what each position is worth now. More than one is a doubt. */
  values(): readonly NumberColumn[] {
    const { rows, list } = this;
    const headed = this.withRole("value");
    const unknown = this.withRole("holding", undefined);
    const proven = unknown.filter((column) => this.productsOf(column).length > 0);
    // A cost is a quantity times a price too, so any column of a like size is a rival.
    const rivals = unknown.filter((column) =>
      proven.some((value) => isAlike(column.numbers, value.numbers, rows, 3) || this.isPart(value, [column])),
    );
    const marked = this.withRole("holding").filter(({ unit }) => unit === "money");
    const found = [headed, rivals, marked].find(({ length }) => length > 0) ?? [];
    const weights = list.columns.filter((column) => sumsToOne(column, rows) && !namesTarget(column.heading));
    const left = narrowed(
      found,
      ({ heading }) => !namesLocalCurrency(heading),
      ({ heading }) => declares(heading, "value") && !found.some((other) => /\b(?:in|base)\b/i.test(other.heading)),
      (column) => weights.some((weight) => isProportional(weight, column, rows, WEIGHT_ROUNDING.each / 10)),
      (column) => !this.isPart(column, found),
      ({ heading }) => /market|mkt|current|\b(?:in|base)\b/i.test(heading),
      (column) => this.productsOf(column).some(({ factors }) => factors.some(this.isLastPrice)),
    );
    return left.every((column) => isProportional(column, left[0], rows, 1e-6)) ? left.slice(0, 1) : left;
  }

  quantity(value?: NumberColumn): NumberColumn | undefined {
    const { rows } = this;
    const products = narrowed(this.products, (product) => product.value === value);
    const factors = [...new Set(products.flatMap((product) => product.factors))];
    const headed = this.withRole("quantity");
    if (headed.length > 0)
      return narrowed(
        headed,
        ({ heading }) => declares(heading, "quantity"),
        (column) => factors.includes(column),
        ({ heading }) => !/avail|lent|loan|pledged/i.test(heading),
      )[0];
    // Beside a price, a whole number headed "Position" counts shares; an "Amount" could as well be money.
    const counts = this.withRole("holding").filter(
      (column) => /position|holding|held|bestand/i.test(column.heading) && !column.unit && isWhole(column, rows),
    );
    if (factors.length === 0) return !value && this.withRole("price").length > 0 ? only(counts) : undefined;
    return only(
      narrowed(
        factors.filter((column) => this.mayBe(column, "quantity")),
        (column) => this.roles.get(column) === "holding",
        (column) => !column.unit && !this.isLastPrice(column),
        (column) => this.products.filter((product) => product.factors.includes(column)).length > 1,
        (column) => rows.every((row) => !(column.numbers[row] % 1)),
        (column) => isWhole(column, rows),
      ),
    );
  }

  price(quantity?: NumberColumn, value?: NumberColumn): NumberColumn | undefined {
    const proven = this.products
      .filter((product) => product.value === value && product.factors.some((factor) => factor === quantity))
      .flatMap(({ factors }) => factors.filter((factor) => factor !== quantity));
    if (proven.length > 0) return proven[0];
    const headed = narrowed(
      this.withRole("price"),
      ({ heading }) => declares(heading, "price"),
      ({ heading }) => /last|current|market|clos|aktuell/i.test(heading),
    );
    if (headed.length > 1 && quantity && !value) refuse(listMessages.whichPrice, this.context.field, headed);
    return headed[0];
  }
}

/** `rows` are the places in the list of its positions, without totals. Asks where it cannot tell. */
export function chooseSizes(list: AssetList, rows: readonly number[], context: SizeContext): SizeColumns {
  const { field } = context;
  if (list.columns.length === 0) refuse(listMessages.noNumbers, field, []);
  if (list.columns.length === 1) return loneColumn(list, rows, context);
  const candidates = new Candidates(list, rows, context);
  const values = candidates.values();
  const value = only(values);
  const quantity = candidates.quantity(value);
  const price = candidates.price(quantity, value);
  const unknown = candidates
    .withRole("holding", undefined)
    .filter((column) => ![value, quantity, price].includes(column));
  const headed = candidates.withRole("weight");
  const weights = narrowed(
    headed.length || value || quantity ? headed : unknown.filter((column) => sumsToOne(column, rows)),
    ({ heading }) => declares(heading, "weight"),
    ({ heading }) => /current|actual/i.test(heading),
    (column) => sumsToOne(column, rows),
    (column) => !value || isProportional(column, value, rows, WEIGHT_ROUNDING.each),
  );
  const weight = only(weights);
  if (context.isPerContract && quantity) return { weight: quantity };
  if (value || (quantity && values.length === 0)) {
    // Percentages of each of several accounts, or of all but the cash, are not the portfolio's weights.
    const isComplete = weight && rows.every((row) => !(value ?? quantity)!.numbers[row] || !isNaN(weight.numbers[row]));
    const isWeight =
      isComplete && (sumsToOne(weight, rows) || (!value && !price && declares(weight.heading, "weight")));
    return { weight: isWeight ? weight : undefined, value, quantity, price };
  }
  if (weight && (values.length === 0 || sumsToOne(weight, rows))) return { weight, price };
  const doubtful = [values, weights, unknown].find(({ length }) => length > 0);
  return refuse(doubtful ? listMessages.whichSize : listMessages.noSize, field, doubtful ?? list.columns);
}

/** Whether the columns describe one portfolio's positions, and are not each a portfolio. */
export function describesPositions({ columns, rows: all }: AssetList): boolean {
  const rows = [...all.keys()].filter((row) => all[row].asset !== undefined);
  const large = columns.filter((column) => grossOf(column, rows) > MOST_LEVERAGE && !sumsToOne(column, rows));
  const roles = columns.map(({ heading }) => roleOf(heading));
  if (large.length === 0) return false;
  return roles.some((role) => role && role !== "value" && role !== "holding") || findProducts(columns, rows).length > 0;
}
