import {
  BooleanNumber,
  ColorKit,
  HorizontalAlign,
  isDefaultFormat,
  WrapStrategy,
  type IStyleData,
} from "@univerjs/presets";
import type { StoredCell } from "../../../files/book";
import { lookOf, type Look } from "../../../workbook/looks";

const ALIGNMENTS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };

/** Column widths are counted in characters everywhere but in Univer. */
export const toPixels = (characters: number): number => Math.round(characters * 7 + 5);
export const toCharacters = (pixels: number): number => Math.max(pixels - 5, 1) / 7;

export function styleOf(cell: StoredCell): IStyleData | undefined {
  const { bold, italic, underline, size, colour, fill, align, wrap } = cell.look ?? lookOf(cell) ?? {};
  const data: IStyleData = {};
  if (bold) data.bl = BooleanNumber.TRUE;
  if (italic) data.it = BooleanNumber.TRUE;
  if (underline) data.ul = { s: BooleanNumber.TRUE };
  if (size) data.fs = size;
  if (colour) data.cl = { rgb: colour };
  if (fill) data.bg = { rgb: fill };
  if (align) data.ht = ALIGNMENTS[align];
  if (wrap) data.tb = WrapStrategy.WRAP;
  if (cell.numberFormat) data.n = { pattern: cell.numberFormat };
  return Object.keys(data).length > 0 ? data : undefined;
}

export function formatOf(style: IStyleData): Pick<StoredCell, "look" | "numberFormat"> {
  const hex = (colour: IStyleData["cl"]): string | undefined =>
    colour?.rgb ? new ColorKit(colour.rgb).toHexString().slice(0, 7).toUpperCase() : undefined;
  const look: Look = {
    bold: style.bl ? true : undefined,
    italic: style.it ? true : undefined,
    underline: style.ul?.s ? true : undefined,
    wrap: style.tb === WrapStrategy.WRAP ? true : undefined,
    size: style.fs,
    colour: hex(style.cl),
    fill: hex(style.bg),
    align: (["left", "center", "right"] as const).find((side) => ALIGNMENTS[side] === style.ht),
  };
  return {
    look: Object.values(look).some(Boolean) ? look : undefined,
    numberFormat: isDefaultFormat(style.n?.pattern) ? undefined : style.n?.pattern,
  };
}
