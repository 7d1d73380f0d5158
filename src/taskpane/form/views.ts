// A formula takes a view per row unless it says "a year". The form holds that unit beside the view's text.
import type { ViewFields } from "./form";

/** The short spellings count only after a figure, since PA may end an asset's name. */
const SAYS_YEARLY =
  /(?:\s(?:(?:a|per)\s+(?:year|annum)|yearly|annually)|(?:[\d%‰)]|\bbps?)\s*(?:p\.?a\.?|(?:a|per)\s+(?:year|annum)))\s*(?:[-+<>=≤≥)]|$)/i;
const SAYS_OTHER_PERIOD = /\s(?:a|per)\s+(?:row|day|week|month|quarter)$/i;

export const isYearly = ({ text, yearly }: ViewFields): boolean => yearly || SAYS_YEARLY.test(text);

/** The view as a formula states it. One that names another period is passed on as typed, to be refused in its own words. */
export function viewText({ text, yearly }: ViewFields): string {
  const typed = text.trim();
  return yearly && !SAYS_YEARLY.test(typed) && !SAYS_OTHER_PERIOD.test(typed) ? `${typed} a year` : typed;
}

/** The fields of a view that a formula states. */
export const viewOf = (text: string, confidence: string): ViewFields => ({
  text: text.replace(/\s+a year\s*$/i, ""),
  confidence,
  yearly: SAYS_YEARLY.test(text),
});
