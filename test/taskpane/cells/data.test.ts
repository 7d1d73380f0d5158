import { findHoldings, findPerAsset } from "../../../src/taskpane/cells/columns";
import { findData } from "../../../src/taskpane/cells/data";
import { area, MemoryWorkbook } from "../memory-workbook";
import { client } from "../previews";

const NAMES = ["Oak", "Elm", "Ash"];

test.each([
  ["D4", "Data!B3:B5, Data!D3:D5"],
  ["D:D", "Data!B3:B5, Data!D3:D5"],
  ["D2:D6", "Data!B3:B5, Data!D3:D5"],
  ["C2", "Data!B3:C5"],
  ["B4", "Data!B3:C5"],
  ["B2:C5", "Data!B2:C5"],
  ["H1", "Data!H1"],
])("in a table of the assets, %s stands for %s", async (selected, address) => {
  const workbook = new MemoryWorkbook().put("H1", [[0.2]]).put("B2", [
    ["Asset", "Group", "Weight"],
    ["elm", "Soft", 0.5],
    ["Oak", "Hard", 0.2],
    ["Ash", "Hard", 0.3],
    ["Total", null, 1],
  ]);
  expect(await findPerAsset(workbook, area(selected), NAMES)).toBe(address);
});

test("assumptions go whole to the reader that formulas use, and covariances are split from their means", async () => {
  const workbook = new MemoryWorkbook().put("A1", [
    ["Asset", "Std dev", "Expected return", "Oak", "Elm", "Ash"],
    ["Oak", 0.2, 0.07, 1],
    ["Elm", 0.1, 0.04, 0.3, 1],
    ["Ash", 0.1, 0.04, 0.2, 0.1, 1],
  ]);
  const found = () => findData({ workbook, client }, area("B2"));
  expect(await found()).toMatchObject({ data: "Data!A1:F4", options: { input: "assumptions" } });
  workbook.put("D2", [[0.04], [0.006, 0.01], [0.004, 0.001, 0.01]]);
  expect(await found()).toMatchObject({
    data: "Data!D1:F4",
    options: { input: "covariance", periods_per_year: "1", expected_returns: "Data!A2:A4, Data!C2:C4" },
  });
  workbook.put("A3", [["Fir"]]);
  expect(await found()).toEqual({ sheet: "Data", data: "Data!A1:F4" });
});

test("a cell in a list of positions stands for every account on its sheet, and one among weights for its column", async () => {
  const header = ["Symbol", "Quantity", "Price", "Value"];
  const workbook = new MemoryWorkbook()
    .put("Broker!A1", [header, ["Oak", 10, 50, 500], ["Elm", 20, 30, 600], [], header, ["Ash", 5, 80, 400]])
    .put("Model!A1", [
      ["Asset", "Cost", "Current"],
      ["Oak", 0.001, 0.6],
      ["Elm", 0.002, 0.4],
    ]);
  const taken = (cell) => findHoldings({ workbook, client }, area(cell), NAMES);
  expect([await taken("Broker!C2"), await taken("Model!C2")]).toEqual(["Broker!A1:D6", "Model!A2:A3, Model!C2:C3"]);
});
