import type { MeasureDescription } from "../measures/description";
import type { Basis } from "../measures/sample";
import { readNumber } from "../cells/text/number";
import { parseAddress } from "./address";
import type { Fact } from "../backtest/fact-sheet";

export type Notation = "percent" | "plain";

export function notationOf({ units, needsNetReturns }: MeasureDescription, basis: Basis): Notation {
  return units === "return" && (basis === "simple" || (basis === "gross" && needsNetReturns)) ? "percent" : "plain";
}

export function parameterNotation({ parameter }: MeasureDescription, basis: Basis): Notation {
  const isReturn = parameter?.isRate || parameter?.name === "tolerance";
  return parameter?.name === "level" || (isReturn && basis === "simple") ? "percent" : "plain";
}

export const unitNotation = (unit: string | undefined, basis: Basis = "simple"): Notation =>
  unit?.endsWith("fraction") || (unit === "data" && basis === "simple") ? "percent" : "plain";

/** The number in a field, as a cell would read it. A$1 is a cell, not a sum in Australian dollars. */
export const typedNumber = (text: string): number | undefined =>
  parseAddress(text, "") ? undefined : readNumber(text);

/** A sum of money never has three decimals, so 250,000 and 250.000 are both thousands. */
export const typedAmount = (text: string): number | undefined =>
  parseAddress(text, "") ? undefined : readNumber(text, text.includes(",") ? "point" : "comma");

/** Drops the noise that binary arithmetic leaves in a decimal. */
export const tidy = (value: number): number => Number(value.toPrecision(14));

/** For reading: to `digits` significant digits, and more near ±1, where gross returns differ. */
export function show(value: number, notation: Notation, digits = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "undefined" : `${value < 0 ? "−" : ""}∞`;
  const size = Math.abs(value);
  const nearOne = notation === "plain" && Math.abs(size - 1) < 0.1;
  const text = (value + 0).toLocaleString("en-US", {
    style: notation === "percent" ? "percent" : "decimal",
    notation: size > 0 && size < 1e-7 ? "scientific" : "standard",
    maximumSignificantDigits: Math.min(15, Math.max(nearOne ? digits + 3 : digits, Math.ceil(Math.log10(size || 1)))),
  });
  return text.replaceAll("-", "−");
}

/** To a fixed number of decimals, so that a column of them lines up; but what is not 0 never reads as 0. */
export function showFixed(value: number, notation: Notation, decimals: number): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value) * (notation === "percent" ? 100 : 1);
  if (size > 1e-9 && size < 0.5 / 10 ** decimals) return show(value, notation, 1);
  const digits = size.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return `${value < 0 && size > 1e-9 ? "−" : ""}${digits}${notation === "percent" ? "%" : ""}`;
}

export const showWeight = (weight: number): string => showFixed(weight, "percent", 1);

export function showFact({ unit, value }: Pick<Fact, "unit" | "value">): string {
  if (unit === "fraction") return showFixed(value, "percent", 2);
  if (unit === "money" && Number.isFinite(value)) return show(value, "plain", 4);
  return showFixed(value, "plain", unit === "ratio" ? 2 : Number.isInteger(value) ? 0 : 1);
}

/** For a field: text that reads back as exactly this number. */
export function fieldText(value: number, notation: Notation): string {
  const percent = `${tidy(value * 100)}%`;
  return notation === "percent" && typedNumber(percent) === value ? percent : String(value);
}

/** A number format that fits a narrow column: up to four significant digits, and at least two decimals. */
export function cellFormat(value: number, notation: Notation): string {
  const size = Number((Math.abs(value) * (notation === "percent" ? 100 : 1)).toPrecision(4));
  if (size > 0 && size < 1e-4) return "0.000E+00";
  const nearOne = notation === "plain" && Math.abs(size - 1) < 0.1 && Math.abs(value) !== 1;
  // Two decimals are kept in hand, so that 97.5% typed over 95% does not show as 98%.
  const decimals = "0".repeat(Math.max(nearOne ? 6 : 2, String(size).split(".")[1]?.length ?? 0));
  return notation === "percent" ? `0.${decimals}%` : `#,##0.${decimals}`;
}

/** The smallest of 1, 2 and 5 times a power of ten that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return tidy(power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10));
}
