import { badInput } from "../../cells/cell-error";
import type { Cell, PackedRange } from "../../cells/cells";
import type { DataSummary } from "../../functions/analysis";
import { optimisable, readNamed, withParameter } from "../../functions/arguments/criteria";
import { criterionName, type Modified, spelledOut } from "../../functions/arguments/measure-names";
import { toNumber } from "../../functions/arguments/values";
import type { Unit } from "../../functions/exposures/quantity";
import type { Basis } from "../../measures/sample";
import { parseAddress } from "../../workbook/address";
import { fieldText, typedAmount, typedNumber } from "../../workbook/numbers";
import type { Area, Workbook } from "../../workbook/workbook";
import { evaluate, isSingle, type Operand } from "../cells/references";
import { DELETED, tokenise } from "../formula/syntax";
import { type Choice, type Form, isInForce, type Option, optionValue, type RuleFields } from "./form";
import { tickedCrises } from "./crises";
import { sharesRate, takesRiskFree } from "./goals";
import { applies, declarationOf, isMoney, otherOptions, type PaneOption, wordOf } from "./options";
import { viewText } from "./views";

/** A field's value. Where it was calculated from cells or written as a sum, `source` says how. */
export interface Given<Value = Cell> {
  readonly value: Value;
  readonly source?: Operand;
}

export interface Data extends Omit<Operand, "cells"> {
  readonly packed: PackedRange;
  /** Differs whenever the cells do. */
  readonly version: number;
  /** Whether the row under the range is filled too, as when new prices have been added. */
  readonly goesOn: boolean;
}

export interface CriterionInput extends Modified {
  /** As a formula names it, with its parameter: "cvar(0.95)". */
  readonly text: string;
  readonly parameter?: Given<number>;
}

export interface LimitInput extends CriterionInput {
  /** Missing while the limit is not in force. */
  readonly bound?: Given<number>;
}

export interface OptionInput extends Given<Cell | Cell[][]> {
  readonly name: string;
  /** Where its rows repeat some of the form's limits. */
  readonly repeats?: readonly LimitInput[];
  /** Set where a formula spells it out, and no cell holds it. */
  readonly isConstant?: boolean;
  /** Set where the pane supplied it for a blank field. */
  readonly isDefault?: boolean;
  /** The option whose cells it reads under another name. */
  readonly standsFor?: OptionInput;
}

/** The form's values. The preview and the inserted formulas are both made from these, and so agree. */
export interface Inputs {
  readonly data: Data;
  readonly objective: CriterionInput;
  readonly limits: readonly LimitInput[];
  /** The form's rules and views are among them, as tables with no source. */
  readonly options: readonly OptionInput[];
  /** The unit of each rule of the form that names an attribute, a factor or a stress test. */
  readonly ruleUnits?: readonly (Unit | undefined)[];
}

/** The portfolio depends on no option of these topics, so a fault in one is left for its own view to refuse. */
const AFTER_SOLVE: readonly string[] = ["trades", "orders", "ranges", "resampling", "projection", "horizon"];

const UNCALCULATED = "The pane cannot calculate this. Choose from the list.";

/** One address, or two with a comma between. */
function isAddresses(text: string): boolean {
  const parts = tokenise(text).filter(({ kind, source }) => kind !== "space" && source !== ",");
  return parts.length <= 2 && parts.every(({ source }) => parseAddress(source, ""));
}

/** Where a field may hold a name such as SP500, only this much makes it a reference. */
export const isExpression = (text: string): boolean =>
  text.startsWith("=") || text.includes(DELETED) || (/[!:]/.test(text) && isAddresses(text));

/** Whether the option takes what is typed as it stands. */
export function isLiteral(name: string, text: string): boolean {
  const { shape, choices } = declarationOf(name) ?? {};
  if ((choices && wordOf(name, text)) || (shape === "weights" && /^equal$/i.test(text.trim()))) return true;
  return ["word", "text", "date", "names", "series"].includes(shape ?? "") && !isExpression(text);
}

/** Three years where there are rows enough, and otherwise half of them. */
export function defaultWindow({ rows }: DataSummary, periodsPerYear?: number): number {
  const half = Math.floor(rows / 2);
  return Math.max(1, periodsPerYear && periodsPerYear >= 12 ? Math.min(half, Math.round(3 * periodsPerYear)) : half);
}

export const DEFAULT_YEARS = 30;

/** Reads fields, laying any failure at the field that it is given. */
class FieldReader {
  constructor(
    private readonly workbook: Workbook,
    private readonly form: Form,
  ) {}

  async given(text: string, field: string): Promise<Given<Cell | Cell[][]>> {
    const amount = isMoney(field) ? typedAmount(text) : undefined;
    if (amount !== undefined) return { value: amount };
    // The worksheet's reader refuses the likes of 1,250, which could be either a decimal or a thousand.
    if (typedNumber(text) !== undefined) return { value: toNumber(text, field) ?? null };
    const source = await evaluate(this.workbook, text, this.form.sheet, field);
    return { value: isSingle(source.cells) ? source.cells[0][0] : source.cells, source };
  }

  async number(text: string, field: string): Promise<Given<number> | undefined> {
    if (!text.trim()) return undefined;
    const { value, source } = await this.given(text, field);
    const read = typeof value === "string" ? toNumber(value, field) : value;
    if (typeof read !== "number") throw badInput(field, "Enter one number, such as 0.05 or 5%.");
    return { value: read, source };
  }

