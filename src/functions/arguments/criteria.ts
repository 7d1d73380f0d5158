// Reads measures and their parameters.
import type { Measure } from "../../measures/measure";
import type { Criterion } from "../../model/problem";
import { badInput } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { measureMessages } from "../messages/arguments";
import { brief, counted, say } from "../../cells/say";
import { isUnset, isWord, textOf, type Value } from "../../cells/range";
import { criterionName, parseMeasure, suggestMeasure, type Modified } from "./measure-names";
import { isOverRiskFree } from "./rate";
import { line, mayHideBlank, nameOf, oneCell, refuseError, toNumber, withoutTrailing } from "./values";

/** A measure as named, before a parameter from elsewhere is put with it. */
export interface Named extends Modified {
  readonly field: string;
  readonly text: string;
  /** The parameter in its name. */
  readonly inline?: number;
  /** The measure in its name, where its parameter is one. */
  readonly inner?: Criterion;
}

/** A deviation from the mean, such as mad, is the same whatever the means. */
export const needsMeans = ({ moments, kind, monotone, homogeneous }: Measure): boolean =>
  moments ? moments === "means" : !(kind === "risk" && homogeneous && !monotone);

const markFor = ({ parameter }: Measure): "decimal" | undefined =>
  parameter?.name === "level" ? "decimal" : undefined;

export const DEFAULT_INNER = "stdev";

/** Refuses a modifier that the measure cannot take. */
function modifiersOf({ measure, annual, active }: Modified, field: string): Modified {
  const words = { measure: measure.name };
  if (active && measure.divisor) throw badInput(field, say(measureMessages.noActiveForm, words));
  // One that needs the rows in a year is yearly as it stands.
  const scales = annual && measure.needs !== "periodsPerYear";
  if (scales && !measure.yearlyPower)
    throw badInput(
      field,
      say(measure.needs === "inner" ? measureMessages.yearlyInner : measureMessages.noYearlyForm, words),
    );
  return { measure, ...(scales && { annual }), ...(active && { active }) };
}

/** Whether the risk doubles when the returns do. Some do so at one parameter only, as lpm does at a target of 0. */
function doubles({ measure, parameter }: Criterion): boolean {
  if (measure.homogeneous || parameter !== 0 || !measure.parameter) return measure.homogeneous;
  const sample = { probabilities: Float64Array.of(0.5, 0.5), basis: "simple", parameter } as const;
  const riskAt = (size: number): number => measure.risk(Float64Array.of(-size, size / 2), sample);
  return Math.abs(riskAt(0.5) - 2 * riskAt(0.25)) < 1e-12;
}

/** The risk that risk parity shares out. */
function readInner(cell: Value, field: string): Criterion {
  if (!isWord(cell)) throw badInput(field, say(measureMessages.badInner, { text: brief(textOf(cell)) }));
  const inner = withParameter(readNamed(cell, field), null, field);
  const { kind, shape } = inner.measure;
  if (kind === "risk" && shape === "convex" && !inner.active && doubles(inner)) return inner;
  throw badInput(field, say(measureMessages.badInner, { text: criterionName(inner) }));
}

export function readNamed(cell: Value, field: string): Named {
  refuseError(cell, field);
  if (isUnset(cell)) throw badInput(field, say(measureMessages.noMeasure, { field: nameOf(field) }));
  const parsed = parseMeasure(textOf(cell));
  const text = brief(textOf(cell));
  if (parsed) {
    const { measure, parameter } = parsed;
    const named = { ...modifiersOf(parsed, field), field, text };
    if (!parameter) return named;
    if (measure.needs === "inner") return { ...named, inner: readInner(parameter, field) };
    return { ...named, inline: toNumber(parameter, field, markFor(measure)) };
  }
  const words = { field: nameOf(field), text };
  const suggestion = suggestMeasure(textOf(cell));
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

function numberFor({ measure, inline, text, field: nameField }: Named, cell: Value, field: string): number {
  if (typeof cell === "string" && parseMeasure(cell))
    throw badInput(field, say(measureMessages.measureAsParameter, { field: nameOf(field), text: brief(cell) }));
  const given = toNumber(cell, field, markFor(measure));
  if (inline === undefined)
    return given === undefined ? (measure.parameter?.defaultValue ?? 0) : accepted(measure, given, field);
  const parameter = accepted(measure, inline, nameField);
  if (given && accepted(measure, given, field) !== parameter)
    throw badInput(field, say(measureMessages.twoParameters, { text, field: nameOf(field), value: given }));
  return parameter;
}

function innerFor({ inner, text }: Named, cell: Value, field: string): Criterion {
  refuseError(cell, field);
  if (isUnset(cell)) return inner ?? readInner(DEFAULT_INNER, field);
  if (inner)
    throw badInput(
      field,
      say(measureMessages.twoParameters, { text, field: nameOf(field), value: brief(textOf(cell)) }),
    );
  return readInner(cell, field);
}

/** Puts a measure with its parameter: the one in its name, the one in `cell`, or the default. */
export function withParameter(named: Named, cell: Value, field: string): Criterion {
  const modified = modifiersOf(named, named.field);
  if (named.measure.needs === "inner") return { ...modified, parameter: 0, inner: innerFor(named, cell, field) };
  const parameter = numberFor(named, cell, field);
  const statesNone = named.inline === undefined && toNumber(cell, field, markFor(named.measure)) === undefined;
  return { ...modified, parameter, ...(statesNone && isOverRiskFree(modified) && { takesRiskFree: true }) };
}

/** Desktop Excel hands over a blank as 0. So a 0 that the measure cannot take is a blank, unless it is known to be real. */
function blankIfZero(cell: Value, named?: Named): Value {
  return cell === 0 && !("value" in (named?.measure.parameter?.accept(0) ?? {})) ? null : cell;
}

/** A measure with the parameter in an argument of one cell. */
export function withParameterIn(named: Named, argument: Argument, field: string): Criterion {
  if (oneCell(argument, field) === null) return withParameter(named, null, field);
  return withParameter(named, parametersFor([named], argument, field)[0], field);
}

/** The parameter for each of a line of measures, in which a blank is undefined: one each, or one for all that need it. */
export function parametersFor(measures: readonly (Named | undefined)[], argument: Argument, field: string): Value[] {
  const cells = line(argument, field);
  const needsOne = (named?: Named): boolean => named?.measure.parameter !== undefined && named.inline === undefined;
  if (cells.length <= 1) {
    const shared = (named?: Named): Value =>
      mayHideBlank(argument) ? blankIfZero(cells[0], named) : (cells[0] ?? null);
    return measures.map((named) => (needsOne(named) || !measures.some(needsOne) ? shared(named) : null));
  }
  if (cells.length < measures.length || withoutTrailing(cells, isUnset).length > measures.length) {
    const counts = { count: counted(cells.length, "value"), measures: counted(measures.length, "measure") };
    throw badInput(field, say(measureMessages.parameterCount, { field, ...counts }));
  }
  return measures.map((named, at) => blankIfZero(cells[at], named));
}
