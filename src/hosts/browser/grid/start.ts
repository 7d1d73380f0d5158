import {
  CommandType,
  createUniver,
  defaultTheme,
  greenTheme,
  ICommandService,
  IUniverInstanceService,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  type IWorkbookData,
  type Workbook,
} from "@univerjs/presets";
import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import type { SolverClient } from "../../../worker/client";
import { followEdits } from "./attachments";
import { Calculation } from "./calculation";
import { drawCharts } from "./charts";
import { deferSheets } from "./deferred-sheets";
import { explainErrors } from "./error-messages";
import { registerFunctions } from "./functions";
import { drawHighlights } from "./highlights";
import { allowManyFormulas } from "./many-formulas";
import { roundDisplayedNumbers } from "./number-display";
import { wholeRange } from "./ranges";
import { followSpillChains } from "./spill-chains";
import { enableSpillReferences } from "./spill-references";
import { growForSpills, recalculate } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

/** Protection is tied to user accounts, which this page does not have. */
const HIDDEN_MENUS = [
  "sheet.command.add-range-protection-from-toolbar",
  "sheet.contextMenu.permission",
  "sheet.command.add-range-protection-from-sheet-bar",
  "sheet.command.delete-worksheet-protection-from-sheet-bar",
  "sheet.command.change-sheet-protection-from-sheet-bar",
  "sheet.command.view-sheet-permission-from-sheet-bar",
];

export async function startSpreadsheet(
  container: HTMLElement,
  snapshot: Partial<IWorkbookData>,
  client: SolverClient,
): Promise<Spreadsheet> {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    theme: { ...defaultTheme, primary: greenTheme.primary },
    darkMode: dark.matches,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        menu: Object.fromEntries(HIDDEN_MENUS.map((id) => [id, { hidden: true }])),
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
        formula: { initialFormulaComputing: CalculationMode.NO_CALCULATION },
      }),
    ],
  });
  dark.addEventListener("change", () => api.toggleDarkMode(dark.matches));

  const injector = univer.__getInjector();
  const commands = injector.get(ICommandService);
  const calculation = new Calculation(commands);
  const book = api.createWorkbook(snapshot);
  const spreadsheet: Spreadsheet = {
    api,
    injector,
    book,
    model: injector.get(IUniverInstanceService).getUnit<Workbook>(book.getId())!,
    calculation,
    async finishEditing() {
      if (book.isCellEditing()) await book.endEditingAsync(true);
    },
    onEdit(listener) {
      commands.onCommandExecuted(({ id, type, params }, options) => {
        // The cell editor and the formula bar are units of their own.
        const ours = (params as { unitId?: string } | undefined)?.unitId === book.getId();
        if (type === CommandType.MUTATION && !options?.onlyLocal && (ours || id.startsWith("sheet."))) listener();
      });
    },
  };
  registerFunctions(injector, (name, args) => client.call(name, args, { signal: calculation.signal, transfer: true }));
  enableSpillReferences(injector);
  allowManyFormulas(injector);
  deferSheets(spreadsheet);
  growForSpills(spreadsheet);
  followSpillChains(spreadsheet);
  followEdits(spreadsheet);
  roundDisplayedNumbers(injector);
  drawHighlights(spreadsheet);
  // Spills are not stored, and a stored result may predate the last edit. Univer's own way computes everything twice.
  for (const sheet of spreadsheet.model.getSheets()) recalculate(spreadsheet, sheet, [wholeRange(sheet)]);
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  explainErrors(spreadsheet);
  drawCharts(spreadsheet);
  return spreadsheet;
}
