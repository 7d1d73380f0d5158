// The last section: what was left out, the warnings, and the conventions behind the figures.
import type { Analysis } from "../../functions/analysis";
import { declaredOptions, everyOption } from "../../functions/options";
import { show } from "../../workbook/numbers";
import { titleOf } from "../../workbook/titles";
import type { Pack } from "../pack";
import { inSentence, plainWords } from "../plain-words";
import { dataStatement, estimateStatements, joined } from "../words";
import { lines, type Block, type Section } from "./grid";

/** The first page shows this many, and the notes the rest. */
export const MOST_WARNINGS = 3;
/** Notes on how the cells were read and which settings were idle. They stand among the details, unprinted. */
const MECHANICAL =
  /^(Read|Skipped|Joined|Pivoted|Passed over|Left unset|Only means|The rows (run|were)|The header|The returns run|The benchmark is shown|groups has|The holdings sum|Limit \d+ is far|Took .* (as the rows'|as amounts|as real|as the close))/;
/** The first page states the gap in its own words. */
const ON_THE_GAP = /^Check: (The search stopped|tolerance is)/;

/** Each once, in plain words, with the names of the portfolios that it is about unless that is all of them. */
function gathered({ solved }: Pack, messagesOf: (analysis: Analysis) => readonly string[]): string[] {
  const about = new Map<string, Set<string>>();
  for (const { name, analysis } of solved)
    for (const message of messagesOf(analysis)) {
      const limit = (_: string, number: string): string =>
        `The limit on the ${inSentence(titleOf(analysis.problem.limits[Number(number) - 1]))}`;
      const words = plainWords(message, analysis.names).replace(/^Limit (\d+)(?= is )/, limit);
      about.set(words, (about.get(words) ?? new Set<string>()).add(name));
    }
  return Array.from(about, ([words, names]) =>
    names.size < solved.length ? `${joined([...names])}: ${words}` : words,
  );
}

/** Says which portfolios were chosen on other data or estimates than those that they are measured on. */
function otherInputs({ basis, solved }: Pack): string[] {
  const shared = everyOption.filter((name) => ["data", "estimates"].includes(declaredOptions[name].topic));
  const inputs = (analysis: Analysis): string =>
    JSON.stringify([analysis.table.history?.count, shared.map((name) => analysis.options[name] ?? null)]);
  return solved
    .filter(({ analysis, isOnBasis }) => !isOnBasis && inputs(analysis) !== inputs(basis))
    .map(({ name, analysis }) => {
      const own = [dataStatement(analysis), ...estimateStatements(analysis)].join(" ");
      return `${name} is measured like the rest, but was chosen on other inputs: ${own}`;
    });
}

export const warningsOf = (pack: Pack): string[] => [
  ...gathered(pack, ({ warnings }) => warnings.filter((warning) => !ON_THE_GAP.test(warning))),
  ...otherInputs(pack),
];

function conventions({ basis: { table, problem }, solved }: Pack): string[] {
  const { riskFree, periodsPerYear, scenarios, hasMeans } = table;
  const rate = show(riskFree * (periodsPerYear ?? 1), scenarios.basis === "money" ? "plain" : "percent");
  return [
    hasMeans &&
      `Sharpe and Sortino ratios are over a risk-free rate of ${rate} ${periodsPerYear ? "a year" : "per period"}.`,
    "Volatility is the standard deviation of returns. An average or expected return is not compounded.",
    problem.mandate.costs && "Returns are after the cost of reaching the weights, spread over the holding period.",
    "The audit recomputes the weights' value, limits, return and volatility, and fails if any figure in a table here is changed. It takes the data, the estimates and the other figures as given.",
    solved.some(({ analysis }) => analysis.solution.method === "branch") &&
      "A verdict for the assets held does not check the search that chose those assets.",
  ].filter((sentence) => typeof sentence === "string");
}

export function notesSection(pack: Pack, sections: readonly Section[]): Section {
  const onData = gathered(pack, ({ notes, warnings, table }) =>
    notes
      .slice(warnings.length)
      .filter((note) => !MECHANICAL.test(note) && !table.steps.some(({ sentence }) => sentence === note)),
  );
  const list = (title: string, items: readonly string[]): Block[] =>
    items.length > 0 ? [{ rows: [...lines(title, "label"), ...items.flatMap((item) => lines(item))] }] : [];
  return {
    title: "Notes",
    blocks: [
      ...list("Further warnings", warningsOf(pack).slice(MOST_WARNINGS)),
      ...list(
        "Left out of this report",
        sections.flatMap(({ title, leftOut = [] }) => leftOut.map((reason) => `${title}: ${reason}`)),
      ),
      ...list("The data", onData.length > 0 ? [onData.join(" ")] : []),
      ...list("Conventions", [conventions(pack).join(" ")]),
    ],
  };
}
