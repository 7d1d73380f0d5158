import type { Worksheet } from "@univerjs/presets";
import { InsertSheetCommand } from "@univerjs/preset-sheets-core";
import type { SheetData } from "./snapshot";
import type { Spreadsheet } from "./spreadsheet";

const LONGEST_NAME = 31;

export function findSheet({ model }: Spreadsheet, name: string): Worksheet | undefined {
  return model.getSheets().find((sheet) => sheet.getName().toLowerCase() === name.toLowerCase());
}

export function requireSheet(spreadsheet: Spreadsheet, name: string): Worksheet {
  const sheet = findSheet(spreadsheet, name);
  if (!sheet) throw new Error(`There is no sheet named ${name}.`);
  return sheet;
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

/** Adds a sheet after the others, under a name that is free, and returns that name. */
export function insertSheet(spreadsheet: Spreadsheet, data: SheetData): string {
  const sheet = { ...data, name: freeName(spreadsheet, data.name) };
  if (!spreadsheet.api.syncExecuteCommand(InsertSheetCommand.id, { unitId: spreadsheet.model.getUnitId(), sheet })) {
    throw new Error(`The sheet ${sheet.name} could not be added.`);
  }
  return sheet.name;
}
