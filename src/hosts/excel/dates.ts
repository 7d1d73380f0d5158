// A workbook counts days from 1900 or, by an option, from 1904. PortOpt counts from 1900. No released API says which.
import type { Place } from "../../workbook/workbook";
import { ask, inTime, send } from "./queue";
import { cellAt, contentsOf } from "./requests";

const OFFSETS = [0, 1462];
const SERIAL_OF_2000 = 36_526;
const DAY_MS = 86_400_000;
/** Quoted text, escaped characters, colours and locales in a number format. */
const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;

let known: number | undefined;
let calculating: Promise<number> | undefined;

/** The days to add to this workbook's dates, if they have been found out. */
export const knownOffset = (): number | undefined => known;

/** From 1927 to 2119. */
export const mayBeDate = (value: unknown): boolean => typeof value === "number" && value >= 10_000 && value <= 80_000;

export const isShownAsDate = (value: unknown, numberFormat: string | undefined): value is number =>
  typeof value === "number" && /[dy]|mmm/i.test(numberFormat?.replace(LITERALS, "") ?? "");

/** Adds days to a number that is shown as a date. */
export function shiftDate<Value>(value: Value, numberFormat: string | undefined, days: number): Value | number {
  return days !== 0 && isShownAsDate(value, numberFormat) ? value + days : value;
}

/**
 * The days to add to this workbook's dates: 0 or 1,462. They are read off one of the sample cells, if it shows a date.
 * Otherwise Excel must calculate a date, which Office.js flags as a write. A failure is thrown, and never remembered.
 */
export async function dateOffset(samples: readonly Place[] = []): Promise<number> {
  known ??= (await Promise.all(samples.map(offsetShownBy))).find((offset) => offset !== undefined);
  known ??= await (calculating ??= inTime(calculatedOffset()).finally(() => (calculating = undefined)));
  return known;
}

/** The offset, if only one gives a date whose year, month and day account for each number that the cell shows. */
async function offsetShownBy(place: Place): Promise<number | undefined> {
  const { values, text, numberFormat } = await ask(contentsOf(cellAt(place), "values", "text", "numberFormat"));
  const [serial, format] = [values[0][0], numberFormat[0][0]];
  if (!mayBeDate(serial) || !isShownAsDate(serial, format)) return undefined;
  // The year of a Buddhist or Japanese calendar could pass for the other system's, so those are not read.
  if (/[beg]/i.test(format.replace(LITERALS, "")) || /\[\$-([\da-f]{5,}|[^\]]*,)/i.test(format)) return undefined;
  const shown = (text[0][0].replace(/\d+(:\d+)+/, "").match(/\d+/g) ?? []).map(Number);
  const fitting = OFFSETS.filter((offset) => {
    const date = new Date(Date.UTC(2000, 0, 1) + (Math.floor(serial) + offset - SERIAL_OF_2000) * DAY_MS);
    const parts = [date.getUTCFullYear(), date.getUTCFullYear() % 100, date.getUTCMonth() + 1, date.getUTCDate()];
    return shown.every((number) => parts.includes(number));
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

function calculatedOffset(): Promise<number> {
  return send(async (context) => {
    const serial = context.workbook.functions.date(2000, 1, 1);
    serial.load("value");
    await context.sync();
    return SERIAL_OF_2000 - serial.value;
  });
}
