import {
  CommandType,
  createUniver,
  greenTheme,
  ICommandService,
  IUniverInstanceService,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  type FUniver,
  type Injector,
  type IWorkbookData,
  type Workbook,
} from "@univerjs/presets";
import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import type { SolverClient } from "../../worker/client";
import { Calculation } from "./calculation";
import { explainErrors } from "./error-messages";
import { registerFunctions } from "./functions";
import { roundDisplayedNumbers } from "./number-display";
import { followSpillChains } from "./spill-chains";
import { enableSpillReferences } from "./spill-references";
import { growForSpills } from "./spills";

/** Univer, running one workbook. */
export interface Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: ReturnType<FUniver["createWorkbook"]>;
  readonly model: Workbook;
  readonly calculation: Calculation;
  /** After each change to the workbook itself, as opposed to a recalculation or a move of the selection. */
  onEdit(listener: () => void): void;
}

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
    theme: greenTheme,
    darkMode: dark.matches,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        menu: Object.fromEntries(HIDDEN_MENUS.map((id) => [id, { hidden: true }])),
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
        // Spilled cells are not stored, and a stored result may be older than the last edit.
        formula: { initialFormulaComputing: CalculationMode.FORCED },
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
  growForSpills(spreadsheet);
  followSpillChains(spreadsheet);
  roundDisplayedNumbers(injector);
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  explainErrors(spreadsheet);
  return spreadsheet;
}
