// The sheet on which the check enters its formulas. Its simulated returns have answers that can be worked out by hand.
import type { Cell } from "../../../cells/cells";
import { parseAddress } from "../../../workbook/address";
import type { CellContent } from "../../../workbook/content";
import type { Area } from "../../../workbook/workbook";
import { callWatchers, type WatchedCall } from "../functions/associate";
import { excelWorkbook } from "../workbook";

export const FIRST_ASSET = "Check A";
/** Uncorrelated, with variances of 4 to 1: the least variance is at 20% and 80%. */
const TABLE = [
  [FIRST_ASSET, "Check B"],
  [0.03, 0.03],
  [-0.01, 0.03],
  [0.03, 0.01],
  [-0.01, 0.01],
].map((row) => row.map((value) => ({ value })));
/** The table with one more row, which would change the answer if it were not dropped. */
const withGap = (gap: CellContent | null): (CellContent | null)[][] => [
  ...TABLE.slice(0, 3),
  [gap, { value: -0.09 }],
  ...TABLE.slice(3),
];

export const RANGES = {
  table: "A1:B5",
  withBlank: "D1:E6",
  withError: "G1:H6",
  blank: "J1",
  cap: "J2",
  free: "A60:F70",
};
/** The table again, with nothing below it or to its right, in a range of 20 columns. */
export const largeRange = (cells: number): string => `BA1:BT${cells / 20}`;

const TIME_LIMIT_MS = 30_000;
const POLL_MS = 200;
/** Any other error may be #BUSY!, in the user's language. */
const FINAL_ERRORS = /^#(CALC|N\/A|NAME|NUM|REF|SPILL|VALUE)/;

export interface Calculated {
  /** The formula's cell and the one below it. */
  readonly cells: Cell[];
  /** What its function was given, if it was called. */
  readonly call?: WatchedCall;
}

export class Scratch {
  private formulas = 0;

  constructor(readonly sheet: string) {}

  area(address: string): Area {
    return parseAddress(address, this.sheet)!;
  }

  async fill(): Promise<void> {
    const tables = [
      [RANGES.table, TABLE],
      [RANGES.withBlank, withGap(null)],
      [RANGES.withError, withGap({ formula: "=NA()" })],
      [largeRange(100), TABLE],
    ] as const;
    for (const [address, cells] of tables) await excelWorkbook.write(this.area(address), cells);
  }

  enter(address: string, value: number): Promise<void> {
    return excelWorkbook.write(this.area(address), [[{ value }]]);
  }

  /** Enters a formula, clear of the earlier ones, and waits for its result. */
  async calculate(formula: string): Promise<Calculated> {
    let call: WatchedCall | undefined;
    // The user's own formulas may be calculating too.
    const watch = (seen: WatchedCall): void =>
      void ((seen.given[0] as Cell[][] | null)?.[0]?.[0] === FIRST_ASSET && (call = seen));
    callWatchers.add(watch);
    try {
      this.formulas++;
      await excelWorkbook.write(this.latest(), [[{ formula }]]);
      // Excel may show 0 before it shows #BUSY!, and no formula here has that answer.
      return { cells: await this.result(0), call };
    } finally {
      callWatchers.delete(watch);
    }
  }

  /** The latest formula's cells, once it shows something other than `stale`, or when the time is up. */
  async result(stale: Cell): Promise<Cell[]> {
    for (const deadline = Date.now() + TIME_LIMIT_MS; ;) {
      const cells = (await excelWorkbook.read(this.latest())).flat();
      const [first] = cells;
      const isFinal = first !== null && first !== stale && (typeof first !== "object" || FINAL_ERRORS.test(first.code));
      if (isFinal || Date.now() > deadline) return cells;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  /** The latest formula's cell and the one below it. */
  latest(): Area {
    return { sheet: this.sheet, row: 9, column: 3 * (this.formulas - 1), rows: 2, columns: 1 };
  }
}
