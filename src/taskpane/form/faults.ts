import type { Failure } from "../preview/preview";
import { type Form, optionValue, otherOptions, SHOWN_OPTIONS } from "./form";

/** The failure, with the field of the form that shows it; undefined if no field does. */
export function locateFailure(failure: Failure | undefined, form: Form): Failure | undefined {
  if (!failure?.field) return undefined;
  const { field, message } = failure;
  const [name, index] = field.split(":");
  const at = (place: string, exists = true): Failure | undefined => (exists ? { message, field: place } : undefined);

  if (field === "constraints" && form.rules.length > 0) return at(`rule:${Number(/\d+/.exec(message) ?? 1) - 1}`);
  if (field === "missing" && !optionValue(form, field)) return at("returns");
  if (field === "options") return at(field, otherOptions(form).length > 0);
  if (name === "rule") return at(field, Number(index) < form.rules.length);
  if (name.startsWith("limit")) return at(field, Number(index) < form.limits.length);
  return at(field, ["returns", "objective", "objective_param", ...SHOWN_OPTIONS].includes(field));
}
