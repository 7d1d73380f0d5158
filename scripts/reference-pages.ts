// The parts of the manual that are written from the declarations.
import { declaredOptions, everyOption, type OptionName, type Topic } from "../src/functions/options";
import { signatures, type Signature } from "../src/functions/signatures";

const TOPICS: Record<Topic, string> = {
  data: "The data",
  estimates: "Estimates",
  measures: "Measures",
  limits: "Limits",
  mandate: "The mandate",
  costs: "Holdings and costs",
  positions: "Lists of positions",
  orders: "Orders",
  solver: "The solver",
  backtest: "Backtests",
  ranges: "Ranges",
  projection: "Projections",
  resampling: "Drawing rows",
};

const escaped = (text: string): string => text.replace(/[\\*|`[]|<(?=[\w/])/g, "\\$&");
const code = (text: string | number | boolean): string =>
  `\`${typeof text === "boolean" ? `${text}`.toUpperCase() : text}\``;

const table = (header: readonly string[], rows: readonly (readonly string[])[]): string =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function functionRow({ name, parameters, description }: Signature): string[] {
  const spelled = parameters.map((each) => (each.repeating ? "…" : each.optional ? `[${each.name}]` : each.name));
  const isLikeFirst = name !== signatures[0].name && parameters === signatures[0].parameters;
  return [code(name), isLikeFirst ? `As ${code(signatures[0].name)}` : spelled.join(", "), escaped(description)];
}

function optionRow(name: OptionName): string[] {
  const { help, default: usual, aliases = [] } = declaredOptions[name];
  const names = [name, ...aliases].map(code).join(", ");
  return [names, escaped(help) + (usual === undefined ? "" : ` By default ${code(usual)}.`)];
}

function optionTable([topic, title]: [string, string]): string {
  const rows = everyOption.filter((name) => declaredOptions[name].topic === topic).map(optionRow);
  return `### ${title}\n\n${table(["Option", "Value"], rows)}`;
}

const PARTS: Record<string, () => string> = {
  functions: () => table(["Function", "Arguments", "Gives"], signatures.map(functionRow)),
  options: () => Object.entries(TOPICS).map(optionTable).join("\n\n"),
};

const PART =
  /(<!-- `npm run docs` writes the (\w+) here\. -->\n<!-- prettier-ignore-start -->\n)[^]*?(<!-- prettier-ignore-end -->)/g;

export const referencePages = ["docs/reference/functions.md", "docs/reference/options.md"];

/** The page, with each marked part written afresh. */
export const withReference = (page: string): string =>
  page.replace(PART, (_, start, part, end) => `${start}\n${PARTS[part]()}\n\n${end}`);
