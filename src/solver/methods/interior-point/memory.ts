import { type Condition, isDrawdown } from "../../../measures/conditions";
import type { StandardForm } from "../../problem/standard-form";
import type { WorkingSet } from "./working-set";

/** More doubles than a program will take. Memory that is reserved but never touched costs nothing. */
export function memoryNeeded(
  { data, mandate }: StandardForm,
  conditions: readonly (readonly Condition[])[],
  set: WorkingSet,
): number {
  const width = set.assets.length + 64;
  const blocks = conditions.flat().length + conditions.length + mandate.constraints.length + 6;
  let total = (width + 4 * blocks) ** 2 + 288 * (width + 4 * blocks) + 32 * conditions.length * data.assets;
  let shared = 0;
  conditions.forEach((own, k) => {
    const rows = (set.scenarios[k]?.length ?? data.count) + 8;
    const panel = width * (rows + width) + 2048;
    if (own.every(({ kind }) => kind === "linear")) return;
    if (set.scenarios[k]) total += panel;
    else shared = Math.max(shared, own.some(isDrawdown) ? 2 * panel : panel);
    total += 72 * rows + 32 * (set.pieces[k]?.length ?? 0);
  });
  return total + shared;
}
