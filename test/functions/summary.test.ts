import { describeData } from "../../src/functions/analysis";
import { dated, each, iso, names, newestFirst, prices, serial, withCell } from "./tables";

test("describes what a formula would refuse", () => {
  expect(describeData([newestFirst(dated(serial, withCell(0, prices)))])).toMatchObject({
    names,
    rows: 121,
    dates: { first: iso(0), last: iso(120), newestFirst: true, period: "week" },
    looksLike: "prices",
    gaps: [{ asset: "Ash", count: 1 }],
    rowsWithGaps: 1,
    refusal: { field: "returns", message: expect.stringMatching(/prices/) },
  });
});

test("has no refusal once the options suit the data", () => {
  const summary = describeData([each((value) => 100 * value), "input", "percent"]);
  expect([summary.looksLike, summary.refusal, summary.dates]).toEqual(["percent", undefined, undefined]);
});

test("reports a range with no data", () => {
  expect(describeData([[names]])).toMatchObject({ rows: 0, refusal: { message: expect.stringMatching(/no rows/) } });
});
