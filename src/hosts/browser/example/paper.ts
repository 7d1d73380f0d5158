import type { StoredCell, StoredSheet } from "../../../files/book";
import { rounded, shocks } from "../../sample/simulate";

const YEARS = 120;
const SEED = 20_240_611;
/**
 * Yearly: the mean, the exposure to the market's shock, the size of the asset's own, and what a crash takes. At an
 * aversion of 1 the two measures differ only over large losses, so the limit needs crashes to make a difference.
 */
const ASSETS = [
  { name: "Equities", mean: 0.075, market: 0.15, own: 0.05, crash: 0.1 },
  { name: "Growth", mean: 0.09, market: 0.19, own: 0.22, crash: 0.05 },
  { name: "Property", mean: 0.065, market: 0.08, own: 0.12, crash: 0.1 },
  { name: "Gold", mean: 0.06, market: -0.02, own: 0.18, crash: -0.15 },
  { name: "Carry", mean: 0.092, market: 0.02, own: 0.04, crash: 0.85 },
  { name: "Bonds", mean: 0.03, market: -0.01, own: 0.05, crash: -0.05 },
];
const CRASH_EVERY = 15;
const LIMIT = -0.07422;

function returnsTable(): StoredCell[][] {
  const draw = shocks(SEED, YEARS);
  const [market, ...own] = [draw(), ...ASSETS.map(draw)];
  const rows = market.map((shock, year) => {
    const crash = Number(year % CRASH_EVERY === 7) - 1 / CRASH_EVERY;
    const returns = ASSETS.map(
      (asset, at) => asset.mean + asset.market * shock + asset.own * own[at][year] - asset.crash * crash,
    );
    return [{ value: year + 1 }, ...returns.map((value) => ({ value: rounded(value, 3), numberFormat: "0.0%" }))];
  });
  const titles = ["Scenario", ...ASSETS.map(({ name }) => name)];
  return [titles.map((value) => ({ value, style: "heading", align: "right" })), ...rows];
}

function problem(): (StoredCell | null)[][] {
  const heading = (value: string): StoredCell[] => [{ value, style: "heading" }, { style: "heading" }];
  const weight: StoredCell = { numberFormat: "0.0%", style: "result" };
  // Excel does not allow the name r.
  const formula = '=PORTOPT(returns, "entropic", 1, "ce_quad", J4)';
  const figure = (numberFormat?: string): (StoredCell | null)[] => [null, { numberFormat, align: "right" }];
  return [
    heading("Change this"),
    [{ value: "Limit r on ce_quad" }, { value: LIMIT, style: "input", numberFormat: "0.00000" }],
    [{ value: "It binds from −0.07426 to −0.07415", style: "note" }],
    [],
    heading("Optimal portfolio"),
    ...ASSETS.map((_, index) => [{ style: "result" as const, formula: index === 0 ? formula : undefined }, weight]),
    ...["0.000000", "0.000000", "0.0E+00", "0.000000", "0.0000", undefined, undefined, undefined].map(figure),
  ];
}

export const PAPER_RETURNS = { name: "returns", formula: `=Paper!$A$3:$G$${YEARS + 3}` };

/** A table of returns on the left, and the paper's problem, live, on the right. */
export function paperSheet(): StoredSheet {
  const right = problem();
  const cells = [
    [{ value: "The least entropic risk under a limit on a second risk", style: "title" as const }],
    [{ value: "Simulated yearly returns, not market data. The problem is Ararat's (2020).", style: "note" as const }],
    ...returnsTable().map((row, index) => [...row, null, ...(right[index] ?? [])]),
  ];
  return { name: "Paper", cells, columnWidths: [9.5, 9, 9, 9.5, 9, 9, 9, 2.5, 23, 15] };
}
