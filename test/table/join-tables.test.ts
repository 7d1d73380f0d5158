import { packRange } from "../../src/cells/pack";
import { joinTables } from "../../src/table/join-tables";
import { dated, expectMatrix, expectRefusal, names, read } from "../functions/tables";
import { american, closes, daily, monthEnd, quotes, weekday } from "./downloads";

const PRICES = { input: "prices" };
const part = (name, cells, isOptional) => ({ name, range: packRange(cells, true), isOptional });
const single = (i, heading, label = weekday, write = (price) => price) => [
  ["Date", heading],
  ...closes.map((row, s) => [label(s), write(row[i])]),
];
const download = (i) => [
  ["Date", "Open", "High", "Low", "Close", "Volume"],
  ...quotes.map((row, s) => [weekday(s), ...Object.values(row[i])]),
];

test("files in different forms are joined, and an asset with no name takes its file's", () => {
  const [header, ...body] = single(2, "Value", (s) => american(weekday(s)));
  const parts = [
    part("Oak", download(0)),
    part(
      "export",
      single(1, "Elm", weekday, (price) => price.toFixed(12).replace(".", ",")),
    ),
    part("Ash", [header, ...body.reverse()]),
    part("Fir", single(3, "").slice(1)),
    part("Yew", single(4, "Adj Close")),
  ];
  const got = read(joinTables(parts, PRICES).cells, PRICES);
  expect(got.names).toEqual(names);
  expectMatrix(got.matrix, daily, 1e-10);
});

test("field applies to the files that have a choice", () => {
  const { cells } = joinTables([part("Oak", download(0)), part("Elm", single(1, "Elm"))], { ...PRICES, field: "Open" });
  expect(cells[5]).toEqual([weekday(4), quotes[4][0].open, closes[4][1]]);
  expectRefusal(() => joinTables([part("Oak", download(0))], { field: "Bid" }), /^Oak: field is "Bid"/);
});

test("a sheet per year is one history, and a cover is skipped", () => {
  const [header, ...body] = dated(weekday, closes);
  const sheets = [
    [["Prices"], ["Simulated"]],
    [header, ...body.slice(0, 30)],
    [header, ...body.slice(29)],
  ];
  const { cells, notes } = joinTables(
    sheets.map((sheet, at) => part(`Sheet${at}`, sheet, true)),
    PRICES,
  );
  expect(cells).toEqual([header, ...body]);
  expect(notes.join(" ")).toMatch(/Skipped the sheet "Sheet0"/);
});

test("different series under one heading are told apart by their files", () => {
  const { cells } = joinTables([part("Oak", single(0, "Arvo")), part("Elm", single(1, "Arvo"))], PRICES);
  expect(cells[0]).toEqual(["Date", "Oak Arvo", "Elm Arvo"]);
});

test.each([
  [closes.map(([price]) => [price]), /^Other: The rows have no dates/],
  [single(1, "Elm", monthEnd), /per day.*per month/],
  [single(1, "Elm").with(9, [weekday(8), "4x2"]), /^Other: Elm has "4x2" in row 10/],
])("a table that cannot be joined is refused by name (%#)", (cells, message) => {
  expectRefusal(() => joinTables([part("Oak", single(0, "Oak")), part("Other", cells)], {}), message);
});
