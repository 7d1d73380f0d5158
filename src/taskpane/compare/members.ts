// The portfolios that stand side by side: the kept ones, the form's, the current holdings and typed weights.
import { badInput } from "../../cells/cell-error";
import type { Cell } from "../../cells/cells";
import { typedNumber } from "../../workbook/numbers";
import type { Workbook } from "../../workbook/workbook";
import { evaluate } from "../cells/references";
import type { Form } from "../form/form";
import { findOption, type Inputs, isExpression, type OptionInput } from "../form/inputs";
import { declarationOf, labelOf } from "../form/options";
import type { TypedPortfolio, Work } from "../form/work";
import { optionTerm, solveCall, solvedTerm, type Term, valuesOf } from "../formula/calls";
import type { Result } from "../preview/preview";
import { keyOf } from "../preview/worker-cache";

export type Portfolios = Pick<Work, "kept" | "typed">;

export const FORM_NAME = "This portfolio";
const HOLDINGS_NAME = "Current";

export const isSameName = (first: string, second: string): boolean => first.toLowerCase() === second.toLowerCase();

/** The name, numbered if it is taken. */
export function freeName(wanted: string, taken: readonly { readonly name: string }[]): string {
  let name = wanted;
  for (let number = 2; taken.some((other) => isSameName(other.name, name)); number++) name = `${wanted} ${number}`;
  return name;
}

export interface Member {
  readonly name: string;
  /** As a function takes them. */
  readonly weights: Term;
  /** Set where the weights are solved for. */
  readonly result?: Result;
  /** Set where they are given. */
  readonly given?: OptionInput;
  /** Set where given weights came from the data. */
  readonly isFitted?: boolean;
}

/** A portfolio that has yet to be worked out, which may fail without taking the others with it. */
export interface Candidate {
  readonly name: string;
  /** The form whose words an error is told in. */
  readonly form?: Form;
  read(): Promise<Member>;
}

export interface Source {
  readonly workbook: Workbook;
  readonly sheet: string;
  inputsOf(form: Form): Promise<Inputs>;
  solve(inputs: Inputs): Promise<Result>;
}

const topicOf = ({ name }: OptionInput): string => declarationOf(name)?.topic ?? "";
const textOf = ({ name, value, source }: OptionInput): string => JSON.stringify([name, source?.textOn("") ?? value]);

/**
 * Takes the form's own options where they say the same, so that a block holds each once. A backtest's settings are always
 * the form's, so that all are tested alike.
 */
function sharingWith(basis: Inputs, inputs: Inputs): Inputs {
  const shared = new Map(basis.options.map((option) => [textOf(option), option]));
  const own = inputs.options.filter((option) => topicOf(option) !== "backtest");
  const testing = basis.options.filter((option) => topicOf(option) === "backtest");
  const options = [
    ...own.map((option) => shared.get(textOf(option)) ?? option),
    ...testing.filter(({ name }) => name !== "weights"),
  ];
  return { ...inputs, options };
}

/** The labels of the data and estimates that a portfolio was solved on, where they are not those that it is measured on. */
export function differencesFrom(basis: Inputs, inputs: Inputs): string[] {
  const [ours, theirs] = [basis, inputs].map(({ options }) =>
    options.filter((option) => ["data", "estimates"].includes(topicOf(option))),
  );
  const unshared = [...ours, ...theirs].filter((option) => !ours.includes(option) || !theirs.includes(option));
  const labels = unshared
    .filter(({ name }) => !["groups", "attributes", "stress"].includes(name))
    .map(({ name }) => labelOf(name));
  return [...new Set([...(inputs.data.version === basis.data.version ? [] : ["Data"]), ...labels])];
}

