import type { Measure } from "../src/measures/measure";
import { measures } from "../src/measures/registry";

const MARKER = "<!-- The rest of this page is written by `npm run docs`. -->";

/** What a formula must add for a measure that needs more than a parameter. */
const OPTIONS = { periodsPerYear: ', "periods_per_year", 52', utility: ', , , , "utility", {-0.1,-0.4;0,0;0.1,0.1}' };

function formulaFor({ name, kind, shape, units, parameter, needs }: Measure): string {
  const value = parameter?.defaultValue ?? "";
  if (needs === "inner") return `=PORTOPT(returns, "${name}", "cvar(0.95)")`;
  if (needs === "utility") return `=PORTOPT(returns, "${name}"${OPTIONS[needs]})`;
  if (shape === "neither") return `=PORTOPT.RISK(returns, weights, "${name}", ${value})`;
  // Left alone, a mean puts everything in one asset.
  if (name.endsWith("mean") || (kind === "reward" && units === "return" && !parameter))
    return `=PORTOPT(returns, "${name}", , "cvar", 0.08${needs ? OPTIONS[needs] : ""})`;
  return `=PORTOPT(returns, "${name}"${parameter ? `, ${value}` : ""})`;
}

function section(measure: Measure): string {
  const { name, title, meaning, advice, definition, kind, parameter, aliases } = measure;
  return [
    `### \`${name}\`: ${title}`,
    "",
    `${meaning} ${advice}`,
    "",
    `    ${formulaFor(measure)}`,
    "",
    `- A ${kind}: \`${definition}\``,
    ...(parameter
      ? [
          `- Parameter: ${parameter.name} ${parameter.symbol}, by default ${parameter.defaultValue}. ${parameter.meaning}`,
        ]
      : []),
    ...(aliases.length > 0 ? [`- Also answers to ${aliases.map((alias) => `\`${alias}\``).join(", ")}.`] : []),
    "",
  ].join("\n");
}

/** The page, with all after its marker replaced by a section for each measure. */
export function withCatalogue(page: string): string {
  return [page.slice(0, page.indexOf(MARKER) + MARKER.length), "", ...measures.map(section)].join("\n");
}
