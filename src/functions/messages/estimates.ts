export const assumptionMessages = {
  noVolatilities: 'A correlation matrix needs a volatility for each asset. Add "volatilities" and a range of them.',
  negativeVolatility: "volatilities has {value}. Give 0 or more for each asset.",
  needsInput: '{field} is only for a matrix. Add "input", "{input}" if the data is one, or else remove {field}.',
  needsHistory:
    '{subject} needs rows of history, and "input", "{input}" gives none. Do without it, or give returns or prices.',
  badDiagonal:
    'The correlation of {asset} with itself is {value}, and should be 1. Correct it, or for covariances use "input", "covariance".',
  badVariance: "The variance of {asset} is {value}, which its covariances rule out. Correct its row of the matrix.",
  notSemidefinite:
    "No returns could have these correlations: one would have to move by {moved}, and a repair stops at 0.01. Most at odds are {assets}. Revise the correlations among them.",
  noMeans: '{subject} needs means, and a matrix has none. Add "expected_returns" and a range with one per asset.',
  noOrder:
    '"{measure}" depends on the order of the rows, and "input", "{input}" has no history to order. Use a table of returns, or a measure such as "cvar".',
  badDistribution: 'distribution cannot be "{text}". Use "normal", or "t(5)" with any number above 2 for fatter tails.',
  scenarioCount: "scenarios is {count}. To match the moments of these assets, give from {fewest} to {most}.",
} as const;

export const estimateMessages = {
  yearlyInPercent: "annual_expected_returns has {value} for {asset}, but returns are fractions. Write {value}%.",
  rateInPercent: "risk_free is {value}, but a rate is a fraction per year. Write {value}%.",
  notForMoney: '{subject} needs returns, and "input", "pnl" is money. Give returns or prices.',
  shrunkForMoments:
    'shrink_covariance is for measures of mean and variance only, and "{measure}" looks beyond them. Remove it, or use a measure such as "stdev".',
  tooFewRows:
    'shrink_means "bayes_stein" needs more rows than assets, and has {rows} for {assets}. Add "shrink_covariance", "ledoit_wolf", or give a share from 0 to 1.',
  expectedLooksYearly:
    "expected_returns moves some means by a lot: they are per row, not annual. For yearly ones use annual_expected_returns.",
  viewLooksYearly: 'The view "{view}" is per row, which makes {yearly} a year. For a yearly one, end it with "a year".',
  tooYoung:
    'Backfilling needs at least {rows} rows of each asset, and there are fewer of {assets}. Leave out what is too young with "exclude", or use "missing", "available".',
  fewRegressors:
    "There are too few rows of {assets} to regress on every longer series, so only the most correlated were used. Those estimates are rough.",
  tooFewToUnsmooth: "unsmooth needs at least {rows} returns of {asset}. Add rows, or remove it from unsmooth.",
  tooSmooth:
    "Each return of {asset} has a correlation of {value} with the one before, as a rate or a level has. Remove it from unsmooth.",
  notSmooth:
    "The returns of {asset} show no smoothing (a correlation of {value} with the row before), so unsmooth lowers its risk. Remove it from unsmooth.",
  viewShape: 'views should be a column of text, such as "Oak - Elm = 2% a year", with any confidences beside it.',
  tooManyViews: "There are {count} views, and the most is 1,000. Put views on single assets in expected_returns.",
  badConfidence: 'The view "{view}" has a confidence of {value}. Give one from 0 to 1, such as 50%.',
  confidenceNeedsMarket:
    'The view "{view}" has a confidence, but without market_weights views are met in full. Add "market_weights", or remove the confidence.',
  viewNotEquation:
    'The view "{view}" is an inequality, and with market_weights views are equations. Write it with =, or remove market_weights.',
  viewOnAbsent: 'The view "{view}" names {name}, which is left out of the data. Remove the view, or keep the asset.',
  viewOutOfReach: 'The view "{view}" cannot be met: {reach}. Change it; it is per row unless it ends in "a year".',
  viewsConflict: "The views {views} cannot all hold. Remove or loosen one of them.",
  noRisk: 'Hierarchical risk parity would put everything in {asset}, which has no risk. Leave it out with "exclude".',
} as const;

/** Why a figure is #N/A. */
export const factMessages = {
  noFigure: "{label} has no value here: there is no risk to divide by, or the data is money.",
  noFigureOfMatrix:
    "{label} has no value here. A matrix has no history, no means without expected_returns, and no compound return where a simulated row loses everything.",
  noYears:
    'A yearly figure needs the rows in a year. Add "periods_per_year" and a number, such as 12, 252, or 1 for a yearly matrix.',
  noBenchmark: 'weights is "benchmark", but there is none. Add the option "benchmark" or "benchmark_weights".',
  noAssetMeans: 'A matrix has no means. Add "expected_returns" and a range with one per asset.',
  tooManyPortfolios: "weights has {count} portfolios, and one formula takes at most 200. Split the range.",
} as const;

export const backtestMessages = {
  noWindow: 'A backtest needs the rows that each solve sees. Add "window" and a number, such as 60 or 252.',
  longWindow: "window is {window}, and the data has {rows} of returns, which leaves none to hold. Give a shorter one.",
  tooManyRebalances:
    'The backtest has {count} rebalances, and the most is 5,000. Use "rebalance", {least} or more, or fewer dates with "from" and "to".',
  yearsNeedDates: "Calendar years need a date on every row of the data. Add a column of dates, or use PORTOPT.PATH.",
  longPath:
    'The path has {rows} rows, more than a worksheet holds. Use "frequency", or "from" and "to"; or PORTOPT.BACKTEST for the summary.',
  fixedRule: 'The objective "{objective}" solves nothing, so it cannot take {field}. Remove {field}, or use a measure.',
  emptyWindow: "probabilities are 0 in every row of the window. Give a longer window.",
  gappedWindow: 'Every row of the window has a gap. Give a longer window, or use "missing", "available".',
  noAssetYet: 'No asset has enough rows in the window. Give a shorter window, or start later with "from".',
  noWeights: 'The objective "fixed" needs the weights to hold. Add "weights" and a range with one per asset.',
  weightsNeedFixed: 'The option weights is for the objective "fixed". Use that objective, or remove weights.',
  contradictory: "{option} and {other} contradict each other. Remove one of them.",
  rebalanceNeedsDates: 'rebalance "{period}" needs dates, or "periods_per_year". Add either, or give a number of rows.',
  bandInPercent: "band is {value}, but it is a distance between weights. Write {value}%.",
  gapHeld: "{assets} had no return in {rows} while held, first in {row}. Each such gap counts as 0.",
  benchmarkGap: "The benchmark has no return in {rows}, first in {row}. Each such gap counts as 0.",
  neverHeld:
    'No window had enough rows of {assets}, which therefore could never be held. Try "missing", "backfill", or a shorter window.',
  scaledUp: "Where {assets} had no data, the other weights were scaled up to stand in.",
  neverBought:
    '{assets} had no data at any rebalance, and was never bought: the other weights stand in throughout. Use "from" to start when every asset has data.',
  bandNeverLeft:
    "No weight was ever further than {band}% from its target at a rebalance, so nothing was traded after the start.",
  weightsMisplaced:
    'To backtest given weights, make the objective "fixed", leave the next three places empty, and add "weights" and their range.',
  weightsShort: "weights sums to {total}. The rest is cash that earns nothing, or is borrowed at no cost.",
  unusedEstimates: 'The objective "{objective}" uses no estimates, so {options} had no effect.',
  neverSolved: "No window has an answer. The first: {reason}",
} as const;
