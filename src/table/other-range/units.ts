// Tells the units of a second range from its numbers, since `input` describes only the data.
import { PER_YEAR, spacing } from "../dates/calendar";
import { spread } from "../layout/sheet";
import { namesCash, namesRate } from "../layout/titles";
import type { NumericTable } from "../numbers/numeric-table";
import { roughness, typicalSize } from "../numbers/profile";
import { guessInput, HIGHEST_RATE } from "../numbers/units";
import { numberAt, type Panel } from "../shapes/panel";
import type { Input } from "../types";

export interface RangeUnits {
  readonly units: Input;
  /** Whether the numbers would suit other units about as well, which calls for a warning. */
  readonly isUnsure?: boolean;
}

/** What the range's numbers are judged by. */
interface Evidence {
  readonly own: NumericTable;
  readonly data: Input;
  /** The median size of the range's numbers. */
  readonly size: number;
  readonly rowsPerYear: number;
  /** Whether dates show `rowsPerYear`. If not, the rows are taken to be months. */
  readonly isDated: boolean;
  /** The range's volatility if its numbers are fractions, and the data's; both yearly. */
  readonly volatility: number;
  readonly dataVolatility: number;
  /** Whether the headings name cash or an interest rate. */
  readonly isInterest: boolean;
}

const SAMPLED = { rows: 40, assets: 5 };
/** The standard deviation of a normal variable, over its median size. */
const DEVIATION_OVER_MEDIAN = 1.5;
/**
 * Yearly volatility, with the numbers taken as they stand. Below `fractions` they would be under 0.6% a year as
 * percent, and above `percent` over 200% as fractions. In between they may be either.
 */
const VOLATILITY = { fractions: 0.6, percent: 2 };
/**
 * A yearly gain with no loss, taken as it stands. Below `fractions` it is surely a fraction, and above `percent` hardly
 * one. Above `interest` it is high even as percent, and the numbers may be the growth of 1.
 */
const YEARLY_GAIN = { fractions: 0.2, percent: 0.8, interest: 9 };
/** A range that is this many times wilder or calmer than the data is out of scale with it. */
const OUT_OF_SCALE = 6;
/** Numbers below this are more likely a row's interest than a price. */
const SMALLEST_PRICE = 0.02;

function sampleOf({ series, count }: Panel, valueAt = numberAt): Float64Array {
  const positions = spread(1, count, SAMPLED.rows);
  return Float64Array.from(series.slice(0, SAMPLED.assets).flatMap((one) => positions.map((at) => valueAt(one, at))));
}

/** Data with no `input` is simple or gross returns, or else will be refused. */
export function unitsOfData(panel: Panel, declared: Input | undefined): Input {
  if (declared) return declared;
  const sample = sampleOf(panel);
  return sample.some((value) => value < 0) || typicalSize(sample) < 0.5 ? "returns" : "gross";
}

/** The data's typical move in a row, as a fraction. */
function moveOfData(panel: Panel, units: Input): number {
  const moves = sampleOf(panel, (series, at) => {
    const value = numberAt(series, at);
    return units === "prices" ? value / numberAt(series, at - 1) - 1 : value - Number(units === "gross");
  });
  return typicalSize(moves) / (units === "percent" ? 100 : 1);
}

/** Fractions or percent. The data may itself be very wild or very calm, so its units hold unless the scales differ. */
function unitsOfReturns({ data, volatility, dataVolatility }: Evidence): RangeUnits {
  if (data === "percent") {
    const isTooCalm = volatility / 100 < dataVolatility / (3 * OUT_OF_SCALE);
    if (isTooCalm && volatility < VOLATILITY.percent)
      return { units: "returns", isUnsure: volatility > VOLATILITY.fractions };
    return {
      units: "percent",
      isUnsure: volatility / 100 < dataVolatility / OUT_OF_SCALE && volatility < VOLATILITY.percent,
    };
  }
  const isTooWild = volatility > OUT_OF_SCALE * dataVolatility;
  if (isTooWild && volatility > VOLATILITY.percent) return { units: "percent" };
  return { units: data === "log" ? "log" : "returns", isUnsure: isTooWild && volatility > VOLATILITY.fractions };
}

