// The pane reads names and numbers with the worksheet's own readers, so that a field means what a cell would.
import type { MeasureDescription } from "../../measures/description";
import type { Criterion } from "../../solver/problem/problem";
import { parseAddress } from "../../workbook/address";
import { optimisable, readNamed, withParameter } from "../../functions/arguments/criteria";
import { measureNames, splitMeasure } from "../../functions/arguments/measure-names";
import { readNumber } from "../../cells/text/number";

/** The number in a field. A$1 is a cell, not a sum in Australian dollars. */
export const typedNumber = (text: string): number | undefined =>
  parseAddress(text, "") ? undefined : readNumber(text);

/** The measure that a name stands for, whether or not a parameter follows it in brackets. */
export const findMeasure = (text: string): MeasureDescription | undefined => measureNames.find(splitMeasure(text).name);

/** Throws a CellError for the field at fault. */
export function readCriterion(name: string, parameter: number | null, field = "", parameterField = ""): Criterion {
  return withParameter(optimisable(readNamed(name, field)), parameter, parameterField);
}
