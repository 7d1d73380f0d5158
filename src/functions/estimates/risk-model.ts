// The option `risk_model`.
import { badInput } from "../../cells/cell-error";
import { brief, counted, listed, say } from "../../cells/say";
import {
  explainedShare,
  principalModel,
  regressionModel,
  rowsOfModel,
  type FactorModel,
} from "../../estimates/factor-model";
import type { Table } from "../../table";
import { readCell } from "../arguments/option-values";
import { noLoading } from "../exposures/factors";
import { exposureMessages } from "../messages/exposures";
import { percent, type Estimate, type Estimator } from "./step";

const FIELD = "risk_model";
const PRINCIPAL = /^(?:pca|principal[ _-]?components?)[\s(_]*(\d{1,6})\s*\)?$/i;

/** Gives the model, what its factors are called, and what else it changes in the estimate. */
type Modeller = (estimate: Estimate) => { model: FactorModel; source: string } & Pick<Estimate, "factorFit">;

function onFactors({ factors, names }: Table): Modeller {
  if (!factors) throw badInput("factors", exposureMessages.modelNeedsFactors);
  if (factors.longer) throw badInput(FIELD, say(exposureMessages.modelNeedsFrequency, factors.longer));
  return ({ scenarios, assets, factorFit }) => {
    const fit = { ...factorFit!(), isDiagonal: true };
    const young = assets.filter((_, at) => Number.isNaN(fit.regressions[at].alpha));
    if (young.length) throw noLoading(factors.names[0], listed(young.map((asset) => brief(names[asset]))));
    return {
      model: regressionModel(scenarios, fit),
      source: counted(factors.names.length, "factor"),
      factorFit: () => fit,
    };
  };
}

function onComponents(text: string, { names }: Table): Modeller {
  const count = Number(PRINCIPAL.exec(text)?.[1]);
  if (!count) throw badInput(FIELD, say(exposureMessages.badRiskModel, { text: brief(text) }));
  if (count > names.length)
    throw badInput(FIELD, say(exposureMessages.tooManyComponents, { count, assets: counted(names.length, "asset") }));
  return ({ scenarios }) => ({
    model: principalModel(scenarios, count),
    source: counted(count, "principal component"),
  });
}

export const riskModelEstimator: Estimator = ({ options, table, beyondMoments }) => {
  const text = readCell(options, FIELD)?.toString().trim();
  if (!text) return undefined;
  const modelOf = /^factors?$/i.test(text) ? onFactors(table) : onComponents(text, table);
  if (beyondMoments) throw badInput(FIELD, say(exposureMessages.modelForMoments, { measure: beyondMoments.name }));
  return (estimate) => {
    const { model, source, ...changed } = modelOf(estimate);
    return {
      ...changed,
      scenarios: rowsOfModel(model),
      rows: "moments",
      sample: estimate.rows === "history" ? estimate.scenarios : estimate.sample,
      sentence: `Modelled the covariance by ${source}, for ${percent(explainedShare(model))} of the variance, and took the rest as each asset's own.`,
    };
  };
};
