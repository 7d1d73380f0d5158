import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import type { Table } from "../../table";
import { measureMessages } from "../messages/arguments";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";

type Dated = Pick<Table, "periodsPerYear">;

/** N, the rows in a year: as given, or else from the dates. */
export const periodsPerYear = (options: Options, table: Dated): number | undefined =>
  readNumberOption(options, "periods_per_year") ?? table.periodsPerYear;

/** `subject` is the measure or option that needs N. */
export function requirePeriodsPerYear(options: Options, table: Dated, subject: string): number {
  const periods = periodsPerYear(options, table);
  if (periods === undefined) throw badInput("periods_per_year", say(measureMessages.noPeriods, { subject }));
  return periods;
}
