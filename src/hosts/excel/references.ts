import { parseAddress } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { recall } from "./prefetch";
import { errorCode, type Question } from "./queue";
import { locationOf, spillOf } from "./requests";

/** Splits off a leading sheet name, whether or not it has the quotes that a formula would need. */
export function splitSheet(reference: string): { sheet?: string; rest: string } {
  const [, quoted, plain, rest = reference] = /^(?:'((?:[^']|'')+)'|([^[\]]+))!([^!]+)$/.exec(reference) ?? [];
  return { sheet: quoted?.replaceAll("''", "'") ?? plain, rest };
}

export async function resolveName(reference: string, from: string): Promise<Area | undefined> {
  const { sheet = from, rest } = splitSheet(reference.trim());
  try {
    const anchor = rest.endsWith("#") && parseAddress(rest.slice(0, -1), sheet);
    return await (anchor ? recall(spillOf(anchor)) : named(rest, sheet));
  } catch (error) {
    if (errorCode(error) === "ItemNotFound" || errorCode(error) === "InvalidArgument") return undefined;
    throw error;
  }
}

type Owner = "sheet" | "workbook" | "table";

/** As in a formula, a sheet's own name hides the workbook's. */
const ownerOf = (name: string, sheet: string): Question<Owner | undefined> => ({
  key: `owner ${sheet}!${name}`,
  prepare({ workbook }) {
    const items = [
      ["sheet", workbook.worksheets.getItem(sheet).names.getItemOrNullObject(name)],
      ["workbook", workbook.names.getItemOrNullObject(name)],
      ["table", workbook.tables.getItemOrNullObject(name)],
    ] as const;
    return () => items.find(([, item]) => !item.isNullObject)?.[0];
  },
});

/** A table's bare name means its body. */
async function named(reference: string, sheet: string): Promise<Area | undefined> {
  const [name] = reference.split("[");
  const owner = await recall(ownerOf(name, sheet));
  if (!owner || (owner !== "table" && name !== reference)) return undefined;
  function find({ workbook }: Excel.RequestContext): Excel.Range {
    if (owner !== "table") {
      const { names } = owner === "sheet" ? workbook.worksheets.getItem(sheet) : workbook;
      return names.getItemOrNullObject(name).getRangeOrNullObject();
    }
    const table = workbook.tables.getItemOrNullObject(name);
    if (name === reference) return table.getDataBodyRange();
    return /^[^[]+\[#all\]$/i.test(reference) ? table.getRange() : table.worksheet.getRange(reference);
  }
  return recall(locationOf(`${owner} ${sheet}!${reference}`, find));
}
