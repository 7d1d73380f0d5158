import { packRange } from "../../cells/pack";
import { isSameRange } from "../../cells/range";
import { MAX_ROWS, parseAddress } from "../../workbook/address";
import type { Workbook } from "../../workbook/workbook";
import { evaluate } from "../cells/references";
import type { Form } from "./form";
import type { Data } from "./inputs";

/** Counts across all readers, since the worker's answers are remembered by the version of their data. */
let versions = 0;

/** Reads the form's data once, until told that the cells may have changed. */
export class DataReader {
  private reading?: { readonly key: string; readonly data: Promise<Data> };
  private last?: Data;

  constructor(private readonly workbook: Workbook) {}

  forget(): void {
    this.reading = undefined;
  }

  read({ data, sheet }: Form): Promise<Data> {
    const key = JSON.stringify([data, sheet]);
    if (this.reading?.key !== key) {
      this.reading = { key, data: this.readAfresh(data, sheet) };
      this.reading.data.catch(() => this.forget());
    }
    return this.reading.data;
  }

  private async readAfresh(text: string, sheet: string): Promise<Data> {
    const { cells, areas, textOn } = await evaluate(this.workbook, text, sheet, "returns");
    const packed = packRange(cells, true);
    const version = this.last && isSameRange(packed, this.last.packed) ? this.last.version : ++versions;
    const range = parseAddress(text, sheet) && areas[0];
    const below = range && { ...range, row: range.row + range.rows, rows: 1 };
    const [next] = below && below.row < MAX_ROWS ? await this.workbook.read(below) : [[null]];
    return (this.last = { packed, version, areas, textOn, goesOn: next.every((cell) => cell !== null) });
  }
}
