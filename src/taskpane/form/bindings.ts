import { formatAddress, parseAddress } from "../../workbook/address";
import type { Workbook } from "../../workbook/workbook";
import { DELETED, mapAddresses } from "../formula/syntax";
import type { Settings } from "./settings";
import { mapWork, type Work } from "./work";

function addressesIn(work: Work): Set<string> {
  const found = new Set<string>();
  mapWork(work, (text) => mapAddresses(text, (address) => (found.add(address), address)));
  return found;
}

/** Has the host follow the ranges that the pane's work names, as rows and columns move and sheets are renamed. */
export class Bindings {
  /** By the address that the form has. */
  private ids = new Map<string, string>();
  /** One step at a time, so that none sees another half done. A step that the host refuses is made up for by the next. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly workbook: Workbook) {}

  restore(saved: Settings["bindings"]): void {
    this.ids = new Map(saved.map(({ id, address }) => [address, id]));
  }

  /** Binds each range that is not bound yet. */
  bind(work: Work): Promise<void> {
    return this.inTurn(async () => {
      const addresses = addressesIn(work);
      // An address that comes back later must be bound afresh, to the cells that have it then.
      for (const address of this.ids.keys()) if (!addresses.has(address)) this.ids.delete(address);
      for (const address of addresses) {
        if (this.ids.has(address)) continue;
        const id = Math.random().toString(36).slice(2, 12);
        await this.workbook.bind(id, parseAddress(address, "")!).then(
          () => this.ids.set(address, id),
          () => {},
        );
      }
    });
  }

  /** Hands `apply` a way to bring the work up to date, if any of its ranges has moved. */
  follow(apply: (move: (work: Work) => Work) => void): Promise<void> {
    return this.inTurn(async () => {
      const areas = await this.workbook.bindings();
      const moves = new Map<string, string>();
      const ids = new Map<string, string>();
      for (const [address, id] of this.ids) {
        const area = areas[id];
        if (area === undefined) continue;
        const stayed = area && formatAddress(area) === formatAddress(parseAddress(address, "")!);
        if (!stayed) moves.set(address, area ? formatAddress(area) : DELETED);
        if (area) ids.set(moves.get(address) ?? address, id);
      }
      this.ids = ids;
      const renamed = (sheet: string): string => {
        const [, moved] =
          [...moves].find(([from, to]) => to !== DELETED && parseAddress(from, "")!.sheet === sheet) ?? [];
        return moved ? parseAddress(moved, "")!.sheet : sheet;
      };
      if (moves.size === 0) return;
      apply((work) => mapWork(work, (text) => mapAddresses(text, (address) => moves.get(address) ?? address), renamed));
    });
  }

  /** The bindings to be saved. The host's others are dropped, now that no saved form will need them. */
  async settle(): Promise<Settings["bindings"]> {
    await this.inTurn(async () => {
      const kept = [...this.ids.values()];
      for (const id of Object.keys(await this.workbook.bindings())) {
        if (!kept.includes(id)) await this.workbook.bind(id, null);
      }
    });
    return [...this.ids].map(([address, id]) => ({ id, address }));
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(step).catch(() => {}));
  }
}
