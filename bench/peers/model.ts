/** constant + Σ factors × variables. A variable may appear more than once. */
export class Expression {
  constructor(
    readonly constant: number = 0,
    readonly variables: number[] = [],
    readonly factors: number[] = [],
  ) {}

  static sum(terms: Expression[], weights?: number[]): Expression {
    const scaled = weights ? terms.map((term, k) => term.times(weights[k])) : terms;
    return new Expression(
      scaled.reduce((total, term) => total + term.constant, 0),
      scaled.flatMap((term) => term.variables),
      scaled.flatMap((term) => term.factors),
    );
  }

  plus(other: Expression | number): Expression {
    const { constant, variables, factors } = typeof other === "number" ? new Expression(other) : other;
    return new Expression(this.constant + constant, this.variables.concat(variables), this.factors.concat(factors));
  }

  minus(other: Expression | number): Expression {
    return this.plus(typeof other === "number" ? -other : other.times(-1));
  }

  times(factor: number): Expression {
    return new Expression(
      this.constant * factor,
      this.variables,
      this.factors.map((own) => own * factor),
    );
  }
}

/** Ax + s = b with s in the cones, A stored by columns: the form that general solvers read. */
export interface SparseForm {
  readonly costs: Float64Array;
  readonly columnStarts: Uint32Array;
  readonly rowIndices: Uint32Array;
  readonly entries: Float64Array;
  readonly totals: Float64Array;
}

/** A textbook conic program, with a variable for everything that needs one. */
export class ConicModel {
  readonly zeros: Expression[] = [];
  readonly nonNegatives: Expression[] = [];
  /** The first of each is at least the norm of the others. */
  readonly norms: Expression[][] = [];
  /** (x, y, z) with y exp(x / y) ≤ z. */
  readonly exponentials: Expression[][] = [];
  /** (x, y, z) with x^share × y^(1 − share) ≥ |z|. */
  readonly powers: { share: number; terms: Expression[] }[] = [];
  /** The variables that are 0 or 1. Only HiGHS reads this. */
  readonly binaries: number[] = [];
  cost = new Expression();
  private variableCount = 0;

  get linear(): boolean {
    return this.norms.length + this.exponentials.length + this.powers.length === 0;
  }

  variable(): Expression {
    return new Expression(0, [this.variableCount++], [1]);
  }

  /** A new variable that is at least each of the floors. */
  above(floors: Expression[]): Expression {
    const variable = this.variable();
    for (const floor of floors) this.nonNegatives.push(variable.minus(floor));
    return variable;
  }

  compile(): SparseForm {
    const cones = [this.zeros, this.nonNegatives, ...this.norms, ...this.exponentials];
    const rows = [...cones, ...this.powers.map(({ terms }) => terms)].flat();
    const columns = Array.from({ length: this.variableCount }, () => new Map<number, number>());
    rows.forEach(({ variables, factors }, row) =>
      variables.forEach((variable, k) => columns[variable].set(row, (columns[variable].get(row) ?? 0) - factors[k])),
    );
    const costs = new Float64Array(this.variableCount);
    this.cost.variables.forEach((variable, k) => (costs[variable] += this.cost.factors[k]));
    const columnStarts = new Uint32Array(this.variableCount + 1);
    columns.forEach((column, j) => (columnStarts[j + 1] = columnStarts[j] + column.size));
    return {
      costs,
      columnStarts,
      rowIndices: Uint32Array.from(columns.flatMap((column) => [...column.keys()])),
      entries: Float64Array.from(columns.flatMap((column) => [...column.values()])),
      totals: Float64Array.from(rows, (row) => row.constant),
    };
  }
}
