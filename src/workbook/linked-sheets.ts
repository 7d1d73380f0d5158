// Adds sheets whose formulas refer to each other, though the workbook may give each another name than it asks for.
import { quoteSheet } from "./address";
import type { CellContent, SheetContent } from "./content";
import type { Place, Workbook } from "./workbook";

const OTHER_SHEET = /'([^']+)'!/g;

/** Gives the names that the sheets were given. */
export async function addLinkedSheets(workbook: Workbook, sheets: readonly SheetContent[]): Promise<string[]> {
  const given = new Map<string, string>();
  const renamed = (cell: CellContent): CellContent => ({
    ...cell,
    formula: cell.formula!.replace(OTHER_SHEET, (_, name) => `${quoteSheet(given.get(name)!)}!`),
  });
  // A formula that refers to a later sheet would find none, or an older one of that name. Its cell waits empty.
  const waiting: (Place & { cell: CellContent })[] = [];
  for (const sheet of sheets) {
    const cells = sheet.cells.map((line, row) =>
      line.map((cell, column) => {
        if (!cell?.formula?.includes("!")) return cell;
        if ([...cell.formula.matchAll(OTHER_SHEET)].every(([, name]) => given.has(name))) return renamed(cell);
        waiting.push({ sheet: sheet.name, row, column, cell });
        return null;
      }),
    );
    given.set(sheet.name, await workbook.addSheet({ ...sheet, cells }));
  }
  for (const { sheet, row, column, cell } of waiting)
    await workbook.write({ sheet: given.get(sheet)!, row, column }, [[renamed(cell)]]);
  return [...given.values()];
}
