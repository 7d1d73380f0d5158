import type { MeasureDescription } from "../../measures/description";
import type { Area, Workbook } from "../../workbook/workbook";
import { toNumber } from "../../functions/arguments/values";
import { badInput } from "../../cells/cell-error";
import type { Argument, Cell, PackedRange } from "../../cells/cells";
import { evaluate, isSingle, type Operand } from "../cells/references";
import { type Choice, type Form, isWordOption, type Option, otherOptions, type RuleFields } from "./form";
import { readCriterion, typedNumber } from "./readers";

/** A field's value. Where it was calculated from cells or written as a sum, `source` says how. */
export interface Given<Value = Cell> {
  readonly value: Value;
  readonly source?: Operand;
}

export interface Data extends Omit<Operand, "cells"> {
  readonly packed: PackedRange;
  /** Differs whenever the cells do. */
  readonly version: number;
}

export interface CriterionInput {
  readonly measure: MeasureDescription;
  readonly parameter?: Given<number>;
}

export interface LimitInput extends CriterionInput {
  /** Missing while the pane has yet to suggest it. */
  readonly bound?: Given<number>;
}

/** The form's values. The preview and the inserted formula are both made from these, and so agree. */
export interface Inputs {
  readonly data: Data;
  readonly objective: CriterionInput;
  readonly limits: readonly LimitInput[];
  /** As the `constraints` option takes them: a coefficient per asset, the relation, the bound. */
  readonly rules: readonly (number | string)[][];
  readonly options: readonly (Given<Cell | Cell[][]> & { readonly name: string })[];
}

const UNCALCULATED = "The pane cannot calculate this. Choose from the list.";

/** Throws a CellError that names the first field at fault. `names` are the assets of `data`. */
export async function readInputs(
  workbook: Workbook,
  form: Form,
  data: Data,
  names: readonly string[],
): Promise<Inputs> {
  async function given(text: string, field: string): Promise<Given<Cell | Cell[][]>> {
    // The worksheet's reader refuses the likes of 1,250, which could be either a decimal or a thousand.
    if (typedNumber(text) !== undefined) return { value: toNumber(text, field) ?? null };
    const source = await evaluate(workbook, text, form.sheet, field);
    return { value: isSingle(source.cells) ? source.cells[0][0] : source.cells, source };
  }

  async function number(text: string, field: string): Promise<Given<number>> {
    const { value, source } = text.trim() ? await given(text, field) : { value: null, source: undefined };
    const read = typeof value === "string" ? toNumber(value, field) : value;
    if (typeof read !== "number") throw badInput(field, "Enter one number, such as 0.05 or 5%.");
    return { value: read, source };
  }

  async function criterion(choice: Choice, field: string, parameterField: string): Promise<CriterionInput> {
    if (choice.measure.startsWith("=")) throw badInput(field, UNCALCULATED);
    const typed = choice.parameter.trim() ? await number(choice.parameter, parameterField) : undefined;
    const { measure, parameter } = readCriterion(choice.measure, typed?.value ?? null, field, parameterField);
    return { measure, parameter: measure.parameter && { ...typed, value: parameter } };
  }

  async function rule({ assets, relation, bound }: RuleFields, field: string): Promise<(number | string)[]> {
    const stranger = assets.find((asset) => !names.includes(asset));
    if (stranger !== undefined) throw badInput(field, `The data has no asset called ${stranger}. Untick it.`);
    if (assets.length === 0) throw badInput(field, "Tick the assets that this rule covers.");
    return [...names.map((name) => (assets.includes(name) ? 1 : 0)), relation, (await number(bound, field)).value];
  }

  async function option(entry: Option): Promise<Inputs["options"][number]> {
    const { name, value } = entry;
    const field = otherOptions(form).includes(entry) ? "options" : name;
    if (name.startsWith("="))
      throw badInput(field, `The pane cannot calculate ${name}. Remove it, and use the fields.`);
    if (!isWordOption(name)) return { name, ...(await given(value, field)) };
    if (value.startsWith("=")) throw badInput(field, UNCALCULATED);
    return { name, value };
  }

  const objective = await criterion(form.objective, "objective", "objective_param");
  const limits: LimitInput[] = [];
  for (const [index, limit] of form.limits.entries()) {
    const read = await criterion(limit, `limit_measure:${index}`, `limit_param:${index}`);
    const pending = limit.suggested && limit.bound === "";
    limits.push({ ...read, bound: pending ? undefined : await number(limit.bound, `limit:${index}`) });
  }
  const rules = await Promise.all(form.rules.map((fields, index) => rule(fields, `rule:${index}`)));
  const options = await Promise.all(
    form.options.filter(({ name, value }) => value.trim() || name.startsWith("=")).map(option),
  );
  return { data, objective, limits, rules, options };
}

/** The arguments of PORTOPT, leaving out the limits that have no bound yet. */
export function toArguments({ data, objective, limits, rules, options }: Inputs): Argument[] {
  const settled = limits.filter(({ bound }) => bound);
  const column = (cell: (limit: LimitInput) => Cell): Argument =>
    settled.length > 0 ? settled.map((limit) => [cell(limit)]) : null;
  return [
    data.packed,
    objective.measure.name,
    objective.parameter?.value ?? null,
    column(({ measure, parameter }) => (parameter ? `${measure.name}(${parameter.value})` : measure.name)),
    column(({ bound }) => bound?.value ?? null),
    ...(rules.length > 0 ? ["constraints", rules] : []),
    ...options.flatMap(({ name, value }) => [name, value]),
  ];
}

/** Every range that the inputs were read from. */
export function areasRead({ data, objective, limits, options }: Inputs): Area[] {
  const values = [objective.parameter, ...limits.flatMap((limit) => [limit.parameter, limit.bound]), ...options];
  return [...data.areas, ...values.flatMap((value) => value?.source?.areas ?? [])];
}
