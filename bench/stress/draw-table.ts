import { principalModel, rowsOfModel } from "../../src/estimates/factor-model";
import type { Basis } from "../../src/measures/sample";
import type { Scenarios } from "../../src/model/problem";
import { scenariosOf } from "../problems";
import { inner } from "../reference/table";
import { listOf, type Random, simulateReturns } from "../simulation";
import type { Dice } from "./dice";

/** `size` is that of a typical return. */
export function drawScenarios(dice: Dice): { scenarios: Scenarios; size: number } {
  const { scenarios, size } = drawRows(dice);
  if (dice.variances !== "factor model") return { scenarios, size };
  return {
    scenarios: rowsOfModel(principalModel(scenarios, dice.random.integer(1, Math.min(scenarios.assets, 4)))),
    size,
  };
}

function drawRows(dice: Dice): { scenarios: Scenarios; size: number } {
  const { random, has, adds } = dice;
  const { rows, basis, size } = drawTable(dice);
  const scenarios = scenariosOf(rows, has("probabilities", 0.25) ? drawMasses(random, rows.length) : undefined, basis);
  if (!adds("benchmark", dice.variances ? 0.5 : 0.12)) return { scenarios, size };
  // With no noise, some portfolio may track it exactly.
  const [index, noise] = [dice.portfolio(scenarios.assets), random.among([0, 0.1, 0.5]) * size];
  const benchmark = Float64Array.from(rows, (row) => inner(row, index) + noise * random.normal());
  return { scenarios: { ...scenarios, benchmark }, size };
}

function drawTable({ random, has, rare, rarely }: Dice): { rows: number[][]; basis: Basis; size: number } {
  let [count, assets] = [Math.round(random.magnitude(15, 400)), Math.round(random.magnitude(2, 20))];
  if (has("one scenario", 0.02)) count = 1;
  else if (has("wide", 0.1)) [count, assets] = [random.integer(2, 12), random.integer(12, 50)];
  else if (has("large", 0.03)) [count, assets] = [random.integer(300, 900), random.integer(37, 70)];
  if (has("one asset", 0.02)) assets = 1;
  const sized = (least: number, most: number): number => Math.round(rare.magnitude(least, most));
  if (rarely("hundreds of assets", 1 / 250)) [count, assets] = [sized(30, 600), sized(100, 500)];
  else if (rarely("up to 2,000 assets", 1 / 3000)) [count, assets] = [sized(50, 250), rare.among([1000, 1500, 1997])];
  const scale = random.among([0.02, 1, 1, 4, 4, 25]);
  let rows = simulateReturns(random, count, assets, scale);
  const addColumn = (make: (row: number[]) => number): void => rows.forEach((row) => row.push(make(row)));
  if (has("rounded", 0.1))
    rows = rows.map((row) => row.map((value) => Math.max(Math.round((value * 200) / scale) * (scale / 200), -1)));
  if (has("total loss", 0.06)) rows[random.integer(0, count - 1)][random.integer(0, assets - 1)] = -1;
  if (has("twin", 0.12)) addColumn((row) => row[0]);
  if (has("blend", 0.05)) addColumn((row) => (row[0] + row[row.length - 1]) / 2);
  if (has("cash", 0.18))
    addColumn(
      (
        (rate) => () =>
          rate
      )(random.among([0, 0.0001 * scale])),
    );
  if (has("gross", 0.08))
    return { rows: rows.map((row) => row.map((value) => 1 + value)), basis: "gross", size: scale / 100 };
  if (!has("money", 0.1)) return { rows, basis: "simple", size: scale / 100 };
  const [stake, kept] = [random.magnitude(1e3, 1e10), random.among([0, 0, 1])];
  return {
    rows: rows.map((row) => row.map((value) => stake * (kept + value))),
    basis: "money",
    size: (stake * scale) / 100,
  };
}

function drawMasses(random: Random, count: number): number[] {
  const halfLife = count * random.magnitude(0.05, 1);
  const mass = random.among([
    (s: number) => 2 ** ((s - count) / halfLife),
    () => random.magnitude(1e-4, 1),
    (s: number) => +(s === 0 || random.chance(0.7)),
  ]);
  return listOf(count, mass);
}
