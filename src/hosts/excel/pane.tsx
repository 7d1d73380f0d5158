import { mountPane, type Theme } from "../../taskpane";
import { SolverClient } from "../../worker/client";
import { createWorker } from "../create-worker";
import { samplePrices } from "../sample/tables";
import { isChecking } from "./check/run";
import { CheckView } from "./check/view";
import type { Visibility } from "./visibility";
import { excelWorkbook } from "./workbook";
import { storeOnClosing } from "./workbook/settings";

/** Office gives its colours, or nothing on older versions; the pane then follows the system. */
function officeTheme(): Theme | undefined {
  const channels = Office.context.officeTheme?.bodyBackgroundColor?.match(/[0-9a-f]{2}/gi)?.slice(-3);
  if (!channels) return undefined;
  return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128 ? "dark" : "light";
}

export function showPane(element: HTMLElement, visibility: Visibility): void {
  element.replaceChildren();
  visibility.onHidden = storeOnClosing;
  // A worker of its own, so that a long frontier never holds up the cells.
  const client = new SolverClient(createWorker);
  const pane = mountPane(element, {
    // Closing the pane leaves this page running, and it should not then solve again after every edit.
    workbook: {
      ...excelWorkbook,
      onSelectionChanged: (listener) => excelWorkbook.onSelectionChanged(() => visibility.whenShown(listener)),
      // The check ends by deleting its sheet, which makes up for the events that it hides.
      onCellsChanged: (listener) => excelWorkbook.onCellsChanged(() => isChecking() || visibility.whenShown(listener)),
    },
    client,
    commands: [{ label: "Check this installation", View: () => <CheckView client={client} /> }],
    sample: samplePrices,
    manual: "manual/index.html",
    theme: officeTheme(),
    refusesLargeRanges: Office.context.platform === Office.PlatformType.OfficeOnline,
  });
  // Excel has no event for a change of theme.
  for (const event of ["pointerenter", "focusin"]) element.addEventListener(event, () => pane.setTheme(officeTheme()));
}
