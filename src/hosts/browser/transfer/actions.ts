import { IFunctionService } from "@univerjs/preset-sheets-core";
import { checkSize, FileError } from "../../../files/limits";
import type { FileChoice } from "../../../files/read";
import type { Workbook } from "../../../workbook/workbook";
import { insertSheet } from "../grid/sheets";
import { sheetData, workbookData } from "../grid/snapshot";
import type { Spreadsheet } from "../grid/spreadsheet";
import type { Autosave } from "../store/autosave";
import { encode, newId, saveRecord } from "../store/records";
import { goTo } from "../store/session";
import { bookOf, download } from "./export";
import type { OpenedFile, Outline } from "./import";

/** The parsers are large, so they load with the first file. */
const parsers = (): Promise<typeof import("./import")> => import(/* webpackChunkName: "read" */ "./import");

/** What the bar's buttons do. Each gives back what the user should be told, if anything, and throws if it fails. */
export class Actions {
  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly workbook: Workbook,
    private readonly autosave: Autosave,
  ) {}

  async load(file: File): Promise<{ file: OpenedFile; outline?: Outline }> {
    checkSize(file.size, file.name);
    const opened = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    return { file: opened, outline: (await parsers()).outlineOf(opened) };
  }

  /** Puts a table on a new sheet of this workbook, and selects it. */
  async addTable(file: OpenedFile, choice: FileChoice = {}): Promise<string | undefined> {
    const { sheet, notes } = (await parsers()).tableOf(file, choice);
    await this.spreadsheet.finishEditing();
    const name = insertSheet(this.spreadsheet, await sheetData(sheet, this.spreadsheet.model.getStyles()));
    const size = { rows: sheet.cells.length, columns: sheet.cells[0].length };
    await this.workbook.select({ sheet: name, row: 0, column: 0, ...size });
    return notes.length > 0 ? `${file.name}: ${notes.join(" ")}` : undefined;
  }

  /** Stores the file as a workbook of its own, and goes to it. */
  async openWhole(file: OpenedFile): Promise<undefined> {
    const { wholeBookOf, stemOf } = await parsers();
    const functions = this.spreadsheet.injector.get(IFunctionService);
    const book = wholeBookOf(file, (name) => functions.hasExecutor(name));
    const [id, name] = [newId(), stemOf(file.name)];
    await this.keepWork();
    await saveRecord(id, 0, name, await encode(await workbookData(book, name)));
    goTo(
      id,
      book.lost?.length ? `Not kept from ${file.name}: ${book.lost.join("; ")}. The file is unchanged.` : undefined,
    );
  }

  async switchTo(id: string): Promise<undefined> {
    await this.keepWork();
    goTo(id);
  }

  async saveAsXlsx(): Promise<string | undefined> {
    await this.spreadsheet.finishEditing();
    await this.spreadsheet.calculation.settled();
    const book = bookOf(this.spreadsheet);
    await download(this.spreadsheet.model.name, book);
    return book.lost?.length ? `Saved. Not kept in the file: ${book.lost.join("; ")}.` : undefined;
  }

  rename(name: string): void {
    this.spreadsheet.model.setName(name);
    this.autosave.touch();
  }

  private async keepWork(): Promise<void> {
    await this.spreadsheet.finishEditing();
    if (await this.autosave.flush()) return;
    throw new FileError("This workbook could not be saved in the browser, so it stays open. Use Save as .xlsx first.");
  }
}
