// Each limit and rule: what it covers, whether it binds, and what that costs.
import { listed } from "../../cells/say";
import type { Analysis } from "../../functions/analysis";
import type { PricedRule } from "../../functions/results/prices";
import { sense } from "../../measures/measure";
import { notationOf, show, type Notation } from "../../workbook/numbers";
import { word, type ReportCell } from "../cells";
import type { Pack, Solved } from "../pack";
import { withSigns } from "../plain-words";
import { amountOf, joined, objectiveName, periodAfter, titleWithParameter } from "../words";
import { figure, lines, prose, type Block, type Section } from "./grid";
import { table, type Line } from "./table";

const MOST_CONSTRAINTS = 12;
const MOST_NAMES = 6;
const RELATIONS = { "<=": "at most", ">=": "at least", "=": "equal to" };

export interface ReportedConstraint extends PricedRule {
  readonly notation: Notation;
  /** The change of the bound that its cost is quoted for. */
  readonly step: number;
  /** A rule's assets, naming at most this many. */
  readonly covers?: (most: number) => string;
}

const share = (weight: number): string => show(weight, "percent", 4);
/** A power of ten, no more than a tenth of the bound. */
const smallStep = (bound: number): number => 10 ** Math.floor(Math.log10(Math.abs(bound) || 0.01) - 1);

/** The assets of a rule, grouped by their coefficient. */
function coverage(names: readonly string[], coefficients: Float64Array, most: number): string {
  const factors = [...new Set(coefficients)].filter(Boolean).sort((a, b) => b - a);
  const having = (test: (value: number) => boolean): string =>
    listed(
      names.filter((_, asset) => test(coefficients[asset])),
      most,
    );
  if (factors.length === 0) return "Covers none of the assets.";
  if (factors.length > 3) return `A weighted sum over ${having(Boolean)}.`;
  const terms = factors.map((factor, at) => {
    const sign = factor < 0 ? "less " : at > 0 ? "plus " : "";
    const times = Math.abs(factor) === 1 ? "" : `${show(Math.abs(factor), "plain")} × `;
    return sign + times + having((value) => value === factor);
  });
  return `Covers ${terms.join("; ")}.`;
}

export function constraintsOf(analysis: Analysis): ReportedConstraint[] {
  const { problem, solution, names, rules } = analysis;
  const limits = problem.limits.map((limit, at): ReportedConstraint => {
    const { measure, bound } = limit;
    return {
      ...solution.limits[at],
      label: `${titleWithParameter(analysis, limit)} ${periodAfter(analysis, limit)}`.trim(),
      relation: measure.kind === "risk" ? "<=" : ">=",
      bound,
      notation: notationOf(measure, problem.scenarios.basis),
      step: smallStep(problem.scenarios.basis === "gross" && Math.abs(bound) > 0.5 ? Math.abs(bound) - 1 : bound),
    };
  });
  const mandate = rules.map((rule, at): ReportedConstraint => {
    const coefficients = problem.mandate.rules[at]?.coefficients;
    // A sum of durations, say, is no share of the portfolio.
    const looksLikeShare = coefficients?.every((value) => Math.abs(value) <= 2) ?? rule.label !== "Effective assets";
    const isShare = rule.unit ? rule.unit === "fraction" : looksLikeShare;
    return {
      ...rule,
      label: withSigns(rule.label),
      notation: isShare ? "percent" : "plain",
      step: isShare && !rule.unit ? 0.01 : smallStep(rule.bound),
      // A rule on an attribute, a factor or a stress test covers every asset.
      covers: rule.unit ? undefined : coefficients && ((most) => coverage(names, coefficients, most)),
    };
  });
  return [...limits, ...mandate];
}

/** A shadow price as an exchange rate, which holds at the margin. */
function cost(
  analysis: Analysis,
  { shadowPrice, step, notation, relation }: Pick<ReportedConstraint, "shadowPrice" | "step" | "notation" | "relation">,
): string {
  const { objective } = analysis.problem;
  if (shadowPrice === 0) return "Costs nothing.";
  if (!Number.isFinite(shadowPrice)) return "It is as tight as it can be.";
  const direction = relation === "<=" ? -1 : 1;
  const change = direction * step * shadowPrice;
  const size = Math.abs(change);
  const amount = objective.measure.units === "ratio" ? show(size, "plain", 2) : amountOf(analysis, objective, size, 2);
  const effect = change > 0 ? `adds ${amount} to` : `takes ${amount} off`;
  return `${relation === "=" ? "Raising" : "Tightening"} it by ${show(step, notation)} ${effect} ${objectiveName(analysis)}.`;
}

