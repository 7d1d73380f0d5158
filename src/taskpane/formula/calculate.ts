import type { Cell } from "../../cells/cells";
import { tokenise } from "./syntax";

type Table = Cell[][];
type Operation = (left: Cell, right: Cell) => Cell;

/** An expression that needs Excel itself. */
export class Uncalculable extends Error {}

function asNumber(cell: Cell): number {
  if (typeof cell !== "number" && cell !== null) throw new Uncalculable();
  return cell ?? 0;
}

function asText(cell: Cell): string {
  if (typeof cell === "number") return String(Number(cell.toPrecision(15)));
  if (typeof cell !== "string" && cell !== null) throw new Uncalculable();
  return cell ?? "";
}

function single(table: Table): Cell {
  if (table.length !== 1 || table[0].length !== 1) throw new Uncalculable();
  return table[0][0];
}

/** From the loosest binding to the tightest. */
const LEVELS: readonly ReadonlyMap<string, Operation>[] = [
  new Map([["&", (left, right) => asText(left) + asText(right)]]),
  new Map([
    ["+", (left, right) => asNumber(left) + asNumber(right)],
    ["-", (left, right) => asNumber(left) - asNumber(right)],
  ]),
  new Map([
    ["*", (left, right) => asNumber(left) * asNumber(right)],
    ["/", (left, right) => asNumber(left) / asNumber(right)],
  ]),
  new Map([["^", (left, right) => asNumber(left) ** asNumber(right)]]),
];

/**
 * The value of a function's argument, since no host calculates a formula outside a cell. It knows constants, arrays,
 * references, arithmetic such as B2/SQRT(12), and two columns with a comma between, which it puts side by side.
 */
export async function calculate(expression: string, read: (reference: string) => Promise<Table>): Promise<Table> {
  const tokens = tokenise(expression).filter(({ kind }) => kind !== "space");
  let position = 0;

  function take(symbol: string): boolean {
    const found = tokens[position]?.source === symbol;
    if (found) position++;
    return found;
  }

  function closed(table: Table, symbol: string): Table {
    if (!take(symbol)) throw new Uncalculable();
    return table;
  }

  async function array(): Promise<Table> {
    const rows: Table = [];
    do {
      const row: Cell[] = [];
      do row.push(single(await signed()));
      while (take(","));
      if (rows.length > 0 && row.length !== rows[0].length) throw new Uncalculable();
      rows.push(row);
    } while (take(";"));
    return closed(rows, "}");
  }

  async function operand(): Promise<Table> {
    if (take("(")) return closed(await binary(0), ")");
    if (take("{")) return array();
    const { kind, source } = tokens[position++] ?? {};
    if (kind === "number") return [[Number(source)]];
    if (kind === "text") return [[source.slice(1, -1).replaceAll('""', '"')]];
    if (kind !== "word") throw new Uncalculable();
    if (/^(true|false)$/i.test(source)) return [[/^true$/i.test(source)]];
    if (!take("(")) return read(source);
    if (source.toUpperCase() !== "SQRT") throw new Uncalculable();
    return closed([[Math.sqrt(asNumber(single(await binary(0))))]], ")");
  }

  // As in Excel, a sign binds tighter than a power: -2^2 is 4.
  async function signed(): Promise<Table> {
    if (take("-")) return [[0 - asNumber(single(await signed()))]];
    if (take("+")) return signed();
    let table = await operand();
    while (take("%")) table = [[asNumber(single(table)) / 100]];
    return table;
  }

  async function binary(level: number): Promise<Table> {
    if (level === LEVELS.length) return signed();
    let left = await binary(level + 1);
    for (;;) {
      const operation = LEVELS[level].get(tokens[position]?.source);
      if (!operation) return left;
      position++;
      left = [[operation(single(left), single(await binary(level + 1)))]];
    }
  }

  let table = await binary(0);
  if (take(",")) {
    const second = await binary(0);
    if (table.length !== second.length || table[0].length + second[0].length !== 2) throw new Uncalculable();
    table = table.map((row, index) => [...row, ...second[index]]);
  }
  const [[first]] = table;
  if (position < tokens.length || (typeof first === "number" && !Number.isFinite(first))) throw new Uncalculable();
  return table;
}
