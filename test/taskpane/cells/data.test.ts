import { findPerAsset } from "../../../src/taskpane/cells/columns";
import { findData } from "../../../src/taskpane/cells/data";
import { area, MemoryWorkbook } from "../memory-workbook";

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

test("a table of assumptions is split into its matrix, means and volatilities", async () => {
  const workbook = new MemoryWorkbook().put("A1", [
    ["Asset", "Std dev", "Expected return", "Oak", "Elm"],
    ["Oak", 0.2, 0.07, 1, null],
    ["Elm", 0.1, 0.04, 0.3, 1],
  ]);
  expect(await findData(workbook, area("B2"))).toEqual({
    sheet: "Data",
    data: "Data!D1:E3",
    options: {
      input: "correlation",
      periods_per_year: "1",
      expected_returns: "Data!A2:A3, Data!C2:C3",
      volatilities: "Data!A2:B3",
    },
  });
  workbook.put("D2", [[0.04], [0.006, 0.01]]);
  expect((await findData(workbook, area("B2"))).options.input).toBe("covariance");
  workbook.put("A3", [["Ash"]]);
  expect(await findData(workbook, area("B2"))).toEqual({ sheet: "Data", data: "Data!A1:E3" });
});
