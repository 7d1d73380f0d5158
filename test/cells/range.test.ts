import { packRange } from "../../src/cells/pack";
import { isSameRange } from "../../src/cells/range";

test("ranges are the same only if every cell is, and their dates count from the same day", () => {
  const range = packRange([[" ", null, 1]]);
  expect(isSameRange(range, packRange([[" ", null, 1]]))).toBe(true);
  expect(isSameRange(range, packRange([[" ", null, 2]]))).toBe(false);
  expect(isSameRange(range, packRange([[null, "Oak", 1]]))).toBe(false);
  expect(isSameRange(range, { ...range, dateOffset: 1462 })).toBe(false);
  expect(isSameRange(range, undefined)).toBe(false);
});
