// Reads measures and their parameters.
import type { Measure } from "../../measures/measure";
import type { Criterion } from "../../solver/problem/problem";
import { badInput } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { measureMessages } from "../messages/arguments";
import { brief, counted, plain, say } from "../../cells/say";
import { isUnset, textOf, type Value } from "../../cells/range";
import { measureNames, splitMeasure } from "./measure-names";
import { line, nameOf, refuseError, toNumber, withoutTrailing } from "./values";

/** A measure as named, before a parameter from elsewhere is put with it. */
export interface Named {
  readonly measure: Measure;
  readonly field: string;
  readonly text: string;
  /** The parameter in its name. */
  readonly inline?: number;
}

const markFor = ({ parameter }: Measure): "decimal" | undefined =>
  parameter?.name === "level" ? "decimal" : undefined;

export function readNamed(cell: Value, field: string): Named {
  refuseError(cell, field);
  if (isUnset(cell)) throw badInput(field, say(measureMessages.noMeasure, { field: nameOf(field) }));
  const { name, parameter } = splitMeasure(textOf(cell));
  const text = brief(textOf(cell));
  const measure = measureNames.find(name);
  if (measure) return { measure, field, text, inline: toNumber(parameter || null, field, markFor(measure)) };
  const words = { field: nameOf(field), text };
  const suggestion = measureNames.suggest(name)?.name;
  throw badInput(
    field,
    suggestion
      ? say(measureMessages.misspeltMeasure, { ...words, suggestion })
      : say(measureMessages.unknownMeasure, words),
  );
}

export function optimisable(named: Named): Named {
  const { measure, field } = named;
  if (measure.shape === "neither")
    throw badInput(field, say(measureMessages.notOptimisable, { measure: measure.name }));
  return named;
}

function accepted({ name, parameter }: Measure, value: number, field: string): number {
  if (!parameter) {
    if (value === 0) return 0;
    throw badInput(field, say(measureMessages.noParameter, { measure: name, value }));
  }
  const verdict = parameter.accept(value);
  if ("refusal" in verdict)
    throw badInput(field, say(measureMessages.badParameter, { measure: name, reason: verdict.refusal }));
  return verdict.value;
}

/** Puts a measure with its parameter: the one in its name, the one in `cell`, or the default. */
export function withParameter(
  { measure, inline, text, field: nameField }: Named,
  cell: Value,
  field: string,
): Criterion {
  if (typeof cell === "string" && measureNames.find(splitMeasure(cell).name))
    throw badInput(field, say(measureMessages.measureAsParameter, { field: nameOf(field), text: brief(cell) }));
  const given = toNumber(cell, field, markFor(measure));
  if (inline === undefined)
    return {
      measure,
      parameter: given === undefined ? (measure.parameter?.defaultValue ?? 0) : accepted(measure, given, field),
    };
  const parameter = accepted(measure, inline, nameField);
  if (given && accepted(measure, given, field) !== parameter)
    throw badInput(field, say(measureMessages.twoParameters, { text, field: nameOf(field), value: given }));
  return { measure, parameter };
}

/** The parameter for each of a line of measures, in which a blank is undefined: one each, or one for all that need it. */
export function parametersFor(measures: readonly (Named | undefined)[], argument: Argument, field: string): Value[] {
  const cells = line(argument, field);
  const needsOne = (named?: Named): boolean => named?.measure.parameter !== undefined && named.inline === undefined;
  if (cells.length <= 1)
    return measures.map((named) => (needsOne(named) || !measures.some(needsOne) ? (cells[0] ?? null) : null));
  if (cells.length < measures.length || withoutTrailing(cells, isUnset).length > measures.length) {
    const counts = { count: counted(cells.length, "value"), measures: counted(measures.length, "measure") };
    throw badInput(field, say(measureMessages.parameterCount, { field, ...counts }));
  }
  // Within a range, a 0 that the measure cannot take is a blank cell.
  const takesZero = (named?: Named): boolean => "value" in (named?.measure.parameter?.accept(0) ?? {});
  return measures.map((named, at) => (cells[at] === 0 && !takesZero(named) ? null : cells[at]));
}

/** As a formula would name it: "cvar(0.95)". */
export const spelledOut = ({ measure, parameter }: Criterion): string =>
  measure.parameter ? `${measure.name}(${plain(parameter, 12)})` : measure.name;
