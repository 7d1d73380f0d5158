/** Saved in workbooks, so it can never change. */
const KEY = "PortOpt.settings";

export async function loadSettings(): Promise<string | undefined> {
  const stored: unknown = Office.context.document.settings.get(KEY) ?? undefined;
  // Anything but text is damaged, and the pane must see that something is there or it would save over it.
  return stored === undefined || typeof stored === "string" ? stored : JSON.stringify(stored);
}

export function saveSettings(text: string): Promise<void> {
  const { settings } = Office.context.document;
  settings.set(KEY, text);
  return new Promise((resolve, reject) => settings.saveAsync(({ error }) => (error ? reject(error) : resolve())));
}
