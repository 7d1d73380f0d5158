import { MOST } from "../../cells/capacity";
import type { Cell } from "../../cells/cells";
import { intersect, parseAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { evaluate, isSingle } from "../cells/references";
import { qualify, tokenise, withoutSideBySide } from "./syntax";

/** A cell of an argument, or the argument as written where the pane keeps it so. */
export type Entry = Cell | { readonly written: string };

/** A longer list is a range given by mistake, and would fill the form with a field for each cell. */
export const isShort = (cells: Cell[]): boolean => cells.filter((cell) => cell !== null).length <= 2 * MOST.limits;

/** Reads a formula's arguments. The cells of `inputs`, which an update writes over, are never kept as references. */
export class ArgumentReader {
  constructor(
    private readonly workbook: Workbook,
    private readonly sheet: string,
    private readonly inputs?: Area,
  ) {}

  /** `fits` says whether the form can take the argument's cells; if not, the argument is kept as written. */
  async entries(argument: string | undefined, fits: (cells: Cell[][]) => boolean): Promise<Entry[][]> {
    if (!argument) return [[null]];
    const text = withoutSideBySide((await this.joinedAt(argument)) ?? argument);
    const { cells, areas = [] } = (await evaluate(this.workbook, text, this.sheet, "").catch(() => undefined)) ?? {};
    if (cells && areas.length === 1 && this.isInput(areas[0])) return this.withLinks(cells, areas[0]);
    // A sum such as B2/252 says more than its value does.
    const hasOperator = tokenise(text).some(({ source }, index) => index > 0 && /^[-+*/^(]$/.test(source));
    const isSum = cells && hasOperator && isSingle(cells) && typeof cells[0][0] === "number";
    return cells && fits(cells) && !isSum ? cells : [[{ written: qualify(text, this.sheet) }]];
  }

  /** Where one value is wanted, a range stays a reference, and so stays live. */
  async single(text?: string): Promise<Entry> {
    return (await this.entries(text, isSingle))[0][0];
  }

  async list(text?: string): Promise<Entry[]> {
    return (await this.entries(text, (cells) => isShort(cells.flat()))).flat();
  }

  /** The formula behind a spill that only joins two columns, since an update writes over that spill. */
  private async joinedAt(argument: string): Promise<string | undefined> {
    const place = argument.endsWith("#") ? parseAddress(argument.slice(0, -1), this.sheet) : undefined;
    const formula = place?.sheet === this.sheet ? (await this.workbook.formulaAt(place))?.formula.slice(1) : undefined;
    return formula && withoutSideBySide(formula) !== formula ? formula : undefined;
  }

  private isInput(area: Area): boolean {
    return area.sheet === this.inputs?.sheet && Boolean(intersect(area, this.inputs));
  }

  /** An input that takes its number from other cells goes on doing so after an update. */
  private async withLinks(cells: Cell[][], { sheet, row, column }: Area): Promise<Entry[][]> {
    const link = async (value: Cell, down: number, across: number): Promise<Entry> => {
      const place = { sheet, row: row + down, column: column + across };
      const text = typeof value === "number" ? (await this.workbook.formulaAt(place))?.formula.slice(1) : undefined;
      const source = text && (await evaluate(this.workbook, text, sheet, "").catch(() => undefined));
      return source && !source.areas.some((area) => this.isInput(area)) ? { written: qualify(text, sheet) } : value;
    };
    return Promise.all(cells.map((line, down) => Promise.all(line.map((value, across) => link(value, down, across)))));
  }
}
