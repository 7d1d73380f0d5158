import { roundStep, tidy } from "../../workbook/numbers";

/**
 * The round numbers, in rising order, that a limit's slider stops at. Both ends are rounded toward the loose side, so
 * that the tight one can be met and the loose one does not bind. A limit with no room to move has one stop.
 */
export function sliderStops(tightest: number, stopsBinding: number, isCap: boolean): number[] {
  const looser = (value: number, step: number): number =>
    tidy((isCap ? Math.ceil : Math.floor)(tidy(value / step)) * step) + 0;
  const loosest = Number.isFinite(stopsBinding)
    ? stopsBinding
    : tightest + (isCap ? 4 : -4) * (Math.abs(tightest) || 1);
  const width = Math.abs(loosest - tightest);
  if (width <= 1e-7 * Math.abs(loosest) + 1e-12) return [looser(loosest, roundStep(Math.abs(loosest) / 1e4 + 1e-12))];

  const step = roundStep(width / 100);
  const fine = 10 ** Math.floor(Math.log10(step / 2));
  const [low, high] = [looser(tightest, fine), looser(loosest, fine)].sort((first, second) => first - second);
  const stops = [low];
  for (let count = Math.floor(low / step) + 1; tidy(count * step) < high; count++) {
    if (tidy(count * step) > low) stops.push(tidy(count * step));
  }
  return [...stops, high];
}

export const nearestStop = (stops: readonly number[], value: number): number =>
  stops.reduce((best, stop, index) => (Math.abs(stop - value) < Math.abs(stops[best] - value) ? index : best), 0);
