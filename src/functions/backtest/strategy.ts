// What decides the weights in each window: a problem to solve, or a rule that solves nothing.
import { pick, rescale, sum } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import { firstCell, isUnset, textOf, toRange } from "../../cells/range";
import { listed, say } from "../../cells/say";
import { Vocabulary } from "../../cells/text/names";
import type { Criterion } from "../../model/problem";
import { solveProblem } from "../../solver";
import type { Table } from "../../table";
import type { Call } from "../arguments/bind";
import { spelledOut } from "../arguments/measure-names";
import { readNumberOption } from "../arguments/option-values";
import { parseOn, stateProblem } from "../arguments/problem";
import type { EstimatedTable } from "../arguments/scenarios";
import { readTrading, type Trading } from "../arguments/trading";
import { oneCell } from "../arguments/values";
import { missesOne, readWeights } from "../arguments/weights";
import { hierarchicalWeights } from "../estimates/bodies";
import { weightsAmong } from "../estimates/index-weights";
import type { Estimate } from "../estimates/step";
import { mandateMessages, measureMessages } from "../messages/arguments";
import { backtestMessages } from "../messages/estimates";
import { declaredOptions, type OptionName } from "../options";
import { requireSolution } from "../results/explain";
import { warningsOnLimits } from "../results/limit-warnings";
import { replayWarnings } from "../exposures/rule-warnings";
import { inWindow } from "./window-problem";

/** The assets that may be held after a window, and their estimates if the strategy needs rows. */
export interface Seen {
  readonly assets: readonly number[];
  readonly estimate?: Estimate;
}

/** Gives a weight for each of the window's assets. Throws a CellError where the window has no answer. */
export type Choose = (seen: Seen, holdings?: Float64Array) => { weights: Float64Array; status: string };

export interface Strategy {
  /** "The least cvar(0.95)". */
  readonly title: string;
  readonly criteria: readonly Criterion[];
  /** Whether it looks at past rows, and so needs a window. */
  readonly needsRows: boolean;
  /** The weights, where they are given outright. */
  readonly fixedWeights?: (table: Table) => Float64Array;
  /** Reads the rest of the call against the first window. `warnings` are the first answer's, once there is one. */
  readonly begin: (table: EstimatedTable) => { trading: Trading; choose: Choose; warnings?: readonly string[] };
}

export const equalWeights = (assets: number): Float64Array => new Float64Array(assets).fill(1 / assets);

const TITLES = { equal: "Equal weights", hrp: "Hierarchical risk parity", fixed: "Given weights" };

const ruleNames = new Vocabulary<keyof typeof TITLES>([
  ["equal", ["equal", "equal_weight", "equal_weights"]],
  ["hrp", ["hrp", "hierarchical_risk_parity"]],
  ["fixed", ["fixed", "fixed_weights"]],
]);

function readFixedWeights(call: Call, table: Table): Float64Array {
  const { weights: range } = call.options();
  if (!range) throw badInput("weights", backtestMessages.noWeights);
  const weights = readWeights(range, table, "weights");
  const total = sum(weights);
  if (total > 10) throw badInput("weights", say(mandateMessages.weightTotal, { field: "weights", total }));
  return weights;
}

function ruleStrategy(call: Call, objective: keyof typeof TITLES): Strategy {
  const options = call.options();
  const isRefused = (name: OptionName): boolean =>
    declaredOptions[name].topic === "mandate" && (name !== "budget" || objective === "fixed");
  const field =
    Object.keys(call.given).find(
      (name) => name !== "objective" && !isUnset(firstCell(toRange(call.given[name], name))),
    ) ?? (Object.keys(options) as OptionName[]).find((name) => options[name] && isRefused(name));
  if (field) throw badInput(field, say(backtestMessages.fixedRule, { objective, field }));
  const budget = readNumberOption(options, "budget");
  if (budget <= 0)
    throw badInput("budget", say(measureMessages.needsLongOnly, { measure: objective, option: "budget" }));
  let given: Float64Array | undefined;
  const fixedWeights = (table: Table): Float64Array => (given ??= readFixedWeights(call, table));
  return {
    title: TITLES[objective],
    criteria: [],
    needsRows: objective === "hrp",
    ...(objective === "fixed" && { fixedWeights }),
    begin(table) {
      const total = objective === "fixed" ? sum(fixedWeights(table)) : 1;
      const weigh = ({ assets, estimate }: Seen): Float64Array => {
        if (objective === "fixed") return weightsAmong(fixedWeights(table), assets);
        const names = assets.map((asset) => table.names[asset]);
        return rescale(
          objective === "hrp" ? hierarchicalWeights(estimate!.scenarios, names) : equalWeights(assets.length),
          budget,
        );
      };
      return {
        trading: readTrading(options, table),
        choose: (seen) => ({ weights: weigh(seen), status: objective }),
        warnings: missesOne(total) ? [say(backtestMessages.weightsShort, { total })] : [],
      };
    },
  };
}

export function readStrategy(call: Call): Strategy {
  const holdsWeights = (field: string): boolean =>
    toRange(call.given[field], field).numbers.filter(Number.isFinite).length > 1;
  if (holdsWeights("objective")) throw badInput("objective", backtestMessages.weightsMisplaced);
  const rule = ruleNames.find(textOf(oneCell(call.given.objective, "objective")));
  if (rule === "fixed" && holdsWeights("objective_param"))
    throw badInput("objective_param", backtestMessages.weightsMisplaced);
  if (rule !== "fixed" && call.options().weights?.shared === false)
    throw badInput("weights", backtestMessages.weightsNeedFixed);
  if (rule) return ruleStrategy(call, rule);
  const statement = stateProblem(call);
  const { objective, limits } = statement;
  const within = limits.length ? ` within the limit on ${listed(limits.map(spelledOut))}` : "";
  const warnings: string[] = [];
  let last: Float64Array | undefined;
  let leftOpen = 0;
  return {
    title: `The ${objective.measure.kind === "risk" ? "least" : "highest"} ${spelledOut(objective)}${within}`,
    criteria: [objective, ...limits],
    needsRows: true,
    begin(table) {
      const whole = parseOn(call, statement, table);
      warnings.push(...replayWarnings(whole));
      const choose: Choose = ({ assets, estimate }, holdings) => {
        const parsed = inWindow(whole, estimate!, holdings);
        const solution = requireSolution(
          solveProblem(parsed.problem, { start: last && pick(last, assets), leftOpen }),
          parsed,
        );
        if (solution.status !== "optimal") leftOpen++;
        if (!last) warnings.push(...warningsOnLimits(solution, parsed).warnings);
        last = spreadOver(table.names.length, assets, solution.weights);
        return solution;
      };
      return { trading: whole.trading, choose, warnings };
    },
  };
}

/** A weight for every asset of the table: 0 for those that are not among `assets`. */
export function spreadOver(count: number, assets: readonly number[], weights: Float64Array): Float64Array {
  const all = new Float64Array(count);
  assets.forEach((asset, at) => (all[asset] = weights[at]));
  return all;
}
