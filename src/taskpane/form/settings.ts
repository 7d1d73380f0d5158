import { spellName } from "../../cells/rules";
import { typedNumber } from "../../workbook/numbers";
import { qualify } from "../formula/syntax";
import { type Choice, type Form, type LimitFields, mapFields, type RuleFields, type ViewFields } from "./form";
import { goalOf, GOALS, takesRiskFree } from "./goals";
import { viewOf } from "./views";
import type { Work } from "./work";

export interface Settings extends Work {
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

interface Version2 extends Pick<Settings, "edited" | "bindings"> {
  readonly form: Omit<Form, "views"> & { readonly views: readonly Omit<ViewFields, "yearly">[] };
}

const VERSION = 3;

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
const SHAPE_2: Version2 = {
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
const FORM: Form = { ...SHAPE_2.form, views: [{ text: "", confidence: "", yearly: false }] };
const SHAPE: Settings = {
  ...SHAPE_2,
  form: FORM,
  kept: [{ name: "", form: FORM }],
  typed: [{ name: "", weights: "", isFitted: false }],
  reports: [{ place: "", written: "", sources: [""], checksum: 0 }],
};

function fits<Shape>(value: unknown, shape: Shape): value is Shape {
  if (Array.isArray(shape)) return Array.isArray(value) && value.every((item) => fits(item, shape[0]));
  if (typeof value !== typeof shape || value === null) return false;
  if (typeof shape !== "object") return true;
  return Object.entries(shape as object).every(([key, part]) => fits((value as Record<string, unknown>)[key], part));
}

/** Before version 3 a ratio's blank rate was 0, whatever the risk-free rate. */
function withOwnRate<Fields extends Choice>(fields: Fields, { options }: Pick<Form, "options">): Fields {
  const hasRate = options.some(({ name, value }) => name === "risk_free" && value);
  return hasRate && !fields.parameter && takesRiskFree(fields.measure) ? { ...fields, parameter: "0%" } : fields;
}

/** A limit that version 1 suggested stays, since the answer that was saved depends on it. */
function fromVersion1({ form: { limits, rules, ...rest }, edited }: Version1): Version2 {
  const problem = {
    ...rest,
    objective: withOwnRate(rest.objective, rest),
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

/** In version 2 a view was per row unless it said "a year", and it keeps that meaning. */
function fromVersion2({ form, edited, bindings }: Version2): Settings {
  const views = form.views.map(({ text, confidence }) => viewOf(text, confidence));
  const objective = withOwnRate(form.objective, form);
  const limits = form.limits.map((limit) => withOwnRate(limit, form));
  return { form: { ...form, objective, limits, views }, edited, bindings, kept: [], typed: [], reports: [] };
}

function migrated(version: unknown, stored: unknown): Settings | undefined {
  if (version === 1 && fits(stored, SHAPE_1)) return fromVersion2(fromVersion1(stored));
  if (version === 2 && fits(stored, SHAPE_2)) return fromVersion2(stored);
  return version === VERSION && fits(stored, SHAPE) ? stored : undefined;
}

export const encodeSettings = (settings: Settings): string => JSON.stringify({ version: VERSION, ...settings });

/** The settings, or why they cannot be used. The caller must then leave them as they are. */
export function decodeSettings(text: string): Settings | "newer" | "damaged" {
  try {
    const { version, ...stored } = JSON.parse(text);
    if (version > VERSION) return "newer";
    const settings = migrated(version, stored);
    const isSound = settings && [settings, ...settings.kept].every(({ form }) => Object.hasOwn(GOALS, form.goal));
    return isSound ? settings : "damaged";
  } catch {
    return "damaged";
  }
}
