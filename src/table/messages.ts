/** Refusals of the table of returns or prices. A {row} counts from the top of the range. */
export const layoutMessages = {
  noData: "The data has no rows of numbers. Select a range with a column per asset and a row per period or scenario.",
  errorAsData:
    "The data is the error {code}, not a table of numbers. Check the name, sheet or formula that it refers to.",
  addressAsText: 'The data is the text "{text}", not a range. Remove the quotes, or select the cells.',
  transposed:
    "The data seems to have a row per asset and a column per period. Wrap the range in TRANSPOSE, so that each asset is a column.",
  tickersOrMoney:
    "Row {row} ({text}) could be tickers or amounts of money. If tickers, put a letter in each or leave the row out; if amounts, add a row of names above.",
  longFormat:
    "The data seems to have a row per date and asset, with the assets named in {column}. Pivot it, so that each asset is a column and each date a row.",
  quoteColumns:
    "{column} is not an asset: the data seems to hold quotes (open, high, low, close, volume). Keep one column of adjusted closing prices per asset.",
  datesDiffer:
    "The date columns disagree in {row}: {first} and {second}. Line the assets up on one column of dates, with XLOOKUP for example.",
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

export const cellMessages = {
  blank:
    '{asset} is blank in {row}{more}. Fill it in, or add "missing", "drop" to leave such rows out, or "missing", "zero" to count a return of 0.',
  gap: '{asset} has {text} in {row}{more}. Correct it, or add "missing", "drop" to leave such rows out, or "missing", "zero" to count a return of 0.',
  notANumber: '{asset} has "{text}" in {row}, which is not a number. Correct or clear the cell.',
  emptyAsset:
    "{asset} has no numbers at all: every cell is blank or missing. Fill it in, or leave the column out of the range.",
  zeroRun:
    '{asset} is 0 in {count} rows running from {row}, which look like blank cells. Add "missing", "drop" to leave those rows out, or "missing", "zero" if the zeros are real.',
  zeroColumn:
    '{asset} is 0 in every row, which looks like a blank column. Leave it out of the range or, if it is riskless, put "Cash" in its name or add "missing", "zero".',
  zeroPrice:
    '{asset} has a blank or a price of 0 in {row}{more}. Fill it in, or add "missing", "drop" to leave such rows out, or "missing", "zero" to count a return of 0.',
  zeroGross:
    '{asset} has a gross return of 0 in {row}: a blank cell, or a total loss? Add "missing", "drop" to leave such rows out, or "input", "gross" if the loss is real.',
  allDropped:
    'Too few rows are left once those with missing values are dropped; {asset} has the most gaps. Leave it out of the range, or use "missing", "zero".',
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
  lossBeyondAll:
    '{asset} has {value} in {row}, a loss beyond 100%. Add "input", "percent" if 2 means 2%, "pnl" for money, "log" for log returns, or "returns" if the loss is real.',
  looksLikePercent:
    'The data looks like percent: {asset} has {value} in {row}, and such moves are typical. Add "input", "percent" if 2 means 2%, or "input", "returns" if it means 200%.',
  mixedUnits:
    '{asset} looks like prices or gross returns ({value} in {row}), but {other} like simple returns. Put all in the same units, or add "input", "returns".',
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
  noProbability: "probabilities are all 0 for the rows in use. Give at least one above 0.",
} as const;

export const selectionMessages = {
  unknownName: '{field} has "{text}", which is not in the data. Choose from {choices}.',
  misspeltName: '{field} has "{text}", which is not in the data. Did you mean {choices}?',
  severalBenchmarks: "benchmark has {count} or more. Give the name of one column, or a range with one series.",
  noAssetLeft: "{field} leaves no asset to invest in. Keep at least one.",
} as const;

export const matrixMessages = {
  notSquare:
    '"input" is "{input}", but the data is not a square matrix. Select a row and a column for each asset, with or without their names.',
  badEntry: "{asset} has {text} in {row}. Give a number in every cell of the matrix, or in every cell of one triangle.",
  notSymmetric:
    "The matrix is not symmetric: {asset} with {other} is {value}, but {facing} the other way round. Correct one of them, or give one triangle only.",
  needsRows: '{field} needs rows of history, and "input" is "{input}". Remove {field}, or give returns or prices.',
} as const;
