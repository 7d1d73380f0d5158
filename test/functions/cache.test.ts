import { readProblem } from "../../src/functions/analysis";
import { SolveCache } from "../../src/functions/cache";
import { clean, dated, headed, iso, rows, simulate, withCell } from "./tables";

function counting(bounds?) {
  let solves = 0;
  const cache = new SolveCache(() => ++solves, bounds);
  return (...args) => cache.solve(readProblem(args).problem);
}

test("one problem is solved once, however it is written", () => {
  const solve = counting();
  expect([
    solve(clean, "cvar"),
    solve(dated(iso), "ES", 95),
    solve(rows, "cvar(0.95)", null, null, null, "method", "dual"),
  ]).toEqual([1, 1, 1]);
});

test("any difference at all makes another problem", () => {
  const solve = counting();
  const base = [clean, "cvar", null, "mean", 0];
  const rule = (...cells) => [...base, "constraints", [[1, 0, 0, 0, ...cells]]];
  const turnover = (last, cap) => [...base, "holdings", [[0.2, 0.2, 0.2, 0.2, last]], "max_turnover", cap];
  const calls = [
    base,
    base.with(0, headed(withCell(rows[40][2] * (1 + Number.EPSILON)))),
    base.with(1, "evar"),
    base.with(2, 0.9),
    base.with(3, "sharpe"),
    base.with(3, "sharpe(0.001)"),
    base.with(4, 1e-300),
    ...[
      ["method", "bisection"],
      ["tolerance", 1e-6],
      ["input", "pnl"],
      ["min_weight", 0.1],
      ["max_weight", 0.5],
    ].map((option) => [...base, ...option]),
    [...base, "probabilities", [rows.map((_, s) => s)]],
    [...base, "expected_returns", [[0, 0, 0, 0, 0]]],
    rule(0, "<=", 0.5),
    rule(1, "<=", 0.5),
    rule(0, ">=", 0.5),
    rule(0, "<=", 0.4),
    turnover(0.2, 0.1),
    turnover(0.1, 0.1),
    turnover(0.2, 0.2),
    ...[12, 52].map((periods) => [...base.with(3, "annual_mean"), "periods_per_year", periods]),
    ...["equal", [["Oak", 1]]].map((weights) => [...base.with(3, "active_mean"), "benchmark_weights", weights]),
    ...[2, 3].map((loss) => [
      ...base.with(1, "ce_custom"),
      "utility",
      [
        [-1, -loss],
        [0, 0],
        [1, 1],
      ],
    ]),
    ...["mad", "cvar", "cvar(0.9)"].map((inner) => [clean, "risk_parity", inner]),
    [clean, "risk_parity", "mad", null, null, "risk_budgets", [[2, 1, 1, 1, 1]]],
    ...["budget", "max_gross", "min_effective_assets", "max_assets"].map((option) => [...base, option, 2]),
    ...["min_position", "costs"].map((option) => [...base, option, 0.01]),
    [...base, "costs", 0.01, "holdings", "equal"],
    [...base, "costs", 0.01, "holding_period", 2],
    [...base, "max_assets", 2, "max_nodes", 5],
  ];
  const inTurn = calls.map((_, index) => index + 1);
  expect(calls.map((args) => solve(...args))).toEqual(inTurn);
  expect(calls.map((args) => solve(...args))).toEqual(inTurn);
});

test("the least recently used goes first", () => {
  const solve = counting({ entries: 2, bytes: Infinity });
  expect(["cvar", "mad", "cvar", "worst", "cvar", "mad"].map((name) => solve(clean, name))).toEqual([1, 2, 1, 3, 1, 4]);
});

test("it holds no more than its bytes, counting a shared matrix once", () => {
  const solve = counting({ entries: 99, bytes: 60_000 });
  const [first, second, large] = [simulate(1, 100, 50), simulate(2, 100, 50), simulate(3, 200, 50)];
  expect([solve(first, "cvar"), solve(first, "mad"), solve(first, "cvar")]).toEqual([1, 2, 1]);
  expect([solve(second, "cvar"), solve(first, "cvar"), solve(large, "cvar"), solve(large, "cvar")]).toEqual([
    3, 4, 5, 6,
  ]);
});

test("memory that is used again never shows through", () => {
  const cache = new SolveCache(({ scenarios }) => scenarios.values.at(-1));
  const tables = [1, 2, 3].map((seed) => simulate(seed, 400, 50));
  for (const index of [0, 0, 1, 0, 2, 2, 1, 1, 0, 2])
    expect(cache.solve(readProblem([tables[index], "cvar"]).problem)).toBe(tables[index][399][49]);
});
