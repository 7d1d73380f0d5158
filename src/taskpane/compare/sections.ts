// The sections of a comparison. To add one, declare it here: the pane shows it, and an inserted comparison holds it live.
import type { Grid } from "../../cells/cells";
import { perPeriod } from "../../workbook/titles";
import { factRows, type FigureRow, isRowKnown, statsCall } from "../block/figures";
import { factsNote, wealthFormat } from "../block/tables";
import { findOption, hasOutlook, type OptionInput } from "../form/inputs";
import { declarationOf } from "../form/options";
import { type Call, callOn, constant, OMITTED, optionTerm, outlookCall, solveCall, type Term } from "../formula/calls";
import type { Result } from "../preview/preview";
import type { Member } from "./members";

/** `basis` is the form's result, on whose data and estimates every portfolio is measured. */
export interface Section {
  readonly title: string;
  applies(basis: Result): boolean;
  note(basis: Result): string;
  /** Spills a label and a figure in each row, for one portfolio. A row labelled Notes holds its warnings. */
  call(member: Member, basis: Result): Call;
  /** Set where the call spills a row for each year instead: the last year, whose figures are shown. */
  year?(basis: Result): Term;
  /** The rows to show. `spill` is what the first portfolio's call gives. */
  rows(basis: Result, members: readonly Member[], spill: Grid): FigureRow[];
  /** A line for each portfolio: a call that spills a header, then a date or a label and, in `column`, a value. */
  readonly chart?: { readonly title: string; readonly column: number; call(member: Member, basis: Result): Call };
}

export const FACT_SHEET: Section = {
  title: "Fact sheet",
  applies: () => true,
  note: factsNote,
  call: ({ weights }, basis) => statsCall(basis, weights),
  rows: (basis) => factRows(basis.portfolio.columns[0].facts, isRowKnown(basis)),
};

/** A solved portfolio is chosen afresh in each window. Given weights are held over the same rows. */
function walkCall(
  name: "PORTOPT.BACKTEST" | "PORTOPT.PATH",
  { result, given, isFitted }: Member,
  { inputs }: Result,
): Call {
  if (result) {
    const call = solveCall(result.inputs, name);
    return { ...call, options: call.options.filter((option) => option.name !== "weights") };
  }
  if (isFitted) throw new Error("Its weights were fitted to the whole history, and so cannot be tested on it.");
  const call = callOn(name, inputs, constant("fixed"), OMITTED, OMITTED, OMITTED);
  const isUsed = ({ name }: OptionInput): boolean =>
    ["risk_free", "benchmark_weights"].includes(name) ||
    (name !== "weights" && ["data", "costs", "positions", "backtest"].includes(declarationOf(name)?.topic ?? ""));
  const weights = given!.name === "weights" ? given! : { ...given!, name: "weights", standsFor: given };
  return { ...call, options: [...call.options.filter(isUsed), weights] };
}

const BACKTEST: Section = {
  title: "Backtest",
  applies: ({ portfolio }) => portfolio.hasHistory && portfolio.basis !== "money",
  note: () => "Each solve sees earlier rows only. Given weights are held over the same rows.",
  call: (member, basis) => walkCall("PORTOPT.BACKTEST", member, basis),
  rows(basis, members) {
    const { facts, history = facts } = basis.portfolio.columns[0];
    const period = perPeriod(history.periodsPerYear !== undefined);
    // Each backtest's ratios are over its own rate.
    const hasOneRate = members.every(({ result = basis }) => result.portfolio.riskFree === basis.portfolio.riskFree);
    const hasImpliedRate = statsCall(basis, OMITTED).options.some(({ isConstant }) => isConstant);
    const rows = factRows(history, isRowKnown(basis)).filter(
      ({ label, unit }) => unit !== "count" && ((hasOneRate && !hasImpliedRate) || !/^(Sharpe|Sortino)/.test(label)),
    );
    return [...rows, { label: "Turnover", unit: "fraction", period }];
  },
  chart: { title: "Growth of 1", column: 2, call: (member, basis) => walkCall("PORTOPT.PATH", member, basis) },
};

const STRESS: Section = {
  title: "Stress tests",
  applies: ({ portfolio }) => portfolio.exposures.stress.length > 0,
  note: () => "The return of each, bought at the start and left alone.",
  call: ({ weights }, { inputs }) => callOn("PORTOPT.STRESS", inputs, weights),
  rows: ({ portfolio }) =>
    portfolio.exposures.stress.map(({ name, unit }) => ({
      label: name,
      unit: unit === "money" ? unit : "fraction",
      period: "",
    })),
};

const projectCall: Section["call"] = ({ weights }, { inputs }) => outlookCall(inputs, weights);

const OUTLOOK: Section = {
  title: "Outlook",
  applies: ({ inputs }) => hasOutlook(inputs),
  note: () =>
    "Wealth in the last year by percentile, on the same simulated futures. Ruin is the chance that it has run out.",
  call: projectCall,
  year: ({ inputs }) => optionTerm(findOption(inputs, "years")),
  rows: ({ inputs }, _, spill) => [
    ...["5th", "Median", "95th"].map(
      (label) => ({ label, unit: "money", period: "", format: wealthFormat(inputs) }) as const,
    ),
    ...["Ruin", "Above goal"]
      .filter((label) => spill.some(([other]) => other === label))
      .map((label) => ({ label, unit: "fraction", period: "" }) as const),
  ],
  chart: { title: "Median wealth", column: 3, call: projectCall },
};

export const SECTIONS: readonly Section[] = [FACT_SHEET, STRESS, BACKTEST, OUTLOOK];
