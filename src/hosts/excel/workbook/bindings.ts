// A bound range is a hidden defined name. Excel's own bindings can be neither listed nor deleted once the sheet of one
// is gone, and are lost when the add-in is installed another way.
import type { Area } from "../../../workbook/workbook";
import { locate, rangeAt } from "../requests";

/** Saved in workbooks, so neither this nor the escapes can change. */
const PREFIX = "_PortOpt.";

const nameOf = (id: string): string =>
  PREFIX + id.replace(/[^a-z\d]/gi, (unit) => `_${unit.charCodeAt(0).toString(16)}.`);
const idOf = (name: string): string =>
  name.slice(PREFIX.length).replace(/_([\da-f]+)\./gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export function bind(id: string, area: Area | null): Promise<void> {
  return Excel.run(async (context) => {
    const { names } = context.workbook;
    const earlier = names.getItemOrNullObject(nameOf(id));
    await context.sync();
    if (!earlier.isNullObject) earlier.delete();
    if (area) names.add(nameOf(id), rangeAt(context, area)).visible = false;
  });
}

export function bindings(): Promise<Record<string, Area | null>> {
  return Excel.run(async (context) => {
    const { names } = context.workbook;
    names.load("items/name");
    await context.sync();
    const areas: [string, Area | null][] = [];
    for (const item of names.items.filter(({ name }) => name.startsWith(PREFIX))) {
      areas.push([idOf(item.name), (await locate(item.getRangeOrNullObject())) ?? null]);
    }
    return Object.fromEntries(areas);
  });
}
