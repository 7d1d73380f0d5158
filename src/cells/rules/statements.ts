// Parses a linear statement in words: "Oak + 2*Elm >= Bonds", "20% <= Equity <= 60%", "Oak - Elm = 25 bp a year".
import { MOST } from "../capacity";
import { badInput, type CellError } from "../cell-error";
import { brief, say } from "../say";
import { readNumber, type DecimalMark } from "../text/number";
import { ruleMessages } from "./messages";
import { RELATION, relationOf, type Relation } from "./relations";
import { Scanner, SIGNS } from "./scanner";
import type { Term, Terms } from "./terms";

export interface Part {
  readonly multiple: number;
  readonly term: Term;
  /** Whether the benchmark's is to be taken off. */
  readonly active?: boolean;
}

export interface Statement {
  /** What the assets and groups in it come to, for each asset in use. The numbers of other terms are not known here. */
  readonly coefficients: Float64Array;
  /** Every name in it, as if all stood on the left. */
  readonly parts: readonly Part[];
  readonly relation: Relation;
  readonly bound: number;
  /** Whether it says "a year". The bound is as it was written. */
  readonly yearly: boolean;
  /** The names in it of assets that were left out, or of groups of only such assets. They count as 0. */
  readonly absent: readonly string[];
}

export interface Reading {
  /** Each member's coefficient where a group is named. By default 1, so that a group is their sum. */
  readonly shares?: (members: readonly number[]) => ArrayLike<number>;
  /** For the likes of "1,250". By default the mark is a decimal one. */
  readonly mark?: DecimalMark;
  /** Whether "active" may stand before a name. */
  readonly mayBeActive?: boolean;
}

const LONGEST = 10_000;
const DEEPEST = 20;
/** A number this large that is also an asset's name is a ticker, such as 7203, and no bound. */
const LEAST_TICKER = 100;

/** Σ multiple × term, plus a constant. */
interface Linear {
  readonly parts: readonly Part[];
  readonly constant: number;
}

const scaled = ({ parts, constant }: Linear, by: number): Linear => ({
  parts: parts.map((part) => ({ ...part, multiple: part.multiple * by })),
  constant: constant * by,
});
const added = (sums: readonly Linear[]): Linear => ({
  parts: sums.flatMap(({ parts }) => parts),
  constant: sums.reduce((sum, { constant }) => sum + constant, 0),
});
const isConstant = ({ parts }: Linear): boolean => parts.length === 0;

class Parser {
  private readonly scanner: Scanner;
  private yearly = false;
  /** Where the last side to the right of a relation starts. */
  private rightSide = -1;

  constructor(
    private readonly text: string,
    private readonly terms: Terms,
    private readonly field: string,
    private readonly reading: Reading,
  ) {
    this.scanner = new Scanner(text, terms, reading.mark);
  }

  statements(): Statement[] {
    const { scanner } = this;
    if (this.text.length > LONGEST) throw this.refusal(ruleMessages.longStatement);
    if (!new RegExp(RELATION).test(this.text)) throw this.refusal(ruleMessages.noRelation);
    const sides = [this.sum(0)];
    const relations: Relation[] = [];
    for (let sign; (sign = scanner.take(SIGNS.relation));) {
      relations.push(relationOf(sign));
      this.rightSide = scanner.at;
      sides.push(this.sum(0));
    }
    if (!scanner.sees(SIGNS.end)) throw this.unexpected();
    const [first, second, third] = relations;
    if (!first) throw this.refusal(ruleMessages.noRelation);
    if (third || (second && (second !== first || first === "="))) throw this.refusal(ruleMessages.mixedRelations);
    return relations.map((relation, at) => this.compared(sides[at], relation, sides[at + 1]));
  }

  private compared(left: Linear, relation: Relation, right: Linear): Statement {
    // "20% <= Oak" is a floor on Oak, and is priced as one.
    if (isConstant(left) && !isConstant(right))
      return this.compared(right, ({ "<=": ">=", ">=": "<=", "=": "=" } as const)[relation], left);
    const { parts, constant } = added([left, scaled(right, -1)]);
    const coefficients = new Float64Array(this.terms.assets);
    for (const { multiple, term } of parts) {
      const { members = [] } = term;
      const shares = members.length > 1 ? this.reading.shares?.(members) : undefined;
      members.forEach((asset, at) => (coefficients[asset] += multiple * (shares?.[at] ?? 1)));
    }
    if (
      ![constant, ...coefficients, ...parts.map(({ multiple }) => multiple)].every(
        (value) => Math.abs(value) <= MOST.magnitude,
      )
    )
      throw this.refusal(ruleMessages.notLinear);
    const absent = parts.flatMap(({ term }) => (term.members?.length === 0 ? term.name : []));
    const isVacuous = parts.every(({ term }) => term.members?.length) && coefficients.every((value) => value === 0);
    if (isVacuous) throw this.refusal(ruleMessages.noTerms);
    return { coefficients, parts, relation, bound: 0 - constant, yearly: this.yearly, absent };
  }

