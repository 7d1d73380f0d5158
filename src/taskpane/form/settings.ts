import type { Form } from "./form";

const VERSION = 1;

export interface Settings {
  readonly form: Form;
  /** Whether the form holds work that is in no cell. */
  readonly edited: boolean;
}

const CHOICE = { measure: "", parameter: "" };

/** An example of every field, and of one item of every list. */
const SHAPE: Settings = {
  edited: false,
  form: {
    sheet: "",
    data: "",
    objective: CHOICE,
    limits: [{ ...CHOICE, bound: "", suggested: false }],
    rules: [{ assets: [""], relation: "<=", bound: "" }],
    options: [{ name: "", value: "" }],
  },
};

function fits(value: unknown, shape: unknown): boolean {
  if (Array.isArray(shape)) return Array.isArray(value) && value.every((item) => fits(item, shape[0]));
  if (typeof value !== typeof shape || value === null) return false;
  if (typeof shape !== "object") return true;
  return Object.entries(shape as object).every(([key, part]) => fits((value as Record<string, unknown>)[key], part));
}

export const encodeSettings = (settings: Settings): string => JSON.stringify({ version: VERSION, ...settings });

/** The settings, or why they cannot be used. The caller must then leave them as they are. */
export function decodeSettings(text: string): Settings | "newer" | "damaged" {
  try {
    const { version, form, edited } = JSON.parse(text);
    if (version > VERSION) return "newer";
    return version === VERSION && fits({ form, edited }, SHAPE) ? { form, edited } : "damaged";
  } catch {
    return "damaged";
  }
}
