import { worksheet } from "../../../src/functions/functions";
import { simulatedPrices } from "../../taskpane/simulated";

const prices = simulatedPrices();
const PRICES = ["input", "prices"];

test("each point of a frontier with other limits is the optimum under all of them", async () => {
  const others = ["other_limits", [["cvar(0.9)", 0.012]]];
  const [, ...points] = await worksheet["PORTOPT.FRONTIER"](prices, "stdev", null, "mean", 4, ...PRICES, ...others);
  const [, ...free] = await worksheet["PORTOPT.FRONTIER"](prices, "stdev", null, "mean", 4, ...PRICES);
  expect(points[0][0]).toBeLessThan(0.9 * free[0][0]);
  const [limit, value, price] = points[1];
  const limits = [
    [["mean"], ["cvar(0.9)"]],
    [[limit], [0.012]],
  ];
  const report = Object.fromEntries(await worksheet.PORTOPT(prices, "stdev", null, ...limits, ...PRICES));
  expect([value, price]).toEqual([
    expect.closeTo(report["Optimal value"], 8),
    expect.closeTo(report["Shadow price 1"], 2),
  ]);
});

test.each([
  [[["cvar"]], /two columns/],
  [[["cvar", null]], /two columns/],
  [[["cvar", -0.5]], /cvar.*cannot be met/],
])("other limits %j are refused", (limits, message) =>
  expect(
    worksheet["PORTOPT.FRONTIER"](prices, "stdev", null, "mean", 4, ...PRICES, "other_limits", limits),
  ).rejects.toThrow(message),
);

test("the benchmark's fact sheet is that of holding it alone", async () => {
  const own = await worksheet["PORTOPT.STATS"](prices, "benchmark", ...PRICES, "benchmark", "Gold");
  const alone = await worksheet["PORTOPT.STATS"](prices, [[0, 0, 0, 0, 1, 0]], ...PRICES);
  expect(own).toEqual([["Per year", "Benchmark"], ...alone.slice(1, 9)]);
  await expect(worksheet["PORTOPT.STATS"](prices, "benchmark", ...PRICES)).rejects.toThrow("there is none");
});