/** "Oak 60%, Elm 40%" as a row per asset. A name may hold figures, spaces and commas, as in "S&P 500". */
export function parseWeights(text: string): Cell[][] {
  const pairs = [...text.matchAll(/\s*(\S.*?)[\s=:]+([-−+]?[\d.]+(?:,\d+(?=\s*%))?\s*%?)\s*(?:[,;]|$)/gy)];
  const rows = pairs.map(([, name, weight]) => [name, typedNumber(weight) ?? null]);
  const isWhole = pairs.reduce((length, [pair]) => length + pair.length, 0) >= text.trimEnd().length;
  if (!isWhole || rows.some(([, weight]) => weight === null))
    throw badInput("weights", "Type each asset and then its weight, as in Oak 60%, Elm 40%; or take them from cells.");
  return rows;
}

async function typedOption({ weights: text }: TypedPortfolio, { workbook, sheet }: Source): Promise<OptionInput> {
  if (/^equal$/i.test(text.trim())) return { name: "weights", value: "equal", isConstant: true };
  if (!isExpression(text.trim())) return { name: "weights", value: parseWeights(text) };
  const source = await evaluate(workbook, text, sheet, "weights");
  return { name: "weights", value: source.cells, source };
}

const solvedMember = (name: string, result: Result): Member => ({
  name,
  result,
  weights: solvedTerm(result.inputs, result.portfolio.report),
});
const givenMember = (name: string, given: OptionInput): Member => ({ name, given, weights: optionTerm(given) });

/** They must be read in turn. The form's portfolio stands under the name of a kept one that states the same problem. */
export function candidatesOf(basis: Result, { kept, typed }: Portfolios, source: Source): Candidate[] {
  const problemOf = (inputs: Inputs): string => keyOf(inputs.data, valuesOf(solveCall(inputs)));
  const holdings = findOption(basis.inputs, "holdings");
  let isBasisKept = false;
  const keptCandidates = kept.map(({ name, form }) => ({
    name,
    form,
    async read() {
      const inputs = await source.inputsOf(form);
      const isBasis = !isBasisKept && problemOf(inputs) === problemOf(basis.inputs);
      isBasisKept ||= isBasis;
      return solvedMember(name, isBasis ? basis : await source.solve(sharingWith(basis.inputs, inputs)));
    },
  }));
  return [
    ...keptCandidates,
    { name: FORM_NAME, read: async () => solvedMember(FORM_NAME, basis) },
    ...(holdings ? [{ name: HOLDINGS_NAME, read: async () => givenMember(HOLDINGS_NAME, holdings) }] : []),
    ...typed
      .filter(({ weights }) => weights.trim())
      .map((portfolio, at) => {
        const name = portfolio.name.trim() || `Typed ${at + 1}`;
        return {
          name,
          read: async () => ({
            ...givenMember(name, await typedOption(portfolio, source)),
            isFitted: portfolio.isFitted,
          }),
        };
      }),
  ];
}

/** Inputs of these topics serve the comparison itself, whichever portfolios were solved with them. */
const COMMON_TOPICS: readonly string[] = [
  "data",
  "estimates",
  "costs",
  "positions",
  "backtest",
  "resampling",
  "projection",
  "horizon",
];

/** The form's options that a block holds once, for all. */
export const sharedOptions = (members: readonly Member[], basis: Result): OptionInput[] =>
  basis.inputs.options.filter(
    (option) =>
      COMMON_TOPICS.includes(topicOf(option)) ||
      members.every(({ result }) => result?.inputs.options.includes(option) ?? true),
  );

/** Gives each portfolio its own copy of an option that only some have in common, so that its cell changes no other. */
export function withOwnOptions<Item extends Member>(members: readonly Item[], basis: Result): Item[] {
  const shared = sharedOptions(members, basis);
  return members.map((member) => {
    const { name, result } = member;
    if (!result || result === basis) return member;
    const options = result.inputs.options.map((option) => (shared.includes(option) ? option : { ...option }));
    return { ...member, ...solvedMember(name, { ...result, inputs: { ...result.inputs, options } }) };
  });
}
