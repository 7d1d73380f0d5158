// The option `factors`: each asset's loadings, which rules, shocks, the risk model and PORTOPT.EXPOSURES share.
import { badInput, type CellError } from "../../cells/cell-error";
import { brief, counted, listed, say } from "../../cells/say";
import { collinearAmong, fewestObservations, fitFactors, type FactorFit } from "../../estimates/loadings";
import { eachRow, factorsOver, type FactorReturns } from "../../model/factor-returns";
import type { Scenarios } from "../../model/problem";
import { rowName } from "../../model/rate";
import type { Table } from "../../table";
import type { Estimator, Remarks } from "../estimates/step";
import { exposureMessages, doubtMessages } from "../messages/exposures";
import { withBenchmarkLast, type Quantity } from "./quantity";

const FIELD = "factors";

const observations = (count: number, { longer }: FactorReturns): string =>
  counted(count, longer ? `whole ${rowName(longer.periodsPerYear)}` : "row");

function checkedFit(scenarios: Scenarios, factors: FactorReturns): FactorFit {
  const { names, spans } = factors;
  const shared = spans.filter(({ first }) => scenarios.probabilities[first] > 0).length;
  const fewest = fewestObservations(names.length);
  if (shared < fewest) {
    const words = { shared: observations(shared, factors), factors: counted(names.length, "loading"), fewest };
    throw badInput(FIELD, say(exposureMessages.fewObservations, words));
  }
  const fit = fitFactors(scenarios, factors);
  const [name, ...others] = collinearAmong(fit.covariance, names.length)?.map((at) => brief(names[at])) ?? [];
  if (name === undefined) return fit;
  const message = others.length ? exposureMessages.collinearFactors : exposureMessages.constantFactor;
  throw badInput(FIELD, say(message, { name, others: listed(others) }));
}

function remarkOn(factors: FactorReturns, rows: number, { notes, warnings }: Remarks): void {
  const { names, spans } = factors;
  notes.push(`Took the loadings on ${listed(names.map(brief), 6)} from ${observations(spans.length, factors)}.`);
  const shared = spans.reduce((total, { first, end }) => total + end - first, 0);
  if (2 * shared < rows) warnings.push(say(doubtMessages.fewShared, { shared, rows: counted(rows, "row") }));
}

/** Changes no scenario. It keeps the rows as they now stand, before any is filled or replaced, for the regression. */
export const loadingsEstimator: Estimator = ({ table }) =>
  table.factors &&
  (({ scenarios, factors }, remarks) => {
    const { count, basis } = scenarios;
    // Unsmoothing costs the first row.
    const lost = factors!.rows - count;
    const own = lost ? factorsOver(factors!, eachRow({ first: lost, end: lost + count }), basis) : factors!;
    remarkOn(own, count, remarks);
    let fit: FactorFit | undefined;
    return { scenarios, factorFit: () => (fit ??= checkedFit(scenarios, own)) };
  });

export const noLoading = (name: string, assets: string): CellError =>
  badInput(FIELD, say(exposureMessages.noLoading, { name: brief(name), assets }));

export const readFactors = ({ factors }: Table): Quantity[] =>
  (factors?.names ?? []).map((name, factor) => ({
    ...{ name, kind: "factor", unit: "number" },
    numbers: ({ factorFit, assets }) =>
      withBenchmarkLast(
        Float64Array.from(factorFit!().regressions, ({ loadings }) => loadings[factor]),
        assets.length,
      ),
    lacking: (assets) => noLoading(name, assets),
  }));
