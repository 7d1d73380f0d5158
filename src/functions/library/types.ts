/** A measure by name, such as "cvar" or "cvar(0.975)", or with its parameter apart. */
export type MeasureChoice = string | { readonly measure: string; readonly parameter?: number };

/** A cap on a risk or a floor on a reward, per row of the data. */
export interface SolveLimit {
  readonly measure: string;
  readonly parameter?: number;
  readonly limit: number;
}

export interface SolveRule {
  /** One per asset. */
  readonly coefficients: readonly number[];
  readonly relation: "<=" | ">=" | "=";
  readonly bound: number;
}

/** The arguments and options of PORTOPT. */
export interface SolveRequest {
  /** A row per scenario, oldest first, and a column per asset. null or NaN is a missing value. */
  readonly returns: readonly (readonly (number | null)[])[];
  readonly names?: readonly string[];
  readonly objective: MeasureChoice;
  readonly limits?: readonly SolveLimit[];
  readonly input?: "returns" | "gross" | "percent" | "log" | "prices" | "pnl";
  readonly missing?: "error" | "drop" | "zero";
  readonly method?: "auto" | "dual" | "bisection";
  readonly tolerance?: number;
  readonly probabilities?: readonly number[];
  readonly minWeight?: number | readonly number[];
  /** Infinity is no cap. */
  readonly maxWeight?: number | readonly number[];
  readonly constraints?: readonly SolveRule[];
  readonly holdings?: readonly number[];
  readonly maxTurnover?: number;
  readonly expectedReturns?: readonly number[];
}

/** A limit's or rule's value at the weights, and the change in the optimal value per unit of its bound. */
export interface ShadowPriced {
  value: number;
  shadowPrice: number;
}

export interface SolveResult {
  names: string[];
  weights: number[];
  value: number;
  /** No allowed portfolio does better. */
  bound: number;
  gap: number;
  /** "approximate" where the gap is over the tolerance. */
  status: "optimal" | "approximate";
  method: "dual" | "bisection" | "branch";
  iterations: number;
  limits: ShadowPriced[];
  constraints: ShadowPriced[];
  turnover?: ShadowPriced;
  /** The portfolio's return in each scenario. */
  returns: number[];
  /** The proof: a density per scenario for the objective and then for each limit, and a price per asset. */
  dual: { densities: number[][]; prices: number[]; y: number; reducedCosts: number[] };
  /** What was read, dropped or converted. */
  notes: string[];
}
