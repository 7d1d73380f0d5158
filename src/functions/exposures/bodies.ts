// PORTOPT.EXPOSURES and PORTOPT.STRESS.
import { badInput, CellError } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import type { Call } from "../arguments/bind";
import { readScenarios, type EstimatedTable } from "../arguments/scenarios";
import { readPortfolios, type NamedWeights } from "../estimates/portfolios";
import { exposureMessages } from "../messages/exposures";
import { finiteOr } from "../results/solution";
import { readNames, valuer } from "./names";
import type { Quantity } from "./quantity";
import { attribute } from "./risk-shares";

function read(call: Call): { table: EstimatedTable; portfolios: NamedWeights[]; quantities: readonly Quantity[] } {
  const table = readScenarios(call, []);
  const { quantities, terms } = readNames(call.options(), table);
  // The groups are part of the result here, so a fault in them cannot wait.
  terms();
  return { table, quantities, portfolios: readPortfolios(call.given.weights, table) };
}

/** A row per quantity and a cell per portfolio. One that has no value spoils no other, unless it is all there is. */
function valuesOf(quantities: readonly Quantity[], table: EstimatedTable, portfolios: readonly NamedWeights[]): Grid {
  const rows = quantities.map((quantity) => {
    const { valueOf } = valuer(quantity, table);
    return portfolios.map(({ weights }) => valueOf(weights));
  });
  if (rows.flat().every((value) => value instanceof CellError)) throw rows[0][0];
  return rows.map((row, at) => [
    quantities[at].name,
    ...row.map((value) => (value instanceof CellError ? { code: "#N/A", message: value.message } : value)),
  ]);
}

function exposures(call: Call): Grid {
  const { table, portfolios, quantities } = read(call);
  const listed = quantities.filter(({ kind }) => kind !== "stress");
  if (listed.length === 0) throw badInput("factors", exposureMessages.nothingNamed);
  if (portfolios.length > 1) throw badInput("weights", exposureMessages.onePortfolio);
  const rows = valuesOf(listed, table, portfolios);
  const header = ["Name", "Exposure", "Risk share"];
  if (!table.factorFit) return [header, ...rows.map((row) => [...row, ""])];
  const { shares, specific, alpha, rSquared } = attribute(
    table.factorFit(),
    portfolios[0].weights,
    table.periodsPerYear,
  );
  const firstFactor = rows.length - shares.length;
  const loading = rows[firstFactor][1];
  const shown = (value: number): Grid[number][number] =>
    typeof loading === "object" ? loading : finiteOr(value, exposureMessages.noVariance);
  return [
    header,
    ...rows.map((row, at) => [...row, at < firstFactor ? "" : shown(shares[at - firstFactor])]),
    ["Specific", "", shown(specific)],
    ["Alpha", shown(alpha), ""],
    ["R squared", shown(rSquared), ""],
  ];
}

function stress(call: Call): Grid {
  const { table, portfolios, quantities } = read(call);
  const tests = quantities.filter(({ kind }) => kind === "stress");
  if (tests.length === 0) throw badInput("stress", exposureMessages.noStress);
  return [["Scenario", ...portfolios.map(({ name }) => name)], ...valuesOf(tests, table, portfolios)];
}

export const exposureBodies = { "PORTOPT.EXPOSURES": exposures, "PORTOPT.STRESS": stress };
