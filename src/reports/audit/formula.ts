// Computes the audit's formulas as a spreadsheet does, for the values cached in the file. NaN is an error, 1 is TRUE.

/** One number, or a range. */
export type Operand = number | Float64Array;
/** A formula's value in the row or column with this index. */
export type Compiled = (index: number) => Operand;

const TOKEN = /\{\w+\+?\}|[A-Z]+\(|\d+(?:\.\d+)?(?:E[-+]\d+)?|[<>]=?|\S/g;
/** From the loosest binding to the tightest. A leading minus binds tighter still. */
const OPERATORS: readonly Record<string, (left: number, right: number) => number>[] = [
  {
    "=": (a, b) => +(a === b),
    "<": (a, b) => +(a < b),
    ">": (a, b) => +(a > b),
    "<=": (a, b) => +(a <= b),
    ">=": (a, b) => +(a >= b),
  },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b },
];

function combine(left: Operand, right: Operand, operate: (a: number, b: number) => number): Operand {
  const one = (a: number, b: number): number => (Number.isNaN(a + b) ? NaN : finite(operate(a, b)));
  if (typeof left !== "number") return left.map((a, at) => one(a, typeof right === "number" ? right : right[at]));
  return typeof right === "number" ? one(left, right) : right.map((b) => one(left, b));
}

const finite = (value: number): number => (Number.isFinite(value) ? value : NaN);
const cellsOf = (operand: Operand): Float64Array => (typeof operand === "number" ? Float64Array.of(operand) : operand);

/** Compensated, so that the order of the terms does not show. */
function sum(operand: Operand): number {
  let [total, lost] = [0, 0];
  for (const term of cellsOf(operand)) {
    const next = total + term;
    lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    total = next;
  }
  return total + lost;
}

const sumProduct = (...ranges: Operand[]): number => sum(ranges.reduce((a, b) => combine(a, b, (x, y) => x * y)));
const extreme =
  (pick: (a: number, b: number) => number) =>
  (...operands: Operand[]): number =>
    operands.map((operand) => cellsOf(operand).reduce((a, b) => pick(a, b))).reduce((a, b) => pick(a, b));

const FUNCTIONS: Record<string, (...operands: Operand[]) => number> = {
  ABS: (x) => Math.abs(x as number),
  AVERAGE: (range) => sum(range) / cellsOf(range).length,
  COUNT: (range) => cellsOf(range).length,
  EXP: (x) => Math.exp(x as number),
  IF: (test, yes, no) => (Number.isNaN(test) ? NaN : ((test ? yes : no) as number)),
  LN: (x) => Math.log(x as number),
  MAX: extreme(Math.max),
  MIN: extreme(Math.min),
  SQRT: (x) => Math.sqrt(x as number),
  SUM: sum,
  SUMPRODUCT: sumProduct,
  SUMSQ: (range) => sumProduct(range, range),
};

/** `source` has no "=", and holds each reference as {name}. Anything outside the tables above is a bug. */
export function compile(source: string, reference: (name: string) => Compiled): Compiled {
  const tokens: string[] = source.match(TOKEN) ?? [];
  const take = (token: string): boolean => tokens[0] === token && !!tokens.shift();
  const fail = (): never => {
    throw new Error(`The audit cannot compute ${source}`);
  };

  function list(): Compiled[] {
    const items = [expression()];
    while (take(",")) items.push(expression());
    return take(")") ? items : fail();
  }

  function operand(): Compiled {
    const token = tokens.shift() ?? fail();
    if (token === "-") {
      const inner = operand();
      return (index) => combine(0, inner(index), (a, b) => a - b);
    }
    if (token === "(") return list()[0];
    if (token.startsWith("{")) return reference(token.slice(1, -1));
    if (/^\d/.test(token)) return () => Number(token);
    const call = FUNCTIONS[token.slice(0, -1)] ?? fail();
    const items = list();
    return (index) => finite(call(...items.map((item) => item(index))));
  }

  function expression(level = 0): Compiled {
    if (level === OPERATORS.length) return operand();
    let result = expression(level + 1);
    for (let operate; (operate = OPERATORS[level][tokens[0]]);) {
      tokens.shift();
      const [left, right, chosen] = [result, expression(level + 1), operate];
      result = (index) => combine(left(index), right(index), chosen);
    }
    return result;
  }

  const compiled = expression();
  return tokens.length === 0 ? compiled : fail();
}
