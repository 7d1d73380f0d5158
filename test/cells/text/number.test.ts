import fc from "fast-check";
import { readNumber } from "../../../src/cells/text/number";

test.each([
  ["95%", 0.95],
  ["1,5 %", 0.015],
  ["%1,5", 0.015],
  ["(1.5%)", -0.015],
  ["(1.5)%", -0.015],
  ["−0,25", -0.25],
  ["– 0.25", -0.25],
  ["0.25-", -0.25],
  ["+.5", 0.5],
  ["5.", 5],
  ["1,2E-03", 0.0012],
  ["25 bp", 0.0025],
  ["3‰", 0.003],
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1\u202f234,567", 1234.567],
  ["1'234.5", 1234.5],
  ["1,23,456.7", 123456.7],
  ["1,234,567", 1234567],
  ["$ (1,234.50)", -1234.5],
  ["-€1,5", -1.5],
  ["12,50 zł", 12.5],
  ["CHF 12.–", 12],
  ["１２．５％", 0.125],
  ["'0.5", 0.5],
  ["\u200e0.5\u00a0", 0.5],
  ["1,250", 1.25],
])("%p is %p", (text, value) => expect(readNumber(text)).toBe(value));

test.each([
  "",
  "-",
  ".",
  "%",
  "1.2.3",
  "1,2,3",
  "12 34",
  "0x10",
  "1e",
  "1e999",
  "--1",
  "(-1)",
  "5%%",
  "1.2M",
  "2020-01-31",
  "31.01.2020",
  "Infinity",
  "USD",
])("%p is not a number", (text) => expect(readNumber(text)).toBeUndefined());

test("a known mark settles the likes of 1,250 and nothing else", () => {
  expect([readNumber("1,250", "point"), readNumber("1.250", "comma"), readNumber("0,250", "point")]).toEqual([
    1250, 1250, 0.25,
  ]);
});

test("any number survives being written with either mark", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(readNumber(String(value))).toBe(value + 0);
      expect(readNumber(String(value).replace(".", ","))).toBe(value + 0);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
