/** What a measure says about itself, for formulas, the task pane and the docs. */
export interface MeasureDescription {
  /** The name in formulas, in lower case with underscores. */
  readonly name: string;
  readonly aliases: readonly string[];
  /** A heading for people: "Conditional value-at-risk". */
  readonly title: string;
  /** One plain sentence on what it measures. */
  readonly meaning: string;
  /** One plain sentence on when to pick it. */
  readonly advice: string;
  /** The formula, in the notation of docs/internals/method.md. */
  readonly definition: string;
  /** A risk is minimised and capped; a reward is maximised and floored. */
  readonly kind: "risk" | "reward";
  readonly parameter?: Parameter;
  /** The units of its value: those of the data, their square, or none. */
  readonly units: "return" | "squared" | "ratio";
  /** Of the risk, or of minus the reward. "neither" can be evaluated but not optimised or limited. */
  readonly shape: "convex" | "quasiconvex" | "neither";
  /** Whether a higher return in every scenario never makes it worse. */
  readonly monotone: boolean;
  /** Whether doubling every return doubles it, whatever the parameter. */
  readonly homogeneous: boolean;
  /** Whether the order of the rows matters. */
  readonly pathDependent?: boolean;
  /** Whether it needs gains and losses, and so takes gross returns less 1. */
  readonly needsNetReturns?: boolean;
  /** A year's value is a row's times the rows in a year to this power. Absent where there is no honest scaling. */
  readonly yearlyPower?: 0.5 | 1;
  /** Set if it depends on the returns only through their covariance, or only through that and their means. */
  readonly moments?: "covariance" | "means";
  /** What its criterion must carry besides a parameter. */
  readonly needs?: "periodsPerYear" | "utility" | "inner";
  /**
   * Set if its risk is divided by a function of the weights: Σ wᵢ stdev(Xᵢ), or the geometric mean Π (wᵢ/bᵢ)^bᵢ for
   * the risk budgets b, which needs long weights.
   */
  readonly divisor?: "volatilities" | "budgets";
}

export interface Parameter {
  /** "level", "aversion", "bliss point", "tolerance", "risk-free rate" or "target". */
  readonly name: string;
  readonly symbol: string;
  readonly defaultValue: number;
  /** Whether it is a return per row, and so is stated per year beside a yearly measure. */
  readonly isRate?: boolean;
  /** One plain sentence, with the values allowed. */
  readonly meaning: string;
  /** The value to use (95 becomes 0.95), or the cause and remedy as a sentence that names the parameter. */
  accept(value: number): { value: number } | { refusal: string };
}
