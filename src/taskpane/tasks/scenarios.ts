// What the pane shows of a solution's rows, in a size that does not grow with their number.
import { isoDate } from "../../cells/text/date";
import type { Analysis } from "../../functions/analysis";
import { roundStep, tidy } from "../../workbook/numbers";

const BINS = 40;
const SCENARIOS_SHOWN = 6;

export interface Distribution {
  readonly bins: readonly { readonly from: number; readonly to: number; readonly probability: number }[];
  /** The return that is neither a gain nor a loss. */
  readonly even: number;
  readonly mean: number;
  readonly worst: number;
  readonly best: number;
  readonly chanceOfLoss: number;
}

export interface WeighedScenario {
  readonly label: string;
  readonly return: number;
  /** Its part of the total size of the dual densities, leaving out the flat ones. */
  readonly share: number;
}

export function distributionOf(returns: Float64Array, probabilities: Float64Array, even: number): Distribution {
  let [mean, worst, best, chanceOfLoss] = [0, Infinity, -Infinity, 0];
  returns.forEach((value, row) => {
    if (probabilities[row] === 0) return;
    mean += probabilities[row] * value;
    worst = Math.min(worst, value);
    best = Math.max(best, value);
    if (value < even) chanceOfLoss += probabilities[row];
  });
  // Edges are counted from break-even, so that no bin mixes gains and losses.
  const width = roundStep(Math.max((best - worst) / BINS, 1e-6 * Math.abs(best), 1e-9));
  const binOf = (value: number): number => Math.floor((value - even) / width);
  const first = binOf(worst);
  const bins = Array.from({ length: binOf(best) - first + 1 }, (_, index) => ({
    from: tidy(even + (first + index) * width),
    to: tidy(even + (first + index + 1) * width),
    probability: 0,
  }));
  returns.forEach((value, row) => {
    if (probabilities[row] > 0) bins[binOf(value) - first].probability += probabilities[row];
  });
  return { bins, even, mean, worst, best, chanceOfLoss };
}

function labelOf({ labels, dates }: Analysis, row: number): string {
  const label = labels[row];
  if (typeof label === "string") return label;
  return dates && Number.isFinite(dates[row]) ? isoDate(dates[row]) : `Scenario ${label}`;
}

export function mostWeighed(analysis: Analysis): WeighedScenario[] {
  const { probabilities } = analysis.problem.scenarios;
  const { densities, returns } = analysis.solution;
  // A flat density, as the mean's is, singles nothing out and would only drown the others.
  const uneven = densities.filter((density) => {
    const [first, ...rest] = density.filter((_, row) => probabilities[row] > 0);
    return rest.some((value) => Math.abs(value - first) > 1e-6 * Math.abs(first));
  });
  const masses = probabilities.map((chance, row) => chance * uneven.reduce((sum, density) => sum + density[row], 0));
  const total = masses.reduce((sum, mass) => sum + Math.abs(mass), 0);
  // A tail measure weighs many scenarios alike but for rounding, and then the worst come first.
  const rank = masses.map((mass) => Number(Math.abs(mass).toPrecision(4)));
  return [...masses.keys()]
    .filter((row) => rank[row] > 1e-6 * total)
    .sort((first, second) => rank[second] - rank[first] || returns[first] - returns[second])
    .slice(0, SCENARIOS_SHOWN)
    .map((row) => ({ label: labelOf(analysis, row), return: returns[row], share: masses[row] / total }));
}
