import { ILayoutService } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../grid/spreadsheet";

const CONTROL = ":is(input, select, button):not([hidden], :disabled)";

/** F6 moves between the grid and the parts around it, as in Office, since the grid keeps Tab for itself. */
export function manageFocus(spreadsheet: Spreadsheet, parts: readonly HTMLElement[]): void {
  const stops = [
    () => spreadsheet.injector.get(ILayoutService).focus(),
    ...parts.map((part) => () => part.querySelector<HTMLElement>(CONTROL)?.focus()),
  ];
  const cycle = (event: KeyboardEvent): void => {
    if (event.key !== "F6" || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    const present = 1 + parts.findIndex((part) => part.contains(document.activeElement));
    stops.at((present + (event.shiftKey ? -1 : 1)) % stops.length)?.();
  };
  addEventListener("keydown", cycle, { capture: true });

  // A cell that is still being typed in would look empty to the pane, and be missing from a saved file.
  for (const part of parts) {
    for (const type of ["pointerdown", "focusin"]) part.addEventListener(type, () => void spreadsheet.finishEditing());
  }
}
