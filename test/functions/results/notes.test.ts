import { analyse } from "../../../src/functions/analysis";
import { notesOn } from "../../../src/functions/results/notes";
import { unproved } from "../../../src/functions/results/solution";
import { clean, dated, each, headed, iso, rows } from "../tables";

const weekly = dated(iso);
const _ = null;
const withOptions = (objective, ...options) => [weekly, objective, _, _, _, ...options];

test.each([
  [withOptions("mean", "max_weight", 2), /max_weight has 2, which is 200%. For 2%, write 0.02/],
  [withOptions("mean", "min_weight", -0.05, "max_weight", 15), /max_weight has 15/],
  [withOptions("mean", "min_weight", -5), /min_weight has -5/],
  [withOptions("mean", "constraints", "Oak - Elm <= 5"), /constraints has 5/],
  [withOptions("mean", "min_weight", -0.1, "max_gross", 160), /max_gross has 160/],
  [withOptions("mean", "budget", 100), /For 100%, write 1/],
  [withOptions("mean", "costs", 0.1), /costs has 0.1/],
  [withOptions("mean", "max_gross", 1.6), /none are allowed/],
  [withOptions("mean", "min_weight", -0.1, "max_gross", 1), /no room/],
  [withOptions("stdev", "costs", 0.001), /change no weight under stdev/],
  [withOptions("risk_parity", "min_weight", -0.1), /long-only/],
  [withOptions("annual_sharpe(1%)", "risk_free", 0.02), /risk_free, 2% a year.*write "annual_sharpe" with no/],
  [withOptions("annual_sharpe(1%)", "budget", 0.5), /charged in full, although the budget is 0.5/],
  [[weekly, "annual_sharpe(1%)", _, "annual_sortino", 0.01], /annual_sortino\(0\) is at another rate.* 1% a year/],
  [[weekly, "sharpe", 0.005], /26% a year.*"annual_sharpe\(0.005\)"/],
  [[weekly, "lpm", 0.05], /write 0.05\/52/],
  [[weekly, "mean", _, "stdev", 0.15], /per row.*"annual_stdev"/],
  [[weekly, "mean", _, "cvar", 0.2], /per row.*"frequency"/],
  [[weekly, "mean", _, "max_drawdown", 20], /For 20%, write 0.2/],
  [[headed(each((value) => 1 + value)), "mean", _, "cvar", 0.06], /gross.*write -0.94/],
  [[headed(each((value) => 1 + value)), "cvar", _, "mean", 0.005], /gross.*write 1.005/],
  [[headed(rows.slice(0, 30)), "cvar"], /holds 1.5 of the 30 rows/],
])("warning %#", (args, pattern) => {
  const { warnings, notes, report } = analyse(args);
  expect(warnings).toEqual([expect.stringMatching(pattern)]);
  expect([notes[0], report.at(-1)[1].slice(0, 7)]).toEqual([warnings[0], "Check: "]);
});

test.each([
  [[weekly, "cvar", _, "mean", 0.004, "max_weight", 0.3]],
  [[weekly, "annual_sharpe", 0.02, [["annual_vol"], ["max_drawdown"]], [[0.6], [0.9]], "max_weight", 1]],
  [[weekly, "mean", _, "stdev", 0.025]],
  [withOptions("sharpe", "min_weight", -0.3, "max_weight", 1.3, "max_gross", 1.6)],
  [withOptions("cvar", "holdings", "equal", "costs", 0.002, "max_turnover", 1.5, "max_weight", 100)],
  [withOptions("mean", "budget", 3, "max_weight", 2.5)],
  [[clean, "expectile", 0.99]],
])("ordinary problem %# has no warning", (args) => expect(analyse(args).warnings).toEqual([]));

test("a tie is noted", () => {
  const analysis = analyse([clean, "cvar"]);
  for (const tie of ["floor", "cash"] as const)
    expect(notesOn({ ...analysis.solution, tie }, analysis).notes.at(-1)).toMatch(/highest mean/);
});

test("a search that was cut short is warned of, and still gives its weights", () => {
  const analysis = analyse([clean, "cvar"]);
  const stopped = { ...analysis.solution, status: "approximate", method: "branch", gap: 0.01 } as const;
  expect(notesOn(stopped, analysis).warnings).toEqual([expect.stringMatching(/max_nodes/)]);
  expect(unproved(stopped)).toBeUndefined();
});
