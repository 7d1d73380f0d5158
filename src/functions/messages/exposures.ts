/** Attributes, factors, stress tests and risk models. */
export const exposureMessages = {
  sharedName: '"{name}" is the name of both {one} and {other}. Rename one of them, so that a rule can tell them apart.',
  nothingNamed: 'There is nothing to measure exposure to. Add "groups", "attributes" or "factors".',
  onePortfolio: "weights has several portfolios, and PORTOPT.EXPOSURES takes one. Use a formula for each.",
  attributeShape:
    'attributes needs a row of headings such as "Fund" and "Duration", and below it a row per asset with its name and numbers.',
  noAttribute: "attributes has no {name} for {assets}. Type a number for each, such as 0 where it does not apply.",
  fewObservations:
    "factors shares only {shared} with the data, and {factors} take at least {fewest}. Give factors that cover the dates in use, or more rows.",
  collinearFactors:
    "factors: {name} is collinear with {others}, so their loadings cannot be told apart. Remove one of them.",
  constantFactor: "factors: {name} never changes in the rows in use, so nothing can load on it. Remove it.",
  noLoading:
    'There are too few rows of {assets} beside the factors for a loading on {name}. Leave out what is too young with "exclude", or use fewer factors.',
  noStress: 'PORTOPT.STRESS needs the tests to run. Add "stress" and a range with a row for each.',
  stressShape:
    'Row {row} of stress should be a name and two dates; or a name and a shock in each cell, such as "{asset} = -30%".',
  tooManyTests: "stress has {count} rows, and the most is 200. Split the range.",
  notAShock: 'stress: "{text}" is no shock. Set an asset, a group or a factor to a return, as in "{asset} = -30%".',
  shockInPercent:
    'stress: "{text}" is a return of {whole}%. Write a percentage with its sign, and no loss beyond 100%.',
  shockOnAbsent: 'stress: "{text}" shocks {name}, which is not among the assets in use. Remove it, or keep the asset.',
  collinearShocks: "stress: in {name}, the shocks {shocks} are to series that move as one. Remove one of them.",
  risklessShock: "stress: in {name}, the shock {shocks} is to something that has no risk. Remove it.",
  replayOfMatrix:
    'stress: {name} replays dates, and the matrix that "input" names has none. State it as shocks, such as "{asset} = -30%", or give returns or prices.',
  noReplay:
    'The data has no returns of {assets} for all of {name}. Leave out what was not there with "exclude", choose other dates, or state the test as shocks.',
  noShockedReturn:
    'There are too few rows of {assets} beside the factors to run {name}. Leave out what is too young with "exclude".',
  activeNeedsWeights:
    'The rule "{text}" takes off the benchmark\'s {name}, which needs its weights. Add "benchmark_weights" and one per asset.',
  noBenchmarkNumber:
    'The rule "{text}" needs the benchmark\'s {name}, and there is too little of its data. Remove "active".',
  activeBeyondBounds:
    "max_active_weight keeps {asset} within {cap} of its benchmark weight {weight}, which its {field} of {bound} rules out. Loosen one of the two.",
  loosenActive: "Raise max_active_weight, or loosen the others.",
  badRiskModel: 'risk_model cannot be "{text}". Use "factors", or "pca(5)" with the number of components.',
  tooManyComponents: "risk_model asks for {count} components of {assets}. Give from 1 to that many.",
  modelNeedsFactors: 'risk_model "factors" needs the factors. Add "factors" and their range or names, or use "pca(5)".',
  modelForMoments:
    'risk_model is for measures of mean and variance only, and "{measure}" looks beyond them. Remove it, or use a measure such as "stdev".',
  modelNeedsFrequency:
    'risk_model "factors" needs rows as long as the factors\', which are {frequency}. Add "frequency", "{frequency}".',
  noVariance: "The portfolio has no variance to share out.",
} as const;

/** The warnings about them. */
export const doubtMessages = {
  fewShared: "The factors cover only {shared} of the {rows} in use, and the loadings come from those alone.",
  partReplay:
    "The data's rows fit {name} badly, and it was replayed only from {first} to {last}. Give the dates of rows.",
  gapInReplay: "{assets} had gaps during {name}, and each counts as a return of 0.",
  replayAfterWindow:
    "The rules name {names}, which ended after the first window did. Until then, the backtest sees the future.",
  ruleInPercent:
    'The rule "{text}" is out of scale: every asset has from {least} to {most}. For {value}%, write the % sign.',
  ruleInFractions:
    'The rule "{text}" is in percent, but the assets have from {least} to {most}. If those are percentages, write {whole} with no % sign.',
  capOnStress:
    'The rule "{text}" caps the return in a stress test, and so allows any loss. To limit the loss, write "{name} >= -{size}".',
} as const;
