import type { Book, StoredCell } from "../../files/book";

const MONTHS = 120;
const SEED = 20_240_611;
/** Monthly mean, exposure to a common market shock, and the size of the asset's own shock. */
const ASSETS = [
  { name: "Equities", mean: 0.008, market: 0.036, own: 0.014 },
  { name: "Growth", mean: 0.011, market: 0.046, own: 0.034 },
  { name: "Property", mean: 0.007, market: 0.024, own: 0.03 },
  { name: "Gold", mean: 0.005, market: -0.004, own: 0.042 },
  { name: "Credit", mean: 0.004, market: 0.009, own: 0.011 },
  { name: "Bonds", mean: 0.002, market: -0.003, own: 0.011 },
];

export const EXAMPLE_NAME = "Example";
/** Where the formula is. */
export const EXAMPLE_FORMULA = "I8";

/** Standard normal draws from the Park–Miller generator. */
function normals(seed: number): () => number {
  const uniform = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

function simulatedTable(): StoredCell[][] {
  const normal = normals(SEED);
  const shocks = (): number[] => {
    const draws = Array.from({ length: MONTHS }, normal);
    const mean = draws.reduce((sum, draw) => sum + draw) / MONTHS;
    return draws.map((draw) => draw - mean);
  };
  const market = shocks();
  const own = ASSETS.map(shocks);
  const heading = (value: string): StoredCell => ({ value, style: "heading", align: "right" });
  const rows = market.map((shock, month) => [
    { value: month + 1 },
    ...ASSETS.map((asset, index) => ({
      value: Math.round((asset.mean + asset.market * shock + asset.own * own[index][month]) * 1e4) / 1e4 || 0,
      numberFormat: "0.00%",
    })),
  ]);
  return [["Month", ...ASSETS.map(({ name }) => name)].map(heading), ...rows];
}

function problem(): (StoredCell | null)[][] {
  const heading = (value: string): StoredCell[] => [{ value, style: "heading" }, { style: "heading" }];
  const weight: StoredCell = { numberFormat: "0.0%", style: "result" };
  const formula = '=PORTOPT(returns, "entropic", J4, "ce_quad", J5)';
  const figure = (numberFormat?: string): (StoredCell | null)[] => [null, { numberFormat, align: "right" }];
  return [
    heading("Change these"),
    [{ value: "Risk aversion" }, { value: 10, style: "input" }],
    [{ value: "Limit r on ce_quad" }, { value: -0.007, style: "input", numberFormat: "0.0000" }],
    [{ value: "r = -0.007 asks for about 0.7% a month", style: "note" }],
    heading("Optimal portfolio"),
    ...ASSETS.map((_, index) => [{ style: "result" as const, formula: index === 0 ? formula : undefined }, weight]),
    ...["0.000000", "0.000000", "0.0E+00", "0.000000", "0.0000", undefined, undefined, undefined].map(figure),
  ];
}

/** The workbook that a first visit shows: a table of returns on the left, and a live problem on the right. */
export function example(): Book {
  const right = problem();
  const cells = [
    [{ value: "The least risk for a required return", style: "title" as const }],
    [{ value: "Simulated monthly returns, not market data. Open a file for your own.", style: "note" as const }],
    ...simulatedTable().map((row, index) => [...row, null, ...(right[index] ?? [])]),
  ];
  return {
    sheets: [{ name: EXAMPLE_NAME, cells, columnWidths: [7, 9, 9, 9.5, 9, 9, 9, 2.5, 23, 15] }],
    names: [{ name: "returns", formula: `=${EXAMPLE_NAME}!$A$3:$G$${MONTHS + 3}` }],
  };
}
