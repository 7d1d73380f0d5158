// A bound range is a hidden defined name. Excel's own bindings can be neither listed nor deleted once the sheet of one
// is gone, and are lost when the add-in is installed another way.
import type { Area } from "../../../workbook/workbook";
import { recall } from "../prefetch";
import { locationOf, namesIn, rangeAt } from "../requests";
import { makeChange, unseenChanges } from "./change";

/** Saved in workbooks, so neither this nor the escapes can change. */
const PREFIX = "_PortOpt.";

const nameOf = (id: string): string =>
  PREFIX + id.replace(/[^a-z\d]/gi, (unit) => `_${unit.charCodeAt(0).toString(16)}.`);
const idOf = (name: string): string =>
  name.slice(PREFIX.length).replace(/_([\da-f]+)\./gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Names that are no longer wanted. Deleting one is not worth a step of the undo history, so it waits for a change. */
const dropped = new Set<string>();

async function deleteNames(context: Excel.RequestContext, names: readonly string[]): Promise<void> {
  const items = names.map((name) => context.workbook.names.getItemOrNullObject(name));
  await context.sync();
  for (const item of items) if (!item.isNullObject) item.delete();
}

unseenChanges.add(async (run) => {
  const names = [...dropped];
  if (names.length > 0) await run((context) => deleteNames(context, names));
  for (const name of names) dropped.delete(name);
});

export async function bind(id: string, area: Area | null): Promise<void> {
  const name = nameOf(id);
  if (!area) return void dropped.add(name);
  dropped.delete(name);
  await makeChange((run) =>
    run(async (context) => {
      await deleteNames(context, [name]);
      context.workbook.names.add(name, rangeAt(context, area)).visible = false;
    }),
  );
}

export async function bindings(): Promise<Record<string, Area | null>> {
  const names = (await recall(namesIn("names"))).filter((name) => name.startsWith(PREFIX) && !dropped.has(name));
  const locate = (name: string): Promise<Area | undefined> =>
    recall(
      locationOf(`name ${name}`, ({ workbook }) => workbook.names.getItemOrNullObject(name).getRangeOrNullObject()),
    );
  return Object.fromEntries(await Promise.all(names.map(async (name) => [idOf(name), (await locate(name)) ?? null])));
}
