/** The user's undo history, as Microsoft's documentation and users' reports have it. */
export class UndoHistory {
  /** What made each step that can still be undone, oldest first. */
  steps: ("user" | "request" | "group")[] = [];
  /** Set during an Excel.run with mergeUndoGroup, and true once that has changed something. */
  group?: boolean;
  /** The error code with which every change inside a group fails, as on the web. */
  groupFailure?: string;

  /** `supported` is true from Excel API 1.20. */
  constructor(private readonly supported: boolean) {}

  /** The pinned Office.js is older than mergeUndoGroup and drops it, so it is read from the call itself. */
  watch(excel: { run(...args: object[]): Promise<unknown> }): void {
    const { run } = excel;
    excel.run = (...args) => {
      if (!Reflect.get(args[0], "mergeUndoGroup")) return run(...args);
      this.group = false;
      return run(...args).finally(() => (this.group = undefined));
    };
  }

  /** Notes the changes that one request made. An older Excel goes by the request's flag, whatever it changed. */
  record(calls: string[], isFlaggedAsWrite: boolean): void {
    if (isFlaggedAsWrite && !this.supported) this.steps = [];
    if (calls.length === 0) return;
    if (!this.supported || calls.includes("Worksheets.Delete")) return void (this.steps = []);
    if (!this.group) this.steps.push(this.group === false ? "group" : "request");
    if (this.group === false) this.group = true;
  }
}
