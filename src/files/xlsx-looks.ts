import type { WorkBook } from "@e965/xlsx";
import type { Look } from "../workbook/looks";

/** What SheetJS parses from xl/styles.xml, but leaves out of its types. */
interface ParsedStyles {
  readonly Fonts?: readonly {
    bold?: number;
    italic?: number;
    underline?: number;
    sz?: number;
    color?: { rgb?: string };
  }[];
  readonly Fills?: readonly { patternType?: string; fgColor?: { rgb?: string } }[];
  readonly CellXf?: readonly {
    fontId?: number;
    fillId?: number;
    alignment?: { horizontal?: string; wrapText?: boolean };
  }[];
}

const hex = (rgb?: string): string | undefined => rgb && `#${rgb.slice(-6).toUpperCase()}`;

function looksByIndex({ Fonts = [], Fills = [], CellXf = [] }: ParsedStyles): (Look | undefined)[] {
  return CellXf.map(({ fontId = 0, fillId = 0, alignment }) => {
    const [font, usual, fill] = [Fonts[fontId] ?? {}, Fonts[0] ?? {}, Fills[fillId]];
    const look: Look = {
      bold: !!font.bold,
      italic: !!font.italic,
      underline: !!font.underline,
      size: font.sz === usual.sz ? undefined : font.sz,
      colour: font.color?.rgb === usual.color?.rgb ? undefined : hex(font.color?.rgb),
      fill: fill?.patternType === "solid" ? hex(fill.fgColor?.rgb) : undefined,
      align: (["left", "center", "right"] as const).find((side) => side === alignment?.horizontal),
      wrap: alignment?.wrapText,
    };
    const set = Object.entries(look).filter(([, value]) => value);
    return set.length > 0 ? Object.fromEntries(set) : undefined;
  });
}

/** The looks of a sheet's cells, by A1 address. SheetJS does not say which format a cell has, so the XML does. */
export function readLooks(workbook: WorkBook, sheetXml: string): Map<string, Look> {
  const looks = looksByIndex((workbook as { Styles?: ParsedStyles }).Styles ?? {});
  const found = new Map<string, Look>();
  for (const [, address, format] of sheetXml.matchAll(/<(?:\w+:)?c r="(\w+)"[^>]*? s="(\d+)"/g)) {
    const look = looks[Number(format)];
    if (look) found.set(address, look);
  }
  return found;
}
