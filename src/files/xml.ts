export const SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const DOCUMENT = "http://schemas.openxmlformats.org/officeDocument/2006";

type Attributes = Record<string, string | number | undefined>;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What XML cannot hold, and text that would be mistaken for Excel's way of spelling it. */
const UNSPEAKABLE = /(?![\t\n\x7f-\x9f])[\p{Cc}\p{Cs}\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu;

export function escapeXml(text: string): string {
  return text
    .replace(UNSPEAKABLE, (letter) => `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`)
    .replace(/[&<>"]/g, (letter) => ENTITIES[letter]);
}

/** Attributes are escaped here; children are XML already. */
export function element(name: string, attributes: Attributes = {}, children: string | readonly string[] = ""): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) opening += ` ${key}="${typeof value === "string" ? escapeXml(value) : value}"`;
  }
  const content = typeof children === "string" ? children : children.join("");
  return content ? `<${opening}>${content}</${name}>` : `<${opening}/>`;
}

/** A list that states its length, as many in a workbook do. */
export const counted = (name: string, items: readonly string[]): string =>
  element(name, { count: items.length }, items);
