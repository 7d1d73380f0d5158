import type { Basis } from "../../measures/sample";
import type { Solution } from "../../solver/problem/outcome";
import type { Analysis } from "../../functions/analysis";
import type { Grid } from "../../cells/cells";
import { isoDate } from "../../cells/text/date";
import { roundStep, tidy } from "../numbers";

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

type Carried = "status" | "weights" | "value" | "bound" | "gap" | "limits" | "rules" | "turnover";

/** What the pane shows of a solution. Nothing in it grows with the number of scenarios. */
export interface Portfolio extends Pick<Solution, Carried> {
  readonly names: readonly string[];
  readonly notes: readonly string[];
  readonly basis: Basis;
  readonly report: Grid;
  readonly distribution: Distribution;
  /** Empty where the densities weigh every scenario by its probability alone. */
  readonly scenarios: readonly WeighedScenario[];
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

function mostWeighed(analysis: Analysis): WeighedScenario[] {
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

export function portfolioOf(analysis: Analysis): Portfolio {
  const { names, notes, report, problem, solution } = analysis;
  const { status, weights, value, bound, gap, limits, rules, turnover } = solution;
  const { basis, probabilities } = problem.scenarios;
  const distribution = distributionOf(solution.returns, probabilities, basis === "gross" ? 1 : 0);
  const carried = { status, weights, value, bound, gap, limits, rules, turnover };
  return { ...carried, names, notes, basis, report, distribution, scenarios: mostWeighed(analysis) };
}
