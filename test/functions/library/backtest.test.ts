import { backtest, worksheet } from "../../../src";
import { dated, iso, names, rows } from "../tables";

const request = { returns: rows, names, dates: rows.map((_, s) => iso(s)), objective: "cvar(0.9)", window: 60 };

test("it gives what the formulas do, in plain lists", async () => {
  const onProgress = jest.fn();
  const result = backtest({ ...request, costs: 0.002, drift: false, benchmarkWeights: { Oak: 1 }, onProgress });
  const options = ["window", 60, "costs", 0.002, "drift", false, "benchmark_weights", [[1, 0, 0, 0, 0]]];
  const [, ...path] = await worksheet["PORTOPT.PATH"](dated(iso), "cvar", 0.9, null, null, ...options);
  const { dates, strategy, equalWeights, benchmark } = result;
  const tracks = [dates, strategy.returns, strategy.wealth, equalWeights.wealth, benchmark.wealth];
  expect(dates.map((_, row) => tracks.map((track) => track[row]))).toEqual(path);
  expect(result).toMatchObject({ names, periodsPerYear: 52, warnings: [] });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(onProgress).toHaveBeenLastCalledWith(15, 15);
});

test("it throws where no window has an answer", () => {
  expect(() => backtest({ ...request, limits: [{ measure: "mean", limit: 1 }] })).toThrow(
    expect.objectContaining({ code: "#N/A" }),
  );
});
