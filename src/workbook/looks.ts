import type { CellContent, CellStyle } from "./content";

/** How a cell is drawn. Colours are "#RRGGBB", and the size is in points. */
export interface Look {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly size?: number;
  readonly colour?: string;
  readonly fill?: string;
  readonly align?: "left" | "center" | "right";
  readonly wrap?: boolean;
}

export const LOOKS: Readonly<Record<CellStyle, Look>> = {
  title: { bold: true, size: 14, colour: "#1F3864" },
  heading: { bold: true, colour: "#FFFFFF", fill: "#1F3864" },
  label: { bold: true },
  input: { colour: "#0B3D91", fill: "#FFF9E5" },
  note: { italic: true, colour: "#595959" },
  result: { bold: true, fill: "#E8EEF7" },
  passed: { bold: true, colour: "#0B5A2A", fill: "#D5F0DD" },
  caution: { bold: true, colour: "#6B4400", fill: "#FFEFC2" },
  failed: { bold: true, colour: "#FFFFFF", fill: "#B3261E" },
};

const SERIES_COLOURS = [
  "#1F5FA8",
  "#E08A1E",
  "#7A7F87",
  "#2E9A6B",
  "#8E5BB5",
  "#C4453C",
  "#22A7B8",
  "#8A6A3B",
  "#D977B0",
  "#2B2B2B",
];

/** The colour of a chart's series, by its position. */
export const seriesColour = (index: number): string => SERIES_COLOURS[index % SERIES_COLOURS.length];

/** Undefined for a plain cell. */
export function lookOf({ style, align }: Pick<CellContent, "style" | "align">): Look | undefined {
  const look = style && LOOKS[style];
  return align ? { ...look, align } : look;
}

/** The footer of a sheet that is printed on several pages, in Excel's codes. */
export const PAGE_NUMBERS = "Page &P of &N";
