import { reword } from "../../../src/taskpane/preview/failure";
import { MemoryWorkbook } from "../memory-workbook";
import { choice, formOf, limit, previewOf, rule } from "../previews";
import { simulatedPrices } from "../simulated";

const failureOf = async (fields) =>
  (await previewOf(new MemoryWorkbook().put("A1", simulatedPrices({ rows: 60 })), formOf(fields))).failure;

test.each([
  [{ objective: choice("cvr") }, "objective", "Did you mean"],
  [{ objective: choice("=CHOOSE(1)") }, "objective", "cannot calculate"],
  [{ objective: choice("cvar", "0.05") }, "objective_param", "write 0.95"],
  [{ limits: [limit("cvar", "1,250")] }, "limit:0", "decimals or thousands"],
  [{ limits: [limit("cvar", "B2:B3")] }, "limit:0", "Enter one number"],
  [
    { limits: [limit("cvar", ""), limit("annual_mean", "90%")] },
    "limit:1",
    /^Limit 2 \(Expected return >= 90%\).* \d+\.\d+%/,
  ],
  [{ goal: "target", limits: [limit("annual_mean", "90%")] }, "limit:0", /^Target return/],
  [{ rules: [rule("Gold", "<=", "50%"), rule("Glod", "<=", "50%")] }, "terms:1", "Gold"],
  [
    { rules: [rule("", "<=", ""), rule("Gold", ">=", "50%")], options: { max_weight: "30%" } },
    "rule:1",
    "“Maximum weight”",
  ],
  [{ options: { max_weight: "10%" } }, "max_weight", /^“Maximum weight” totals 60%/],
  [{ options: { holdings: "Gone!A1:A6" } }, "holdings", "no sheet called Gone"],
  [{ options: { holdings: "#REF!" } }, "holdings", "cells were deleted"],
  [{ options: { "=OFFSET(A1,1,1)": "" } }, "options", "cannot calculate"],
  [{ data: "nowhere" }, "returns", "no range called nowhere"],
  [{ data: "A1:XFC900000" }, "returns", "cells"],
  [{ goal: "track", objective: choice("tracking_error") }, "benchmark", "Choose the benchmark"],
])("%j is refused at its field, in the pane's words", async (fields, field, words) => {
  const failure = await failureOf(fields);
  expect(failure).toMatchObject({ field });
  expect(failure.message).toMatch(words);
  expect(failure.message).not.toMatch(/[a-z]_[a-z]/);
});

test("options and measures take their labels, and ordinary words and users' names stay", () => {
  expect(reword('These look like prices. Add "input", "prices".')).toBe(
    "These look like prices. Set “The numbers are” to “Prices”.",
  );
  expect(reword('The mean of "Gold Mean" from the table is the worst: use cvar, or annual_stdev.')).toBe(
    'The mean of "Gold Mean" from the table is the worst: use Conditional value-at-risk, or Volatility.',
  );
});
