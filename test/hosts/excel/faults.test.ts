// Excel refuses or delays one request of a piece of work, each in turn. The user must get the right answer or a clear
// error, and lose nothing. The seed picks the data's gaps, the delays and the block's place.
import { area, open, page, place } from "./adapter";
import { simulatedReturns } from "./sample";
import { calculate, enter } from "./stand-in";

let state = Number(process.env.SEED ?? 20_261_220);
const below = (limit: number) => (state = (state * 48_271) % 2_147_483_647) % limit;

const CLEAR = /^.{10,249}$/;
const REMEDY = /try again|by hand|Ctrl\+/i;

/** Runs the work once to count its requests, and then with each of them refused, and each delayed. */
async function withEachFault<Outcome>(
  work: (fault?: object) => Promise<Outcome>,
  judge: (outcome: Outcome, sound: Outcome) => void,
) {
  const sound = await work();
  const count = await page.evaluate(() => host.requests.length);
  expect(count).toBeGreaterThan(0);
  for (let at = 0; at < count; at++) {
    for (const fault of [{ at }, { at, delayMs: 10 + below(50) }]) {
      const outcome = await work(fault);
      try {
        judge(outcome, sound);
      } catch (error) {
        throw new Error(`With the fault ${JSON.stringify(fault)}: ${error.message}`);
      }
    }
  }
}

test("formulas over blanks, dates and Stocks cells give the same answers", async () => {
  await open({ date1904: true });
  const rows = simulatedReturns(120, 4).map((row, day) => [43_830 + day, ...row]);
  for (let gaps = 0; gaps < 5; gaps++) rows[below(120)][1 + below(4)] = null;
  await enter(page, "A1", [["Date"], ...rows]);
  await page.evaluate(() => host.enterStocks("B1:E1", [["Oak", "Elm", "Ash", "Yew"]]));
  const formulas = [
    '=PORTOPT(A1:E121, "variance", , , , "missing", "drop", "from", "2024-02-01")',
    '=PORTOPT.WEIGHTS(A1:E100, "ce_quad", G1, , , "missing", "drop", "max_weight", G2)',
  ];
  const book = await page.evaluate(() => [...host.book.sheets[0].cells]);
  await withEachFault(
    async (fault) => {
      // A new page each time, since the add-in remembers the date system.
      await page.reload();
      await page.waitForFunction(() => host.ready);
      await page.evaluate(
        ([book, fault]) => {
          for (const [key, cell] of book) host.book.sheets[0].cells.set(key, cell);
          host.fault = fault;
        },
        [book, fault],
      );
      return calculate(page, ...formulas);
    },
    (results, sound) =>
      results.forEach((result, index) => {
        expect(sound[index].grid[0][0].message).toBeUndefined();
        const { message } = result.grid[0][0];
        if (message) expect([message, message]).toEqual([expect.stringMatching(CLEAR), expect.stringMatching(REMEDY)]);
        else expect(result).toEqual(sound[index]);
      }),
  );
});

const span = (address: string) => ({ ...area(address), sheet: undefined });
const block = (title: string) => ({
  name: "Portfolio",
  cells: [[{ value: title, style: "heading" }], [{ formula: "=1+1", numberFormat: "0%" }, { value: title.length }]],
  columnWidths: [20],
  charts: [{ type: "bar", title, over: span("C1:F9"), series: [{ name: title, x: span("A2"), y: span("B2") }] }],
});

describe.each(["1.12", "1.20"])("with Excel API %s", (api) => {
  test.each(["a new sheet", "an update", "an undo"])(
    "%s is whole or not made, and the user's cells stay",
    async (kind) => {
      await open({ api });
      const target = { ...place("C3"), row: 2 + below(20) };
      const replacing = { ...target, rows: 9, columns: 6 };
      const work = (fault) =>
        page.evaluate(
          async ([kind, fault, first, second, target, replacing]) => {
            const { excelWorkbook } = adapter;
            const entries = () =>
              JSON.stringify(
                host.book.sheets.map(({ name, cells }) => [
                  name,
                  [...cells]
                    .flatMap(([key, { formula, value }]) => (value === undefined ? [] : `${key} ${formula ?? value}`))
                    .sort(),
                ]),
              );
            host.fault = undefined;
            host.book.sheets.splice(1);
            Object.assign(host.book.sheets[0], { charts: [] }).cells.clear();
            host.enter("A1", [["mine", "=A1"]]);
            await excelWorkbook.insert(first, target);
            const update = () => excelWorkbook.insert(second, { ...target, replacing });
            const act =
              kind === "an undo"
                ? (await update()).undo
                : kind === "an update"
                  ? update
                  : () => excelWorkbook.insert(second);
            // The requests that release ranges are not waited for.
            await new Promise((resolve) => setTimeout(resolve, 10));
            const before = entries();
            host.requests.length = 0;
            host.fault = fault;
            const error = await act().then(
              () => undefined,
              ({ message }) => message,
            );
            while (host.waiting > 0) await new Promise((resolve) => setTimeout(resolve, 10));
            return { error, before, after: entries() };
          },
          [kind, fault, block("First"), block("The second"), target, replacing],
        );
      await withEachFault(work, ({ error, before, after }, sound) => {
        expect([sound.error, sound.after === sound.before]).toEqual([undefined, false]);
        expect(after).toEqual(error ? before : sound.after);
        if (error) expect([error, error]).toEqual([expect.stringMatching(CLEAR), expect.stringMatching(REMEDY)]);
      });
    },
  );
});
