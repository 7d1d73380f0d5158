// N, the rows in a year, and the rates that it converts.
import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import { rateFor, type Rate } from "../../model/rate";
import { isUsualYear, type Table } from "../../table";
import { measureMessages, warningMessages } from "../messages/arguments";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";

type Dated = Pick<Table, "periodsPerYear">;

/** Conventions differ by less than this factor, as 252 and 365 do, and frequencies by more. */
const OTHER_FREQUENCY = 2;
/** Numbers of rows in a year within this factor are the same convention, as 252 and 260 are. */
const SAME_CONVENTION = 1.04;
/** A return per row looks yearly if it is ordinary for a year, and would make a year far from both usual and expected. */
const YEARLY_RETURN = { least: 0.005, most: 0.4, unusual: 0.2, surprise: 0.12 };

const factorBetween = (one: number, other: number): number => Math.max(one / other, other / one);

/** The table with N as given, or else as its dates show. Adds to the table's notes and warnings. */
export function withCalendar<Read extends Table>(table: Read, options: Options): Read {
  const { history, periodsPerYear: dated, notes, warnings } = table;
  const given = readNumberOption(options, "periods_per_year");
  if (!given) {
    if (dated && !isUsualYear(dated)) notes.push(`By their dates, ${dated} of the rows make a year.`);
    return table;
  }
  // Dropping rows gives the scenarios a calendar of their own. The history keeps its own unless it is the one meant.
  const whole = history?.periodsPerYear;
  const isOfHistory = !whole || !dated || factorBetween(given, whole) <= factorBetween(given, dated);
  const tolerated = whole !== dated && isOfHistory ? SAME_CONVENTION : OTHER_FREQUENCY;
  if (dated && factorBetween(given, dated) >= tolerated)
    warnings.push(say(warningMessages.otherPeriods, { given, dated }));
  return {
    ...table,
    periodsPerYear: given,
    history: history && isOfHistory ? { ...history, periodsPerYear: given } : history,
  };
}

/** `subject` is the measure or option that needs N. */
export function requirePeriodsPerYear(options: Options, table: Dated, subject: string): number {
  const periods = readNumberOption(options, "periods_per_year") ?? table.periodsPerYear;
  if (periods === undefined) throw badInput("periods_per_year", say(measureMessages.noPeriods, { subject }));
  return periods;
}

/** Only a yearly rate needs N. */
export const ratePerRow = (rate: Rate, options: Options, table: Dated, subject: string): number =>
  rate.per === "row" ? rate.value : rateFor("row", rate, requirePeriodsPerYear(options, table, subject));

/** Whether a mean return that was given per row was probably meant per year. `before` is the mean that it replaces. */
export function looksYearly(value: number, before: number, periodsPerYear = 1): boolean {
  const size = Math.abs(value);
  if (periodsPerYear <= 1 || size < YEARLY_RETURN.least || size > YEARLY_RETURN.most) return false;
  return (
    size * periodsPerYear > YEARLY_RETURN.unusual &&
    (size - Math.sign(value) * before) * periodsPerYear > YEARLY_RETURN.surprise
  );
}
