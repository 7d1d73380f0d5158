import type { Argument, Cell, PackedRange } from "../../../cells/cells";
import { packRange } from "../../../cells/pack";
import type { Signature } from "../../../functions/signatures";
import { restoreBlanks } from "./blanks";

/** An error cell comes as a CustomFunctions.Error with a `code` or, like other rich values, with a `basicValue`. */
interface RichValue {
  readonly code?: string;
  readonly type?: string;
  readonly basicType?: string;
  readonly basicValue?: number | string | boolean;
}

/** Turns what Excel passes, with the repeating options in one array, into a flat list of packed ranges. */
export function readArguments(signature: Signature, given: unknown[], addresses: unknown): Promise<Argument[]> {
  const values = signature.parameters.flatMap<unknown>(({ repeating }, index) =>
    repeating ? ((given[index] as unknown[] | null) ?? []) : [given[index]],
  );
  const places = matchAddresses(Array.isArray(addresses) ? addresses : [], values, signature);
  const ranges = values.map((value) => (isOmitted(value) ? null : pack(value)));
  return Promise.all(ranges.map((range, index) => range && restoreBlanks(range, places[index])));
}

const isOmitted = (value: unknown): boolean => value === null || value === undefined;

/**
 * Microsoft does not say how the addresses of omitted and repeating arguments are laid out, and one out of place
 * could turn a real 0 into a blank. So only those that are sure to be in their places are kept.
 */
function matchAddresses(addresses: (string | string[])[], values: unknown[], signature: Signature): string[] {
  const flat = addresses.flat();
  const fixed = signature.parameters.filter(({ repeating }) => !repeating).length;
  if (values.some((value, index) => index < fixed && isOmitted(value) && flat[index])) return flat.slice(0, 1);
  const onePerArgument = flat.length >= values.length && !flat.slice(values.length).some(Boolean);
  if (onePerArgument) return flat;
  return flat.slice(0, addresses.length === signature.parameters.length ? fixed : 1);
}

function pack(value: unknown): PackedRange {
  const range = packRange(Array.isArray(value) ? value : [[value as Cell]]);
  for (const [index, cell] of range.others) {
    if (typeof cell !== "object") continue;
    // An Error would lose its code on the way to the worker.
    const plain = plainCell(cell as RichValue);
    if (typeof plain === "number" || plain === "") {
      range.others.delete(index);
      range.numbers[index] = plain === "" ? NaN : plain;
    } else {
      range.others.set(index, plain);
    }
  }
  return range;
}

function plainCell({ code, type, basicType, basicValue }: RichValue): Cell {
  const isError = code !== undefined || type === "Error" || basicType === "Error" || basicValue === undefined;
  return isError ? { code: code ?? String(basicValue ?? "#VALUE!") } : basicValue;
}
