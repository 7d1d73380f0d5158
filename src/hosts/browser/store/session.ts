import type { IWorkbookData } from "@univerjs/presets";
import { listRecords, loadRecord, newId } from "./records";

const PARAMETER = "workbook";
const NOTICE_KEY = "portopt.notice";

/** Which stored workbook a tab works on. With no snapshot, it starts from the example. */
export interface Session {
  readonly id: string;
  readonly revision: number;
  readonly snapshot?: IWorkbookData;
  /** What the user must be told on arrival. */
  readonly notice?: string;
}

export const addressOf = (id: string): string => `?${new URLSearchParams({ [PARAMETER]: id })}`;

/** A new workbook in place of one that cannot be used, which therefore is never written to. */
export function sessionInstead(fault: string): Session {
  const notice = `Your saved workbook ${fault}, so this is the example. The saved one has been left as it is.`;
  return { id: newId(), revision: 0, notice };
}

/** The workbook named in the address or, if none is, the one saved last. */
export async function findSession(): Promise<Session> {
  try {
    const id = new URLSearchParams(location.search).get(PARAMETER) ?? (await listRecords())[0]?.id ?? newId();
    const loaded = await loadRecord(id);
    if (loaded && "fault" in loaded) return sessionInstead(loaded.fault);
    const notice = sessionStorage.getItem(NOTICE_KEY) ?? undefined;
    sessionStorage.removeItem(NOTICE_KEY);
    return { id, revision: 0, ...loaded, notice };
  } catch (error) {
    const notice = `This browser's storage cannot be read (${String(error)}). Use Save as .xlsx to keep your work.`;
    return { id: newId(), revision: 0, notice };
  }
}

/** Loads the page again with another workbook. */
export function goTo(id: string, notice?: string): void {
  if (notice) sessionStorage.setItem(NOTICE_KEY, notice);
  location.assign(addressOf(id));
}
