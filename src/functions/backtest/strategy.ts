// What decides the weights in each window: a problem to solve, or a fixed rule.
import { rescale } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import { firstCell, isUnset, textOf, toRange } from "../../cells/range";
import { listed, say } from "../../cells/say";
import { Vocabulary } from "../../cells/text/names";
import { solveProblem } from "../../solver";
import type { Criterion, Scenarios } from "../../model/problem";
import type { Table } from "../../table";
import type { Call } from "../arguments/bind";
import { spelledOut } from "../arguments/measure-names";
import { readNumberOption } from "../arguments/option-values";
import { parseOn, forWindow, stateProblem } from "../arguments/problem";
import type { EstimatedTable } from "../arguments/scenarios";
import { readTrading, type Trading } from "../arguments/trading";
import { oneCell } from "../arguments/values";
import { hierarchicalWeights } from "../estimates/bodies";
import { measureMessages } from "../messages/arguments";
import { backtestMessages } from "../messages/estimates";
import { declaredOptions, type OptionName } from "../options";
import { requireSolution } from "../results/explain";
import { notesOn } from "../results/notes";

/** Throws a CellError where the window has no answer. */
export type Choose = (scenarios: Scenarios, holdings?: Float64Array) => { weights: Float64Array; status: string };

export interface Strategy {
  /** "The least cvar(0.95)". */
  readonly title: string;
  readonly criteria: readonly Criterion[];
  /** Reads the rest of the call against the first window. `warnings` are the first answer's, once there is one. */
  readonly begin: (table: EstimatedTable) => { trading: Trading; choose: Choose; warnings?: readonly string[] };
}

export const equalWeights = (assets: number): Float64Array => new Float64Array(assets).fill(1 / assets);

const RULES = {
  equal: ({ assets }) => equalWeights(assets),
  hrp: hierarchicalWeights,
} satisfies Record<string, (scenarios: Scenarios, names: Table["names"]) => Float64Array>;

const ruleNames = new Vocabulary<keyof typeof RULES>([
  ["equal", ["equal", "equal_weight", "equal_weights"]],
  ["hrp", ["hrp", "hierarchical_risk_parity"]],
]);

function fixedRule(call: Call, objective: keyof typeof RULES): Strategy {
  const options = call.options();
  const field =
    Object.keys(call.given).find(
      (name) => name !== "objective" && !isUnset(firstCell(toRange(call.given[name], name))),
    ) ??
    (Object.keys(options) as OptionName[]).find(
      (name) => options[name] && name !== "budget" && declaredOptions[name].topic === "mandate",
    );
  if (field) throw badInput(field, say(backtestMessages.fixedRule, { objective, field }));
  const budget = readNumberOption(options, "budget");
  if (budget <= 0)
    throw badInput("budget", say(measureMessages.needsLongOnly, { measure: objective, option: "budget" }));
  return {
    title: objective === "hrp" ? "Hierarchical risk parity" : "Equal weights",
    criteria: [],
    begin: (table) => ({
      trading: readTrading(options, table),
      choose: (scenarios) => ({
        weights: rescale(RULES[objective](scenarios, table.names), budget),
        status: objective,
      }),
    }),
  };
}

export function readStrategy(call: Call): Strategy {
  const rule = ruleNames.find(textOf(oneCell(call.given.objective, "objective")));
  if (rule) return fixedRule(call, rule);
  const statement = stateProblem(call);
  const { objective, limits } = statement;
  const within = limits.length ? ` within the limit on ${listed(limits.map(spelledOut))}` : "";
  return {
    title: `The ${objective.measure.kind === "risk" ? "least" : "highest"} ${spelledOut(objective)}${within}`,
    criteria: [objective, ...limits],
    begin(table) {
      const parsed = parseOn(call, statement, table);
      const warnings: string[] = [];
      let start: Float64Array | undefined;
      const choose: Choose = (scenarios, holdings) => {
        const problem = forWindow(parsed, scenarios, holdings);
        const inWindow = { ...parsed, problem, table: { ...table, scenarios, warnings: [] } };
        const solution = requireSolution(solveProblem(problem, { start }), inWindow);
        if (!start) warnings.push(...notesOn(solution, inWindow).warnings);
        start = solution.weights;
        return solution;
      };
      return { trading: parsed.trading, choose, warnings };
    },
  };
}
