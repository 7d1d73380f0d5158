import { badInput } from "../../cells/cell-error";
import type { Cell } from "../../cells/cells";
import { requirePackable } from "../../cells/pack";
import { formatAddress, intersect, isUnbounded, parseAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { calculate, Uncalculable } from "../formula/calculate";
import { DELETED, qualify, sideBySide, tokenise } from "../formula/syntax";

/** What an expression comes to. */
export interface Operand {
  readonly cells: Cell[][];
  /** The cells that it read. */
  readonly areas: readonly Area[];
  /** Whether it puts two columns side by side that are not neighbours. */
  readonly isPair?: boolean;
  /** The expression as a formula on `sheet` must say it. */
  textOn(sheet: string): string;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const isSingle = (cells: readonly unknown[][]): boolean => cells.length === 1 && cells[0].length === 1;

/** Whole rows and columns end where the sheet's contents do. */
async function locate(workbook: Workbook, reference: string, sheet: string): Promise<Area> {
  const area = parseAddress(reference, sheet) ?? (await workbook.resolveName(reference, sheet));
  if (!area) throw new Error(`The pane finds no range called ${reference}. Type a number or an address such as B2:B9.`);
  if (!isUnbounded(area)) return area;
  const used = await workbook.usedArea(area.sheet);
  return (used && intersect(area, used)) ?? { ...area, rows: 1, columns: 1 };
}

/** Calculates what a field says. Any failure is laid at that field. */
export async function evaluate(workbook: Workbook, text: string, sheet: string, field: string): Promise<Operand> {
  const expression = text.trim().replace(/^=/, "");
  const located = new Map<string, Area>();
  try {
    if (expression.includes(DELETED)) throw new Error("Its cells were deleted. Select the cells to use.");
    const cells = await calculate(expression, async (reference) => {
      const area = await locate(workbook, reference, sheet);
      requirePackable(area.rows, area.columns);
      located.set(reference, area);
      return workbook.read(area);
    });
    const spell = (text: string, from: string): string => {
      const area = located.get(text);
      // A name keeps up with its range as that grows, but may mean another range on another sheet. A table's cannot.
      const keepsName = text.includes("[") || (from === sheet && !parseAddress(text, sheet));
      return area && !keepsName ? formatAddress(area, { from, absolute: true }) : qualify(text, sheet);
    };
    const [names, figures] = located.keys();
    const isPair = located.size === 2 && tokenise(expression).some(({ source }) => source === ",");
    const textOn = (from: string): string =>
      isPair ? sideBySide(spell(names, from), spell(figures, from)) : spell(expression, from);
    return { cells, areas: [...located.values()], isPair, textOn };
  } catch (error) {
    if (!(error instanceof Uncalculable)) throw badInput(field, messageOf(error));
    throw badInput(field, "The pane cannot calculate this. Type its value, or put it in cells and refer to those.");
  }
}
