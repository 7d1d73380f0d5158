import type { Criterion, Limit } from "../../model/problem";
import { MOST } from "../../cells/capacity";
import { badInput } from "../../cells/cell-error";
import { measureMessages } from "../messages/arguments";
import { brief, counted, say } from "../../cells/say";
import { sizeMessages } from "../../cells/size-messages";
import { isUnset, rowOf, textOf, type Value } from "../../cells/range";
import type { Table } from "../../table";
import { readNumber } from "../../cells/text/number";
import type { Call } from "./bind";
import { optimisable, parametersFor, readNamed, withParameter, type Named } from "./criteria";
import { complete } from "./needs";
import type { Options } from "./options";
import { readChoice } from "./option-values";
import { isOmitted, line, markForUnits, toNumber, withoutTrailing } from "./values";

/** A limit whose bound is still a cell, as reading it depends on the data's units. */
export interface StatedLimit extends Criterion {
  readonly cell: Value;
}

const USUAL_LEVELS = [0.95, 0.975, 0.99, 0.995, 95, 97.5, 99, 99.5];

/** PORTOPT(data, "mean", , "cvar", 0.95, 0.08) puts the level where the limit belongs, and the limit among the options. */
function refuseParameterAsLimit(
  { measure, inline, field }: Named,
  cell: Value,
  isLikely: (value: number) => boolean,
): void {
  const value = typeof cell === "string" ? readNumber(cell) : cell;
  if (typeof value === "number" && measure.parameter && inline === undefined && isLikely(value))
    throw badInput(
      field.replace("_measure", ""),
      say(measureMessages.parameterAsLimit, { measure: measure.name, value }),
    );
}

function limitsInArguments(call: Call): StatedLimit[] {
  if (isOmitted(call.given.limit_measure) && isOmitted(call.given.limit) && !call.options().limit_param) return [];
  const names = withoutTrailing(line(call.given.limit_measure, "limit_measure"), isUnset);
  const cells = line(call.given.limit, "limit");
  const count = names.filter((name) => !isUnset(name)).length;
  if (count > MOST.limits) throw badInput("limit_measure", say(sizeMessages.tooManyLimits, { count }));
  let index = 0;
  const measures = names.map((name) =>
    isUnset(name) ? undefined : optimisable(readNamed(name, `limit_measure:${index++}`)),
  );
  const stated = withoutTrailing(cells, isUnset).length;
  if (names.length && (stated > names.length || (stated > 0 && cells.length < names.length))) {
    const counts = { measures: counted(names.length, "measure"), limits: counted(Math.max(stated, 1), "value") };
    throw badInput("limit", say(measureMessages.limitCount, counts));
  }
  const orphan = cells.find((cell, at) => !measures[at] && !isUnset(cell));
  if (orphan !== undefined)
    throw badInput("limit_measure", say(measureMessages.noLimitMeasure, { value: brief(textOf(orphan)) }));
  if (measures.length === 1 && call.optionsStartWithNumber())
    refuseParameterAsLimit(measures[0]!, cells[0], () => true);
  const parameters = parametersFor(measures, call.options().limit_param, "limit_param");
  return measures.flatMap((named, at) => {
    if (!named) return [];
    const cell = cells[at] ?? null;
    const field = (name: string): string => named.field.replace("limit_measure", name);
    if (cell === null) throw badInput(field("limit"), say(measureMessages.noLimit, { measure: named.text }));
    const money = readChoice(call.options(), "input") === "pnl";
    if (named.measure.parameter?.name === "level" && named.measure.kind === "risk" && parameters[at] === null && !money)
      refuseParameterAsLimit(named, cell, (value) => USUAL_LEVELS.includes(value));
    return [{ ...withParameter(named, parameters[at], field("limit_param")), cell }];
  });
}

/** The option `other_limits`. They are counted on from the limits that come before them. */
export function otherLimits({ other_limits: range }: Options, before: number): StatedLimit[] {
  if (!range) return [];
  const field = "other_limits";
  const rows = Array.from({ length: range.rows }, (_, row) => rowOf(range, row)).filter((row) => !row.every(isUnset));
  if (range.columns !== 2 || rows.some(([name, bound]) => isUnset(name) || bound === null))
    throw badInput(field, measureMessages.otherLimitsShape);
  const count = before + rows.length;
  if (count > MOST.limits) throw badInput(field, say(sizeMessages.tooManyLimits, { count }));
  return rows.map(([name, cell]) => ({ ...withParameter(optimisable(readNamed(name, field)), null, field), cell }));
}

export function stateLimits(call: Call): StatedLimit[] {
  const limits = limitsInArguments(call);
  return [...limits, ...otherLimits(call.options(), limits.length)];
}

export function readBound({ measure, annual }: Criterion, cell: Value, table: Table, field: string): number {
  const value = toNumber(cell, field, markForUnits(table))!;
  if (table.input === "percent" && measure.units === "return" && Math.abs(value) > (annual ? 2 : 1))
    throw badInput(field, say(measureMessages.limitInPercent, { measure: measure.name, value, fraction: value / 100 }));
  return value;
}

export const readLimits = (stated: readonly StatedLimit[], options: Options, table: Table): Limit[] =>
  stated.map(({ cell, ...criterion }, index) => ({
    ...complete(criterion, options, table, `limit_measure:${index}`),
    bound: readBound(criterion, cell, table, `limit:${index}`),
  }));
