export const measureMessages = {
  noMeasure: '{field} is missing. Name a measure, such as "cvar"; PORTOPT.MEASURES lists them.',
  unknownMeasure: '{field}: "{text}" is not a measure. PORTOPT.MEASURES lists them.',
  misspeltMeasure: '{field}: "{text}" is not a measure. Did you mean "{suggestion}"? PORTOPT.MEASURES lists them.',
  notOptimisable:
    '"{measure}" is not quasiconvex, so it cannot be optimised or limited with a proof. Use "cvar", which is never below it. PORTOPT.RISK can still report it.',
  badParameter: "{measure}: {reason}",
  noParameter:
    '"{measure}" takes no parameter, but was given {value}. Leave that place empty. A limit goes in the two arguments after it: a measure, then a number.',
  twoParameters: '"{text}" has a parameter in its name, and {field} gives another, {value}. Keep one of them.',
  measureAsParameter:
    '{field} is "{text}", where a number belongs. To skip the parameter, leave its place empty: "mean", , "cvar", 0.05.',
  noLimit: 'The limit measure "{measure}" has no limit. Give a number after it, as in "cvar", 0.05.',
  otherLimitsShape: 'other_limits needs two columns: in each row a measure such as "cvar(0.95)", and then its bound.',
  noLimitMeasure: 'The limit {value} has no measure. Name one before it, as in "mean", , "cvar", 0.05.',
  limitCount: "limit_measure has {measures} and limit has {limits}. Give one limit for each measure.",
  parameterCount: "{field} has {count} for {measures}. Give one for each, blank where the default serves.",
  parameterAsLimit:
    'The limit {value} looks like the parameter of "{measure}". Write "{measure}({value})" and then the limit, or use the option limit_param.',
  limitInPercent:
    'The limit on "{measure}" is {value}, but percent data is converted to fractions, and limits are fractions too. Write {value}% or {fraction}.',
  noYearlyForm:
    '"{measure}" has no yearly form: no factor turns a row\'s value into a year\'s. Remove annual_. To measure months or years, add "frequency".',
  yearlyInner: '"{measure}" is yearly when the risk that it shares out is. Write "{measure}(annual_stdev)".',
  noActiveForm:
    '"{measure}" depends on the weights themselves, so it cannot be measured against a benchmark. Remove active_.',
  noBenchmark:
    '"{measure}" needs a benchmark. Add "benchmark" and a column\'s name or a range, or "benchmark_weights".',
  notForBasis:
    '"{measure}" needs simple returns, but input is {input}. Give returns or prices, or use another measure.',
  badInner:
    'risk_parity cannot share out "{text}". Give a convex risk that doubles when the portfolio does, with no benchmark, as in "risk_parity(cvar(0.95))".',
  unneeded: '{option} is for the measure "{measure}", which is not in use. Use that measure, or remove {option}.',
  noUtility: '"{measure}" needs your utility. Add "utility" and two columns: returns, and the utility of each.',
  utilityShape: "utility needs 2 to 200 rows of two numbers: a return, and its utility. Correct the range.",
  utilityOrder: "utility has the return {value} twice. Keep one point for each return.",
  utilityFalls:
    "utility must rise, but does not at point {point} (return {value}). Give a higher return a higher utility.",
  utilityConvex:
    "utility is not concave at point {point} (return {value}): its slope rises from {before} to {after}. Make each slope at most the one before.",
  zeroBudget:
    'risk_budgets must be above 0 for every asset, but is not for {asset}. Give it a share, or leave it out with "exclude".',
  needsLongOnly:
    '"{measure}" is for long-only weights, and so cannot go with this {option}. Change {option} or the measure.',
  holdsEveryAsset:
    '"{measure}" holds every asset, and so cannot go with this {option}. Leave assets out with "exclude", or change the measure.',
  noPeriods:
    '{subject} needs the number of rows in a year, and no evenly spaced dates give it. Add "periods_per_year": 252 for weekdays, 52 for weeks, 12 for months, 1 for a yearly matrix.',
  dualNeedsConvex:
    'The dual method needs a convex objective, and "{measure}" is not. Use "method", "bisection" or "auto".',
} as const;

