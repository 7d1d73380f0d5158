import type { Workbook } from "../../workbook/workbook";
import { decodeSettings, encodeSettings, type Settings } from "./settings";

/** In milliseconds. */
const PAUSE = 300;

/** Keeps the form in the workbook, unless settings are there that this version does not understand. */
export class Saver {
  /** Why the stored settings are left alone. */
  obstacle?: "newer" | "damaged" | "unread";
  private timer?: ReturnType<typeof setTimeout>;

  /** `settled` is called after each attempt to save, with its error if it failed. */
  constructor(
    private readonly workbook: Workbook,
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

  save(settings: Settings): void {
    this.stop();
    this.timer = setTimeout(async () => {
      // A co-author may have saved with a newer version meanwhile.
      await this.load();
      if (this.obstacle) this.settled();
      else await this.workbook.saveSettings(encodeSettings(settings)).then(() => this.settled(), this.settled);
    }, PAUSE);
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
