import type { MeasureDescription } from "../measures/description";
import type { Basis } from "../measures/sample";
import { typedNumber } from "./form/readers";

export type Notation = "percent" | "plain";

export function notationOf({ units, needsNetReturns }: MeasureDescription, basis: Basis): Notation {
  return units === "return" && (basis === "simple" || (basis === "gross" && needsNetReturns)) ? "percent" : "plain";
}

export function parameterNotation({ parameter }: MeasureDescription, basis: Basis): Notation {
  const isReturn = ["tolerance", "risk-free rate", "target"].includes(parameter?.name ?? "");
  return parameter?.name === "level" || (isReturn && basis === "simple") ? "percent" : "plain";
}

export const optionNotation = (name: string): Notation =>
  ["min_weight", "max_weight", "max_turnover"].includes(name) ? "percent" : "plain";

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

export const showWeight = (weight: number): string =>
  Math.abs(weight) < 0.0005 ? show(weight, "percent", 1) : `${(weight * 100).toFixed(1).replace("-", "−")}%`;

/** For a field: text that reads back as exactly this number. */
export function fieldText(value: number, notation: Notation): string {
  const percent = `${tidy(value * 100)}%`;
  return notation === "percent" && typedNumber(percent) === value ? percent : String(value);
}

/** A number format that shows four significant digits or, for an input, all that were typed. */
export function cellFormat(value: number, notation: Notation, typed = false): string {
  const size = tidy(Math.abs(value) * (notation === "percent" ? 100 : 1));
  if (typed && notation === "plain") return "General";
  if (size > 0 && size < 1e-5) return "0.000E+00";
  const wanted = typed ? (String(size).split(".")[1]?.length ?? 0) : 3 - Math.floor(Math.log10(size || 1));
  const nearOne = notation === "plain" && Math.abs(size - 1) < 0.1;
  // An input keeps two decimals in hand, so that 97.5% typed over 95% does not show as 98%.
  const decimals = "0".repeat(Math.min(8, Math.max(nearOne ? 6 : 2, wanted)));
  return notation === "percent" ? `0.${decimals}%` : `#,##0.${decimals}`;
}

/** The smallest of 1, 2 and 5 times a power of ten that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return tidy(power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10));
}
