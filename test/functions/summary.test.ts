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

test("counts the rows and dates that are left after selection and gaps, and lists every asset", () => {
  const late = dated(
    iso,
    each((price, s, i) => (i === 2 && s < 20 ? null : i === 0 && s > 100 ? prices[100][0] : price), prices),
  );
  expect(describeData([late, "input", "prices", "missing", "drop", "exclude", "Yew", "to", iso(115)])).toMatchObject({
    names: names.slice(0, 4),
    allNames: names,
    rows: 96,
    dates: { first: iso(20), last: iso(115) },
    periodsPerYear: 52,
    warnings: [expect.stringMatching(/^Oak does not move/)],
  });
});

test("offers the choices that a refusal leaves open", () => {
  expect(describeData([[["Before"], ...dated(iso), ["After"], ...dated(iso)]]).tables).toEqual(["Before", "After"]);
  const matrix = [
    ["", "Oak", "Elm"],
    ["Oak", 1, 0.3],
    ["Elm", 0.3, 1],
  ];
  expect(describeData([matrix])).toMatchObject({ looksLike: "correlation", allNames: ["Oak", "Elm"] });
});
