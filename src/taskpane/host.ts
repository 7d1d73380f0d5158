import type { FunctionComponent } from "preact";
import type { SheetContent } from "../workbook/content";
import type { Workbook } from "../workbook/workbook";
import type { SolverClient } from "../worker/client";

export type Theme = "light" | "dark";

/** An item of the pane's menu, whose view fills the pane under a heading and a Back button. */
export interface Command {
  readonly label: string;
  readonly View: FunctionComponent;
}

/** What Excel or the browser sheet hands to the pane. */
export interface Host {
  readonly workbook: Workbook;
  readonly client: Pick<SolverClient, "run">;
  /** By default, the system's. */
  readonly theme?: Theme;
  /** Saves the sheets as an xlsx file, where the host can. */
  readonly download?: (fileName: string, sheets: readonly SheetContent[]) => Promise<void> | void;
  /** Set in Excel on the web, which may refuse a large range as a function's argument. */
  readonly refusesLargeRanges?: boolean;
  /** A sheet of sample data, for the welcome screen to offer. */
  readonly sample?: () => SheetContent;
  /** The address of the manual. */
  readonly manual?: string;
  readonly commands?: readonly Command[];
}

export interface MountedPane {
  setTheme(theme: Theme | undefined): void;
  /** Stops its work and empties the element. Mount a new pane when another workbook is opened. */
  unmount(): void;
}
