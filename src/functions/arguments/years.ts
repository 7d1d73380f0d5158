import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import { spacing, type Period } from "../../table/calendar";
import type { Table } from "../../table/table";
import { measureMessages } from "../messages/arguments";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";

const PER_YEAR: Record<Period, number> = { day: 252, week: 52, month: 12, quarter: 4, year: 1 };

/** N, the rows in a year: as given, or else from the dates. */
export function periodsPerYear(options: Options, table: Table): number | undefined {
  const { dates } = table.listing.order;
  const period = dates && spacing(dates).period;
  return readNumberOption(options, "periods_per_year") ?? (period && PER_YEAR[period]);
}

/** `subject` is the measure or option that needs N, and `field` is where it was given. */
export function requirePeriodsPerYear(options: Options, table: Table, subject: string, field = subject): number {
  const periods = periodsPerYear(options, table);
  if (periods === undefined) throw badInput(field, say(measureMessages.noPeriods, { subject }));
  return periods;
}
