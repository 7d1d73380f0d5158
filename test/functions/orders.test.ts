import fc from "fast-check";
import { analyse } from "../../src/functions/analysis";
import { worksheet } from "../../src/functions/functions";
import { ordersFor, tradesInWords } from "../../src/functions/orders";
import { roundTrades } from "../../src/functions/orders/round";
import { headed, prices } from "./tables";

const _ = null;
const orders = worksheet["PORTOPT.ORDERS"];
const target = [["Oak", 0.5], ["Elm", 0.5]]; // prettier-ignore
const list = [
  ["Holdings", "Quantity", "Price", "Value"],
  ["Oak", 70, 100, 7000],
  ["Larch", 12.5, 16000, 2000],
  ["Cash", _, _, 1000],
];
const elm = ["prices", [["Elm", 30], ["Pine", 5]]]; // prettier-ignore

test("a position with no target is sold whole, at its price in money", async () => {
  expect(await orders(target, list, ...elm)).toEqual([
    ["Asset", "Held", "Trade", "Price", "Amount", "Weight after"],
    ["Oak", 70, -20, 100, -2000, 0.5],
    ["Elm", 0, 166, 30, 4980, 0.498],
    ["Larch", 12.5, -12.5, 160, -2000, 0],
    ["Cash", 1000, "", "", 20, 0.002],
  ]);
});

test.each([
  [["lot", 50], [0, 100, -12.5]],
  [["deposit", -4000], [-40, 100, -12.5]],
  [["others", "ignore"], [-30, 133]],
  [["min_trade", 2500, "deposit", 2000], [-25, 183, 0]],
])("%j", async (options, trades) =>
  expect((await orders(target, list, ...elm, ...options)).slice(1, -1).map((row) => row[2])).toEqual(trades),
); // prettier-ignore

test("new money needs no positions", async () => {
  const spill = await orders(target, _, "prices", [[40, 25]], "deposit", 2000);
  expect(spill.slice(1, -1).map((row) => row[2])).toEqual([25, 40]);
});

test("a target for cash is kept in cash", async () => {
  const spill = await orders([["Oak", 0.8], ["Cash", 0.2]], list); // prettier-ignore
  expect(spill.map((row) => row[0])).toEqual(["Asset", "Oak", "Larch", "Cash"]);
  expect(spill.at(-1)[4]).toBe(2000);
});

test.each([
  [[target, list], /no price for "Elm".*"prices"/],
  [[target, target], /read as weights.*"Quantity"/],
  [[[[0.5], [0.5]], list], /weights has no names/],
  [[target, list, ...elm, "deposit", -10000], /take out less/],
  [[target, [...list, ["Total", _, _, 12000]], ...elm], /total in row 5/],
  [[target, list, ...elm, "max_weight", 0.5, "budget", 1], /no meaning in PORTOPT.ORDERS/],
])("refusal %#", (args, pattern) => expect(orders(...args)).rejects.toThrow(pattern));

test("a solved problem gives its orders in words, at the data's last prices", () => {
  const holdings = [["Symbol", "Shares"], ["Oak", 1200]]; // prettier-ignore
  const solved = (held) => analyse([headed(prices), "stdev", _, _, _, "input", "prices", "max_weight", 0.2, "holdings", held, "costs", 0]); // prettier-ignore
  const words = tradesInWords(ordersFor(solved(holdings), ["lot", 0])).map(({ text }) => text);
  expect([words[0], words.length]).toEqual(["Sell 960 Oak", 5]);
  expect(ordersFor(solved("equal"))).toBeUndefined();
});

test("trades keep to their lots and least size, sell nothing short, and spend no more than there is", () => {
  const line = fc.record({ held: fc.nat(500), price: fc.integer({ min: 1, max: 900 }), share: fc.nat(9) });
  const rules = fc.record({ lot: fc.constantFrom(0, 1, 10), minTrade: fc.constantFrom(0, 0, 500) });
  fc.assert(
    fc.property(
      fc.array(line, { minLength: 1, maxLength: 8 }),
      fc.integer({ min: 1, max: 50000 }),
      rules,
      fc.constantFrom(0, 0.01),
      (drawn, cash, { lot, minTrade }, cost) => {
        const shares = drawn.reduce((sum, { share }) => sum + share, 0);
        fc.pre(shares > 0);
        const lines = drawn.map((each) => ({ ...each, target: each.share / shares, cost }));
        const { trades, left } = roundTrades(lines, cash, { lot, minTrade });
        const spent = lines.reduce((sum, { price }, at) => sum + price * (trades[at] + cost * Math.abs(trades[at])), 0);
        expect(left).toBeCloseTo(cash - spent, 4);
        expect(left).toBeGreaterThanOrEqual(0);
        if (!minTrade)
          expect(left).toBeLessThanOrEqual((1 + cost) * lot * Math.max(...lines.map(({ price }) => price)));
        lines.forEach(({ held, price, target }, at) => {
          expect(held + trades[at]).toBeGreaterThanOrEqual(0);
          if (lot && target) expect(Math.abs(trades[at] % lot)).toBe(0);
          if (trades[at]) expect(Math.abs(trades[at]) * price).toBeGreaterThanOrEqual(minTrade - 1e-6);
        });
      },
    ),
    { seed: 3, numRuns: 500 },
  );
});
