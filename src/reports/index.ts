// A report of values, and for each solved portfolio an audit made of native formulas. The sheets refer to each other.
import { badInput } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { analyse, type Analysis } from "../functions/analysis";
import type { Progress } from "../functions/arguments/bind";
import type { SheetContent } from "../workbook/content";
import { auditSheet, VERDICT } from "./audit/sheet";
import { packOf, type Pack, type PackSettings } from "./pack";
import { auditName, reportSheet } from "./report/sheet";

/** Keeps the workbook within the size that we would read back. */
const MOST_CELLS = 2_000_000;
/** Roughly what the objective, and each limit, adds beside the data. */
const COLUMNS_PER_MEASURE = 8;
const ALONE = "Portfolio";

/** Plain data, which can be posted to a worker. */
export interface PackRequest extends PackSettings {
  /** The arguments of PORTOPT on whose data and estimates every portfolio is measured. */
  readonly args: readonly Argument[];
  /**
   * By default, the optimum of `args` alone. Each has its own arguments of PORTOPT; or given weights, one for each asset
   * of `args`; or neither, and is then the optimum of `args`. Current holdings are added if `args` has any.
   */
  readonly portfolios?: readonly {
    readonly name: string;
    readonly args?: readonly Argument[];
    readonly weights?: Float64Array;
    /** Set where given weights were themselves fitted to the data, which a backtest of them would therefore flatter. */
    readonly isFitted?: boolean;
  }[];
}

function sheetsOf(pack: Pack): SheetContent[] {
  const { solved, date } = pack;
  if (solved.length === 0) throw badInput("weights", "A report needs a portfolio that is solved for. Add one.");
  const size = solved.reduce((cells, { analysis: { problem } }) => {
    const { count, assets } = problem.scenarios;
    return cells + count * (assets + COLUMNS_PER_MEASURE * (1 + problem.limits.length));
  }, 0);
  if (size > MOST_CELLS) {
    const fewer = solved.length > 1 ? "rows, assets or portfolios" : "rows or assets";
    throw badInput("returns", `An audit sheet of this data would have over 2 million cells. Use fewer ${fewer}.`);
  }
  const { ties, withVerdicts } = reportSheet(pack);
  const audits = solved.map(({ name, analysis, audit }) => {
    const title = solved.length > 1 ? `PortOpt audit: ${name}` : "PortOpt audit";
    return auditSheet(analysis, { name: auditName(audit), title, date, ties: ties[audit] });
  });
  return [withVerdicts(audits.map(({ cells }) => `${cells[VERDICT.row][VERDICT.column]?.value}`)), ...audits];
}

/** For one portfolio that has been solved. It has a backtest only if `args` is given. Throws a CellError. */
export function shareSheets(
  analysis: Analysis,
  { args, ...settings }: PackSettings & Partial<Pick<PackRequest, "args">>,
): SheetContent[] {
  return sheetsOf(packOf({ analysis, args }, [{ name: ALONE, analysis, args }], settings));
}

/** Solves each portfolio, and reports on all together. Throws a CellError. To cancel, throw from `onProgress`. */
export function packSheets(request: PackRequest, onProgress?: Progress): SheetContent[] {
  const { args, portfolios = [{ name: ALONE }], ...settings } = request;
  const basis = { analysis: analyse(args, onProgress), args };
  const entries = portfolios.map(({ name, args: own, weights, isFitted }) =>
    weights
      ? { name, weights, isFitted }
      : { name, ...(own ? { analysis: analyse(own, onProgress), args: own } : basis) },
  );
  return sheetsOf(packOf(basis, entries, settings, onProgress));
}
