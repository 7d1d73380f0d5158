import { spellName } from "../../cells/rules";
import { typedNumber } from "../../workbook/numbers";
import { qualify } from "../formula/syntax";
import { type Form, type LimitFields, mapFields, type RuleFields } from "./form";
import { goalOf, GOALS } from "./goals";

export interface Settings {
  readonly form: Form;
  /** Whether the form holds work that is in no cell. */
  readonly edited: boolean;
  /** The host's binding of each range, beside the address that the form has for it. */
  readonly bindings: readonly { readonly id: string; readonly address: string }[];
}

interface Version1 {
  readonly edited: boolean;
  readonly form: Pick<Form, "sheet" | "data" | "objective" | "options"> & {
    readonly limits: readonly (LimitFields & { readonly suggested: boolean })[];
    readonly rules: readonly (Pick<RuleFields, "relation" | "bound"> & { readonly assets: readonly string[] })[];
  };
}

const VERSION = 2;

// Each shape is an example of every field, and of one item of every list.
const CHOICE = { measure: "", parameter: "" };
const SHARED = { sheet: "", data: "", objective: CHOICE, options: [{ name: "", value: "" }] };
const SHAPE_1: Version1 = {
  edited: false,
  form: {
    ...SHARED,
    limits: [{ ...CHOICE, bound: "", suggested: false }],
    rules: [{ assets: [""], relation: "<=", bound: "" }],
  },
};
const SHAPE: Settings = {
  edited: false,
  bindings: [{ id: "", address: "" }],
  form: {
    ...SHARED,
    goal: "custom",
    limits: [{ ...CHOICE, bound: "" }],
    rules: [{ name: "", terms: "", relation: "<=", bound: "" }],
    views: [{ text: "", confidence: "" }],
  },
};

function fits<Shape>(value: unknown, shape: Shape): value is Shape {
  if (Array.isArray(shape)) return Array.isArray(value) && value.every((item) => fits(item, shape[0]));
  if (typeof value !== typeof shape || value === null) return false;
  if (typeof shape !== "object") return true;
  return Object.entries(shape as object).every(([key, part]) => fits((value as Record<string, unknown>)[key], part));
}

/** A limit that version 1 suggested stays, since the answer that was saved depends on it. */
function migrate({ form: { limits, rules, ...rest }, edited }: Version1): Settings {
  const problem = {
    ...rest,
    limits: limits.map(({ measure, parameter, bound }) => ({ measure, parameter, bound })),
    rules: rules.map(({ assets, relation, bound }) => ({
      name: "",
      terms: assets.map((name) => spellName(name, assets)).join(" + "),
      relation,
      // A bound may now be a name, so a sum or a cell must say that it is one.
      bound: !bound.trim() || typedNumber(bound) !== undefined ? bound : bound.replace(/^=?/, "="),
    })),
    views: [],
  };
  // Only a reference that names its sheet can be followed.
  const form = mapFields({ ...problem, goal: goalOf(problem) }, (text) =>
    typedNumber(text) === undefined ? qualify(text, rest.sheet) : text,
  );
  return { form, edited, bindings: [] };
}

export const encodeSettings = (settings: Settings): string => JSON.stringify({ version: VERSION, ...settings });

/** The settings, or why they cannot be used. The caller must then leave them as they are. */
export function decodeSettings(text: string): Settings | "newer" | "damaged" {
  try {
    const { version, ...stored } = JSON.parse(text);
    if (version > VERSION) return "newer";
    if (version === 1 && fits(stored, SHAPE_1)) return migrate(stored);
    return version === VERSION && fits(stored, SHAPE) && Object.hasOwn(GOALS, stored.form.goal) ? stored : "damaged";
  } catch {
    return "damaged";
  }
}
