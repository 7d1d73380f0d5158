// Warns where a projection takes the means of a history for those of the future.
import type { PackedRange } from "../../cells/cells";
import { brief, listed, plain, say } from "../../cells/say";
import { readNumberOrWord } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { statesMeans } from "../arguments/scenarios";
import { endOfWeights, isRangesSpill } from "../arguments/weights";
import type { NamedWeights } from "../estimates/portfolios";
import { projectionMessages } from "../messages/outlook";

/** Means from fewer years than this are mostly noise. */
const FEWEST_YEARS = 5;
/** A weight that a person typed, with up to six decimals or as a third or a seventh, is a whole number of such parts. */
const TYPED_PARTS = 63e6;

export interface Projected extends NamedWeights {
  /** "optimum" if the weights are known to come from a solve, and "computed" if they only look so. */
  readonly origin?: "optimum" | "computed";
}

const isTyped = (weight: number): boolean => Math.abs(weight * TYPED_PARTS - Math.round(weight * TYPED_PARTS)) < 1e-4;

/**
 * A formula sees values only. The spills of PORTOPT and PORTOPT.RANGES show by their labels what they are, and that of
 * PORTOPT.WEIGHTS only by its many digits. Weights that were worked out here, from a list of positions, are no sign.
 */
export function withOrigin(portfolio: NamedWeights, given: PackedRange): Projected {
  if (endOfWeights(given) || isRangesSpill(given)) return { ...portfolio, origin: "optimum" };
  const held = new Set(portfolio.weights.filter(Boolean));
  const isComputed = held.size > 1 && [...held].some((weight) => !isTyped(weight) && given.numbers.includes(weight));
  return isComputed ? { ...portfolio, origin: "computed" } : portfolio;
}

/** `span` is the years of history, if there is any. */
export function hindsightWarnings(
  portfolios: readonly Projected[],
  options: Options,
  span: number | undefined,
  years: number,
): string[] {
  if (span === undefined || statesMeans(options)) return [];
  // Means that are all the same favour no asset.
  const favoured = readNumberOrWord(options, "shrink_means") === 1 ? [] : portfolios;
  const named = (origin: Projected["origin"]): string =>
    listed(favoured.filter((each) => each.origin === origin).map(({ name }) => brief(name)));
  const [optima, computed] = [named("optimum"), named("computed")];
  return [
    optima && say(projectionMessages.flattered, { portfolio: optima }),
    computed && say(projectionMessages.perhapsFlattered, { portfolio: computed }),
    span < Math.min(FEWEST_YEARS, years) ? say(projectionMessages.shortHistory, { span: plain(span, 2) }) : "",
  ].filter(Boolean);
}
