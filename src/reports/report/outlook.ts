// What the money may be worth, year by year.
import { readNumberOption } from "../../functions/arguments/option-values";
import { readOptions } from "../../functions/arguments/options";
import { statesMeans } from "../../functions/arguments/scenarios";
import { projectAnalysis, type Projection, type WealthYear } from "../../functions/outlook";
import { show } from "../../workbook/numbers";
import { headings } from "../cells";
import { isSolved, type Pack } from "../pack";
import { plainWords } from "../plain-words";
import { column, lines, number, plotted, type Block, type Plot, type Section } from "./grid";
import { table, type Line } from "./table";

const title = "Outlook";
const [DEFAULT_YEARS, DEFAULT_WEALTH] = [10, 100];
/** Rows drawn over all paths, years and portfolios, unless the paths are given: about a second. */
const MOST_STEPS = 4e7;
const [MOST_PATHS, FEWEST_PATHS] = [10_000, 1000];
const MOST_YEARS_LISTED = 10;
const QUANTILES = [
  ["p5", "Poor (5%)"],
  ["p25", "Weak (25%)"],
  ["median", "Median"],
  ["p75", "Good (75%)"],
  ["p95", "Strong (95%)"],
] as const;

const formatOf = ({ wealth, cashFlows }: Projection): string =>
  Math.max(wealth, cashFlows[0]) >= 100 ? "#,##0" : "#,##0.00";

/** For one portfolio its spread, and for several their medians. */
function outlookPlot(projection: Projection): Plot {
  const { outlooks } = projection;
  const [{ years }] = outlooks;
  const paths =
    outlooks.length > 1
      ? outlooks.map(({ name, years }) => ({ name, values: years.map(({ median }) => median) }))
      : QUANTILES.map(([key, name]) => ({ name, values: years.map((year) => year[key]) })).reverse();
  const numberFormat = formatOf(projection);
  return {
    figures: [
      headings(["Year", ...paths.map(({ name }) => name)]),
      ...years.map(({ year }, at) => [{ value: year }, ...paths.map(({ values }) => number(values[at], numberFormat))]),
    ],
    chart: (top) => ({
      type: "line",
      title: outlooks.length > 1 ? "Median wealth, simulated" : "Wealth, simulated",
      series: paths.map(({ name }, at) => ({
        name,
        x: column(0, top + 1, years.length),
        y: column(at + 1, top + 1, years.length),
      })),
      x: { title: "Years from now", numberFormat: "0" },
      y: { numberFormat, minimum: 0 },
    }),
  };
}

/** For one portfolio a line per year, and for several a line each at the end. */
function outlookTable(projection: Projection, notes: Block["rows"]): Block[] {
  const { outlooks, cashFlows, goal } = projection;
  const [isSpent, last] = [cashFlows.some((flow) => flow < 0), cashFlows.length];
  const line = (label: string, year: WealthYear): Line => ({
    label,
    cells: [
      ...QUANTILES.map(([key]) => number(year[key], formatOf(projection))),
      ...(isSpent ? [number(year.ruin, "0.0%")] : []),
      ...(goal === undefined ? [] : [number(year.aboveGoal!, "0.0%")]),
    ],
  });
  const step = last > MOST_YEARS_LISTED ? 5 * Math.ceil(last / (5 * MOST_YEARS_LISTED)) : 1;
  const listed = outlooks[0].years.filter(({ year }) => year > 0 && (year === 1 || year === last || year % step === 0));
  const titles = [
    ...QUANTILES.map(([, name]) => name),
    ...(isSpent ? ["Has run out"] : []),
    ...(goal === undefined ? [] : ["Above goal"]),
  ];
  return outlooks.length > 1
    ? table(
        [`Wealth after year ${last}`, ...titles],
        outlooks.map(({ name, years }) => line(name, years[last])),
        notes,
      )
    : table(
        ["Wealth after", ...titles],
        listed.map((year) => line(`Year ${year.year}`, year)),
        notes,
      );
}

function planInWords({ wealth, cashFlows, goal, paths }: Projection): string {
  const amount = (value: number): string => show(Math.abs(value), "plain", 4);
  const flow = (value: number): string => `${amount(value)} ${value < 0 ? "taken out" : "paid in"}`;
  const [first, last] = [cashFlows[0], cashFlows.at(-1)!];
  const flows = cashFlows.every((value) => value === first)
    ? first && `, with ${flow(first)} at the end of each year`
    : `, with ${flow(first)} at the end of the first year and ${flow(last)} at the end of the last`;
  const aim = goal === undefined ? "" : ` The goal is ${amount(goal)}.`;
  return `${amount(paths)} simulated futures of ${amount(wealth)} invested today${flows || ""}.${aim} Amounts are before tax, and are not adjusted for inflation.`;
}

export function outlookSection({ basis, portfolios, options, years: given, onProgress }: Pack): Section {
  const { periodsPerYear, input, names } = basis.table;
  // Unless it is asked for, there is none from the means of a history, which flatter the weights chosen on them.
  if (given === undefined && !(statesMeans(basis.options) && periodsPerYear && input !== "pnl"))
    return { title, blocks: [] };
  const years = given ?? DEFAULT_YEARS;
  const steps = years * (periodsPerYear ?? 1) * portfolios.length;
  const paths = Math.max(Math.min(1000 * Math.floor(MOST_STEPS / steps / 1000), MOST_PATHS), FEWEST_PATHS);
  const hasAmounts = options.wealth || options.cash_flow || options.goal;
  const defaults = readOptions(hasAmounts ? [] : ["wealth", DEFAULT_WEALTH]);
  const projection = projectAnalysis(
    { ...basis, options: { ...basis.options, ...options, ...defaults } },
    {
      years,
      paths: options.paths ? readNumberOption(options, "paths") : paths,
      portfolios: portfolios.map((each) => ({
        ...each,
        origin: isSolved(each) || each.isFitted ? "optimum" : undefined,
      })),
    },
    onProgress,
  );
  const { outlooks, warnings } = projection;
  const sentences = outlooks.map(({ name, sentence }) => (outlooks.length > 1 ? `${name}: ${sentence}` : sentence));
  const cautions = warnings.flatMap((warning) => lines(plainWords(warning, names), "caution"));
  const caveat = warnings.length > 0 ? ["Read the warning beside the outlook before relying on it."] : [];
  return {
    title,
    introduction: planInWords(projection),
    blocks: [
      plotted(outlookPlot(projection)),
      ...outlookTable(projection, [...sentences.flatMap((sentence) => lines(sentence)), ...cautions]),
    ],
    reasons:
      given === undefined
        ? []
        : [[planInWords(projection).replace(/ Amounts are.*/, ""), ...sentences, ...caveat].join(" ")],
  };
}
