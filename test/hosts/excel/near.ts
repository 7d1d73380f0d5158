/** A browser's exp and log may differ from Node's in the last digit, which a solve magnifies. */
export const near = (grid) =>
  grid.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell)));
