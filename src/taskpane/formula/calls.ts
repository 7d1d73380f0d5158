// The calls of worksheet functions that a form stands for. The preview runs them, and a block writes them as formulas.
import type { Argument, Cell } from "../../cells/cells";
import { type FunctionName, signatures } from "../../functions/signatures";
import { type CriterionInput, findOption, type Inputs, limitsInForce, type OptionInput } from "../form/inputs";
import { declarationOf } from "../form/options";

/** An argument, and what it is, so that a block can refer to the cells that hold it. */
export interface Term {
  readonly value: Argument;
  readonly of?: "data" | "objective" | "limit measures" | "limits" | "portfolio" | OptionInput;
}

export interface Call {
  readonly name: FunctionName;
  readonly terms: readonly Term[];
}

export const constant = (value: Cell): Term => ({ value });
const OMITTED = constant(null);

export const valuesOf = ({ terms }: Call): Argument[] => terms.map(({ value }) => value);

export const optionTerm = (option: OptionInput | undefined): Term =>
  option ? { value: option.value, of: option } : OMITTED;

/** The data, then `terms`, then the options that the function takes. One that is unknown is left for it to refuse. */
export function callOn(name: FunctionName, { data, options }: Inputs, ...terms: Term[]): Call {
  const topics: readonly string[] = signatures.find((signature) => signature.name === name)!.topics;
  const taken = options.filter((option) => topics.includes(declarationOf(option.name)?.topic ?? "data"));
  const named = taken.flatMap((option) => [constant(option.name), optionTerm(option)]);
  return { name, terms: [{ value: data.packed, of: "data" }, ...terms, ...named] };
}

/** A function that takes PORTOPT's own arguments. */
export function solveCall(inputs: Inputs, name: FunctionName = "PORTOPT"): Call {
  const limits = limitsInForce(inputs);
  const limitTerms: Term[] = [
    { value: limits.map(({ text }) => [text]), of: "limit measures" },
    { value: limits.map(({ bound }) => [bound!.value]), of: "limits" },
  ];
  const objective: Term = { value: inputs.objective.text, of: "objective" };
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

/** `report` is what PORTOPT spills. */
export function tradesCall(inputs: Inputs, report: Argument): Call {
  const others = ["holdings", "portfolio_value", "share_prices"].map((name) => optionTerm(findOption(inputs, name)));
  return { name: "PORTOPT.TRADES", terms: [{ value: report, of: "portfolio" }, ...others] };
}

export const frontierCall = (inputs: Inputs, best: CriterionInput, varied: CriterionInput): Call =>
  callOn("PORTOPT.FRONTIER", inputs, constant(best.text), OMITTED, constant(varied.text), OMITTED);
