// A workbook counts days from 1900 or, by an option, from 1904. PortOpt counts from 1900.
import { patiently } from "./requests";

const SERIAL_OF_2000 = 36_526;
/** Quoted text, escaped characters, colours and locales in a number format. */
const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;

let known: Promise<number> | undefined;

/** The days to add to this workbook's dates: 0 or 1,462. No released API says which, so Excel is asked for a date. */
export function dateOffset(): Promise<number> {
  known ??= patiently(async (context) => {
    const serial = context.workbook.functions.date(2000, 1, 1);
    serial.load("value");
    await context.sync();
    return SERIAL_OF_2000 - serial.value;
  }).catch(() => {
    // A workbook that is not open for editing may refuse. Nearly all count from 1900, and it is asked again.
    known = undefined;
    return 0;
  });
  return known;
}

/** Adds days to a number that is shown as a date. */
export function shiftDate<Value>(value: Value, numberFormat: string | undefined, days: number): Value | number {
  const isDate = days !== 0 && typeof value === "number" && /[dy]|mmm/i.test(numberFormat?.replace(LITERALS, "") ?? "");
  return isDate ? value + days : value;
}