export const optionMessages = {
  notOneValue: "{field} takes one value, but has {count}. Select a single cell.",
  notALine: "{field} is {rows} rows by {columns} columns. Give a single row or a single column.",
  notNumeric: '{field} has "{text}" where a number belongs. Correct it.',
  errorCell: "{field} holds the error {code}. Correct the cell that it refers to.",
  ambiguousNumber: '{field} has "{text}", where the mark could separate decimals or thousands. Enter it as a number.',
  hugeNumber: "{field} has {value}, which is too large to compute with. Correct it.",
  optionTooEarly:
    'The option "{text}" is in the place of {field}. Options start at argument {position}: add commas before it to leave the places between empty.',
  unknownOption: '"{text}" is not an option. Look it up in the help, or choose it in the task pane.',
  notForFunction: 'The option "{option}" has no meaning in {name}. Remove it.',
  exclusiveOptions: "{option} and {other} say the same thing in two ways. Keep one of them.",
  lonelyOption: "{option} has no effect without {other}. Add that, or remove {option}.",
  misspeltOption: '"{text}" is not an option. Did you mean "{suggestion}"?',
  measureAsOption:
    '"{text}" is a measure, where an option belongs. Give several limits as two ranges, one of measures and one of limits.',
  valueAsOption: '"{text}" is not an option, but a value of one. Write "{option}", "{text}".',
  noOptionName:
    'Found {text} where the name of an option belongs. Give names and values in turn, as in "max_weight", 0.2.',
  noOptionValue: 'The option "{option}" has no value. Give one after its name.',
  repeatedOption: 'The option "{option}" is given twice. Keep one.',
  badChoice: '{field} cannot be "{text}". Use one of {choices}.',
  notAllowed: "{field} is {value}. Give a {wanted}.",
} as const;

export const mandateMessages = {
  groupShape: 'groups needs two columns or more: an asset, such as "{asset}", and then the groups that it is in.',
  yearlyRule: 'constraints: "{text}" is about weights, which are not per year. Remove "a year", or give it in "views".',
  noValueForAsset: "{field} has no value for {asset}. Give one for every asset.",
  weightInPercent: "{field} has {value}, but weights are fractions that sum to 1. Write {value}% or {fraction}.",
  weightTotal:
    'The sum of {field} is {total}, but weights are fractions that sum to 1. To give percentages, money or shares, list them beside the names, under the heading "Weight %", "Value" or "Quantity".',
  noHoldings: 'max_turnover needs the current weights. Add "holdings" and a range with one weight per asset.',
  noTurnover:
    'holdings has no effect without a cap on turnover, or costs. Add "max_turnover" or "costs" and a number, or remove it.',
  costInPercent:
    "costs has {value}, but a cost is a fraction of the trade: 0.001 is 10 bp. Write {value} bp or {value}%.",
  budgetNeedsShorts:
    'budget is {value}, which needs short sales. Add "min_weight" and a negative number, such as -0.1.',
  noTradeNames:
    'Give weights or holdings with one number per asset: "equal" alone does not say how many assets there are.',
  noTradeValue: "prices gives whole shares only with value, what the portfolio is worth. Give that before the prices.",
  badPrice: "prices has no price above 0 for {asset}. Give one for every asset that is to be held.",
  weightLeftOut:
    'weights holds {asset}, which exclude, assets, benchmark or "missing", "available" leaves out. Keep it among the assets, or set its weight to 0.',
  optionLeftOut:
    '{field} holds {asset}, which exclude, assets, benchmark or "missing", "available" leaves out. Keep it among the assets, with a max_weight of 0 to hold none; or set it to 0 in {field}.',
  blankWeights: '{field} is all blank or 0. Give a weight per asset, or "equal".',
  ruleShape:
    "constraints row {row} should be a rule in words, or have {assets}, one per asset, then <=, >= or =, then the bound. Correct the row or the range.",
  expectedUnits:
    "expected_returns has {value} for {asset}, which is out of scale with the data. Give a mean per row, such as {example}, or use annual_expected_returns.",
} as const;