  async criterion(choice: Choice, field: string, parameterField: string): Promise<CriterionInput> {
    if (choice.measure.startsWith("=")) throw badInput(field, UNCALCULATED);
    const named = optimisable(readNamed(choice.measure, field));
    const isInner = named.measure.needs === "inner";
    const typed = isInner ? undefined : await this.number(choice.parameter, parameterField);
    const read = withParameter(named, isInner ? choice.parameter || null : (typed?.value ?? null), parameterField);
    const { measure, annual, active } = read;
    const text = !typed && takesRiskFree(choice.measure) ? criterionName(read) : spelledOut(read);
    return { measure, annual, active, text, parameter: typed && { ...typed, value: read.parameter } };
  }

  async rule({ name, terms, relation, bound }: RuleFields, field: string): Promise<Cell[]> {
    const side = isExpression(bound) ? fieldText((await this.number(bound, field))!.value, "percent") : bound.trim();
    return [name.trim() || null, `${terms.trim()} ${relation} ${side}`];
  }

  async option(entry: Option): Promise<OptionInput> {
    const { name, value } = entry;
    const field = otherOptions(this.form).includes(entry) ? "options" : name;
    if (name.startsWith("="))
      throw badInput(field, `The pane cannot calculate ${name}. Remove it, and use the fields.`);
    if (isLiteral(name, value)) return { name, value: value.trim() };
    const crises = name === "stress" && tickedCrises(value);
    if (crises) return { name, value: crises };
    const given = await this.given(value, field).catch((error) => {
      if (AFTER_SOLVE.includes(declarationOf(name)?.topic ?? "")) return { value };
      throw error;
    });
    return { name, ...given };
  }
}

/** The options that are in force, of those that `wanted` picks. Throws a CellError. */
export function readOptions(
  workbook: Workbook,
  form: Form,
  wanted: (name: string) => boolean = () => true,
): Promise<OptionInput[]> {
  const reader = new FieldReader(workbook, form);
  const used = form.options.filter(
    ({ name, value }) => (value.trim() || name.startsWith("=")) && applies(form, name) && wanted(name),
  );
  return Promise.all(used.map((option) => reader.option(option)));
}

/** Throws a CellError that names the first field at fault. */
export async function readInputs(workbook: Workbook, form: Form, data: Data): Promise<Inputs> {
  const reader = new FieldReader(workbook, form);
  const aim = sharesRate(form) ? { ...form.objective, parameter: "" } : form.objective;
  const objective = await reader.criterion(aim, "objective", "objective_param");
  const limits: LimitInput[] = [];
  for (const [index, limit] of form.limits.entries()) {
    const read = await reader.criterion(limit, `limit_measure:${index}`, `limit_param:${index}`);
    limits.push({ ...read, bound: await reader.number(limit.bound, `limit:${index}`) });
  }
  const options = await readOptions(workbook, form);
  // A formula refuses holdings that have no effect, but the pane compares with them.
  const has = (name: string): boolean => Boolean(optionValue(form, name).trim());
  if (has("holdings") && !has("costs") && !has("max_turnover")) options.push({ name: "costs", value: 0 });

  const rules: Cell[][] = [];
  for (const [index, rule] of form.rules.entries()) {
    if (isInForce(rule)) rules.push(await reader.rule(rule, `rule:${index}`));
  }
  const views: Cell[][] = [];
  for (const [index, view] of form.views.entries()) {
    if (!view.text.trim()) continue;
    const sureness = has("market_weights") ? await reader.number(view.confidence, `confidence:${index}`) : undefined;
    views.push([viewText(view), sureness?.value ?? null]);
  }
  if (rules.length > 0) options.push({ name: "constraints", value: rules });
  if (views.length > 0) options.push({ name: "views", value: views });
  return { data, objective, limits, options };
}

export const findOption = ({ options }: Inputs, name: string): OptionInput | undefined =>
  options.find((option) => option.name === name);

export const optionsOf = ({ options }: Inputs, ...topics: PaneOption["topic"][]): OptionInput[] =>
  options.filter(({ name }) => topics.some((topic) => topic === declarationOf(name)?.topic));

/** Whether the user has set any field of the outlook. Only then do a comparison and a report have one. */
export const hasOutlook = (inputs: Inputs): boolean =>
  optionsOf(inputs, "projection", "horizon").some(({ isDefault }) => !isDefault);

export const ignoresOthers = (inputs: Inputs): boolean =>
  wordOf("others", String(findOption(inputs, "others")?.value ?? "")) === "ignore";

/** The units that the data are measured in. */
export function basisOf(inputs?: Inputs): Basis {
  const input = inputs && findOption(inputs, "input")?.value;
  return input === "pnl" ? "money" : input === "gross" ? "gross" : "simple";
}

export const limitsInForce = ({ limits }: Inputs): LimitInput[] => limits.filter(({ bound }) => bound);

/** Every range that the inputs were read from. */
export function areasRead({ data, objective, limits, options }: Inputs): Area[] {
  const values = [objective.parameter, ...limits.flatMap((limit) => [limit.parameter, limit.bound]), ...options];
  return [...data.areas, ...values.flatMap((value) => value?.source?.areas ?? [])];
}
