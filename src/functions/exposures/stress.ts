// The option `stress`: a row per test, which replays two dates or states shocks.
import { pick } from "../../algebra/vectors";
import { MOST } from "../../cells/capacity";
import { badInput, type CellError } from "../../cells/cell-error";
import { isUnset, rowOf, textOf, type Value } from "../../cells/range";
import { parseStatements, RELATION, type Statement, type Terms } from "../../cells/rules";
import { brief, listed, quoted, say } from "../../cells/say";
import { isoDate } from "../../cells/text/date";
import { shockedReturns, type Shock } from "../../estimates/shocks";
import type { Table } from "../../table";
import type { Options } from "../arguments/options";
import { refuseError } from "../arguments/values";
import type { Estimate } from "../estimates/step";
import { exposureMessages, doubtMessages } from "../messages/exposures";
import { withBenchmarkLast, type Quantity } from "./quantity";

const FIELD = "stress";
const HAS_RELATION = new RegExp(RELATION);

type Test = Omit<Quantity, "name" | "kind" | "unit">;

function readReplay(name: string, [from, to]: readonly Value[], table: Table, dateOffset?: number): Test {
  if (!table.replay)
    throw badInput(FIELD, say(exposureMessages.replayOfMatrix, { name, asset: brief(table.names[0]) }));
  const { gains, first, last, fitsBadly, gapped } = table.replay({ name, from, to, dateOffset });
  const { names, notes, warnings } = table;
  const dates = { first: isoDate(first), last: isoDate(last) };
  notes.push(`Replayed ${name} on the rows from ${dates.first} to ${dates.last}.`);
  if (fitsBadly) warnings.push(say(doubtMessages.partReplay, { name, ...dates }));
  const assets = listed(gapped.map((asset) => brief(names[asset] ?? "the benchmark")));
  if (assets) warnings.push(say(doubtMessages.gapInReplay, { name, assets }));
  return {
    description: `The rows from ${dates.first} to ${dates.last}`,
    until: last,
    numbers: ({ assets }) => ({ assets: pick(gains, assets), benchmark: gains[names.length] }),
    lacking: (assets) => badInput(FIELD, say(exposureMessages.noReplay, { name, assets })),
  };
}

interface StatedShock extends Statement {
  readonly text: string;
}

const onAbsent = (text: string, name: string): CellError =>
  badInput(FIELD, say(exposureMessages.shockOnAbsent, { text: brief(text), name: brief(name) }));

function readShock(text: string, terms: Terms, { input }: Table): StatedShock {
  const [shock] = parseStatements(text, terms, FIELD);
  const { relation, yearly, parts, absent, bound } = shock;
  if (relation !== "=" || yearly || parts.some(({ term }) => term.kind === "attribute"))
    throw badInput(FIELD, say(exposureMessages.notAShock, { text: brief(text), asset: brief(terms.example) }));
  if (absent.length) throw onAbsent(text, absent[0]);
  if (input !== "pnl" && (bound < -1 || (bound > 1 && !text.includes("%"))))
    throw badInput(FIELD, say(exposureMessages.shockInPercent, { text: brief(text), whole: 100 * bound }));
  return { ...shock, text };
}

/** A group stands for the plain average of those of its members that the estimate has. */
function shockIn({ assets }: Estimate, { parts, bound, text }: StatedShock, factors: readonly string[]): Shock {
  const shock = { assets: new Float64Array(assets.length), factors: new Float64Array(factors.length), size: bound };
  for (const { multiple, term } of parts) {
    const places = term.members?.map((member) => assets.indexOf(member)).filter((place) => place >= 0);
    if (!places) shock.factors[factors.indexOf(term.name)] += multiple;
    else if (places.length === 0) throw onAbsent(text, term.name);
    else for (const place of places) shock.assets[place] += multiple / places.length;
  }
  return shock;
}

function readShocks(name: string, cells: readonly Value[], terms: Terms, table: Table): Test {
  const stated = cells.map((cell) => readShock(textOf(cell), terms, table));
  const namesFactor = stated.some(({ parts }) => parts.some(({ term }) => term.kind === "factor"));
  if (stated.some(({ parts }) => parts.some(({ term }) => term.members && term.members.length > 1)))
    table.notes.push("In a shock, a group stands for the plain average of its assets.");
  return {
    description: stated.map(({ text }) => text).join("; "),
    numbers(estimate) {
      const shocks = stated.map((shock) => shockIn(estimate, shock, table.factors?.names ?? []));
      const found = shockedReturns(shocks, estimate.scenarios, namesFactor ? estimate.factorFit!() : undefined);
      if ("returns" in found) return withBenchmarkLast(found.returns, estimate.assets.length);
      const message = found.collinear.length > 1 ? exposureMessages.collinearShocks : exposureMessages.risklessShock;
      throw badInput(
        FIELD,
        say(message, { name, shocks: listed(found.collinear.map((at) => quoted(stated[at].text))) }),
      );
    },
    lacking: (assets) => badInput(FIELD, say(exposureMessages.noShockedReturn, { name, assets })),
  };
}

/** A shock without its "=", or several shocks in one cell. */
const isMisshapen = (cell: Value): boolean => /^[^=<>≤≥]*%[^=<>≤≥]*$|=[^=]+=/.test(textOf(cell));

const isHeading = (cells: readonly Value[]): boolean =>
  cells.every((cell) => !HAS_RELATION.test(textOf(cell)) && !/\d\d/.test(textOf(cell)));

/** `terms` has the names that a shock may use. */
export function readStress({ stress: range }: Options, table: Table, terms: Terms): Quantity[] {
  if (!range) return [];
  const rows = [...Array(range.rows).keys()].filter((row) => !rowOf(range, row).every(isUnset));
  if (rows.length > 1 && isHeading(rowOf(range, rows[0]))) rows.shift();
  if (rows.length > MOST.measures) throw badInput(FIELD, say(exposureMessages.tooManyTests, { count: rows.length }));
  return rows.map((row) => {
    const [label, ...rest] = rowOf(range, row);
    for (const cell of [label, ...rest]) refuseError(cell, FIELD);
    const [name, cells] = [textOf(label), rest.filter((cell) => !isUnset(cell))];
    const shocks = cells.filter((cell) => HAS_RELATION.test(textOf(cell))).length;
    if (isUnset(label) || HAS_RELATION.test(name) || cells.length !== (shocks || 2) || cells.some(isMisshapen))
      throw badInput(FIELD, say(exposureMessages.stressShape, { row: row + 1, asset: brief(terms.example) }));
    return {
      ...{ name, kind: "stress", unit: table.input === "pnl" ? "money" : "fraction" },
      ...(shocks
        ? readShocks(brief(name), cells, terms, table)
        : readReplay(brief(name), cells, table, range.dateOffset)),
    };
  });
}
