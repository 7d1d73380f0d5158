import type { Span } from "../../workbook/content";
import type { Data, OptionInput } from "../form/inputs";
import { declarationOf } from "../form/options";
import { type Call, optionTerm, type Term } from "../formula/calls";
import { keepBlanks, quoteText } from "../formula/syntax";
import type { Live } from "./problem-panel";

/** Writes calls as formulas that refer to the block's own cells wherever they can. */
export class Speller {
  /** `spans` are the inputs' cells. `spills` stand for solves and for joined columns. */
  constructor(
    private readonly live: Live,
    private readonly spans: ReadonlyMap<object, Span>,
    private readonly spills: ReadonlyMap<object, string>,
  ) {}

  spell({ name, terms, options }: Call): string {
    const hasGaps = options.some((option) => option.name === "missing");
    const args = [...terms.map((term) => this.term(term, hasGaps)), ...this.options(options)];
    return `${name}(${args.join(",").replace(/,+$/, "")})`;
  }

  term({ value, of }: Term, hasGaps = false): string {
    if (!of || (of as OptionInput).isConstant)
      return typeof value === "string" ? quoteText(value) : String(value ?? "");
    const span = this.spans.get(of);
    if (span) return this.live.address(span);
    const { source } = of as OptionInput;
    const spill = this.spills.get(source ?? of);
    if (spill) return spill;
    if (source) return source.textOn(this.live.sheet);
    const data = (of as Data).textOn(this.live.sheet);
    return hasGaps && (of as Data).areas.length > 0 ? keepBlanks(data) : data;
  }

  /** Options in neighbouring rows are one range of names and values. The rest follow by name. */
  private options(options: readonly OptionInput[]): string[] {
    const rowOf = (option: OptionInput): number | undefined =>
      Array.isArray(option.value) || declarationOf(option.name)?.shape === "statements"
        ? undefined
        : this.spans.get(option)?.row;
    const rows = options.flatMap((option) => rowOf(option) ?? []).sort((first, second) => first - second);
    const ends = rows.filter((row) => !rows.includes(row + 1));
    const ranges = rows
      .filter((row) => !rows.includes(row - 1))
      .map((row, run) => this.live.address({ row, column: 0, rows: ends[run] - row + 1, columns: 2 }));
    const named = options.filter((option) => rowOf(option) === undefined);
    return [...ranges, ...named.flatMap((option) => [quoteText(option.name), this.term(optionTerm(option))])];
  }
}
