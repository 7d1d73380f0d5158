import { parseAddress } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { errorCode, locate, rangeAt } from "./requests";

/** Splits off a leading sheet name, whether or not it has the quotes that a formula would need. */
export function splitSheet(reference: string): { sheet?: string; rest: string } {
  const [, quoted, plain, rest = reference] = /^(?:'((?:[^']|'')+)'|([^[\]]+))!([^!]+)$/.exec(reference) ?? [];
  return { sheet: quoted?.replaceAll("''", "'") ?? plain, rest };
}

export async function resolveName(reference: string, from: string): Promise<Area | undefined> {
  const { sheet = from, rest } = splitSheet(reference.trim());
  try {
    return await Excel.run((context) => {
      const anchor = rest.endsWith("#") && parseAddress(rest.slice(0, -1), sheet);
      return anchor ? locate(rangeAt(context, anchor).getSpillingToRangeOrNullObject()) : named(context, rest, sheet);
    });
  } catch (error) {
    if (errorCode(error) === "ItemNotFound" || errorCode(error) === "InvalidArgument") return undefined;
    throw error;
  }
}

/** As in a formula, a sheet's own name hides the workbook's, and a table's bare name means its body. */
async function named(context: Excel.RequestContext, reference: string, sheet: string): Promise<Area | undefined> {
  const { workbook } = context;
  const [name] = reference.split("[");
  const local = workbook.worksheets.getItem(sheet).names.getItemOrNullObject(name);
  const global = workbook.names.getItemOrNullObject(name);
  const table = workbook.tables.getItemOrNullObject(name);
  await context.sync();
  const defined = [local, global].find((item) => !item.isNullObject);
  if (defined && name === reference) return locate(defined.getRangeOrNullObject());
  if (table.isNullObject) return undefined;
  if (name === reference) return locate(table.getDataBodyRange());
  return locate(/^[^[]+\[#all\]$/i.test(reference) ? table.getRange() : table.worksheet.getRange(reference));
}
