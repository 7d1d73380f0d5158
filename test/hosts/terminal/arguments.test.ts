import { parseLimit, parseList, parseStatementList, parseTable } from "../../../src/hosts/terminal/arguments";
import { parseCommandLine } from "../../../src/hosts/terminal/flags";
import { inTerminalWords } from "../../../src/hosts/terminal/output";
import { optionFlags } from "../../../src/hosts/terminal/problem";
import { solveFlags } from "../../../src/hosts/terminal/solve";

test.each([
  ["ce_quad<=-0.0009", ["ce_quad", "-0.0009"]],
  [" CVaR(level=97.5%) ≤ 8% ", ["CVaR(level=97.5%)", "8%"]],
  ["mean>0,001", ["mean", "0,001"]],
])("the limit %s", (text, parts) => expect(parseLimit(text)).toEqual(parts));

test.each([
  ["mean<=0.01", /mean is a reward.*"mean>=0.01"/],
  ["cvar>=0.01", /cvar is a risk.*"cvar<=0.01"/],
  ["max_drawdown>=-0.1", /"max_drawdown<=0.1"/],
  ["cvar=0.01", /"cvar<=0.01"/],
  ["cvar", /not a limit.*quotes/],
  ["cvra<=0.1", /Did you mean "cvar"/],
])("%s is refused", (text, message) => expect(() => parseLimit(text)).toThrow(message));

test("lists", () => {
  expect(parseList("0.1, ,30%", "max-weight")).toEqual([["0.1", null, "30%"]]);
  expect(parseList("0,1;0,9", "holdings")).toEqual([["0,1", "0,9"]]);
  expect(parseList("GC=F=0.1; Bonds, long = 0.2;", "max-weight")).toEqual([
    ["GC=F", "0.1"],
    ["Bonds, long", "0.2"],
  ]);
  expect(() => parseList("0,2", "max-weight", true)).toThrow(/one number or two/);
  expect(() => parseList("Gold=0,2", "max-weight")).toThrow(/"2" among named values/);
});

test("tables, and views with a confidence", () => {
  expect(parseTable("Oak, Equity, Home; Elm,Bonds", "groups")).toEqual([
    ["Oak", "Equity", "Home"],
    ["Elm", "Bonds", null],
  ]);
  expect(parseTable("Oak=Equity", "groups")).toEqual([["Oak", "Equity"]]);
  expect(parseStatementList(["Oak = 2% a year @ 80%", "Elm = 0"])).toEqual([
    ["Oak = 2% a year", "80%"],
    ["Elm = 0", null],
  ]);
});

describe("flags", () => {
  test("take negative values, either spelling and any place", () => {
    expect(
      parseCommandLine(["--json", "a.csv", "--min_weight", "-0.1", "mean", "--max-weight=0.5"], solveFlags),
    ).toEqual({
      positionals: ["a.csv", "mean"],
      values: { json: [""], "min-weight": ["-0.1"], "max-weight": ["0.5"] },
    });
  });

  test("a switch of an option may be followed by true or false", () => {
    const { values, positionals } = parseCommandLine(
      ["--expanding", "a.csv", "--drift", "FALSE"],
      optionFlags(["backtest"]),
    );
    expect([values, positionals]).toEqual([{ expanding: [""], drift: ["FALSE"] }, ["a.csv"]]);
  });

  test.each([
    ["--max-wieght 1", /Did you mean --max-weight/],
    ["--xlsx --json", /--xlsx needs a value/],
    ["--force=no", /takes no value/],
    ["--input log --input prices", /given twice/],
  ])("%s is refused", (line, message) => expect(() => parseCommandLine(line.split(" "), solveFlags)).toThrow(message));
});

test("remedies name flags", () => {
  expect(inTerminalWords('Add "missing", "drop", or raise max_weight.')).toBe(
    "Add --missing drop, or raise --max-weight.",
  );
});
