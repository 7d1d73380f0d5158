import { mountPane, type Theme } from "../../taskpane";
import { SolverClient } from "../../worker/client";
import { createWorker } from "../create-worker";
import type { Visibility } from "./visibility";
import { excelWorkbook } from "./workbook";

/** Office gives its colours, or nothing on older versions; the pane then follows the system. */
function officeTheme(): Theme | undefined {
  const channels = Office.context.officeTheme?.bodyBackgroundColor?.match(/[0-9a-f]{2}/gi)?.slice(-3);
  if (!channels) return undefined;
  return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128 ? "dark" : "light";
}

export function showPane(element: HTMLElement, visibility: Visibility): void {
  element.replaceChildren();
  const pane = mountPane(element, {
    // Closing the pane leaves this page running, and it should not then solve again after every edit.
    workbook: {
      ...excelWorkbook,
      onSelectionChanged: (listener) => excelWorkbook.onSelectionChanged(() => visibility.whenShown(listener)),
      onCellsChanged: (listener) => excelWorkbook.onCellsChanged(() => visibility.whenShown(listener)),
    },
    // A worker of its own, so that a long frontier never holds up the cells.
    client: new SolverClient(createWorker),
    theme: officeTheme(),
    refusesLargeRanges: Office.context.platform === Office.PlatformType.OfficeOnline,
  });
  // Excel has no event for a change of theme.
  for (const event of ["pointerenter", "focusin"]) element.addEventListener(event, () => pane.setTheme(officeTheme()));
}
