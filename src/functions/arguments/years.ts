import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import type { Table } from "../../table";
import { measureMessages, warningMessages } from "../messages/arguments";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";

type Dated = Pick<Table, "periodsPerYear">;

/** N, the rows in a year: as given, or else from the dates. */
export const periodsPerYear = (options: Options, table: Dated): number | undefined =>
  readNumberOption(options, "periods_per_year") ?? table.periodsPerYear;

/** Conventions differ by less than this factor, as 252 and 365 do, and frequencies by more. */
const OTHER_FREQUENCY = 2;

/** 252 left beside monthly rows makes every yearly figure wrong. */
export function doubtOnPeriods(options: Options, { periodsPerYear: dated }: Dated): string[] {
  const given = readNumberOption(options, "periods_per_year");
  if (!given || !dated || Math.max(given / dated, dated / given) < OTHER_FREQUENCY) return [];
  return [say(warningMessages.otherPeriods, { given, dated })];
}

/** `subject` is the measure or option that needs N. */
export function requirePeriodsPerYear(options: Options, table: Dated, subject: string): number {
  const periods = periodsPerYear(options, table);
  if (periods === undefined) throw badInput("periods_per_year", say(measureMessages.noPeriods, { subject }));
  return periods;
}
