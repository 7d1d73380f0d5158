import type { ICellData, IWorkbookData } from "@univerjs/presets";
import { createStore, del, entries, get, update } from "idb-keyval";
import type { Attachment } from "../grid/extras";
import { mapInSlices } from "../slices";

/** What turns a workbook of each earlier version, from 1, into one of the next. */
const MIGRATIONS: readonly ((workbook: IWorkbookData) => IWorkbookData)[] = [
  (workbook) => ({ ...workbook, custom: { ...workbook.custom, attachments: {} } }),
];
const VERSION = MIGRATIONS.length + 1;
const ROWS_PER_PART = 250;

/** One workbook in IndexedDB. Every later release must still read this form. */
interface SavedRecord {
  readonly version: number;
  /** Counts the saves, so that a tab notices another tab's. */
  readonly revision: number;
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  /** A `Content` as JSON. */
  readonly content: Blob;
}

/** Univer's snapshot, whose custom data are `Extras`. Its cells are apart, to be written a few rows at a time. */
interface Content {
  readonly workbook: IWorkbookData;
  readonly rows: readonly [sheet: string, row: number, cells: Record<number, ICellData>][];
}

export interface Listing {
  readonly id: string;
  readonly name: string;
  readonly savedAt: number;
  /** Why it cannot be opened. */
  readonly fault?: string;
}

/** Another tab has saved the workbook since this one read it. */
export class Conflict extends Error {}

const DAMAGED = "is damaged";
const store = createStore("portopt", "workbooks");

export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

function faultOf(record: Partial<SavedRecord> | null): string | undefined {
  if (Number(record?.version) > VERSION) return "was saved by a newer version of PortOpt";
  const counts = [record?.version, record?.revision].every((count) => Number.isInteger(count) && count! > 0);
  const whole = counts && record?.content instanceof Blob;
  return whole ? undefined : DAMAGED;
}

/** The most recently saved first. */
export async function listRecords(): Promise<Listing[]> {
  const listings = (await entries<string, Partial<SavedRecord> | null>(store)).map(([id, record]) => ({
    id,
    name: typeof record?.name === "string" ? record.name : "Untitled",
    savedAt: Number(record?.savedAt) || 0,
    fault: faultOf(record),
  }));
  return listings.sort((first, second) => second.savedAt - first.savedAt);
}

export type Loaded = { readonly snapshot: IWorkbookData; readonly revision: number } | { readonly fault: string };

export async function loadRecord(id: string): Promise<Loaded | undefined> {
  const record = await get<SavedRecord>(id, store);
  if (record === undefined) return undefined;
  const fault = faultOf(record);
  if (fault) return { fault };
  try {
    const stored = decode(JSON.parse(await record.content.text()));
    const snapshot = MIGRATIONS.slice(record.version - 1).reduce((workbook, migrate) => migrate(workbook), stored);
    if (!Object.values<Attachment>(snapshot.custom!.attachments).every(({ over }) => over)) return { fault: DAMAGED };
    return { snapshot: { ...snapshot, name: record.name }, revision: record.revision };
  } catch {
    return { fault: DAMAGED };
  }
}

function decode({ workbook, rows }: Content): IWorkbookData {
  const { sheets, sheetOrder } = workbook;
  const isObject = (value: unknown): boolean => typeof value === "object";
  if (sheetOrder.length === 0 || !sheetOrder.every((id) => sheets[id].id === id)) throw new Error("No sheets");
  for (const [sheet, row, cells] of rows) {
    if (!Number.isInteger(row) || !isObject(cells) || !Object.values(cells).every(isObject))
      throw new Error("No cells");
    (sheets[sheet].cellData ??= {})[row] = cells;
  }
  return workbook;
}

/** Pauses as it goes: the result is sound only if the workbook has not changed by the time it resolves. */
export async function encode(snapshot: Partial<IWorkbookData>): Promise<Blob> {
  const sheets = Object.entries(snapshot.sheets ?? {});
  const bare = Object.fromEntries(sheets.map(([id, sheet]) => [id, { ...sheet, cellData: undefined }]));
  const head = JSON.stringify({ ...snapshot, sheets: bare });
  const rows = sheets.flatMap(([id, { cellData }]) =>
    Object.entries(cellData ?? {}).flatMap(([row, cells]) => (cells ? [[id, Number(row), cells]] : [])),
  );
  const parts = await mapInSlices<BlobPart>(Math.ceil(rows.length / ROWS_PER_PART), (part) => {
    const list = JSON.stringify(rows.slice(part * ROWS_PER_PART, (part + 1) * ROWS_PER_PART));
    return new Blob([part > 0 ? "," : "", list.slice(1, -1)]);
  });
  return new Blob([`{"workbook":${head},"rows":[`, ...parts, "]}"], { type: "application/json" });
}

/** Replaces revision `known` (0 for a new workbook) and nothing else, and returns the new revision. */
export async function saveRecord(id: string, known: number, name: string, content: Blob): Promise<number> {
  const record: SavedRecord = { version: VERSION, revision: known + 1, name, savedAt: Date.now(), content };
  const replace = (present: SavedRecord | undefined): SavedRecord => {
    if (present !== undefined && (faultOf(present) || present.revision !== known)) throw new Conflict();
    return record;
  };
  await update(id, replace, store);
  return record.revision;
}

export const deleteRecord = (id: string): Promise<void> => del(id, store);
