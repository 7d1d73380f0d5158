import { CellError } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { surveyTable, type Survey } from "../table";
import { readOptions } from "./arguments/options";
import { readScenarios } from "./arguments/scenarios";
import { tableOptions } from "./arguments/table-options";

export interface DataSummary extends Survey {
  /** Why a formula would refuse this data with these options. */
  readonly refusal?: { readonly message: string; readonly field?: string };
}

function attempt<Result>(work: () => Result): Result | CellError {
  try {
    return work();
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
}

/** What a table holds, given the data and then any options. Reports a refusal, with as much as could be read. */
export function describeData([data, ...options]: readonly Argument[]): DataSummary {
  const given = attempt(() => tableOptions(readOptions(options)));
  const survey = surveyTable(data, given instanceof CellError ? {} : given);
  const table = attempt(() => readScenarios({ data, options: () => readOptions(options) }, []));
  if (table instanceof CellError) return { ...survey, refusal: { message: table.message, field: table.field } };
  const { names, universe, notes, warnings } = table;
  return { ...survey, names, allNames: universe.names, notes, warnings };
}