/** What can be solved, but may not be what was meant. */
export const warningMessages = {
  percent: "{field} has {value}, which is {whole}%. For {value}%, write {fraction}.",
  grossWithoutShorts: 'max_gross caps short sales, but none are allowed. Add "min_weight" and a negative number.',
  shortsBeyondGross: "min_weight allows short sales, but max_gross leaves no room for them. 130/30 is 1.6.",
  heldLong: "{measure} is for long-only weights, so the short sales that min_weight allows were not used.",
  idleCosts:
    'costs lower every row alike, so they change no weight under {measure}. Add "max_turnover", or a floor on the mean.',
  thinTail:
    "The tail of {measure} holds {tail} of the {rows} rows, too few to rely on. Use more rows, or a lower level.",
  thinWeightedTail:
    "The probabilities leave {rows} effective rows of {count}, and the tail of {measure} holds {tail} of those, too few to rely on. Spread the probabilities more evenly, or use a lower level.",
  rateLooksYearly: "The {parameter} of {measure} is per row, which makes {yearly}% a year. {remedy}",
  straightUtility:
    "utility is a straight line from {low} to {high}, where all the data lies, so it sees no risk there. Give its returns in the units of the data.",
  otherPeriods:
    "periods_per_year is {given}, but by their dates the rows in use are {dated} a year. Remove it, unless the dates mislead.",
  rateBesideRiskFree:
    '{measure} has a rate of its own, while the fact sheet and any market means take risk_free, {rate}. For one rate, write "{name}" with no parameter.',
  twoRates:
    "{measure} is at another rate than the fact sheet, which takes {rate} from the first ratio. For one rate, give risk_free and no parameters.",
  rateBesideBudget:
    'The rate in {measure} is charged in full, although the budget is {budget}. To charge it on what is invested, write "{name}" with no parameter, and give risk_free.',
  implausible: "The Sharpe ratio of these weights is {sharpe}, which no market would give. {cause}",
  lookalikeHeld:
    'The portfolio holds {assets}, which by its heading may be {kind}, and not an investment. {remedy} If it is one, name it in "assets".',
  compoundedDrawdown:
    "Limit {index} caps max_drawdown, which adds returns up, at {bound}. Compounded, as in a fact sheet, the drawdown is {compounded}. {remedy}",
  lossDropped:
    'These weights lost {loss} in {row}, which is worse than any row in use, but was dropped for a gap in an asset that they do not hold. Leave that asset out with "exclude".',
  wideTolerance:
    "tolerance is in the objective's own units, and let the solver stop at {value} when the best may be as good as {bound}. Remove it, or make it smaller.",
  looseLimit: "Limit {index} is {bound}, far above the {measure} of this data. {remedy}",
  netLimit:
    "Limit {index} is {bound}, but gross returns are measured as they stand. For that net figure, write {gross}.",
  searchStopped:
    "The search stopped at max_nodes, so a portfolio up to the duality gap better may exist. Raise max_nodes to go on.",
} as const;

/** What {cause} stands for in the warning of a Sharpe ratio that no market would give. */
export const implausibleRemedies = {
  views: 'See the views: each is per row unless it ends in "a year".',
  cash: "{asset} is as good as cash, and its interest counts as gain. Give risk_free.",
  means: "See that {field} and the risks are in the same units, and for the same period.",
  periods: "See that {periods} rows do make a year.",
  rows: "With {rows} for {assets}, the best weights are mostly luck. Use more rows.",
  data: "See the data of {asset}: it may be a rate or a yield, or need unsmooth.",
} as const;
