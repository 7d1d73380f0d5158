import type { Argument, Cell, PackedRange } from "../../../cells/cells";
import { packRange } from "../../../cells/pack";
import type { Signature } from "../../../functions/signatures";
import { parseAddress } from "../../../workbook/address";
import type { Area } from "../../../workbook/workbook";
import { splitSheet } from "../references";
import { restoreBlanks, takesZeroAsBlank } from "./blanks";
import { dateOffsetOf } from "./calendar";
import { restoreNames } from "./stocks";

/** An error cell comes as a CustomFunctions.Error with a `code` or, like other rich values, with a `basicValue`. */
interface RichValue {
  readonly code?: string;
  readonly type?: string;
  readonly basicType?: string;
  readonly basicValue?: number | string | boolean;
}

/** Turns what Excel passes, with the repeating options in one array, into a flat list of packed ranges. */
export async function readArguments(signature: Signature, given: unknown[], addresses: unknown): Promise<Argument[]> {
  const values = signature.parameters.flatMap<unknown>(({ repeating }, index) =>
    repeating ? ((given[index] as unknown[] | null) ?? []) : [given[index]],
  );
  const places = matchAddresses(Array.isArray(addresses) ? addresses : [], values, signature);
  async function read(value: unknown, index: number): Promise<Argument> {
    if (isOmitted(value)) return null;
    const packed = pack(value);
    const { area, workbook } = sourceOf(places[index], packed);
    const here = workbook ? undefined : area;
    const [dateOffset] = await Promise.all([dateOffsetOf(packed, here), here && restoreNames(packed, here)]);
    const range = { ...packed, ...(dateOffset && { dateOffset }) };
    if (!range.numbers.includes(0)) return range;
    // An argument in which one blank came as null has them all so.
    if (Array.isArray(value) && value.some((row) => row.includes(null))) return { ...range, exactBlanks: true };
    if (!area) return range;
    const isParameter = signature.parameters[index]?.name.endsWith("param");
    if (isParameter && (await takesZeroAsBlank(onlyCell(values[index - 1])))) return range;
    return restoreBlanks(range, area, workbook);
  }
  return Promise.all(values.map(read));
}

function onlyCell(value: unknown): unknown {
  const cells = [value].flat(2);
  return cells.length === 1 ? cells[0] : undefined;
}

/** The cells that an argument came from, if the address is of its shape, and the workbook that the address names. */
function sourceOf(address = "", { rows, columns }: PackedRange): { area?: Area; workbook?: string } {
  const [prefix = "", quote = "", workbook] = /^('?)[^[]*\[([^\]]+)\]/.exec(address) ?? [];
  const { sheet, rest } = splitSheet(quote + address.slice(prefix.length));
  const area = sheet === undefined ? undefined : parseAddress(rest, sheet);
  return area?.rows === rows && area.columns === columns ? { area, workbook } : {};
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
