import "@univerjs/preset-sheets-core/lib/index.css";
import "./shell/shell.css";
import { render } from "preact";
import { mountPane } from "../../taskpane";
import { SolverClient } from "../../worker/client";
import { createWorker } from "../create-worker";
import { example, EXAMPLE_NAME } from "./example";
import { workbookData } from "./grid/snapshot";
import { startSpreadsheet } from "./grid/start";
import { SheetWorkbook } from "./grid/workbook";
import { rememberActiveSheet } from "./shell/active-sheet";
import { Bar } from "./shell/bar";
import { manageFocus } from "./shell/focus";
import { Autosave } from "./store/autosave";
import { newId } from "./store/records";
import { addressOf, findSession } from "./store/session";
import { Actions } from "./transfer/actions";
import { download } from "./transfer/export";

const element = (id: string): HTMLElement => document.getElementById(id)!;

async function start(): Promise<void> {
  const session = await findSession();
  const snapshot = session.snapshot ?? (await workbookData(example(), EXAMPLE_NAME));
  // The cells and the pane have a worker each, so that neither waits for the other.
  const client = new SolverClient(createWorker);
  const spreadsheet = await startSpreadsheet(element("grid"), snapshot, client);
  const autosave = new Autosave(spreadsheet, session);
  const workbook = new SheetWorkbook(spreadsheet, () => autosave.touch());
  const actions = new Actions(spreadsheet, workbook, autosave);
  rememberActiveSheet(spreadsheet);

  element("bar").replaceChildren();
  render(
    <Bar spreadsheet={spreadsheet} actions={actions} autosave={autosave} notice={session.notice} />,
    element("bar"),
  );
  mountPane(element("pane"), {
    workbook,
    client: new SolverClient(createWorker),
    download: (fileName, sheets) => download(fileName, { sheets }),
  });
  manageFocus(spreadsheet, [element("pane"), element("bar")]);
  element("loading").remove();

  // For the browser tests.
  const settled = (): Promise<unknown> => spreadsheet.calculation.settled().then(() => autosave.flush());
  Object.assign(window, { portopt: { workbook, client, settled, api: spreadsheet.api } });
}

start().catch((error) =>
  render(
    <p role="alert">
      The sheet could not start ({String(error)}). Saved work has been left as it is.{" "}
      <a href={addressOf(newId())}>Start from the example</a>
    </p>,
    element("loading"),
  ),
);
