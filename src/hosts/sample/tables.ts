// The simulated data that the browser sheet, the pane in Excel and the sample workbook offer.
import type { StoredCell, StoredSheet } from "../../files/book";
import type { SheetContent } from "../../workbook/content";
import { LOOKS } from "../../workbook/looks";
import { rounded, shocks } from "./simulate";

const [FIRST_YEAR, MONTHS] = [2016, 120];
const SEED = 20_250_107;
/** The yearly mean and volatility, and the correlations with two common factors: growth and falling rates. */
const ASSETS = [
  { name: "US equity", group: "Equity", mean: 0.09, volatility: 0.16, factors: [0.9, 0], held: 0.3, cost: 0.0005 },
  { name: "Europe equity", group: "Equity", mean: 0.08, volatility: 0.17, factors: [0.85, 0], held: 0.15, cost: 0.001 },
  {
    name: "Emerging equity",
    group: "Equity",
    mean: 0.095,
    volatility: 0.21,
    factors: [0.75, 0],
    held: 0.1,
    cost: 0.002,
  },
  {
    name: "Government bonds",
    group: "Bonds",
    mean: 0.03,
    volatility: 0.05,
    factors: [-0.2, 0.9],
    held: 0.15,
    cost: 0.0005,
  },
  {
    name: "Corporate bonds",
    group: "Bonds",
    mean: 0.04,
    volatility: 0.06,
    factors: [0.3, 0.8],
    held: 0.1,
    cost: 0.0015,
  },
  { name: "High yield", group: "Bonds", mean: 0.055, volatility: 0.09, factors: [0.7, 0.2], held: 0.05, cost: 0.003 },
  {
    name: "Property",
    group: "Real assets",
    mean: 0.07,
    volatility: 0.18,
    factors: [0.65, 0.25],
    held: 0.1,
    cost: 0.004,
  },
  { name: "Gold", group: "Real assets", mean: 0.05, volatility: 0.15, factors: [0.05, 0.3], held: 0.05, cost: 0.001 },
];
/** 60% equity and 40% bonds. */
const BENCHMARK = [0.35, 0.15, 0.1, 0.25, 0.15, 0, 0, 0];
const NAMES = ASSETS.map(({ name }) => name);
const SIMULATED = "Simulated";

const dot = (left: readonly number[], right: readonly number[]): number =>
  left.reduce((sum, value, at) => sum + value * right[at], 0);
const percent = (value: number, numberFormat = "0.0%"): StoredCell => ({ value, numberFormat });

/** A table from A1, whose first columns hold text, with a note that a blank column keeps apart from it. */
function table(name: string, titles: string[], rows: StoredCell[][], widths: number[], note: string): StoredSheet {
  const headings = titles.map((value, column): StoredCell => {
    const align = typeof rows[0][column].value === "string" ? "left" : "right";
    return { value, look: { ...LOOKS.heading, align, wrap: true } };
  });
  return {
    name,
    cells: [[...headings, null, { value: note, style: "note" }], ...rows],
    columnWidths: [...titles.map((_, column) => widths[column] ?? widths.at(-1)!), 2],
    frozen: { rows: 1, columns: 0 },
  };
}

export function prices(): StoredSheet {
  const draw = shocks(SEED, MONTHS);
  const [growth, rates, ...own] = [draw(), draw(), ...ASSETS.map(draw)];
  const levels = [[...ASSETS, BENCHMARK].map(() => 100)];
  for (let month = 0; month < MONTHS; month++) {
    const returns = ASSETS.map(({ mean, volatility, factors }, at) => {
      const shock = dot(factors, [growth[month], rates[month]]) + Math.sqrt(1 - dot(factors, factors)) * own[at][month];
      return mean / 12 + (volatility * shock) / Math.sqrt(12);
    });
    levels.push([...returns, dot(BENCHMARK, returns)].map((change, at) => levels[month][at] * (1 + change)));
  }
  const rows = levels.map((row, month) => [
    { value: (Date.UTC(FIRST_YEAR, month, 0) - Date.UTC(1899, 11, 30)) / 864e5, numberFormat: "yyyy-mm-dd" },
    ...row.map((price) => ({ value: rounded(price, 2), numberFormat: "0.00" })),
  ]);
  return table("Prices", ["Date", ...NAMES, "Benchmark"], rows, [12, 9, 9, 11, 13.5, 11, 9, 10, 9, 12.5], SIMULATED);
}

export function holdings(): StoredSheet {
  const rows = ASSETS.map(({ name, group, held, cost }) => [
    { value: name },
    { value: group },
    percent(held),
    percent(cost, "0.00%"),
  ]);
  const note = "A made-up fund. Cost is a share of each trade.";
  return table("Holdings", ["Asset", "Group", "Current", "Cost"], rows, [20, 13, 10], note);
}

export function assumptions(): StoredSheet {
  const rows = ASSETS.map((asset) => [
    { value: asset.name },
    percent(asset.mean),
    percent(asset.volatility),
    ...ASSETS.map((other) => ({
      value: other === asset ? 1 : rounded(dot(asset.factors, other.factors), 2),
      numberFormat: "0.00",
    })),
  ]);
  const note = "The yearly figures and correlations that the prices were simulated from.";
  return table(
    "Assumptions",
    ["Asset", "Mean", "Volatility", ...NAMES],
    rows,
    [19, 7, 10, 8, 8.5, 11, 13.5, 11, 7, 10, 7],
    note,
  );
}

/** The assets' prices, as a sheet to add to a workbook. The benchmark is left out, or it would be read as an asset. */
export function samplePrices(): SheetContent {
  const [titles, ...rows] = prices().cells.map((row) => row.slice(0, 1 + ASSETS.length));
  const headings = titles.map((cell) => ({ value: String(cell?.value), style: "heading", align: "right" }) as const);
  return {
    name: "Simulated prices",
    cells: [headings, ...rows.map((row) => row.map((cell) => ({ ...cell, value: Number(cell?.value) })))],
    columnWidths: headings.map(({ value }) => Math.max(12, value.length + 2)),
  };
}
