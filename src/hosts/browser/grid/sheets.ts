import type { Worksheet } from "@univerjs/presets";
import { InsertSheetCommand } from "@univerjs/preset-sheets-core";
import type { StoredSheet } from "../../../files/book";
import { sheetData } from "./snapshot";
import type { Spreadsheet } from "./spreadsheet";

const LONGEST_NAME = 31;

export function findSheet({ model }: Spreadsheet, name: string): Worksheet | undefined {
  return model.getSheets().find((sheet) => sheet.getName().toLowerCase() === name.toLowerCase());
}

/** A name that Excel accepts too, and that no sheet has. */
function freeName(spreadsheet: Spreadsheet, wanted: string): string {
  const legal = wanted.replace(/[[\]:*?/\\!\p{Cc}]/gu, " ");
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` (${copy})`;
    const name = (legal.slice(0, LONGEST_NAME - suffix.length).replace(/^[\s']+|[\s']+$/g, "") || "Sheet") + suffix;
    if (!findSheet(spreadsheet, name)) return name;
  }
}

/** Adds a sheet after the others, as one step that can be undone, and returns its name. */
export async function addSheet(spreadsheet: Spreadsheet, content: StoredSheet): Promise<string> {
  const { api, model } = spreadsheet;
  const sheet = await sheetData(content, model.getStyles());
  sheet.name = freeName(spreadsheet, content.name);
  if (!api.syncExecuteCommand(InsertSheetCommand.id, { unitId: model.getUnitId(), sheet })) {
    throw new Error(`The sheet ${sheet.name} could not be added.`);
  }
  return sheet.name;
}
