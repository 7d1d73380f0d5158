import { lookOf, type Look } from "../workbook/looks";
import type { StoredCell } from "./book";
import { counted, element, SPREADSHEET } from "./xml";

/** Lower ids belong to the built-in number formats. */
const FIRST_FORMAT_ID = 164;

function indexIn(list: string[], item: string): number {
  const index = list.indexOf(item);
  return index < 0 ? list.push(item) - 1 : index;
}

const rgb = (tag: string, colour: string): string => element(tag, { rgb: `FF${colour.slice(1).toUpperCase()}` });
const pattern = (patternType: string, content = ""): string =>
  element("fill", {}, element("patternFill", { patternType }, content));

function font({ bold, italic, underline, size = 11, colour }: Look): string {
  const marks = [bold ? "<b/>" : "", italic ? "<i/>" : "", underline ? "<u/>" : "", element("sz", { val: size })];
  return element("font", {}, [...marks, colour ? rgb("color", colour) : "", '<name val="Calibri"/><family val="2"/>']);
}

/** Collects the formats that a workbook's cells use, for xl/styles.xml. */
export class StyleTable {
  private readonly numberFormats: string[] = [];
  private readonly fonts = [font({})];
  // Excel reserves the first two fills.
  private readonly fills = [pattern("none"), pattern("gray125")];
  private readonly formats = ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'];
  private readonly overlays: string[] = [];
  private readonly known = new Map<string, number>();

  /** Undefined for the default format. */
  indexOf(cell: StoredCell): number | undefined {
    const { formula, value, numberFormat, look = lookOf(cell) } = cell;
    // The prefix keeps such text from becoming a formula when someone edits the cell.
    const quoted = !formula && typeof value === "string" && /^[-=+@']/.test(value);
    if (!look && !numberFormat && !quoted) return undefined;
    const key = JSON.stringify([look, numberFormat, quoted]);
    if (!this.known.has(key)) this.known.set(key, this.add(look ?? {}, numberFormat, quoted));
    return this.known.get(key);
  }

  /** The index of what a conditional format lays over a cell's own look. */
  overlayOf({ bold, colour, fill }: Look): number {
    const text = element("font", {}, [bold ? "<b/>" : "", colour ? rgb("color", colour) : ""]);
    return indexIn(this.overlays, element("dxf", {}, [text, fill ? pattern("solid", rgb("bgColor", fill)) : ""]));
  }

  private add(look: Look, numberFormat: string | undefined, quoted: boolean): number {
    const ids = {
      numFmtId: numberFormat ? FIRST_FORMAT_ID + indexIn(this.numberFormats, numberFormat) : 0,
      fontId: indexIn(this.fonts, font(look)),
      fillId: look.fill ? indexIn(this.fills, pattern("solid", rgb("fgColor", look.fill))) : 0,
      borderId: 0,
      xfId: 0,
      quotePrefix: quoted ? 1 : undefined,
    };
    const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyAlignment: 1 };
    const alignment = element("alignment", { horizontal: look.align, wrapText: look.wrap ? 1 : undefined });
    return this.formats.push(element("xf", { ...ids, ...applied }, alignment)) - 1;
  }

  toXml(): string {
    const numberFormats = this.numberFormats.map((formatCode, at) =>
      element("numFmt", { numFmtId: FIRST_FORMAT_ID + at, formatCode }),
    );
    return element("styleSheet", { xmlns: SPREADSHEET }, [
      numberFormats.length > 0 ? counted("numFmts", numberFormats) : "",
      counted("fonts", this.fonts),
      counted("fills", this.fills),
      counted("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
      counted("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      counted("cellXfs", this.formats),
      counted("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      counted("dxfs", this.overlays),
    ]);
  }
}
