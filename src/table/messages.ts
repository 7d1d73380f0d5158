/** Refusals of the table of returns or prices. A {row} counts from the top of the range. */
export const layoutMessages = {
  noData: "The data has no rows of numbers. Select a range with a column per asset and a row per period or scenario.",
  errorAsData:
    "The data is the error {code}, not a table of numbers. Check the name, sheet or formula that it refers to.",
  addressAsText: 'The data is the text "{text}", not a range. Remove the quotes, or select the cells.',
  tickersOrMoney:
    "Row {row} ({text}) could be tickers or amounts of money. If tickers, put a letter in each or leave the row out; if amounts, add a row of names above.",
  notADate:
    'Row {row} has "{text}" where the other rows have a date or a row number. Correct it, or remove the row if it is not a period.',
  detachedRows:
    "The rows from row {row} on stand apart below an empty row, like totals. Leave them out of the range, or remove the empty row.",
  repeatedDate: "The date in {row} repeats that of {other}. Remove or correct one of them.",
  datesOutOfOrder:
    "The dates are out of order at {row}, and order matters for prices and drawdowns. Correct the date, or sort the rows by date.",
  unreadableDates:
    "The date in {row} cannot be read, and order matters for prices and drawdowns. Use real dates or yyyy-mm-dd, or leave the dates out and list the oldest row first.",
  dayOrMonth:
    "The dates at {row} can be read day first or month first, and the order of the rows depends on which. Write them as yyyy-mm-dd.",
} as const;

export const shapeMessages = {
  stacked:
    'The data has {count} tables, one below another, from rows {first}, {second} and so on. Add "table", "1" for the first ({title}), or another number; or select one table.',
  noSuchTable: "table is {text}, but the data has {count}. Give a whole number, counting from 1 at the top.",
  datesRestart:
    "The dates start again at row {row}, as if another table began. Select one table, or add a column of tickers. If the rows are all scenarios, leave the dates out.",
  transposed:
    "The data seems to have a row per asset and a column per period. Wrap the range in TRANSPOSE, so that each asset is a column.",
  calendarGrid:
    "The data is a calendar of one asset, with years one way and months or quarters the other. List each asset's returns in one column, oldest first (TOCOL does that), without the yearly totals.",
  statistics:
    'The data is a table of statistics ({names}), not returns. Give a correlation matrix as the data, with "input", "correlation", and these as "volatilities" and "expected_returns".',
  positions:
    'The data is a list of positions ({names}), not a history. Give returns or prices as the data, with a row per period, and this list as "holdings".',
  trailing:
    "The data holds trailing returns ({names}), which overlap and are no scenarios. Give a history instead, with a row per day, week or month.",
  unknownQuotes:
    'The numbers in {high} and {low} look like the high and low quotes of one asset. Add "field" with the heading of the closing price, or keep one price per asset.',
  whichField:
    'The data has a row per date and asset, named in {column}, and several columns of numbers. Add "field" with the one to use: {choices}.',
  noSuchField: 'field is "{text}", which the data does not have. Choose from {choices}.',
  noFields: 'field is "{text}", but no heading has that in it. Remove field, or give it as the headings spell it.',
  longUndated:
    "The data has a row for each {label} and {column}. Pivot it, so that each asset is a column and each scenario a row.",
  noClose: 'The data has several quotes for each asset, and no close. Add "field" with the one to use: {choices}.',
  noDate: "Row {row} has a number, but no date for it in column {column}. Fill it in, or clear the number.",
  noTicker: "Row {row} has no asset in {column}. Fill it in, or remove the row.",
  twoValues: "{asset} has two values for {date}, in rows {row} and {other}. Remove or correct one of them.",
  mixedSpacing:
    '{asset} has a row per {period}, and {other} one per {otherPeriod}. Give returns over the same periods; or give prices, with "input", "prices".',
} as const;

/** What {remedy} stands for, by how many gaps there are. Counting many as 0 would make an asset look safe. */
export const gapRemedies = {
  few: 'Correct it, or add "missing", "drop" to leave such rows out, or "missing", "zero" to count a return of 0.',
  many: 'Leave out such assets with "exclude", or add "missing", "drop" to use the {rows} with no gap.',
  young:
    'Add "missing", "backfill" to estimate the early rows, or "missing", "drop" to use the {rows} with no gap; or use "exclude".',
  noRowLeft: 'Hardly a row is without a gap. Fill them in, or leave out such assets with "exclude".',
} as const;