function constraintLine(analysis: Analysis, constraint: ReportedConstraint, audited: ReportCell["audited"]): Line {
  const { label, value, relation, bound, shadowPrice, notation, covers } = constraint;
  const binds = shadowPrice === 0 ? word("no") : { ...word("yes"), style: "label" as const };
  return {
    label,
    cells: [{ ...figure(value, notation), audited }, word(RELATIONS[relation]), figure(bound, notation), binds],
    remark: [shadowPrice === 0 ? "" : cost(analysis, constraint), covers?.(MOST_NAMES)].join(" "),
  };
}

/** The cost of moving the bounds of these assets together. A reduced cost is per row, and of the risk that is solved for. */
function boundCost(analysis: Analysis, assets: readonly number[]): string {
  const { objective } = analysis.problem;
  if (objective.measure.reporting) return "";
  const { annual, measure, periodsPerYear = 1 } = objective.inner ?? objective;
  const perRow = assets.reduce((total, asset) => total + Math.abs(analysis.solution.reducedCosts[asset]), 0);
  const shadowPrice = sense(objective.measure) * perRow * (annual ? periodsPerYear ** measure.yearlyPower! : 1);
  return ` ${cost(analysis, { shadowPrice, step: 0.01, notation: "percent", relation: ">=" })}`;
}

/** Bounds, positions and costs. */
function boundsStatement(analysis: Analysis): string {
  const {
    problem: { mandate },
    solution: { weights },
    names,
    trading,
  } = analysis;
  const { minimum, maximum, maxAssets, minPosition } = mandate;
  const range = (values: Float64Array): string => {
    const ends = [Math.min, Math.max].map((pick) => share(values.reduce((a, b) => pick(a, b))));
    return ends[0] === ends[1] ? ends[0] : `${ends[0]} to ${ends[1]}, by asset`;
  };
  const caps = maximum.filter((cap) => cap < Infinity);
  const resting = (bounds: Float64Array, name: string): string | false => {
    const assets = [...names.keys()].filter((at) => weights[at] !== 0 && Math.abs(weights[at] - bounds[at]) < 1e-9);
    const list = listed(
      assets.map((asset) => names[asset]),
      MOST_NAMES,
    );
    return assets.length > 0 && `At the ${name}: ${list}.${boundCost(analysis, assets)}`;
  };
  const positions = [
    maxAssets !== undefined && `at most ${maxAssets} assets`,
    minPosition && `no position under ${range(minPosition)}`,
  ];
  return [
    minimum.some(Boolean) ? `Minimum weight ${range(minimum)}.` : "Long only.",
    resting(minimum, "minimum"),
    caps.length > 0 && `Maximum weight ${range(caps)}${caps.length < maximum.length ? ", where there is one" : ""}.`,
    resting(maximum, "maximum"),
    positions.some(Boolean) && `It holds ${joined(positions.filter((part) => typeof part === "string"))}.`,
    trading.costs && `A trade costs ${range(trading.costs)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Every limit and rule that binds, and as many of the others as there is room for. */
function constraintBlocks({ name, analysis, audit }: Solved, isAlone: boolean): Block[] {
  const all = constraintsOf(analysis);
  const binding = all.filter(({ shadowPrice }) => shadowPrice !== 0);
  const slack = all.filter(({ shadowPrice }) => shadowPrice === 0);
  const shown = [...binding, ...slack.slice(0, Math.max(MOST_CONSTRAINTS - binding.length, 0))];
  const rows = shown.map((constraint) => {
    const at = all.indexOf(constraint);
    const figure = at < analysis.problem.limits.length ? { criterion: at + 1 } : undefined;
    return constraintLine(analysis, constraint, { portfolio: audit, figure });
  });
  const rest = all.length > shown.length ? `Not listed: ${all.length - shown.length} more, which cost nothing. ` : "";
  const bounds = rest + boundsStatement(analysis);
  if (all.length === 0) return [prose(isAlone ? bounds : `${name}: ${bounds}`)];
  return table([isAlone ? "Limit or rule" : name, "Value", "Must be", "Bound", "Binds"], rows, lines(bounds));
}

export function constraintsSection({ solved }: Pack): Section {
  const blocks = solved.flatMap((portfolio) => constraintBlocks(portfolio, solved.length === 1));
  const isPriced = solved.some(({ analysis }) => constraintsOf(analysis).length > 0);
  const note =
    "A limit binds if it holds the portfolio back. Its cost is at the margin, and holds for small changes only.";
  return { title: "Limits and their cost", introduction: isPriced ? note : undefined, blocks };
}
