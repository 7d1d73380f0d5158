// Works a comparison out. Each portfolio is solved from its own form, and all are measured on the data and
// estimates of the form in view.
import type { Argument, Grid } from "../../cells/cells";
import type { Group } from "../../cells/rules";
import { showWeight } from "../../workbook/numbers";
import { type FigureColumn, figureIn, type FigureRow, lastYearOf, NOTES, statsCall } from "../block/figures";
import type { Form } from "../form/form";
import type { Data } from "../form/inputs";
import { type Call, valuesOf } from "../formula/calls";
import { failureOf, noteText } from "../preview/failure";
import type { Result } from "../preview/preview";
import { plainCriterion, type Sweep, sweepArguments } from "../preview/sweeps";
import { isProved, verdictOf } from "../preview/words";
import type { TaskName, TaskResult } from "../tasks/run";
import type { FrontierPoint } from "../tasks/sweeps";
import {
  candidatesOf,
  differencesFrom,
  freeName,
  withOwnOptions,
  type Member,
  type Portfolios,
  type Source,
} from "./members";
import { type Section, SECTIONS } from "./sections";

/** What must be said of one portfolio. */
export interface Remark {
  readonly name: string;
  readonly text: string;
}

export interface Weighted extends Member {
  /** One for each asset of the form. */
  readonly held: Float64Array;
}

export interface Figures {
  readonly section: Section;
  readonly rows: readonly FigureRow[];
  /** Those of the portfolios for which the section could be worked out. */
  readonly columns: readonly (FigureColumn & { readonly line?: Grid })[];
  readonly remarks: readonly Remark[];
}

export interface Comparison {
  readonly basis: Result;
  readonly members: readonly Weighted[];
  /** The names of the portfolios that could not be worked out. */
  readonly absent: readonly string[];
  readonly groups: readonly Group[];
  readonly remarks: readonly Remark[];
  readonly figures: readonly Figures[];
  /** The least volatility at each return, within the form's rules and bounds. */
  readonly frontier: { readonly sweep: Sweep; readonly points: readonly FrontierPoint[] };
}

export interface Worker extends Source {
  readonly form: Form;
  readonly signal: AbortSignal;
  run<Name extends TaskName>(task: Name, data: Data, args: Argument[]): Promise<TaskResult<Name>>;
}

/** Weights that miss a sum of 1 by less than this were rounded when they were typed. */
const ROUNDED = 0.005;

const calculate = (worker: Worker, call: Call): Promise<Grid> =>
  worker.run(call.name, call.terms[0].of as Data, valuesOf(call));

/** Why something failed, unless it was cancelled. */
function reasonFor(error: unknown, worker: Worker, form = worker.form): string {
  worker.signal.throwIfAborted();
  return failureOf(error, form).message;
}

function remarksOn({ result, held, isFitted }: Weighted, basis: Result, form: Form): string[] {
  if (!result) {
    const total = held.reduce((sum, weight) => sum + weight, 0);
    return [
      Math.abs(total - 1) > ROUNDED &&
        `The weights add up to ${showWeight(total)}.${total < 1 ? " The rest earns nothing." : ""}`,
      isFitted &&
        "These weights came from the data, which flatter them as they do an optimum. They do not follow the form.",
    ].filter((remark) => typeof remark === "string");
  }
  const differences = differencesFrom(basis.inputs, result.inputs);
  const warnings = result.portfolio.warnings.filter((warning) => !basis.portfolio.warnings.includes(warning));
  return [
    ...(isProved(result) ? [] : [`${verdictOf(result)}.`]),
    ...warnings.map((warning) => noteText(warning, form)),
    ...(differences.length > 0
      ? [`Solved with its own settings for: ${differences.join(", ")}. Measured with those in Setup.`]
      : []),
  ];
}

const spanOf = (line: Grid): string => JSON.stringify([line.length, line[1]?.[0], line.at(-1)![0]]);

async function figuresOf(
  section: Section,
  basis: Result,
  members: readonly Member[],
  worker: Worker,
): Promise<Figures> {
  const { chart } = section;
  const columns: Figures["columns"][number][] = [];
  const remarks: Remark[] = [];
  const lineOf = (member: Member): Promise<Grid> | undefined => chart && calculate(worker, chart.call(member, basis));
  const expected = await lineOf(members.find(({ result }) => result === basis)!)?.catch(() => undefined);
  for (const member of members) {
    const { name } = member;
    try {
      const call = section.call(member, basis);
      const [spilled, line] = [await calculate(worker, call), await lineOf(member)];
      const year = section.year?.(basis);
      const spill = year ? lastYearOf(spilled) : spilled;
      if (line && expected && spanOf(line) !== spanOf(expected))
        throw new Error("It covers other dates than the rest.");
      columns.push({ heading: name, call, spill, line, year });
      if (spill.some(([label]) => label === NOTES))
        remarks.push({ name, text: noteText(String(figureIn(spill, NOTES)), worker.form) });
    } catch (error) {
      remarks.push({ name, text: `Left out here. ${reasonFor(error, worker)}` });
    }
  }
  return { section, columns, remarks, rows: columns.length > 0 ? section.rows(basis, members, columns[0].spill) : [] };
}

export async function compare(basis: Result, portfolios: Portfolios, worker: Worker): Promise<Comparison> {
  const { inputs, portfolio } = basis;
  let members: Weighted[] = [];
  const remarks: Remark[] = [];
  const absent: string[] = [];
  let groups: readonly Group[] = [];
  for (const { name, form, read } of candidatesOf(basis, portfolios, worker)) {
    try {
      const member = await read();
      if (member.result && members.some(({ result }) => result === member.result)) continue;
      const weighed = await worker.run("weigh", inputs.data, valuesOf(statsCall(basis, member.weights)));
      groups = weighed.groups;
      members.push({ ...member, name: freeName(name, members), held: weighed.weights });
      remarks.push(...remarksOn(members.at(-1)!, basis, form ?? worker.form).map((text) => ({ name, text })));
    } catch (error) {
      absent.push(name);
      remarks.push({ name, text: `Left out. ${reasonFor(error, worker, form)}` });
    }
  }
  members = withOwnOptions(members, basis);
  const [best, varied] = ["stdev", "mean"].map((name) => plainCriterion(name, portfolio.periodsPerYear !== undefined));
  const sweep = { best, varied, others: [] };
  if (members.length < 2)
    return { basis, members, absent, groups, remarks, figures: [], frontier: { sweep, points: [] } };

  const figures: Figures[] = [];
  for (const section of SECTIONS.filter((section) => section.applies(basis)))
    figures.push(await figuresOf(section, basis, members, worker));
  // Assumptions without expected returns have no frontier.
  const points = await worker.run("frontier", inputs.data, sweepArguments(inputs, sweep)).catch(() => []);
  worker.signal.throwIfAborted();
  return { basis, members, absent, groups, remarks, figures, frontier: { sweep, points } };
}
