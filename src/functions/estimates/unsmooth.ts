// The option `unsmooth`.
import { rescale, sum } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import { brief, listed, plain, say } from "../../cells/say";
import { alongWithBenchmark } from "../../estimates/benchmark";
import { columnOf } from "../../estimates/moments";
import { autocorrelation, unsmoothed } from "../../estimates/unsmooth";
import { placesOf } from "../../table";
import { cellsOf } from "../arguments/table-options";
import { estimateMessages } from "../messages/estimates";
import type { Estimator } from "./step";

const FIELD = "unsmooth";
const FEWEST_ROWS = 6;
/** Beyond this the series is a level or a rate, and unsmoothing would multiply its moves by over twenty. */
const MOST_CARRIED = 0.95;

export const unsmoothEstimator: Estimator = ({ options, table: { universe } }) => {
  const named = options.unsmooth && placesOf(cellsOf(options.unsmooth, FIELD)!, universe.names, FIELD);
  if (!named?.size) return undefined;
  return (estimate, { warnings }) => {
    const places = [...estimate.assets.map((asset) => universe.kept[asset]), universe.benchmark ?? -1];
    const [names, details]: string[][] = [[], []];
    const scenarios = alongWithBenchmark(estimate.scenarios, (all) => {
      const count = all.count - 1;
      const values = new Float64Array(count * all.assets);
      for (let column = 0; column < all.assets; column++) {
        const returns = columnOf(all, column);
        let carried = 0;
        if (named.has(places[column])) {
          const [asset, real] = [brief(universe.names[places[column]]), returns.filter(Number.isFinite)];
          if (real.length < FEWEST_ROWS)
            throw badInput(FIELD, say(estimateMessages.tooFewToUnsmooth, { asset, rows: FEWEST_ROWS }));
          carried = autocorrelation(real);
          const words = { asset, value: plain(carried, 2) };
          if (carried > MOST_CARRIED) throw badInput(FIELD, say(estimateMessages.tooSmooth, words));
          if (carried < 0) warnings.push(say(estimateMessages.notSmooth, words));
          names.push(asset);
          details.push(`${asset}: the correlation of each return with the one before was ${words.value}.`);
        }
        values.set(unsmoothed(returns, carried), column * count);
      }
      const probabilities = all.probabilities.slice(1);
      return { ...all, count, values, probabilities: rescale(probabilities, 1 / sum(probabilities)) };
    });
    // An asset that is left out, or not yet in a backtest's window, costs no row.
    if (names.length === 0) return undefined;
    return {
      scenarios,
      sentence: `Unsmoothed the returns of ${listed(names)} by Geltner's method, which costs the first row.`,
      details,
    };
  };
};
