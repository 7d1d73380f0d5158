import fc from "fast-check";
import { calculate, Uncalculable } from "../../../src/taskpane/formula/calculate";
import { findArguments, qualify, quoteText, tokenise, withOurNames } from "../../../src/taskpane/formula/syntax";

const NAMES = ["PORTOPT", "PORTOPT.WEIGHTS"];
const cells = { B2: [[0.1]], "A1:A2": [[1], [2]], blank: [[null]], word: [["x"]] };
const value = (expression) => calculate(expression, async (reference) => cells[reference]);

test("no character is lost in tokens", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."\"'[]{}(),;!:#$%.1eA é😀\n") });
  const joined = (text) =>
    tokenise(text)
      .map(({ source }) => source)
      .join("");
  fc.assert(
    fc.property(texts, (text) => joined(text) === text),
    { seed: 1, numRuns: 1000 },
  );
});

test("arguments are split at their own commas only", () => {
  const formula = `=2*INDEX(portopt.weights('a,(b'!A1:C9, "x,"")", , {1,2;3,4}, MAX(1,2), T[[#All],[a,b]]),1)`;
  expect(findArguments(formula, NAMES)).toEqual([
    "'a,(b'!A1:C9",
    '"x,"")"',
    "",
    "{1,2;3,4}",
    "MAX(1,2)",
    "T[[#All],[a,b]]",
  ]);
});

test.each(['="PORTOPT(A1)"', "=MYPORTOPT(A1)", "=PORTOPT!A1", "=PORTOPT.RISK(A1)", "='PORTOPT('!A1"])(
  "%s is not a call",
  (formula) => {
    expect(findArguments(formula, NAMES)).toBeUndefined();
    expect(withOurNames(formula, NAMES)).toBeUndefined();
  },
);

test("stored names become the functions' own, outside text", () => {
  expect(withOurNames('=_xldudf_PORTOPT_WEIGHTS(A1, "_xldudf_PORTOPT(")+_xludf.PORTOPT(B1)', NAMES)).toBe(
    '=PORTOPT.WEIGHTS(A1, "_xldudf_PORTOPT(")+PORTOPT(B1)',
  );
});

test("references gain their sheet, and nothing else does", () => {
  expect(qualify('LOG10($B$2)&"C3"&Other!D4&E5#&A:C&rate&1E5', "My data")).toBe(
    `LOG10('My data'!B2)&"C3"&Other!D4&'My data'!E5#&'My data'!A:C&rate&1E5`,
  );
});

test.each([
  ["1+2*3^2", [[19]]],
  ["-2^2", [[4]]],
  ["8/4/2-1-1", [[-1]]],
  ["50% / 2", [[0.25]]],
  ["B2/sqrt(4)", [[0.05]]],
  ["(blank+1E-2)", [[0.01]]],
  ['"cvar("&(B2+0.2)&")"', [["cvar(0.3)"]]],
  [
    '{"a",-1;TRUE,.5}',
    [
      ["a", -1],
      [true, 0.5],
    ],
  ],
  ["A1:A2", [[1], [2]]],
])("%s is calculated as Excel would", async (expression, expected) => {
  expect(await value(expression)).toEqual(expected);
});

test.each(["", "1+", "(1", "1 2", "MAX(1)", "A1:A2*2", "word+1", "1/0", "{1,2;3}", "1>0"])(
  "%j is left to Excel",
  (expression) => expect(value(expression)).rejects.toThrow(Uncalculable),
);

test("any text survives quoting", () =>
  fc.assert(
    fc.asyncProperty(fc.string(), async (text) => expect(await value(quoteText(text))).toEqual([[text]])),
    { seed: 1 },
  ));
