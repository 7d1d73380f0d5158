import { strFromU8, type Unzipped } from "fflate";
import { element } from "./xml";

const NAMESPACE = "urn:portopt:settings";

/** A custom XML part, which spreadsheets keep when they save. Percent-encoded, so that any text survives. */
export function settingsXml(settings: string): string {
  return element("settings", { xmlns: NAMESPACE }, encodeURIComponent(settings));
}

export function findSettings(parts: Unzipped): string | undefined {
  for (const [path, bytes] of Object.entries(parts)) {
    const xml = /^customXml\/item\d+\.xml$/i.test(path) ? strFromU8(bytes) : "";
    if (!xml.includes(NAMESPACE)) continue;
    const text = />([^<]*)<\/(?:\w+:)?settings>/.exec(xml)?.[1].trim() ?? "";
    try {
      return decodeURIComponent(text);
    } catch {
      // Damaged settings are passed on as they are: the pane keeps what it cannot read.
      return text;
    }
  }
  return undefined;
}
