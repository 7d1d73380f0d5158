// Knows a block by its cells alone, so that it can be moved, copied or opened on another computer.
import { formatAddress, intersect, parseAddress } from "../../workbook/address";
import type { Area, Place, PlacedFormula, Workbook } from "../../workbook/workbook";
import type { Form } from "../form/form";
import { loadBlock, loadFormula } from "../formula/load";
import { tokenise } from "../formula/syntax";
import {
  ALL_PARTS,
  CHART_COUNTS,
  CHART_ROWS,
  formulaRow,
  JOINED_TITLE,
  OBJECTIVE_LABEL,
  OBJECTIVE_ROW,
  type Part,
  PARTS,
  PERIOD_HEADING,
  PROBLEM_COLUMNS,
  PROBLEM_TITLE,
  READ_ELSEWHERE,
} from "./parts";

export interface Block {
  readonly corner: Place;
  readonly parts: readonly Part[];
}

/** A formula in the workbook, and the form that it stands for. */
export interface Found {
  readonly place: Place;
  readonly form: Form;
  readonly block?: Block;
}

interface Survey extends Block {
  /** Each panel's formulas. */
  readonly formulas: Partial<Record<Part, PlacedFormula[]>>;
  readonly inputs: Area;
  /** The cells that the block fills: its inputs, its titles and its spills. */
  readonly owned: readonly Area[];
}

/** How far above an input its block's title may be. */
const MOST_INPUTS = 400;
const MOST_FACT_SHEETS = 4;
/** With a benchmark, and the column of periods. */
const LARGEST_BACKTEST = { rows: 15, columns: 5 };

const cell = ({ sheet, row, column }: Place): Area => ({ sheet, row, column, rows: 1, columns: 1 });
const contains = (area: Area, place: Place): boolean =>
  area.sheet === place.sheet && Boolean(intersect(area, cell(place)));

