export const resamplingMessages = {
  blockNeedsOrder:
    "block needs rows in the order of time, and {cause} leaves only means and covariances. Remove block.",
  longBlock: "block is {block}, and the data has {rows}. Give a shorter one, such as a year's rows.",
  fewBlocks:
    "block is {block} of only {rows}, so the draws are much alike and understate the spread. Give a shorter one.",
} as const;

export const rangeMessages = {
  needsLength:
    'A matrix does not say how many rows it was estimated from. Add "history" and that number, such as 120 for ten years of a monthly matrix, or 30 for a yearly one.',
  shortDraws: "history is {history} rows, which is under a year. It counts rows: for {history} years, write {rows}.",
  longHistory: "history is {history}, and with these assets a draw has room for {most} rows. Give a shorter one.",
  tooManyDraws: 'With {rows} of {assets}, the most is {most} draws. Use "draws", {most} or fewer, or fewer rows.',
  noDrawSolved:
    "The data has an optimum, but none of the {draws} has an answer. Loosen the limits, or give a longer history.",
  unanswered:
    "{count} had no answer. They are left out, so the ranges show only the other histories. The first: {reason}",
  unprovedDraws: "{count} ended without a proof, and gave the best weights found.",
  averageBreaksLimit: "The average breaks {limit}: it has {value} on the original scenarios.",
  averageHoldsMore: "The average holds {count}, and breaks max_assets {most}.",
  averageHoldsLittle: "The average breaks min_position for {assets}.",
  drawsBreakLimits: "The weights of {count} break a limit on the original scenarios, and still count in Delivered.",
  filledAsReal: "The backfilled rows are drawn as if they had happened, so the younger assets' ranges are too narrow.",
  fewEffectiveRows:
    'The probabilities leave {effective} effective rows of {rows}. If they weigh a history, the ranges are too narrow: add "history", {effective}.',
  notDelivered:
    "The weights of some draws have no finite value of the objective on the original scenarios, so there is no mean. Use another measure.",
} as const;

export const projectionMessages = {
  badYears: "years is {text}. Give a whole number of years from 1 to {most}, such as 30: not months, rows or a date.",
  flowCount: "cash_flow has {count} for {years}. Give one number, or one for the end of each year from year 1.",
  inflationBesideFlows:
    "inflation grows a single cash_flow, and cash_flow has one for each year. Remove inflation, or give only the first year's.",
  inflationInPercent: "inflation is {value}, but a rate is a fraction per year. Write {value}%.",
  nothingToGrow: "wealth is 0, and nothing is paid in during the first year. Give some wealth, or a cash_flow above 0.",
  tooManySteps:
    'This projection would draw {steps} billion rows, and the most is 2 billion. Use "paths", {most} or fewer, or "frequency", "monthly".',
  absurdReturn:
    "{portfolio} has a mean return of {mean} per row, which cannot be compounded. Give returns and weights as fractions, and check periods_per_year.",
  highReturn:
    "{portfolio} is expected to earn {percent} a year, every year. Check the units, the means and periods_per_year.",
  highInflation: "inflation is {percent} a year. For {value}%, write the percent sign.",
  noWealth: 'There is no wealth, so it starts at 1, beside a {field} of {value}. Add "wealth" and the sum invested.',
  flowAsShare:
    "cash_flow is {value} in money, not a share of wealth. For that share of the first wealth, write {amount}.",
  flattered:
    'The weights of {portfolio} were optimised, and the means are those of the history. An optimum favours what did well there by luck, so this outlook flatters it. Add "annual_expected_returns".',
  perhapsFlattered:
    'The weights of {portfolio} look computed. If they were optimised on this history, its means flatter them, and so does this outlook. Add "annual_expected_returns".',
  shortHistory:
    'The means come from only {span} years of history, and every future takes them as certain. Add "annual_expected_returns", or more rows.',
  notInvested:
    "The weights of {portfolio} sum to {total}. The rest is cash that earns nothing, or is borrowed at no cost.",
  costsOnce:
    "costs are paid once, to buy the weights at the start. Rebalancing and cash flows are free, and there is no yearly fee.",
  alwaysLognormal: "A projection from a matrix is lognormal, so it does not have the fat tails of distribution.",
} as const;
