import type { Workbook } from "../../workbook/workbook";
import { decodeSettings, encodeSettings, type Settings } from "./settings";

/** In milliseconds. Long, since saving settings may clear Excel's undo history. */
const PAUSE = 2000;

/** Keeps the form in the workbook, unless settings are there that this version does not understand. */
export class Saver {
  /** Why the stored settings are left alone. */
  obstacle?: "newer" | "damaged" | "unread";
  private timer?: ReturnType<typeof setTimeout>;

  /** `settled` is called after each attempt to save, with its error if it failed. */
  constructor(
    private readonly workbook: Workbook,
    private readonly current: () => Promise<Settings>,
    private readonly settled: (error?: unknown) => void,
  ) {}

  async load(): Promise<Settings | undefined> {
    const stored = await this.workbook.loadSettings().then(
      (text) => (text ? decodeSettings(text) : undefined),
      () => "unread" as const,
    );
    this.obstacle = typeof stored === "string" ? stored : undefined;
    return typeof stored === "string" ? undefined : stored;
  }

  saveSoon(): void {
    this.stop();
    this.timer = setTimeout(() => this.save(), PAUSE);
  }

  /** Cuts the pause short, if a change is waiting. */
  flush(): void {
    if (this.timer) void this.save();
  }

  async save(change: Partial<Settings> = {}): Promise<void> {
    this.stop();
    // A co-author may have saved with a newer version meanwhile.
    await this.load();
    if (this.obstacle) return this.settled();
    const text = encodeSettings({ ...(await this.current()), ...change });
    await this.workbook.saveSettings(text).then(() => this.settled(), this.settled);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
