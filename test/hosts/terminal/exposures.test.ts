import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { column, compound, data, factors, rows } from "../../functions/exposures/market";
import { run } from "./portopt";

const folder = mkdtempSync(join(tmpdir(), "portopt-exposures-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("prints exposures and stress results under the fact sheet, beside the benchmark's", () => {
  for (const [name, table] of Object.entries({ data, factors }))
    writeFileSync(join(folder, `${name}.csv`), table.map((row) => row.join()).join("\n"));
  const args = [
    ...["solve", "data.csv", "stdev", "--factors", "factors.csv", "--benchmark-weights", "Oak=1"],
    ...["--attributes", "Fund,Fee;Oak,0.1%;Elm,0.2%;Ash,0.3%;Fir,0.4%", "--constraints", "Market >= 0.8"],
    ...["--stress", "Crash,2011-01,2011-08;Slump,Oak=-30%"],
  ];
  const { stdout } = run(args, { cwd: folder });
  const crash = (100 * compound(column(rows.slice(12, 20), 0))).toFixed(2);
  expect(stdout).toMatch(
    /Sharpe ratio[^]*\nExposure +Portfolio +Benchmark +Risk share\nFee +0\.\d\d% +0\.10%\nMarket +0\.800 /,
  );
  expect(stdout).toMatch(
    new RegExp(`\nStress test +Portfolio +Benchmark\nCrash +\\S+ +${crash}%\nSlump +\\S+ +-30.00%`),
  );
  const { exposures, stress } = JSON.parse(run([...args, "--json"], { cwd: folder }).stdout);
  expect([exposures.Market, Object.keys(stress)]).toEqual([expect.closeTo(0.8, 8), ["Crash", "Slump"]]);
});
