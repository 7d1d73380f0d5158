import fc from "fast-check";
import { worksheet } from "../../../src/functions/functions";
import { wholeShares } from "../../../src/functions/results/shares";
import { clean } from "../tables";

const trades = worksheet["PORTOPT.TRADES"];
const column = (...cells) => cells.map((cell) => [cell]);

test("each argument adds its column", async () => {
  const args = [column(0.25, 0.75), [[0.5, 0.5]], 1000, [[50, 60]]];
  expect(await trades(...args)).toEqual([
    ["Asset", "Current", "Target", "Change", "Amount", "Shares"],
    ["Asset 1", 0.5, 0.25, -0.25, -250, 5],
    ["Asset 2", 0.5, 0.75, 0.25, 250, 12],
  ]);
  expect((await trades(...args.slice(0, 3)))[0]).toHaveLength(5);
  expect((await trades(...args.slice(0, 2)))[0]).toHaveLength(4);
  expect((await trades(...args.slice(0, 2), [[0]], [[0]]))[0]).toHaveLength(4);
});

test("names join the arguments, and a holding with no target is sold", async () => {
  const target = [
    ["Asset", "Weight"],
    ["Oak", 0.5],
    ["Elm", 0.5],
  ];
  const held = [
    ["Ash", "elm"],
    [0.75, 0.25],
  ];
  expect(
    (
      await trades(target, held, 100, [
        ["Yew", 1],
        ["Elm", 25],
        ["Oak", 10],
      ])
    ).slice(1),
  ).toEqual([
    ["Oak", 0, 0.5, 0.5, 50, 5],
    ["Elm", 0.25, 0.5, 0.25, 25, 2],
    ["Ash", 0.75, 0, -0.75, -75, 0],
  ]);
});

test("a whole spill and equal are weights, and blank holdings are cash", async () => {
  const spill = await worksheet.PORTOPT(clean, "stdev");
  const rows = async (...args) => (await trades(...args)).slice(1).map((row) => row.slice(0, 3));
  expect(await rows(spill, "equal")).toEqual(spill.slice(0, 5).map(([name, weight]) => [name, 0.2, weight]));
  expect(await rows("equal", spill)).toEqual(spill.slice(0, 5).map(([name, weight]) => [name, weight, 0.2]));
  expect(await rows([[0.4, 0.6]], null)).toEqual([
    ["Asset 1", 0, 0.4],
    ["Asset 2", 0, 0.6],
  ]);
});

test.each([
  [["equal", "equal"], /how many assets/],
  [[[[0.5, 0.5]], [[0.2, 0.3, 0.5]]], /holdings has 3 values/],
  [[[[0.5, 0.5]], [[4000, 6000]]], /sum of holdings is 10000/],
  [[[[0.5, 0.5]], null, null, [[1, 2]]], /only with value/],
  [[[[0.5, 0.5]], null, -5], /value is -5/],
  [[[[0.5, 0.5]], null, 100, [[1, 0]]], /no price above 0 for Asset 2/],
  [[[[{ code: "#N/A" }, "No solution"]], null], /weights holds the error #N\/A/],
])("refusal %#", (args, message) => expect(trades(...args)).rejects.toThrow(message));

test("whole shares are as near the target as any that can be afforded", () => {
  const asset = fc.record({ amount: fc.integer({ min: 0, max: 300 }), price: fc.integer({ min: 20, max: 200 }) });
  fc.assert(
    fc.property(fc.array(asset, { minLength: 1, maxLength: 4 }), (assets) => {
      const sum = (term) => assets.reduce((total, each, at) => total + term(each, at), 0);
      const cash = (shares) => sum(({ amount, price }, at) => amount - shares[at] * price);
      const miss = (shares) => cash(shares) + sum(({ amount, price }, at) => Math.abs(amount - shares[at] * price));
      const counts = ({ amount, price }) => Array.from({ length: Math.ceil(amount / price) + 2 }, (_, count) => count);
      const every = assets.reduce(
        (lists, each) => lists.flatMap((list) => counts(each).map((count) => [...list, count])),
        [[]],
      );
      const least = every.reduce((low, shares) => (cash(shares) >= 0 ? Math.min(low, miss(shares)) : low), Infinity);
      const found = wholeShares(
        Float64Array.from(assets, ({ amount }) => amount),
        Float64Array.from(assets, ({ price }) => price),
      );
      expect([cash(found) >= 0, miss(found)]).toEqual([true, least]);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("short positions are rounded too", () => {
  expect([...wholeShares(Float64Array.of(1304, -304), Float64Array.of(10, 10))]).toEqual([130, -30]);
});
