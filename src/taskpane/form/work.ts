// All that the pane keeps in a workbook: the form, the portfolios to compare, and the reports that it wrote.
import { type Form, mapFields } from "./form";

export interface KeptPortfolio {
  readonly name: string;
  readonly form: Form;
}

export interface TypedPortfolio {
  readonly name: string;
  /** As typed: "Oak 60%, Elm 40%", "equal", or cells. */
  readonly weights: string;
  /** Set where the weights came from the data, as an average over redrawn histories does. */
  readonly isFitted: boolean;
}

/** What a report was made from, so that the pane can tell when those cells have changed. */
export interface WrittenReport {
  /** The report's first cell; blank for one that was downloaded. */
  readonly place: string;
  /** The day, as yyyy-mm-dd. */
  readonly written: string;
  readonly sources: readonly string[];
  readonly checksum: number;
}

export interface Work {
  readonly form: Form;
  readonly kept: readonly KeptPortfolio[];
  readonly typed: readonly TypedPortfolio[];
  readonly reports: readonly WrittenReport[];
}

/** Changes each text that may refer to cells, and each form's sheet. */
export function mapWork(work: Work, change: (text: string) => string, rename = (sheet: string) => sheet): Work {
  const mapForm = (form: Form): Form => ({ ...mapFields(form, change), sheet: rename(form.sheet) });
  return {
    form: mapForm(work.form),
    kept: work.kept.map(({ name, form }) => ({ name, form: mapForm(form) })),
    typed: work.typed.map((portfolio) => ({ ...portfolio, weights: change(portfolio.weights) })),
    reports: work.reports.map((report) => ({
      ...report,
      place: change(report.place),
      sources: report.sources.map(change),
    })),
  };
}