/** Prices, gross returns, or the returns of something that did not lose. Interest drifts just as a price does. */
function unitsWithoutLosses(evidence: Evidence): RangeUnits {
  const { own, data, size, rowsPerYear, isInterest } = evidence;
  const { input: looks } = guessInput(own);
  const column = own.column(0);
  const step = typicalSize(column.map((value, row) => Math.log(value / column[row - 1])));
  const isSteady = step * Math.sqrt(rowsPerYear) < 1 || (size > 2 && roughness(column) < 0.3);
  const isNearOne = typicalSize(column.map((value) => value - 1)) * Math.sqrt(rowsPerYear) < VOLATILITY.fractions;
  if (
    looks === "gross" &&
    isNearOne &&
    !isInterest &&
    (data !== "prices" || (own.count >= 30 && roughness(column) > 1.2))
  )
    return { units: "gross" };
  const mayBeRate = isInterest || (data === "percent" && size * rowsPerYear < HIGHEST_RATE && column[0] !== 1);
  if (size > HIGHEST_RATE || (isSteady && !mayBeRate && size > (data === "prices" ? SMALLEST_PRICE : 0.5)))
    return { units: "prices", isUnsure: size < 0.7 };
  if (data === "prices" && size > 1) return { units: "prices", isUnsure: mayBeRate || roughness(column) > 1.2 };
  return unitsOfGains(evidence);
}

/** Returns with no loss, such as interest, are judged by what they would pay in a year. */
function unitsOfGains({ data, size, rowsPerYear, isDated, isInterest }: Evidence): RangeUnits {
  const yearly = size * rowsPerYear;
  if (data === "percent")
    return {
      units: data,
      isUnsure: yearly > 0 && (yearly < YEARLY_GAIN.percent || yearly > (isInterest ? Infinity : YEARLY_GAIN.interest)),
    };
  if (isDated && yearly > YEARLY_GAIN.percent) return { units: "percent", isUnsure: !isInterest };
  const isUnsure = yearly > YEARLY_GAIN.fractions || (data === "prices" && !isInterest);
  return { units: data === "log" ? "log" : "returns", isUnsure };
}

/** The data's units, unless the numbers plainly show others. `headings` are those of the range's series. */
export function unitsOfRange(own: NumericTable, headings: readonly string[], panel: Panel, data: Input): RangeUnits {
  const size = typicalSize(own.values);
  const hasLosses = own.profiles.some(({ least }) => least < 0);
  // A negative number among large ones that drift is a mistyped price, which the usual checks will refuse.
  const isMistyped = hasLosses && size > 2 && own.count >= 10 && roughness(own.column(0)) < 0.5;
  if (data === "pnl" || isMistyped) return { units: data };
  const dataPeriod = panel.axis?.dating && spacing(panel.axis.dating.dates).period;
  const [rowsPerYear, dataRowsPerYear] = [own.period ?? dataPeriod, dataPeriod ?? own.period].map(
    (period) => PER_YEAR[period ?? "month"],
  );
  const evidence = {
    own,
    data,
    size,
    rowsPerYear,
    isDated: (own.period ?? dataPeriod) !== undefined,
    volatility: DEVIATION_OVER_MEDIAN * size * Math.sqrt(rowsPerYear),
    dataVolatility: DEVIATION_OVER_MEDIAN * moveOfData(panel, data) * Math.sqrt(dataRowsPerYear),
    isInterest: headings.every((name) => namesCash(name) || namesRate(name)),
  };
  return hasLosses ? unitsOfReturns(evidence) : unitsWithoutLosses(evidence);
}