export const cellMessages = {
  blank: "{asset} is blank in {row}{more}.{others} {remedy}",
  gap: "{asset} has {text} in {row}{more}.{others} {remedy}",
  notANumber: '{asset} has "{text}" in {row}, which is not a number. Correct or clear the cell.',
  emptyAsset:
    '{asset} has no numbers at all: every cell is blank or missing.{others} Give the numbers, or leave out such assets with "exclude".',
  zeroRun:
    '{asset} is 0 in {count} rows running from {row}, which look like blank cells.{others} Add "missing", "drop" to leave those rows out, or "missing", "zero" if the zeros are real.',
  zeroColumn:
    '{asset} is 0 in every row, which looks like a blank column.{others} Leave out such assets with "exclude" or, if one is riskless, put "Cash" in its name.',
  zeroGross:
    '{asset} has a gross return of 0 in {row}: a blank cell, or a total loss? Add "missing", "drop" to leave such rows out, or "input", "gross" if the loss is real.',
  allDropped:
    'Too few rows are left once those with missing values are dropped; {asset} has the most gaps. Leave it out with "exclude".',
  noneAvailable:
    'No asset has numbers from the first row to the last, so "missing", "available" leaves none. Choose fewer dates with "from" and "to", or use "missing", "drop".',
  longerPeriod:
    '{asset} has a return per {period}, among rows that are a {rowPeriod} apart.{others} Give returns over the same periods, or leave out such assets with "exclude".',
  pointOrComma:
    '{asset} has "{text}" in {row}, and nothing shows whether that mark separates decimals or thousands. Enter the cells as numbers, or remove the thousands separators.',
  missingPercentSign:
    '{asset} has "{text}" in {row}, among numbers with a percent sign. Add the sign, or write it as a fraction (0.02 for 2%).',
  tooLarge: "{asset} has {value} in {row}, which is too large to compute with. Correct it, or rescale the data.",
} as const;

export const unitMessages = {
  looksLikePrices:
    '{asset} looks like prices, not returns: it has {value} in {row}. Add "input", "prices"; or, if not, say "returns", "gross", "percent" or "pnl".',
  declaredButPrices:
    '"input" is "{input}", but {asset} looks like prices: it has {value} in {row} and moves little from row to row. Use "input", "prices", with prices in every column.',
  pricesAmongReturns:
    '"input" is "{input}", but {asset} looks like prices: it has {value} in {row} and moves little from row to row.{others} Turn prices into returns, or leave them out with "exclude".',
  returnsAmongPrices:
    'The data should be prices, but {asset} has {value} in {row}.{others} Correct that, or leave out columns that hold no prices with "exclude".',
  lossBeyondAll:
    '{asset} has {value} in {row}, a loss beyond 100%. Add "input", "percent" if 2 means 2%, "pnl" for money, "log" for log returns, or "returns" if the loss is real.',
  looksLikePercent:
    'The data looks like percent: {asset} has {value} in {row}, and such moves are typical. Add "input", "percent" if 2 means 2%, or "input", "returns" if it means 200%.',
  mixedUnits:
    '{asset} looks like prices or gross returns ({value} in {row}), where {other} has returns.{others} Use the same units, or drop one kind with "exclude".',
  unclearUnits:
    'The data has no losses, and {asset} has {value} in {row}. Say what the numbers are: add "input" with "returns", "gross", "percent", "prices" or "pnl".',
  outlier:
    '{asset} has {value} in {row}, far beyond the other returns (0.02 is 2%). Correct it, or add "input", "returns" if it is real.',
  notPrices:
    'The data should be prices, but looks like returns: {asset} has {value} in {row}. Give prices, or set "input" to "returns", "gross" or "percent".',
  notGross:
    '"input" is "gross" (1.02 for 2%), but {asset} looks like simple returns: it has {value} in {row}. Use "input", "returns", or add 1 to it.',
  priceSpike:
    "{asset} has a price of {value} in {row}, out of all scale with the rows on either side. Check its units and its decimal mark.",
  onePrice: "One row of prices gives no return. Select at least two rows.",
  formulaOverrun:
    'Every asset loses 100% in {row}, as when a formula runs past the last price. Leave that row out, or add "input", "returns" if it is real.',
  moneyHasNoReturns: 'Profit and loss in money cannot be turned into returns. Give prices, and remove "input", "pnl".',
} as const;

