// The option `shrink_means`.
import { dot } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import { brief, listed, say } from "../../cells/say";
import { volatilitiesOf } from "../../estimates/moments";
import { bayesSteinShare, shrinkMeans } from "../../estimates/shrink-means";
import { readNumberOrWord } from "../arguments/option-values";
import { estimateMessages } from "../messages/estimates";
import { percent, type Estimator } from "./step";

export const shrinkMeansEstimator: Estimator = ({ options, table: { names } }) => {
  const given = readNumberOrWord(options, "shrink_means");
  if (!given) return undefined;
  return ({ scenarios, sample, sampleFits, assets }, { warnings }) => {
    const { probabilities } = sample ?? scenarios;
    const rows = probabilities.filter((mass) => mass > 0).length;
    if (given === "bayes_stein" && rows <= assets.length && (!sample || sampleFits))
      throw badInput("shrink_means", say(estimateMessages.tooFewRows, { rows, assets: assets.length }));
    const share = given === "bayes_stein" ? bayesSteinShare(scenarios, 1 / dot(probabilities, probabilities)) : given;
    const volatilities = volatilitiesOf(scenarios);
    const riskless = assets.filter((_, at) => volatilities[at] === 0).map((asset) => brief(names[asset]));
    if (riskless.length) warnings.push(`shrink_means also moved the mean of ${listed(riskless)}, which has no risk.`);
    const sentence = `Shrank the means ${percent(share)} of the way to their average.`;
    return { scenarios: shrinkMeans(scenarios, share), sentence };
  };
};
