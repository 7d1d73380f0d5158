// The sections of a comparison. To add one, declare it here: the pane shows it, and an inserted comparison holds it live.
import type { Grid } from "../../cells/cells";
import { perPeriod } from "../../workbook/titles";
import { factRows, type FigureRow, isRowKnown, statsCall } from "../block/figures";
import { factsNote } from "../block/tables";
import type { OptionInput } from "../form/inputs";
import { declarationOf } from "../form/options";
import { type Call, callOn, constant, OMITTED, solveCall } from "../formula/calls";
import type { Result } from "../preview/preview";
import type { Member } from "./members";

/** `basis` is the form's result, on whose data and estimates every portfolio is measured. */
export interface Section {
  readonly title: string;
  applies(basis: Result): boolean;
  note(basis: Result): string;
  /** Spills a label and a figure in each row, for one portfolio. A row labelled Notes holds its warnings. */
  call(member: Member, basis: Result): Call;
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
function walkCall(name: "PORTOPT.BACKTEST" | "PORTOPT.PATH", { result, given }: Member, { inputs }: Result): Call {
  if (result) {
    const call = solveCall(result.inputs, name);
    return { ...call, options: call.options.filter((option) => option.name !== "weights") };
  }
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

export const SECTIONS: readonly Section[] = [FACT_SHEET, BACKTEST];
