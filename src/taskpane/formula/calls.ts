// The calls of worksheet functions that a form stands for. The preview runs them, and a block writes them as formulas.
import type { Argument, Cell } from "../../cells/cells";
import { type FunctionName, signatures } from "../../functions/signatures";
import {
  type CriterionInput,
  findOption,
  type Inputs,
  type LimitInput,
  limitsInForce,
  type OptionInput,
} from "../form/inputs";
import { declarationOf } from "../form/options";

export interface Term {
  readonly value: Argument;
  /** The input that it stands for, by which a block finds the cells that hold it. Missing for a constant. */
  readonly of?: object;
}

export interface Call {
  readonly name: FunctionName;
  readonly terms: readonly Term[];
  readonly options: readonly OptionInput[];
}

export const constant = (value: Cell): Term => ({ value });
export const OMITTED = constant(null);

export const valuesOf = ({ terms, options }: Call): Argument[] => [
  ...terms.map(({ value }) => value),
  ...options.flatMap(({ name, value }) => [name, value]),
];

export const optionTerm = (option: OptionInput | undefined): Term =>
  option ? { value: option.value, of: option.standsFor ?? option } : OMITTED;

/** The spill of the PORTOPT formula that solves these inputs. */
export const solvedTerm = (inputs: Inputs, report: Argument): Term => ({ value: report, of: inputs });

/** The data, then `terms`, then the options that the function takes. One that is unknown is left for it to refuse. */
export function callOn(name: FunctionName, { data, options }: Inputs, ...terms: Term[]): Call {
  const topics: readonly string[] = signatures.find((signature) => signature.name === name)!.topics;
  const taken = options.filter((option) => topics.includes(declarationOf(option.name)?.topic ?? "data"));
  return { name, terms: [{ value: data.packed, of: data }, ...terms], options: taken };
}

/** A function that takes PORTOPT's own arguments. */
export function solveCall(inputs: Inputs, name: FunctionName = "PORTOPT"): Call {
  const limits = limitsInForce(inputs);
  // Each column of the limits is known by its first entry.
  const limitTerms: Term[] = [
    { value: limits.map(({ text }) => [text]), of: limits[0] },
    { value: limits.map(({ bound }) => [bound!.value]), of: limits[0]?.bound },
  ];
  const objective: Term = { value: inputs.objective.text, of: inputs.objective };
  return callOn(name, inputs, objective, OMITTED, ...(limits.length > 0 ? limitTerms : [OMITTED, OMITTED]));
}

export function backtestCall(inputs: Inputs, name: FunctionName = "PORTOPT.BACKTEST"): Call {
  const strategy = findOption(inputs, "strategy")?.value;
  if (strategy !== "hrp" && strategy !== "fixed") return solveCall(inputs, name);
  // These solve nothing, and so can keep no mandate.
  const options = inputs.options.filter(
    ({ name }) => !["mandate", "solver"].includes(declarationOf(name)?.topic ?? "") && name !== "risk_budgets",
  );
  return callOn(name, { ...inputs, options }, constant(strategy), OMITTED, OMITTED, OMITTED);
}

export const outlookCall = (inputs: Inputs, weights: Term): Call =>
  callOn("PORTOPT.PROJECT", inputs, weights, optionTerm(findOption(inputs, "years")));

/** `report` is what PORTOPT spills. */
export function tradesCall(inputs: Inputs, report: Argument): Call {
  const others = ["holdings", "portfolio_value", "share_prices"].map((name) => optionTerm(findOption(inputs, name)));
  return { name: "PORTOPT.TRADES", terms: [solvedTerm(inputs, report), ...others], options: [] };
}

export function frontierCall(
  inputs: Inputs,
  best: CriterionInput,
  varied: CriterionInput,
  others: readonly LimitInput[] = [],
): Call {
  const call = callOn("PORTOPT.FRONTIER", inputs, constant(best.text), OMITTED, constant(varied.text), OMITTED);
  const repeats = others.filter(({ bound }) => bound);
  const limits = { name: "other_limits", value: repeats.map(({ text, bound }) => [text, bound!.value]), repeats };
  return repeats.length > 0 ? { ...call, options: [...call.options, limits] } : call;
}

/** A formula has no data to take prices from, so those that the data supplied are given to it as a table of inputs. */
export function ordersCall(inputs: Inputs, report: Argument, lastPrices: readonly (readonly Cell[])[] = []): Call {
  const { name, options } = callOn("PORTOPT.ORDERS", inputs);
  const given = findOption(inputs, "prices");
  const rows = given ? given.source?.areas.length === 0 && given.source.cells : lastPrices.map((row) => [...row]);
  const prices = rows && rows[0]?.length === 2 ? { name: "prices", value: rows } : given;
  return {
    name,
    terms: [solvedTerm(inputs, report), optionTerm(findOption(inputs, "holdings"))],
    options: [
      ...options.filter((option) => !["holdings", "prices"].includes(option.name)),
      ...(prices ? [prices] : []),
    ],
  };
}
