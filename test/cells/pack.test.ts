import fc from "fast-check";
import { packRange } from "../../src/cells/pack";
import { each, expectRefusal, read, simulate } from "../functions/tables";

test("every cell is packed as it is, in small ranges and in large", () => {
  const odd = fc.constantFrom(
    null,
    undefined,
    "",
    " ",
    "n/a",
    "0",
    "1,5",
    "1.234",
    "0x10",
    "0b11",
    "12",
    true,
    false,
    NaN,
    Infinity,
    0,
    1,
    { code: "#N/A" },
    5n,
  );
  const bodies = [simulate(1, 70, 9), simulate(1, 700, 50)];
  fc.assert(
    fc.property(
      fc.constantFrom(...bodies),
      fc.array(fc.tuple(fc.nat(), fc.nat(), odd)),
      fc.nat(),
      (body, edits, short) => {
        const cells = body.map((row) => [...row]);
        for (const [row, column, cell] of edits) cells[row % cells.length][column % body[0].length] = cell;
        cells[short % cells.length].pop();
        const { rows, columns, numbers, others } = packRange(cells, false, (length) =>
          new Float64Array(length).fill(7),
        );
        const wrong = [...numbers.keys()].filter((at) => {
          const cell = cells[at % rows][Math.floor(at / rows)];
          const other = Number.isFinite(cell) || cell === "" ? undefined : (cell ?? undefined);
          return !Object.is(numbers[at], Number.isFinite(cell) ? cell : NaN) || !Object.is(others.get(at), other);
        });
        expect([rows, columns, wrong]).toEqual([body.length, body[0].length, []]);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

test("a range over the limit is refused before anything is allocated", () => {
  const allocate = jest.fn();
  expect(() => packRange(Array(1_000_000).fill(Array(100).fill(0)), false, allocate)).toThrow(/10 million/);
  expect(allocate).not.toHaveBeenCalled();
});

test.each([70, 700])("text among %i rows of money is read by the same rules", (count) => {
  const money = each((value) => Math.round(1e5 * value), simulate(1, count, 50));
  const withTexts = (...texts) => each((value, s, i) => (s === 40 && texts[i - 2]) || value, money);
  const third = (...texts) => read(withTexts(...texts), { input: "pnl" }).matrix[40][2];
  expect(third("1.234")).toBe(1234);
  expect(third("1.234", "0.5")).toBe(1.234);
  expectRefusal(() => third("0x10"), /Asset 3 has "0x10" in row 41/);
});