export const probabilityMessages = {
  probabilityCount: "probabilities has {count}, but the data has {rows}. Give one per scenario, as a row or a column.",
  badProbability: "probabilities has {text} for {row}. Give a number, 0 or more, for every scenario.",
  withFrequency:
    "probabilities are for the rows as listed, which frequency merges into {rows}. Give one for each of those, or remove frequency.",
  noProbability: "probabilities are all 0 for the rows in use. Give at least one above 0.",
} as const;

export const selectionMessages = {
  unknownName: '{field} has "{text}", which is not in the data. Choose from {choices}.',
  misspeltName: '{field} has "{text}", which is not in the data. Did you mean {choices}?',
  severalBenchmarks: "benchmark has {count}. Give the name of one column, or a range with one series.",
  rangeRows:
    "{field} has {count}, but the data has {rows}. Give one for each row of the data, or give both their dates.",
  unlikeBenchmark: "{cause}. Correct the benchmark: it should be one column of prices or of returns.",
  benchmarkGaps: '{cause}. Add "missing", "drop" to leave those rows out, or choose its dates with "from" and "to".',
  plainRange: "{cause} Give only the dates and a column of prices or returns for each series.",
  noCommonDates: "{field} has no date in common with the data. Give it for the same dates.",
  longerRows:
    '{field} has a row per {period}, and the data one per {dataPeriod}. Add "frequency", "{frequency}", or give {field} with a row per {dataPeriod}.',
  unlikeRows:
    "{field} has a row per {period}, and the data one per {dataPeriod}. Give {field} with a row per {dataPeriod}.",
  missingReturn:
    '{field} lacks a return before {row} of the data, so it cannot be set beside prices. Fill that in, give {field} as prices, or start later with "from".',
  dateCount: "dates has {count}, but the data has {rows}. Give one date for each row.",
  badDate: '{field} is "{text}", which is no date. Write it as yyyy-mm-dd, or give a year.',
  unclearDate: '{field} is "{text}", which can be read as more than one date. Write it as yyyy-mm-dd.',
  needsDates: "{field} needs dates, and the rows have none. Include a column of dates in the data, or remove {field}.",
  undatedRow: "{field} needs a date in every row, and {row} has none. Correct it, or remove the row.",
  backwards: "from is {from}, which is after to, {to}. Swap them.",
  noRowsInWindow: "No row lies between from and to. Choose dates within the data, which runs from {first} to {last}.",
  tooFrequent:
    "frequency is {frequency}, but the data has only a row per {period}. Choose a longer period, or remove frequency.",
  noAssetLeft: "{field} leaves no asset to invest in. Keep at least one.",
} as const;

export const joinMessages = {
  undated: "The rows have no dates to be joined by. Add a column of dates, or leave this table out.",
  nothingDated: "No sheet has a column of dates with numbers beside it. Add the dates, or choose one sheet.",
  skipped: 'Skipped the sheet "{name}", which has no column of dates with numbers beside it.',
} as const;

export const matrixMessages = {
  covariance:
    'The data is a symmetric matrix, not rows of returns. If it holds covariances, add "input", "covariance"; give any means as "expected_returns".',
  correlation:
    'The data is a correlation matrix, not rows of returns. Add "input", "correlation" and the option "volatilities"; give any means as "expected_returns".',
  notSquare:
    '"input" is "{input}", but the data is not a square matrix. Select a row and a column for each asset, with or without their names.',
  badEntry: "{asset} has {text} in {row}. Give a number in every cell of the matrix, or in every cell of one triangle.",
  notSymmetric:
    "The matrix is not symmetric: {asset} with {other} is {value}, but {facing} the other way round. Correct one of them, or give one triangle only.",
  needsRows: '{field} needs rows of history, and "input" is "{input}". Remove {field}, or give returns or prices.',
} as const;

