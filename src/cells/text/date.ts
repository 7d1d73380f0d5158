import { tidy } from "./number";

/** A date's serial number under each way to read it: day first, month first, year first. NaN where impossible. */
export type DateReadings = readonly [number, number, number];

const DAY = 86_400_000;
const UNIX_EPOCH = 25_569;
const MONTHS = [
  "january januar jänner janvier enero gennaio janeiro januari styczeń stycznia ocak январь января",
  "february februar février febrero febbraio fevereiro februari luty lutego şubat февраль февраля",
  "march märz maerz mrz mars marzo março maart mrt marts marzec marca mart март марта",
  "april avril abril aprile kwiecień kwietnia nisan апрель апреля",
  "may mai mayo maggio maio mei maj maja mayıs май мая",
  "june juni juin junio giugno junho czerwiec czerwca haziran июнь июня",
  "july juli juillet julio luglio julho lipiec lipca temmuz июль июля",
  "august août agosto augustus augusti sierpień sierpnia ağustos август августа",
  "september septembre septiembre settembre setembro szeptember wrzesień września eylül сентябрь сентября",
  "october oktober octobre octubre ottobre outubro październik października ekim октябрь октября",
  "november novembre noviembre novembro listopad listopada kasım ноябрь ноября",
  "december dezember desember décembre diciembre dicembre dezembro grudzień grudnia aralık декабрь декабря",
];
const TIME =
  /t?(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(?:z|utc|gmt)?\s*(?:[-+]\d\d:?(?:\d\d)?(?!\d))?/;

/** "Return 2021-01-01 to 2021-01-31". */
const SPAN = /\d[-/.]\d\d?[-/.]\d+ \S{1,3} (\d+[-/.]\d\d?[-/.]\d+)\D*$/;

/** Most tickers, which are not worth a closer look. */
const NO_DATE = /^(?:[A-Za-z .-]*|[A-Za-z]{1,2}\d{1,3})$/;

export const withoutAccents = (text: string): string =>
  /^[ -~]*$/.test(text) ? text : text.normalize("NFD").replace(/\p{M}/gu, "");
const monthNames = MONTHS.map((names) => ` ${withoutAccents(names)}`);
/** From 1, for a word in lower case and without accents; 0 if it starts the name of no month. */
export const monthOf = (word: string): number =>
  word.length < 3 ? 0 : 1 + monthNames.findIndex((names) => names.includes(` ${word}`));

export const serialOfTime = (milliseconds: number): number => milliseconds / DAY + UNIX_EPOCH;
export const isoDate = (serial: number): string => new Date((serial - UNIX_EPOCH) * DAY).toISOString().slice(0, 10);

/** Counting the year from March puts the leap day last. Month 13 is next January. */
function monthStart(year: number, month: number): number {
  const years = month > 2 ? year : year - 1;
  const months = month > 2 ? month - 3 : month + 9;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  return 365 * years + leapDays + (((153 * months + 2) / 5) | 0) - 693_899;
}

/** Excel's serial number for a day, or NaN if there is no such day. */
export function serialOf(year: number, month: number, day: number): number {
  if (!(year >= 1600 && year <= 2400 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const serial = monthStart(year, month) + day - 1;
  return day <= 28 || serial < monthStart(year, month + 1) ? serial : NaN;
}

/** The months since the start of year 0. */
export function monthOfSerial(serial: number): number {
  const date = new Date((serial - UNIX_EPOCH) * DAY);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

function digitsAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

/** The serial number of yyyy-mm-dd, or NaN for any other text. Most dates come this way, so it is kept quick. */
export function readIsoDate(text: string): number {
  if (text.length !== 10 || text.charCodeAt(4) !== 45 || text.charCodeAt(7) !== 45) return NaN;
  return serialOf(digitsAt(text, 0, 4), digitsAt(text, 5, 7), digitsAt(text, 8, 10));
}

function yearOf(digits: string): number {
  if (digits.length === 2) return Number(digits) + (Number(digits) < 50 ? 2000 : 1900);
  return digits.length === 4 ? Number(digits) : NaN;
}

const certain = (serial: number): DateReadings => [serial, serial, serial];
/** Stands in where a date has no year; a leap year, so that 29 February exists. */
const ANY_YEAR = 2000;

function withMonthName(month: number, [first, second]: string[]): DateReadings {
  if (second === undefined) {
    const monthAndYear = serialOf(yearOf(first), month, 1);
    return [serialOf(ANY_YEAR, month, Number(first)), monthAndYear, monthAndYear];
  }
  const dayFirst = serialOf(yearOf(second), month, Number(first));
  return [dayFirst, dayFirst, serialOf(yearOf(first), month, Number(second))];
}

/** A year with a month, quarter, half or week: "2020-01", "2020M1", "Q1 2020", "1Q20", "2020-W05". */
function partOfYear([first, second]: string[], word = ""): DateReadings | undefined {
  const yearFirst = first.length === 4 || (first.length === 2 && second.length === 1);
  const year = yearOf(yearFirst ? first : second);
  const part = Number(yearFirst ? second : first);
  if (/^(?:q|t|qtr|quarter)$/.test(word)) return certain(serialOf(year, 3 * part, 1));
  if (/^[hs]$/.test(word)) return certain(serialOf(year, 6 * part, 1));
  const hasYear = first.length === 4 || second.length === 4;
  if (/^(?:w|wk|kw|week)$/.test(word))
    return hasYear && part <= 53 ? certain(serialOf(year, 1, 1) + 7 * (part - 1)) : undefined;
  if (hasYear) return /^[m年년]?$/.test(word) ? certain(serialOf(year, part, 1)) : undefined;
  if (word) return undefined;
  const [a, b] = [Number(first), Number(second)];
  return [serialOf(ANY_YEAR, b, a), serialOf(ANY_YEAR, a, b), serialOf(yearOf(second), a, 1)];
}

function readDay(text: string): DateReadings | undefined {
  const numbers = text.replace(/^(\d{4})(\d\d)(\d\d)(?:[t ]\d{4,6}z?)?\s*$/, "$1-$2-$3").match(/\d+/g) ?? [];
  const words =
    withoutAccents(text)
      .normalize()
      .match(/\p{L}+/gu) ?? [];
  if (numbers.length === 0 || numbers.length > 3 || words.length > 6) return undefined;
  if (numbers.length === 3) {
    const [a, b, c] = numbers.map(Number);
    const [first, , last] = numbers.map(yearOf);
    if (a > 99) return certain(serialOf(first, b, c));
    return [serialOf(last, b, a), serialOf(last, a, b), serialOf(first, b, c)];
  }
  // A weekday comes before the month, and "mar" can be either.
  const month = words.map(monthOf).filter(Boolean).pop();
  if (month) return numbers.length === 2 || words.length === 1 ? withMonthName(month, numbers) : undefined;
  return numbers.length === 2 && words.length <= 2 ? partOfYear(numbers, words[0]) : undefined;
}

/** Reads a date in any common spelling, with or without a time. Time zones are ignored, and a span is dated by its end. */
export function readDate(text: string): DateReadings | undefined {
  const iso = readIsoDate(text);
  if (!Number.isNaN(iso)) return certain(iso);
  if (text.length > 80 || NO_DATE.test(text)) return undefined;
  const tidied = SPAN.exec(text)?.[1] ?? tidy(text);
  const time = TIME.exec(tidied);
  const days = readDay(tidied.replace(TIME, " "));
  if (!days || days.every(Number.isNaN)) return undefined;
  if (!time) return days;
  const [, hours, minutes, seconds = "0", half] = time;
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const fraction = (hour + Number(minutes) / 60 + Number(seconds) / 3600) / 24;
  return [days[0] + fraction, days[1] + fraction, days[2] + fraction];
}

/** The date where the user is, as yyyy-mm-dd. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}
