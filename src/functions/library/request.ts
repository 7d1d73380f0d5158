// Turns a program's request into a function's arguments, so that one reader checks both.
import type { Argument, Cell } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { columnOf } from "../../cells/range";
import { bind, type Call } from "../arguments/bind";
import { optionNames } from "../arguments/vocabulary";
import { declaredOptions } from "../options";
import type { FunctionName } from "../signatures";
import type { SolveRequest, SolveRule } from "./types";

/** Typed arrays pass too. */
const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);
const isRule = (value: unknown): value is SolveRule =>
  typeof value === "object" && value !== null && "coefficients" in value;

function rowFrom(item: unknown): unknown[] {
  if (isRule(item)) return [...item.coefficients, item.relation, item.bound];
  return isList(item) ? Array.from(item) : [item];
}

/** A list is a column, or a table if it holds rows; an object is a row per key. */
function cellsFrom(value: unknown, key: string): Argument {
  const isCap = optionNames.find(key) === "max_weight";
  const cellFrom = (cell: unknown): Cell =>
    cell === undefined || (isCap && cell === Infinity) ? null : (cell as Cell);
  if (typeof value !== "object" || value === null || value instanceof Date) return cellFrom(value);
  const rows = isList(value)
    ? Array.from(value, rowFrom)
    : Object.entries(value).map(([name, rest]) => [name, ...rowFrom(rest)]);
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  return packRange(
    rows.map((row) => Array.from({ length: width }, (_, column) => cellFrom(row[column]))),
    true,
  );
}

/** Whether a key says nothing: it is undefined, or a list of no rules or names. */
function isAbsent(key: string, value: unknown): boolean {
  const option = optionNames.find(key);
  const mayBeEmpty = option && (declaredOptions[option].shape === "statements" || option === "exclude");
  return value === undefined || Boolean(mayBeEmpty && (value === null || (isList(value) && value.length === 0)));
}

/** Option names ignore case and underscores, so a key is one as it stands, and a misspelt key is refused as an option is. */
export const optionArguments = (options: object): Argument[] =>
  Object.entries(options).flatMap(([key, value]) => (isAbsent(key, value) ? [] : [key, cellsFrom(value, key)]));

export function callFor(name: FunctionName, request: SolveRequest): Call {
  const { returns, names = [], dates, objective, limits = [], ...options } = request;
  const { measure, parameter }: Exclude<typeof objective, string> =
    typeof objective === "object" ? { ...objective } : { measure: objective };
  const limitParam = limits.some((limit) => limit.parameter !== undefined)
    ? limits.map((limit) => limit.parameter)
    : undefined;
  const call = bind(name, [
    Array.isArray(returns)
      ? returns.map((row) => (ArrayBuffer.isView(row) ? Array.from(row as Float64Array) : row))
      : null,
    measure,
    parameter,
    cellsFrom(
      limits.map((limit) => limit.measure),
      "limits",
    ),
    cellsFrom(
      limits.map((limit) => limit.limit),
      "limits",
    ),
    ...optionArguments({ limitParam, ...options }),
  ]);
  return {
    ...call,
    names,
    dates:
      dates &&
      columnOf(
        packRange(
          dates.map((date) => [date as Cell]),
          true,
        ),
        0,
      ),
  };
}
