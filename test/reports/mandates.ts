// The arguments of PORTOPT for two simulated portfolios, as a committee would be shown them.
import { example } from "../../src/hosts/browser/example";

const [prices, holdings] = example().sheets;
const count = (length) => [...Array(length).keys()];
const columns = ({ cells }, ...wanted) => cells.map((row) => wanted.map((column) => row[column].value));
const perAsset = (column) => columns(holdings, 0, column).slice(1);

export const MANDATE = [
  columns(prices, ...count(10)),
  ...["annual_sharpe", 0.02, "annual_stdev", 0.065],
  ...Object.entries({
    input: "prices",
    benchmark: "Benchmark",
    groups: perAsset(1),
    constraints: [["Real assets <= 3%"], ["Equity >= 30%"]],
    holdings: perAsset(2),
    costs: perAsset(3),
    max_turnover: 0.8,
    max_weight: 0.35,
  }).flat(),
];

export const THREE = {
  args: MANDATE,
  portfolios: [
    { name: "Balanced" },
    { name: "Cautious", args: MANDATE.map((part) => (part === 0.065 ? 0.058 : part)) },
    { name: "Least tail loss", args: [MANDATE[0], "cvar", null, null, null, ...MANDATE.slice(5)] },
  ],
};

const wide = count(100).map((row) =>
  count(120).map((asset) => 0.02 * Math.sin(row * row * (asset + 1.3)) + 0.03 * Math.sin(1.7 * row)),
);

export const LARGE = [
  [count(120).map((asset) => `Company number ${asset}`), ...wide],
  ...["cvar", 0.95, [["mean"], ["stdev"]], [[-0.01], [0.4]], "max_weight", 0.03, "constraints"],
  count(15).map((rule) => [...count(120).map((asset) => Number(asset % 15 === rule)), "<=", 0.075]),
];
