export const listMessages = {
  unknownAsset:
    '{field} names "{text}", which is not an asset of the data, or names it twice. Use the names in the header.',
  misspeltAsset: '{field} names "{text}", which is not an asset of the data. Did you mean "{asset}"?',
  whichSize:
    '{field} does not show which column holds the size of each position: it has {columns}. Head that column "Value" for money, "Quantity" for shares or "Weight".',
  noSize:
    '{field} has only {columns}, which cannot be the size of a position. Add a column headed "Value", "Quantity" or "Weight".',
  noNumbers: "{field} has no numbers beside its names. Select the column of numbers too.",
  whichColumn:
    '{field} has several columns of numbers: {columns}. Head the one that is meant "{field}", or select only the names and that column.',
  whichPrice: '{field} has several columns that could be the price: {columns}. Head the current one "Price".',
  noPrice:
    '{field} has quantities, but no price for {names}. Add a column headed "Price" or "Value" to the list, or give the data as prices.',
  bondPrice:
    '{field} has {name}, whose price may be per 100 of face value. Add a column headed "Value" with what each position is worth.',
  currencies:
    '{field} has amounts in {currencies}, which cannot be added up. Add a column headed "Value" with every position in one currency.',
  unreadable: '{field} has "{text}" for {name}, where a number belongs. Correct it.',
  errorInList: "{field} holds the error {code} for {name}. Correct the cell that it refers to.",
  otherLayout:
    "{field} has other headings in row {row}, so the columns below it mean something else. Select one table, or give them all the same columns.",
  unsigned:
    '{field} has "{text}" for {name}, beside a size above 0. List what is held, not the trades, and give a short position a negative size.',
  noWorth:
    "The positions in {field} are worth {total} in all, so they have no weights. Include the cash, or give weights.",
  others:
    '{field} has {count} not in the data{share}: {names}. {hint}Add "others", "sell" to count them as cash, or "others", "ignore" to leave them out.',
  onlyOthers: "None of the positions in {field} is in the data: it has {names}. Use the names in the data's header.",
  twoValues: "{field} has two different values for {name}. Keep one.",
} as const;

export const listWarningMessages = {
  totalDiffers:
    "The total in row {row} of {field} is {stated}, but the positions above it come to {sum}. Look for a row that is missing or listed twice, or remove the total.",
  cashAbove: "{field} has {label} above its headings, which was not counted. To count it, add a row named Cash.",
  weightsDiffer: "The weights under {weights} in {field} were used, but do not match the amounts under {values}.",
} as const;

export const publishedMessages = {
  needsInput:
    'The data is a table of assumptions (means, volatilities and correlations), not rows of returns. Add "input", "assumptions".',
  notAssumptions:
    '"input" is "assumptions", which needs a row per asset: its name, columns headed "Mean" and "Volatility", and its correlations, with 1 on the diagonal. Select all of these, or use "input", "correlation".',
  several:
    'The assumptions have several columns for one figure: {columns}. Head the one that is meant "{word}", or remove the others.',
  noFigure: "{asset} has no number under {heading}. Give one for every asset.",
  negative: "The volatility of {asset} is negative. Give 0 or more.",
  offDiagonal:
    "The row of {asset} does not fit the matrix of correlations. Give it a column of its own, with 1 on the diagonal, in the order of the rows.",
  noCorrelations: "Left out, having no correlations: {names}.",
  firstIsSmall: "{heading} is in percent, so {asset} has {value}%. If that cell alone is a fraction, correct it.",
  notYearly: 'periods_per_year is {value}, but with "input", "assumptions" every figure is yearly. Remove it.',
  inPercent:
    "{field} has {value}, which is {whole}%. If these are in percent, write {value}% or {fraction}, and so for the rest.",
} as const;
