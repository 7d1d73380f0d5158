// Univer takes seconds over the formulas of a large audit, when it is added, at each reload and after any edit. A sheet
// that comes with its results needs none of that until someone edits it, except where it reads another sheet.
import { CommandType, ICommandService, type Worksheet } from "@univerjs/presets";
import { IFormulaDependencyGenerator, type IFormulaData } from "@univerjs/preset-sheets-core";
import type { SheetContent } from "../../../workbook/content";
import type { SheetExtras } from "./extras";
import { wholeRange } from "./ranges";
import { recalculate } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

const MOST_FORMULAS_AT_ONCE = 5000;
/** Mutations that leave a sheet's cells as they are. */
const HARMLESS = /set-worksheet-|portopt/;

interface Generator {
  _registerFormulas(units: string[], formulas: IFormulaData, ...rest: unknown[]): void;
}

export function isWorthDeferring({ cells }: SheetContent): boolean {
  const formulas = cells.flatMap((row) => row.filter((cell) => cell?.formula));
  return formulas.length > MOST_FORMULAS_AT_ONCE && formulas.every((cell) => cell!.value !== undefined);
}

const isDeferred = (sheet: Worksheet): boolean =>
  Boolean((sheet.getCustomMetadata() as SheetExtras | undefined)?.deferred);

type Rows = Record<number, Record<number, { readonly f: string } | null>>;

/** The rows down to the last that reads another sheet. In an audit they are its checks, and those of the report's cells. */
function linkedRows(rows: Rows): Rows {
  const all = Object.entries(rows);
  const isLinked = all.map(([, cells]) => Object.values(cells).some((cell) => cell?.f.includes("!")));
  return Object.fromEntries(all.slice(0, isLinked.lastIndexOf(true) + 1));
}

export function deferSheets(spreadsheet: Spreadsheet): void {
  const { injector, model } = spreadsheet;
  const generator = injector.get(IFormulaDependencyGenerator) as unknown as Generator;
  const register = generator._registerFormulas.bind(generator);
  generator._registerFormulas = (units, formulas, ...rest) => {
    const all = formulas[model.getUnitId()] ?? {};
    const live = Object.entries(all).map(([id, rows]) => {
      const sheet = model.getSheetBySheetId(id);
      return [id, sheet && rows && isDeferred(sheet) ? linkedRows(rows as Rows) : rows];
    });
    register(units, { ...formulas, [model.getUnitId()]: Object.fromEntries(live) }, ...rest);
  };

  injector.get(ICommandService).onCommandExecuted(({ id, type, params = {} }, options) => {
    if (type !== CommandType.MUTATION || options?.onlyLocal || HARMLESS.test(id)) return;
    // A move names two sheets.
    const { from, to } = params as Record<string, object | undefined>;
    for (const { subUnitId = "" } of [params, from ?? {}, to ?? {}] as { subUnitId?: string }[]) {
      const sheet = model.getSheetBySheetId(subUnitId);
      if (!sheet || !isDeferred(sheet)) continue;
      sheet.setCustomMetadata({});
      recalculate(spreadsheet, sheet, [wholeRange(sheet)]);
    }
  });
}
