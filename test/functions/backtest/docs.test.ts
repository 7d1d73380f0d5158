// Runs the example of docs/guide/backtests.md, and checks the figures that the page gives for it.
import { readFileSync } from "node:fs";
import { backtest, solve } from "../../../src";
import { range, total } from "../../estimates/scenarios";

const page = readFileSync("docs/guide/backtests.md", "utf8");
const [, code] = /```js\nimport .*\n([^`]*)```/.exec(page);
const { walk, hindsight } = new Function("backtest", "solve", `${code}; return { walk, hindsight };`)(backtest, solve);
const rows = page.split("\n").map((line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim()),
);
const percent = (value) => `${(100 * value).toFixed(1)}%`;

test("one market", () => {
  const { strategy, equalWeights } = walk(1, { objective: "sharpe" });
  const keys = {
    "Compound return": "compoundReturn",
    Volatility: "volatility",
    "Sharpe ratio": "sharpeRatio",
    "Maximum drawdown": "maximumDrawdown",
    Turnover: "turnover",
  };
  for (const [label, key] of Object.entries(keys)) {
    const shown = ({ facts }) => (key === "sharpeRatio" ? facts[key].toFixed(2) : percent(facts[key]));
    expect(rows).toContainEqual([label, shown(strategy), shown(equalWeights)]);
  }
});

const walking = (objective) => (seed) => walk(seed, { objective }).strategy;

test.each([
  ...["equal", "sharpe", "stdev", "risk_parity", "hrp"].map((objective) => [`\`${objective}\``, walking(objective)]),
  ["`sharpe`, with `hindsight`", hindsight],
])("thirty markets: %s", (label, run) => {
  const [own, equal] = [run, walking("equal")].map((result) => range(30).map((at) => result(at + 1).facts));
  const ratios = own.map(({ sharpeRatio }) => sharpeRatio);
  expect(rows).toContainEqual([
    label,
    (total(ratios) / 30).toFixed(2),
    Math.min(...ratios).toFixed(2),
    `${ratios.filter((ratio, at) => ratio > equal[at].sharpeRatio).length} of 30`,
    percent(total(own, ({ volatility }) => volatility) / 30),
  ]);
});
