// At the optimum every free asset has the same net price. A bound is weakened by whatever differences rounding leaves
// between those prices, which matters when the bound has nothing to spare. The least change to a density removes them.
import { addScaled, dot, indicesWhere, multiplied, rescale, sum } from "../../algebra/vectors";
import { deviation } from "../../measures/statistics";
import type { ScenarioMatrix } from "../problem/scenario-matrix";
import { certify, type DualPoint } from "../certificate/certificate";
import type { Incumbent } from "../incumbent";
import { reducedCostsAt } from "../problem/nonbasic";
import type { Recovery } from "./recovery";
import { RECOVERY } from "../settings";

const MOST_ROUNDS = 500;

export const dualRefinement: Recovery = {
  name: "dual refinement",
  applies: ({ certificate, portfolio }) => Boolean(certificate && portfolio),
  run: (incumbent) => refineDual(incumbent, incumbent.certificate!, incumbent.portfolio!.weights),
};

/** `weights` are those that came with the multipliers. */
export function refineDual(incumbent: Incumbent, dual: DualPoint, weights: Float64Array): void {
  const { problem } = incumbent;
  const { data, mandate } = problem;
  const certificate = certify(problem, dual, -Infinity);
  const { densities } = certificate;
  const norm = densities.reduce((total, density) => total + deviation(density, data.probabilities, 0), 0);
  const shortfallOf = reducedCostsAt(mandate, weights, certificate);
  const shortfalls = weights.map((_, i) => shortfallOf(i, 1));
  const free = indicesWhere(data.assets, (i) => Math.abs(shortfalls[i]) < RECOVERY.equalPrices * norm * data.unit);
  densities.forEach((density, k) => {
    if (incumbent.closed || free.length < 2 || !density.some(Boolean)) return;
    const changed = addScaled(leastChange(data, density, free, shortfalls), 1, density);
    incumbent.offerDual({ ...certificate, densities: densities.map((own, j) => (j === k ? changed : own)) }, -Infinity);
  });
}

/**
 * Raises the free assets' prices by `rises`, or by those and a constant, by conjugate gradients. The change has mean 0,
 * and is in proportion to the density, whose zeros therefore stay.
 */
function leastChange(data: ScenarioMatrix, density: Float64Array, free: Int32Array, rises: Float64Array): Float64Array {
  const sizes = density.map(Math.abs);
  const masses = multiplied(sizes, data.probabilities);
  const changeOf = (trades: Float64Array): Float64Array => {
    const returns = data.returns(trades);
    return multiplied(sizes, rescale(returns, 1, -dot(masses, returns) / sum(masses)));
  };
  const centred = (prices: Float64Array): Float64Array => {
    const [centre, result] = [
      free.reduce((all, i) => all + prices[i], 0) / free.length,
      new Float64Array(prices.length),
    ];
    for (const i of free) result[i] = prices[i] - centre;
    return result;
  };
  const [missing, trades] = [centred(rises), new Float64Array(data.assets)];
  let [direction, square] = [missing.slice() as Float64Array, dot(missing, missing)];
  // Between twin assets no change will do, so the later rounds may be worse.
  let best = { square, trades: trades.slice() };
  const enough = RECOVERY.refinedSquare * square;
  for (let round = 0; round < Math.min(3 * free.length, MOST_ROUNDS) && square > enough; round++) {
    const rise = centred(data.prices(changeOf(direction)));
    const length = square / dot(direction, rise);
    addScaled(trades, length, direction);
    const left = dot(addScaled(missing, -length, rise), missing);
    [direction, square] = [addScaled(rescale(direction, left / square), 1, missing), left];
    if (square < best.square) best = { square, trades: trades.slice() };
  }
  return changeOf(best.trades);
}
