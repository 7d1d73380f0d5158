import { requireDeliverable, sanitise } from "../../src/functions/sanitise";

test("a result becomes a rectangle that Excel shows as it is", () => {
  expect(sanitise([[NaN, -Infinity, null, -0], Float64Array.of(1), ["=1+1", true, 5n]])).toStrictEqual([
    [{ code: "#N/A" }, { code: "#N/A" }, "", 0],
    [1, "", "", ""],
    ["=1+1", true, { code: "#VALUE!" }, ""],
  ]);
  expect(sanitise([])).toEqual([[""]]);
});

test("a result that Excel would not deliver is refused", () => {
  const rows = (count) => Array(count).fill([Math.PI, Math.E, Math.SQRT2]);
  expect(() => requireDeliverable(rows(50_000))).not.toThrow();
  expect(() => requireDeliverable(rows(100_000))).toThrow(/100000 rows by 3 columns/);
  expect(() => sanitise(rows(1_048_577))).toThrow(/more than Excel takes/);
});
