// Ticked crises are held in the field of the stress tests, as an array of their names and dates.
import type { Crisis } from "../../functions/exposures/crises";
import { quoteText } from "../formula/syntax";

export const crisesText = (crises: readonly Crisis[]): string =>
  crises.length > 0 ? `={${crises.map((cells) => cells.map(quoteText).join(",")).join(";")}}` : "";

/** Undefined where the field holds anything else, such as an address. */
export function tickedCrises(text: string): Crisis[] | undefined {
  const rows = [...text.matchAll(/"([^"]+)","([\d-]{10})","([\d-]{10})"/g)];
  const crises = rows.map(([, name, from, to]): Crisis => [name, from, to]);
  return crisesText(crises) === text ? crises : undefined;
}