/** What a formula refers to on its own sheet. */
function referencesOf({ formula, sheet }: PlacedFormula): (Area & { readonly spills: boolean })[] {
  return tokenise(formula).flatMap(({ kind, source }) => {
    const area = kind === "word" ? parseAddress(source.replace(/#$/, ""), sheet) : undefined;
    return area?.sheet === sheet ? [{ ...area, spills: source.endsWith("#") }] : [];
  });
}

/** The first cell of the block whose inputs the formula reads, by itself or through a spill. */
async function findCorner(workbook: Workbook, placed: PlacedFormula, steps = 2): Promise<Place | undefined> {
  const references = referencesOf(placed);
  // An input is a value with its label to the left, or a range of labels and values.
  const inputs = references.filter(({ spills, rows, columns }) => !spills && (rows * columns === 1 || columns === 2));
  for (const input of /PORTOPT/i.test(placed.formula) ? inputs.slice(0, 3) : []) {
    const [row, column] = [Math.max(0, input.row - MOST_INPUTS), input.column + input.columns - 2];
    if (column < 0) continue;
    const above = { sheet: input.sheet, row, column, rows: input.row - row + 1, columns: 1 };
    const labels = (await workbook.read(above)).flat();
    const top = labels.lastIndexOf(PROBLEM_TITLE);
    if (top >= 0 && labels[top + OBJECTIVE_ROW] === OBJECTIVE_LABEL) return { ...cell(above), row: row + top };
  }
  const spill = references.find(({ spills }) => spills);
  const source = spill && steps > 0 ? await workbook.formulaAt(spill) : undefined;
  return source && findCorner(workbook, source, steps - 1);
}

const spillOf = async (workbook: Workbook, place: Place): Promise<Area> =>
  (await workbook.resolveName(`${formatAddress(place)}#`, place.sheet)) ?? cell(place);

/** Figures side by side start with constants: a heading, and the labels that each formula looks up. */
async function surveyFigures(
  workbook: Workbook,
  top: Place,
): Promise<{ formulas: PlacedFormula[]; area: Area } | undefined> {
  const [headings] = await workbook.read({ ...cell(top), columns: MOST_FACT_SHEETS + 2 });
  const columns = headings.indexOf(PERIOD_HEADING) + 1;
  const formulas: PlacedFormula[] = [];
  for (let at = 1; at < columns - 1; at++) {
    const placed = await workbook.formulaAt({ ...top, row: top.row + 1, column: top.column + at });
    if (!placed || !/PORTOPT/i.test(placed.formula)) return undefined;
    formulas.push(placed);
  }
  const [labels] = formulas.length > 0 ? referencesOf(formulas[0]) : [];
  return labels && { formulas, area: { ...top, rows: labels.rows + 1, columns } };
}

/** The constants beside a backtest, which stay where they are even while its formula gives an error. Older blocks have none. */
async function surveyPeriods(workbook: Workbook, top: Place): Promise<Area[]> {
  const rows = await workbook.read({ ...top, ...LARGEST_BACKTEST });
  const at = rows[0].indexOf(PERIOD_HEADING);
  if (at < 0) return [];
  const last = rows.map((cells) => /^(?:a|per) \w+$/.test(String(cells[at]))).lastIndexOf(true);
  return [{ ...top, column: top.column + at, rows: Math.max(last, 0) + 1, columns: 1 }];
}

async function survey(workbook: Workbook, { sheet, row, column }: Place): Promise<Survey> {
  const corner = { sheet, row, column };
  const used = (await workbook.usedArea(sheet)) ?? cell(corner);
  const [titles] = await workbook.read({ ...cell(corner), columns: Math.max(1, used.column + used.columns - column) });
  const formulas: Survey["formulas"] = {};
  const owned: Area[] = [];
  for (let at = 1; at < titles.length && titles[at] !== PROBLEM_TITLE; at++) {
    const top = { sheet, row: row + formulaRow("report"), column: column + at };
    if (titles[at] === JOINED_TITLE) owned.push({ ...cell(top), row, rows: 2 }, await spillOf(workbook, top));
    const part = ALL_PARTS.find((name) => PARTS[name] === titles[at]);
    if (!part || formulas[part]) continue;
    const panel: PlacedFormula[] = (formulas[part] = []);
    owned.push({ ...cell(corner), column: column + at, rows: 2 });
    if (part === "weights") owned.push({ ...cell(corner), row: row + 2, column: column + at, columns: 2 });
    const figures = part === "facts" ? await surveyFigures(workbook, top) : undefined;
    if (figures) {
      panel.push(...figures.formulas);
      owned.push(figures.area);
      continue;
    }
    if (part === "backtest") owned.push(...(await surveyPeriods(workbook, top)));
    // An older block's fact sheet is up to three spills, side by side.
    for (let next = column + at; panel.length < (part === "facts" ? 3 : 1);) {
      const place = { sheet, row: row + formulaRow(part), column: next };
      const placed = await workbook.formulaAt(place);
      if (!placed || !/PORTOPT|^=FILTER\(/i.test(placed.formula)) break;
      const spill = await spillOf(workbook, place);
      panel.push(placed);
      owned.push(spill);
      next += spill.columns;
    }
  }
  // The inputs end with the last that a formula reads, or with the last range that is listed under it.
  const read = Object.values(formulas).flat().flatMap(referencesOf);
  const ends = read.filter(
    (area) =>
      area.column >= column &&
      area.column + area.columns <= column + PROBLEM_COLUMNS &&
      area.row > row &&
      area.row < row + MOST_INPUTS,
  );
  let rows = Math.max(OBJECTIVE_ROW + 1, ...ends.map((area) => area.row + area.rows - row));
  const below = await workbook.read({ sheet, row: row + rows, column: column + 1, rows: 40, columns: 1 });
  rows += [...below.flat(), null].findIndex((value) => !READ_ELSEWHERE.test(String(value)));
  const inputs = { ...corner, rows, columns: PROBLEM_COLUMNS };
  return { corner, parts: Object.keys(formulas) as Part[], formulas, inputs, owned: [inputs, ...owned] };
}

/** The problem behind a cell: its block's, or that of its own formula. */
export async function findFormula(workbook: Workbook, place: Place): Promise<Found | undefined> {
  const placed = await workbook.formulaAt(place);
  if (!placed) return undefined;
  const corner = await findCorner(workbook, placed);
  const block = corner && (await survey(workbook, corner));
  const solve = block?.owned.some((area) => contains(area, placed)) ? block.formulas.report?.[0] : undefined;
  const { sheet, row, column } = solve ?? placed;
  const form = solve ? await loadBlock(workbook, block!.formulas, block!.inputs) : await loadFormula(workbook, placed);
  return (
    form && { place: { sheet, row, column }, form, block: solve && { corner: block!.corner, parts: block!.parts } }
  );
}

/** The area to empty before a block of this size takes the place of another. Throws if it holds anything of the user's. */
export async function areaToReplace(
  workbook: Workbook,
  corner: Place,
  size: Pick<Area, "rows" | "columns">,
  read: readonly Area[],
): Promise<Area> {
  const { owned, parts, inputs } = await survey(workbook, corner);
  if (!parts.includes("report"))
    throw new Error("Nothing was written, because the block has moved. Select one of its weights, then try again.");
  const charts = parts.reduce((sum, part) => sum + (CHART_COUNTS[part] ?? 0), 0);
  const area = {
    ...corner,
    rows: Math.max(
      size.rows,
      inputs.rows + charts * (CHART_ROWS + 1),
      ...owned.map(({ row, rows }) => row + rows - corner.row),
    ),
    columns: Math.max(size.columns, ...owned.map(({ column, columns }) => column + columns - corner.column)),
  };
  const own = read.find((other) => other.sheet === area.sheet && intersect(area, other));
  if (own)
    throw new Error(
      `Nothing was written, because the form reads ${formatAddress(own)}, in the block. Insert a new block.`,
    );
  for (const [down, cells] of (await workbook.read(area)).entries()) {
    for (const [across, value] of cells.entries()) {
      const place = { sheet: corner.sheet, row: corner.row + down, column: corner.column + across };
      if (value === null || owned.some((part) => contains(part, place))) continue;
      throw new Error(
        `Nothing was written, because ${formatAddress(place)} is in the way. Move it, or insert a new block.`,
      );
    }
  }
  return area;
}