  private sum(depth: number): Linear {
    const { scanner } = this;
    const products = [this.product(depth)];
    for (;;) {
      if (scanner.take(SIGNS.yearly)) this.yearly = true;
      const sign = scanner.take(SIGNS.plus) ? 1 : scanner.take(SIGNS.minus) ? -1 : 0;
      if (sign === 0) return added(products);
      products.push(scaled(this.product(depth), sign));
    }
  }

  private product(depth: number): Linear {
    const { scanner } = this;
    let product = this.factor(depth);
    for (;;) {
      const divides = scanner.take(SIGNS.over);
      // A space is enough after a number: "2 Oak".
      const follows = isConstant(product) && !scanner.sees(SIGNS.boundary) && !scanner.sees(SIGNS.yearly);
      if (!divides && !scanner.take(SIGNS.times) && !follows) return product;
      const next = this.factor(depth);
      if (divides && isConstant(next) && next.constant !== 0) product = scaled(product, 1 / next.constant);
      else if (divides || isConstant(product) === isConstant(next)) throw this.refusal(ruleMessages.notLinear);
      else product = isConstant(next) ? scaled(product, next.constant) : scaled(next, product.constant);
    }
  }

  private factor(depth: number): Linear {
    const { scanner } = this;
    if (depth > DEEPEST) throw this.refusal(ruleMessages.longStatement);
    const term = this.term();
    if (term) return { parts: [{ multiple: 1, term }], constant: 0 };
    if (this.reading.mayBeActive && scanner.take(SIGNS.active)) {
      const { parts, constant } = this.factor(depth + 1);
      if (parts.length === 0) throw this.refusal(ruleMessages.activeNumber);
      return { parts: parts.map((part) => ({ ...part, active: true })), constant };
    }
    const constant = scanner.takeNumber();
    if (constant !== undefined) return { parts: [], constant };
    if (scanner.take(SIGNS.plus)) return this.factor(depth + 1);
    if (scanner.take(SIGNS.minus)) return scaled(this.factor(depth + 1), -1);
    if (!scanner.take(SIGNS.open)) throw this.unknown();
    const inside = this.sum(depth + 1);
    if (!scanner.take(SIGNS.close)) throw this.unexpected();
    return inside;
  }

  /** A name that is also a number is the number where it multiplies, or is a small one alone on the right. */
  private term(): Term | undefined {
    const { scanner } = this;
    const start = scanner.at;
    const term = scanner.takeTerm();
    if (!term) return undefined;
    const value = readNumber(this.text.slice(start, scanner.at));
    const isAlone = /^[-+\s]*$/.test(this.text.slice(this.rightSide, start)) && scanner.sees(SIGNS.end);
    const isBound = this.rightSide >= 0 && isAlone && Math.abs(value ?? 0) < LEAST_TICKER;
    if (value !== undefined && (isBound || scanner.sees(SIGNS.times))) {
      scanner.at = start;
      return undefined;
    }
    if (term.ambiguous) throw this.refusal(ruleMessages.ambiguousTerm, { name: brief(term.name) });
    return term;
  }

  private unknown(): CellError {
    const name = this.scanner.unknownName();
    if (!name) return this.unexpected();
    const suggestion = this.terms.suggest(name);
    const words = { name: brief(name), suggestion: brief(suggestion ?? "") };
    if (this.terms.hasOthers)
      return this.refusal(suggestion ? ruleMessages.misspeltName : ruleMessages.unknownName, words);
    return this.refusal(suggestion ? ruleMessages.misspeltTerm : ruleMessages.unknownTerm, words);
  }

  private unexpected(): CellError {
    const rest = brief(this.text.slice(this.scanner.at));
    return this.refusal(rest ? ruleMessages.unexpected : ruleMessages.unfinished, { rest });
  }

  private refusal(message: string, words: Record<string, string> = {}): CellError {
    const { field, text, terms } = this;
    return badInput(
      field,
      say(message, { field, text: brief(text), asset: brief(terms.example), most: LONGEST, ...words }),
    );
  }
}

/** One statement, or two for a range. Throws a CellError under `field`. */
export const parseStatements = (text: string, terms: Terms, field: string, reading: Reading = {}): Statement[] =>
  new Parser(text, terms, field, reading).statements();
