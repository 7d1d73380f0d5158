type Placeholders<Template> = Template extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

const LONGEST_QUOTE = 28;

/** Fills in a message's {placeholders}. Numbers are given to six significant digits. */
export function say<Template extends string>(
  template: Template,
  values: Record<Placeholders<Template>, string | number>,
): string {
  return template.replace(/\{(\w+)\}/g, (_, name: Placeholders<Template>) => {
    const value = values[name];
    return typeof value === "number" ? plain(value) : String(value);
  });
}

/** Without an exponent, unless that would take more than about twenty digits. */
export function plain(value: number, digits = 6): string {
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const [mantissa, exponent] = Math.abs(rounded).toExponential().split("e");
  const power = Number(exponent);
  if (power >= -6 || power < -18) return String(rounded);
  return `${rounded < 0 ? "-" : ""}0.${"0".repeat(-power - 1)}${mantissa.replace(".", "")}`;
}

/** A user's text, short enough to leave room for the remedy. */
export function brief(text: string): string {
  const characters = [...text.slice(0, 200).replace(/\s+/g, " ").trim()];
  return characters.length > LONGEST_QUOTE
    ? `${characters.slice(0, LONGEST_QUOTE - 1).join("")}…`
    : characters.join("");
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A user's text, shortened, in quotation marks. */
export const quoted = (text: string): string => `"${brief(text)}"`;

/** "A, B and 3 more". */
export function listed(items: readonly string[], most = 3): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}
