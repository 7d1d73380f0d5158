// The average of the weights over redrawn histories, as a portfolio to compare.
import type { Ranges } from "../../functions/outlook";
import type { Session } from "../session";
import { freeName } from "./members";

/** Hundredths of a percent. */
const PARTS = 10_000;

/** Rounded, with what rounding loses or gains put on the largest weight. */
export function weightsText(names: readonly string[], weights: Float64Array): string {
  const parts = Array.from(weights, (weight) => Math.round(weight * PARTS));
  const order = [...parts.keys()].sort((first, second) => Math.abs(parts[second]) - Math.abs(parts[first]));
  parts[order[0]] += Math.round(parts.reduce((lost, part, asset) => lost + weights[asset] * PARTS - part, 0));
  return order
    .filter((asset) => parts[asset] !== 0)
    .map((asset) => `${names[asset]} ${parts[asset] / 100}%`)
    .join(", ");
}

export function addAverage(session: Session, { names, average }: Ranges): void {
  const { kept, typed } = session.stored;
  const name = freeName("Average", [...kept, ...typed]);
  session.previewer.view = "compare";
  session.store({ typed: [...typed, { name, weights: weightsText(names, average), isFitted: true }] });
  session.tell({ tone: "success", text: `Added “${name}” to the portfolios compared.` });
}
