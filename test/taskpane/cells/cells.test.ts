import fc from "fast-check";
import { findSpace } from "../../../src/taskpane/cells/placement";
import { reenterFormulas } from "../../../src/taskpane/cells/reenter";
import { findCells, findTable } from "../../../src/taskpane/cells/table";
import { formatAddress, intersect } from "../../../src/workbook/address";
import { area, MemoryWorkbook } from "../memory-workbook";

const block = (rows, columns) => Array.from({ length: rows }, () => Array(columns).fill(1));

describe("the selected table", () => {
  const workbook = new MemoryWorkbook()
    .put("A1", [["Title"]])
    .put("B3", block(300, 5))
    .put("B3", [[null]])
    .put("D4", Array(200).fill([null]))
    .put("H3", block(900, 1));
  const found = async (address) => {
    const table = await findTable(workbook, area(address));
    return table && formatAddress(table, { from: "Data" });
  };

  test.each(["C3", "F302", "B3", "D100", "B:F", "B2:G2000"])("is found from %s", async (address) => {
    expect(await found(address)).toBe("B3:F302");
  });

  test("is a larger selection itself", async () => {
    expect(await found("B3:C50")).toBe("B3:C50");
  });

  test.each(["Z9", "C500", "K1:M9", "B400:F500"])("is not found at %s", async (address) => {
    expect(await found(address)).toBeUndefined();
  });

  test("keeps its blanks for an option, unless whole columns are selected", async () => {
    const addresses = await Promise.all(["B3:B9", "C:C"].map((selected) => findCells(workbook, area(selected))));
    expect(addresses).toEqual(["Data!B3:B9", "Data!C3:C302"]);
  });
});

describe("free space", () => {
  const size = { rows: 12, columns: 4 };
  const find = async (workbook, destination, read = []) =>
    formatAddress(await findSpace(workbook, destination, size, area("A3"), read));

  test("lies a column clear of all that is used or read", async () => {
    const workbook = new MemoryWorkbook().put("A3", block(9, 3)).put("F40", [["note"]]);
    expect(await find(workbook, "beside")).toBe("Data!H3:K14");
    expect(await find(workbook, "beside", [area("A1:Z99"), area("Other!AZ1")])).toBe("Data!AB3:AE14");
  });

  test("is on a new sheet when asked for, or when the sheet is full", async () => {
    const workbook = new MemoryWorkbook().put("XFB1", [[1]]);
    for (const destination of ["sheet", "beside"]) {
      expect(await findSpace(workbook, destination, size, area("A3"), [])).toBeUndefined();
    }
  });

  test("at the selection is refused if the formula would read its own cells", async () => {
    await expect(find(new MemoryWorkbook(), "selection", [area("D12:E99")])).rejects.toThrow("Data!A1:D12 is not free");
  });

  test("never holds a cell of the user's", () => {
    const places = fc.record({
      sheet: fc.constant("Data"),
      row: fc.nat(30),
      column: fc.nat(12),
      rows: fc.constant(1),
      columns: fc.constant(1),
    });
    const property = fc.asyncProperty(
      fc.array(places),
      places,
      fc.constantFrom("beside", "selection"),
      async (cells, selected, to) => {
        const workbook = Object.assign(new MemoryWorkbook(), { selected });
        for (const cell of cells) workbook.put(cell, [[0]]);
        const covers = (space) => cells.some((cell) => intersect(cell, space));
        const space = findSpace(workbook, to, size, area("A3"), []);
        if (to === "selection" && covers({ ...selected, ...size }))
          await expect(space).rejects.toThrow("Nothing was written");
        else expect(covers(await space)).toBe(false);
      },
    );
    return fc.assert(property, { seed: 1 });
  });
});

test("re-entering rewrites our formulas alone, and carries on past one that fails", async () => {
  const formulas = ["=PORTOPT(B1)", "=_xldudf_PORTOPT_RISK(B1)*2", '="see PORTOPT(…)"'];
  const workbook = new MemoryWorkbook().put(
    "A1",
    formulas.map((formula) => [{ formula }]),
  );
  const write = jest.spyOn(workbook, "write").mockRejectedValueOnce(new Error("The sheet is protected."));
  await expect(reenterFormulas(workbook)).rejects.toThrow(
    "Re-entered 1 formula. 1 could not be written. Data!A1: The sheet",
  );
  expect(write).toHaveBeenCalledTimes(2);
  expect(workbook.at("A2").formula).toBe("=PORTOPT.RISK(B1)*2");
  expect(await reenterFormulas(workbook)).toBe("Re-entered 2 formulas.");
  expect(await reenterFormulas(new MemoryWorkbook())).toMatch("no PORTOPT formulas");
});
