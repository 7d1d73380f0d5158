import type { Criterion, Limit, Mandate } from "../../src/solver/problem/problem";
import type { Table } from "../reference/table";
import { ConicModel, Expression } from "./model";

const ZERO = new Expression();

/** A portfolio problem for a general conic solver. The weights are its first variables. */
export class PortfolioModel extends ConicModel {
  readonly weights: Expression[];
  private losses: Expression[] = [];
  private meanLoss = ZERO;

  constructor({ minimum, maximum, rules, turnover }: Mandate) {
    super();
    this.weights = Array.from(minimum, () => this.variable());
    this.zeros.push(Expression.sum(this.weights).minus(1));
    this.weights.forEach((weight, i) => {
      this.nonNegatives.push(weight.minus(minimum[i]));
      if (maximum[i] < Infinity) this.nonNegatives.push(weight.times(-1).plus(maximum[i]));
    });
    for (const { coefficients, relation, bound } of rules) {
      const excess = this.weighted([...coefficients]).minus(bound);
      (relation === "=" ? this.zeros : this.nonNegatives).push(excess.times(relation === "<=" ? -1 : 1));
    }
    if (!turnover) return;
    const trades = this.weights.map((weight, i) => weight.minus(turnover.holdings[i]));
    const sizes = trades.map((trade) => this.above([trade, trade.times(-1)]));
    this.nonNegatives.push(Expression.sum(sizes).times(-1).plus(turnover.cap));
  }

  weighted(coefficients: number[]): Expression {
    return new Expression(0, [...coefficients.keys()], coefficients);
  }

  /**
   * Minimises a convex objective or, for any other, the margin by which it misses `level`.
   * A variance is minimised as its square root.
   */
  pose(table: Table, objective: Criterion, limits: readonly Limit[], level: number = 0): this {
    this.losses = table.rows.map((row) => this.weighted(row).times(-1));
    this.meanLoss = this.weighted(table.prices(table.rows.map(() => -1)));
    this.cost = this.miss(table, objective, objective.measure.shape === "convex" ? 0 : level);
    for (const limit of limits) this.nonNegatives.push(this.miss(table, limit, limit.bound).times(-1));
    return this;
  }

  /** At most 0 exactly where the measure is no worse than `level`. */
  private miss(table: Table, { measure, parameter }: Criterion, level: number): Expression {
    const { losses, meanLoss } = this;
    const mean = (terms: Expression[]): Expression => Expression.sum(terms, table.probabilities);
    const beyond = (from: Expression | number, terms = losses): Expression[] => terms.map((term) => term.minus(from));
    const positive = (terms: Expression[]): Expression[] => terms.map((term) => this.above([ZERO, term]));
    const upper = (terms: Expression[]): Expression[] => terms.map((term) => this.above([term]));
    const centred = (): Expression[] =>
      table.rows.map((row) => this.weighted(row.map((value, i) => -value - meanLoss.factors[i])));
    const norm = (terms: Expression[]): Expression => {
      const size = this.variable();
      this.norms.push([size, ...terms.map((term, s) => term.times(Math.sqrt(table.probabilities[s])))]);
      return size;
    };
    const tail = (terms: Expression[]): Expression => {
      const edge = this.variable();
      return edge.plus(mean(positive(beyond(edge, terms))).times(1 / (1 - parameter)));
    };
    const exponential = (terms: Expression[], scale: Expression): Expression =>
      mean(terms.map((term) => this.fresh((height) => this.exponentials.push([term, scale, height]))));
    const entropic = (scale: Expression, risk = this.variable()): Expression => {
      this.nonNegatives.push(scale.minus(exponential(beyond(risk), scale)));
      return risk;
    };
    const depths = (): Expression[] => {
      let depth = ZERO;
      return losses.map((loss) => (depth = this.above([ZERO, depth.plus(loss).plus(table.flat)])));
    };
    const power = (aversion: number): Expression => {
      const sure = this.variable();
      const terms = losses.map((loss) => {
        const wealth = loss.times(-1).plus(table.stake);
        return this.fresh((term) => {
          if (aversion === 1) this.exponentials.push([term, sure, wealth]);
          else if (aversion > 1) this.powers.push({ share: 1 / aversion, terms: [term, wealth, sure] });
          else this.powers.push({ share: aversion, terms: [sure, wealth, term] });
        });
      });
      this.nonNegatives.push(
        aversion === 1
          ? mean(terms)
          : mean(terms)
              .minus(sure)
              .times(aversion > 1 ? -1 : 1),
      );
      return sure.times(-1).plus(table.stake - level);
    };
    const hurdle = parameter + table.flat;
    const forms: Record<string, () => Expression> = {
      neg_mean: () => meanLoss.minus(level),
      mean: () => meanLoss.plus(level),
      cvar: () => tail(losses).minus(level),
      worst: () => this.above(losses).minus(level),
      entropic: () => entropic(new Expression(1 / parameter)).minus(level),
      evar: () =>
        ((scale) =>
          entropic(scale)
            .minus(scale.times(Math.log(1 - parameter)))
            .minus(level))(this.variable()),
      riskiness: () => this.fresh((scale) => entropic(scale, new Expression(-table.flat))).minus(level),
      ce_quad: () => norm(upper(beyond(-parameter))).minus(parameter + level),
      ce_log: () => power(1),
      ce_power: () => power(parameter),
      ce_linex: () =>
        meanLoss
          .plus(exponential(losses, new Expression(1 / parameter)))
          .minus(level + Math.exp(parameter * level) / parameter),
      ubsr: () =>
        this.fresh((cash) =>
          this.nonNegatives.push(
            norm(upper(beyond(cash)))
              .times(-1)
              .plus(parameter),
          ),
        ).minus(level),
      expectile: () =>
        this.fresh((edge) => {
          const weighed = mean(positive(beyond(edge))).times((2 * parameter - 1) / (1 - parameter));
          this.nonNegatives.push(edge.minus(meanLoss).minus(weighed));
        }).minus(level),
      stdev: () => norm(centred()).minus(level),
      variance: () => norm(centred()).minus(Math.sign(level) * Math.sqrt(Math.abs(level))),
      semidev: () => norm(upper(centred())).minus(level),
      mad: () => mean(positive(centred())).times(2).minus(level),
      max_drawdown: () => this.above(depths()).minus(level),
      cdar: () => tail(depths()).minus(level),
      sharpe: () => norm(centred()).times(level).plus(meanLoss).plus(hurdle),
      sortino: () =>
        norm(upper(beyond(-hurdle)))
          .times(level)
          .plus(meanLoss)
          .plus(hurdle),
      omega: () =>
        mean(positive(beyond(-hurdle)))
          .times(level - 1)
          .plus(meanLoss)
          .plus(hurdle),
      starr: () => tail(losses).plus(table.flat).times(level).plus(meanLoss).plus(table.flat),
    };
    return forms[measure.name]();
  }

  /** A new variable, constrained by the callback. */
  private fresh(constrain: (variable: Expression) => unknown): Expression {
    const variable = this.variable();
    constrain(variable);
    return variable;
  }
}
