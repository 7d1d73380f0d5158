import { excelWorkbook } from "../workbook";
import { deleteSheet } from "../workbook/insert";
import { formulaProbes } from "./formulas";
import { engineProbes, workbookProbes, type Client } from "./host";
import { REPORT_IT, type Finding, type Probe } from "./probe";
import { Scratch } from "./sheet";

export interface Result extends Finding {
  readonly name: string;
}

const SHEET = "PortOpt check";
const SHEET_RESULT = "The scratch sheet";

let running = 0;
export const isChecking = (): boolean => running > 0;

const failure = (error: unknown, remedy = `Run the check again. If it still fails: ${REPORT_IT}`): Finding => ({
  verdict: "failed",
  detail: (error as Error).message,
  remedy,
});

/** Reports each result as it comes. Aborting stops after the probe in hand, and still removes the sheet. */
export async function checkInstallation(
  client: Client,
  report: (result: Result) => void,
  signal: AbortSignal,
): Promise<void> {
  async function tryEach<Subject>(probes: readonly Probe<Subject>[], subject: Subject): Promise<void> {
    let obstacle: string | undefined;
    for (const { name, essential, run } of probes) {
      if (signal.aborted) return;
      const finding: Finding = obstacle
        ? { verdict: "skipped", detail: `It depends on “${obstacle}”.` }
        : await run(subject).catch(failure);
      if (essential && finding.verdict === "failed") obstacle = name;
      report({ name, ...finding });
    }
  }

  async function onScratchSheet(sheet: string): Promise<void> {
    const scratch = new Scratch(sheet);
    try {
      await scratch.fill();
      await tryEach(formulaProbes, scratch);
      await tryEach(workbookProbes, scratch);
    } finally {
      await deleteSheet(sheet).catch((error: unknown) =>
        report({ name: SHEET_RESULT, ...failure(error, `Delete the sheet “${sheet}” by hand.`) }),
      );
    }
  }

  running++;
  try {
    await tryEach(engineProbes, client);
    if (!signal.aborted) await onScratchSheet(await excelWorkbook.addSheet({ name: SHEET, cells: [] }));
  } catch (error) {
    report({ name: SHEET_RESULT, ...failure(error, "Run the check in a new, blank workbook.") });
  } finally {
    running--;
  }
}
