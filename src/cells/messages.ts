/** Failures that any argument of any function can meet. */
export const generalMessages = {
  notCells: "{field} is not a cell value or a table of them. Pass a number, text, or an array of rows.",
  fault: "PortOpt failed unexpectedly ({reason}). Please report it, with the formula and the data.",
  assetCount: "{field} has {count}, but the data has {assets}. Give one per asset, in the order of the columns.",
} as const;
