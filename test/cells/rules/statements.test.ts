import fc from "fast-check";
import { CellError } from "../../../src/cells/cell-error";
import { parseStatements, spellName, termKey, Terms } from "../../../src/cells/rules";

const termsOf = (names, groups = [], kept = names.map((_, at) => at)) => new Terms({ names, kept }, groups);
const rows = (text, terms, reading) =>
  parseStatements(text, terms, "constraints", reading).map(({ coefficients, relation, bound }) => [
    ...coefficients,
    relation,
    bound,
  ]);

const trees = termsOf(["Oak", "Elm", "Ash"], [{ name: "Equity", members: [0, 1] }]);

test.each([
  ["Equity <= 60%", [1, 1, 0, "<=", 0.6]],
  ["oak + 2*ELM >= Ash", [1, 2, -1, ">=", 0]],
  ["-Oak - 0,5 Elm=>-1", [-1, -0.5, 0, ">=", -1]],
  ["Oak − Elm = 25 bp", [1, -1, 0, "=", 0.0025]],
  ["5% ≤ Ash", [0, 0, 1, ">=", 0.05]],
  ["Oak <= 25% of Equity", [0.75, -0.25, 0, "<=", 0]],
  ["(Oak + Elm)/2 < Ash*2 + 1e-1", [0.5, 0.5, -2, "<=", 0.1]],
  ["Oak <= 1/4", [1, 0, 0, "<=", 0.25]],
  ["'Oak' + “Elm” == .5", [1, 1, 0, "=", 0.5]],
])("%s", (text, row) => expect(rows(text, trees)).toEqual([row]));

test("a range is a floor and a cap", () => {
  expect(rows("20% <= Equity <= 60%", trees)).toEqual([
    [1, 1, 0, ">=", 0.2],
    [1, 1, 0, "<=", 0.6],
  ]);
});

test.each([
  [["BRK", "BRK-B", "B"], "BRK-B <= 1", [0, 1, 0, "<=", 1]],
  [["BRK", "BRK-B", "B"], "BRK - B <= 1", [1, 0, -1, "<=", 1]],
  [["10 Year", "Year"], "10 Year + 0.5 Year = 0.2", [1, 0.5, "=", 0.2]],
  [["GC=F", "S&P 500 (TR)"], "GC=F + 2*S&P  500 (TR)<=1", [1, 2, "<=", 1]],
  [["1", "2"], "1 + 2*2 <= 1", [1, 2, "<=", 1]],
  [["7203", "6758"], "7203 >= 6758", [1, -1, ">=", 0]],
  [["BP", "3M"], "2 BP + 3M <= 50 bp", [2, 1, "<=", 0.005]],
])("among %j, %s", (names, text, row) => expect(rows(text, termsOf(names))).toEqual([row]));

test("a view may be yearly, and weigh a group's members", () => {
  const [view] = parseStatements("Equity - Ash = 2% a year", trees, "views", { shares: () => [0.25, 0.75] });
  expect(view).toMatchObject({ coefficients: Float64Array.of(0.25, 0.75, -1), bound: 0.02, yearly: true });
});

test("an asset that is left out counts as 0, and is named", () => {
  const [rule] = parseStatements("Oak + Elm <= 1", termsOf(["Oak", "Elm", "Ash"], [], [1, 2]), "constraints");
  expect(rule).toMatchObject({ coefficients: Float64Array.of(1, 0), absent: ["Oak"] });
});

test.each([
  ["Equty <= 60%", /"Equty".*Did you mean "Equity"/],
  ["2*(Oak + Elmm) <= 1", /"Elmm".*Did you mean "Elm"/],
  ["Oak + Platinum <= 1", /"Platinum" is neither/],
  ["Oak Elm <= 1", /"Oak Elm" is neither/],
  ["Oak", /compares nothing/],
  ["Oak <=", /stops too soon/],
  ["(Oak <= 1", /cannot be read at "<= 1"/],
  ["Oak*Elm <= 1", /not linear/],
  ["Oak/0 <= 1", /not linear/],
  ["Oak <= 1 000", /not linear/],
  ["Oak <= Oak", /no asset/],
  ["1 <= 2", /no asset/],
  ["0 <= Oak >= 1", /too many comparisons/],
  [`${"(".repeat(99)}Oak <= 1`, /too many brackets/],
  [`${"Oak + ".repeat(2000)}Elm <= 1`, /over 10000 characters/],
])("refusal %#", (text, message) => expect(() => rows(text, trees)).toThrow(message));

test("a name with two meanings is refused, unless they agree", () => {
  const terms = (members) => termsOf(["Gold", "Oak"], [{ name: "gold", members }]);
  expect(rows("Gold <= 1", terms([0]))).toEqual([[1, 0, "<=", 1]]);
  expect(() => rows("Gold <= 1", terms([0, 1]))).toThrow(/an asset and a group/);
  expect(() => rows("Oak <= 1", termsOf(["Oak", "Oak"]))).toThrow(/two assets/);
});

const pieces = [..."aB1 2.,%+-*/()<=>\"'&−é", "bp", " a year", "of ", "Oak"];
const scraps = (maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));
const names = fc.uniqueArray(
  scraps(5).filter((name) => name.trim() === name && name !== ""),
  { minLength: 1, maxLength: 6, selector: termKey },
);

test("any names, as spellName writes them, are read back", () => {
  const factors = fc.array(fc.integer({ min: -40, max: 40 }).filter(Boolean), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(names, factors, fc.integer({ min: -99, max: 99 }), (assets, quarters, percent) => {
      const coefficients = assets.map((_, at) => quarters[at] / 4);
      const sum = assets.map(
        (name, at) =>
          `${coefficients[at] < 0 ? "-" : "+"} ${Math.abs(coefficients[at]).toFixed(4)}*${spellName(name, assets)}`,
      );
      const text = `${sum.join(" ")} <= ${percent / 100}`;
      expect(rows(text, termsOf(assets))).toEqual([[...coefficients, "<=", percent / 100]]);
    }),
    { seed: 12, numRuns: 2000 },
  );
});

test("any text gives finite rules or a short refusal", () => {
  fc.assert(
    fc.property(names, scraps(14), scraps(6), (assets, left, right) => {
      let read;
      try {
        read = rows(`${left}<=${right}`, termsOf(assets));
      } catch (error) {
        return error instanceof CellError && !/[{}]|undefined/.test(error.message) && error.message.length < 249;
      }
      return read.flat().every((cell) => typeof cell === "string" || Number.isFinite(cell));
    }),
    { seed: 13, numRuns: 5000 },
  );
});