/** What is solved, but may not be what the user meant. */
export const warningMessages = {
  frozen:
    '{asset} does not move in {count} rows from {row}, so it looks safer than it is.{more} If it was delisted or suspended, leave it out with "exclude".',
  unitStep: "{asset} moves {move}% in {row}, as if its price changed units, from pounds to pence or the like.",
  split: "{asset} moves {move}% in {row}, as in a split. Use adjusted prices.",
  manyZeros: "{asset} has {count} of {rows} rows missing and counted as 0, so it looks safer than it is.{more}",
  allFractions: 'No return is as large as 0.3%: if the cells are fractions formatted as percent, remove "input".',
  someFractions: "The moves of {assets} are tiny beside the rest: see that 2 means 2% there too.",
  unitsChange:
    "The first and last moves of {asset} differ vastly in size, as if some were percent and others fractions.",
  cumulative:
    "The returns change little from row to row, as yields or returns since the start do. Each should be one period's return.",
  namedCumulative:
    'The returns of {assets} seem to be cumulative, by their heading. If so, leave them out with "exclude".',
  noLosses: "No asset has a loss in any row. See that these are returns, and not yields, weights or statistics.",
  sureGain:
    '{asset} never loses, and gains over 30% a year.{others} Leave out any count, level or yearly rate with "exclude".',
  pricesAsMoney: "The data has no losses and looks like prices, but was read as money.",
  grossAsSimple: "The data looks like gross returns, but was read as simple ones: 1.02 is a gain of 102%.",
  symmetric:
    'The data is symmetric, like a {kind} matrix, but was read as scenarios. If it is one, use "input", "{kind}".',
  outsideMatrix: "Skipped the numbers of {names}, which lie outside the square matrix.",
  flags:
    '{asset} holds only a few whole numbers, like a flag, and was left out. If it is an asset, name it with the others in "assets".',
  volumes:
    '{asset} looks like volumes, not prices, and was left out. If it is an asset, name it with the others in "assets".',
  copySkipped:
    'Left out {assets}: the same series twice. To hold both as assets, name them with the others in "assets".',
  copyRead: 'The same series is read as two assets: {assets}. If that is not meant, leave one out with "exclude".',
  totalSkipped: "{asset} is the sum or the mean of the other columns, and was left out.",
  totalRead: '{asset} is the sum or the mean of the other columns. If it is no asset, leave it out with "exclude".',
  errorsAsNames:
    "Row {row} has errors in place of names. For Stocks cells, use a row of their names, such as =B1.Name.",
  oddRowRead:
    "Row {row} is unlike the others, but was read as a scenario. If it is a statistic, leave it out of the range.",
  oddRowSkipped: "Row {row} is not dated or numbered as the others are, and was left out.",
  headerRepeated: "Row {row} repeats the header, and the rows below were read as more of the same table.",
  namedPrices: "The rows have names rather than dates, and were read as prices from the oldest down.",
  undatedRow: "Found no date in {row}, and left it in its place.",
  repeatedDate: "The date of {row} is repeated.",
  noOrder: "The dates are in no clear order, so the rows were taken as listed.",
  spacingChanges:
    'The rows are a {period} apart, but a {other} apart from {row} on. Choose one stretch with "from" and "to".',
  hole: "The return in {row} spans {days} days, where the others span a {period}.",
  partPeriods:
    'The {ends} {period} is only part of one, yet counts as whole, which stretches the time covered by {share}%. Choose whole {period}s with "from" and "to".',
  manyPeriodsDropped:
    '{dropped} of {count} {period}s were dropped, each for a gap within it. If the gaps are days without trading, use "missing", "zero".',
  firstTable: "{field} has {count} tables, one below another, and the first was read.",
  unsureUnits:
    "{field} was read as {units}, but its numbers could be in other units. If that is wrong, give it as prices that start at 100.",
  misaligned:
    "{field} was matched with the data row for row, but follows the assets only when {how}. Give both with their dates.",
  datedByStart:
    "Each row is dated by a first day, and was matched with {field} up to the end of that {period}. If that is wrong, date the rows by their last days.",
  datedByMonday:
    "Each row was matched with {field} up to its date, a Monday. If it stands for the week that starts then, date it by the Friday.",
  datesApart: "{asset} has {date} where other dates are {other}; they were taken as the same period.",
} as const;

export const factorMessages = {
  factorCount: "factors has {count}, not counting a risk-free column. Give from 1 to 100.",
  unlikeData: "factors: {cause}. Columns of the data share its units. Give these as a range of their own, with dates.",
  notWeekly:
    'factors is {frequency}, and the weeks of "frequency", "weekly" do not add up to that. Use "frequency", "{frequency}".',
  weeksInMonths:
    "Weekly rows do not add up to the factors' {frequency} ones, so the loadings are too near 0. Give daily or {frequency} data.",
} as const;

export const replayMessages = {
  backwards: "stress: {name} runs from {from} back to {to}. Put the earlier date first.",
  outside:
    "stress: {name} runs from {from} to {to}, outside the data, which runs from {first} to {last}. Choose dates within those, or state the test as shocks.",
  noRows: "stress: {name} needs {needed} from {from} to {to}, and the data has too few. Choose dates further apart.",
} as const;
