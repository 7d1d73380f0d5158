import type { Criterion, Limit, Mandate } from "../../src/model/problem";
import type { Table } from "../reference/table";
import { utilityOf } from "../reference/utility";
import { growthCap, riskBudgetsOf, viewOf } from "../reference/view";
import { ConicModel, Expression } from "./model";

const ZERO = new Expression();

/** A portfolio problem for a general conic solver. The weights are its first variables. */
export class PortfolioModel extends ConicModel {
  readonly weights: Expression[];
  /** At least the cost of trading. No measure gains from a higher one. */
  readonly paid: Expression = ZERO;

  constructor({ minimum, maximum, rules, turnover, budget = 1, maxGross, minEffectiveAssets, costs }: Mandate) {
    super();
    this.weights = Array.from(minimum, () => this.variable());
    this.zeros.push(Expression.sum(this.weights).minus(budget));
    this.weights.forEach((weight, i) => {
      this.nonNegatives.push(weight.minus(minimum[i]));
      if (maximum[i] < Infinity) this.nonNegatives.push(weight.times(-1).plus(maximum[i]));
    });
    for (const { coefficients, relation, bound } of rules) {
      const excess = this.weighted([...coefficients]).minus(bound);
      (relation === "=" ? this.zeros : this.nonNegatives).push(excess.times(relation === "<=" ? -1 : 1));
    }
    const distance = (from: Float64Array, rates?: Float64Array): Expression => {
      const trades = this.weights.map((weight, i) => weight.minus(from[i]));
      return Expression.sum(
        trades.map((trade) => this.above([trade, trade.times(-1)])),
        rates && [...rates],
      );
    };
    if (turnover) this.nonNegatives.push(distance(turnover.holdings).times(-1).plus(turnover.cap));
    if (maxGross !== undefined)
      this.nonNegatives.push(
        distance(minimum.map(() => 0))
          .times(-1)
          .plus(maxGross),
      );
    if (minEffectiveAssets) this.norms.push([new Expression(minEffectiveAssets ** -0.5), ...this.weights]);
    if (costs) this.paid = distance(costs.holdings, costs.rates);
  }

  /** Makes it a mixed-integer program. The weights must be long only. */
  holdAtMost(count: number, { maximum }: Mandate): this {
    const held = this.weights.map((weight, i) =>
      this.fresh((flag) => this.nonNegatives.push(flag.times(Math.min(maximum[i], 1)).minus(weight))),
    );
    this.binaries.push(...held.map(({ variables }) => variables[0]));
    this.nonNegatives.push(Expression.sum(held).times(-1).plus(count));
    return this;
  }

  weighted(coefficients: number[]): Expression {
    return new Expression(0, [...coefficients.keys()], coefficients);
  }

  /**
   * Minimises a convex objective or, for any other, the margin by which it misses `level`.
   * A variance is minimised as its square root.
   */
  pose(table: Table, objective: Criterion, limits: readonly Limit[], level: number = 0): this {
    this.cost = this.miss(table, objective, objective.measure.shape === "convex" ? 0 : level);
    for (const limit of limits) this.nonNegatives.push(this.miss(table, limit, limit.bound).times(-1));
    return this;
  }

  /** At most 0 exactly where the measure is no worse than `level`. */
  private miss(table: Table, criterion: Criterion, stated: number): Expression {
    const view = viewOf(criterion, table);
    const { parameter, offsets, stake } = view;
    const level = stated / view.yearly;
    const paid = this.paid === ZERO ? ZERO : this.above([this.paid]);
    const [means, meanOffset] = [table.prices(table.rows.map(() => 1)), table.mean(offsets)];
    const losses = table.rows.map((row, s) => paid.minus(this.weighted(row)).plus(offsets[s]));
    const meanLoss = paid.minus(this.weighted(means)).plus(meanOffset);
    const mean = (terms: Expression[]): Expression => Expression.sum(terms, table.probabilities);
    const beyond = (from: Expression | number, terms = losses): Expression[] => terms.map((term) => term.minus(from));
    const positive = (terms: Expression[]): Expression[] => terms.map((term) => this.above([ZERO, term]));
    const upper = (terms: Expression[]): Expression[] => terms.map((term) => this.above([term]));
    const centred = (): Expression[] =>
      table.rows.map((row, s) => this.weighted(row.map((value, i) => means[i] - value)).plus(offsets[s] - meanOffset));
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
    const entropic = (scale: Expression, risk = this.variable(), terms = losses): Expression => {
      this.nonNegatives.push(scale.minus(exponential(beyond(risk, terms), scale)));
      return risk;
    };
    const entropicTail = (terms: Expression[], scale = this.variable()): Expression =>
      entropic(scale, this.variable(), terms).minus(scale.times(Math.log(1 - parameter)));
    const depths = (): Expression[] => {
      let depth = ZERO;
      return losses.map((loss) => (depth = this.above([ZERO, depth.plus(loss)])));
    };
    const power = (aversion: number): Expression => {
      const sure = this.variable();
      const terms = losses.map((loss) => {
        const wealth = loss.times(-1).plus(stake);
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
      return sure.times(-1).plus(stake);
    };
    const forms: Record<string, () => Expression> = {
      neg_mean: () => meanLoss.minus(level),
      mean: () => meanLoss.plus(level),
      cvar: () => tail(losses).minus(level),
      worst: () => this.above(losses).minus(level),
      entropic: () => entropic(new Expression(1 / parameter)).minus(level),
      evar: () => entropicTail(losses).minus(level),
      riskiness: () => this.fresh((scale) => entropic(scale, ZERO)).minus(level),
      ce_quad: () => norm(upper(beyond(-parameter))).minus(parameter + level),
      ce_log: () => power(1).minus(level),
      cagr: () => power(1).minus(growthCap(level, view)),
      ce_power: () => power(parameter).minus(level),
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
      sharpe: () => norm(centred()).times(level).plus(meanLoss).plus(parameter),
      sortino: () =>
        norm(upper(beyond(-parameter)))
          .times(level)
          .plus(meanLoss)
          .plus(parameter),
      omega: () =>
        mean(positive(beyond(-parameter)))
          .times(level - 1)
          .plus(meanLoss)
          .plus(parameter),
      starr: () => tail(losses).times(level).plus(meanLoss),
      avg_drawdown: () => mean(depths()).minus(level),
      ulcer: () => norm(depths()).minus(level),
      edar: () => entropicTail(depths()).minus(level),
      lpm: () => mean(positive(beyond(-parameter))).minus(level),
      ce_custom: () => {
        const { points, slopes, at } = utilityOf(criterion);
        const pain = (loss: Expression): Expression =>
          this.above(slopes.map((slope, j) => loss.plus(points[j]).times(slope).minus(at(points[j]))));
        return mean(losses.map(pain)).plus(at(-level));
      },
      mean_variance: () => {
        const [risk, unit] = [this.variable(), 1 / (2 * parameter)];
        // 4 × risk × unit ≥ variance, so that risk ≥ aversion / 2 × variance.
        this.norms.push([risk.plus(unit), risk.minus(unit), norm(centred())]);
        return meanLoss.plus(risk).plus(level);
      },
      calmar: () => this.above(depths()).times(level).plus(meanLoss),
      martin: () => norm(depths()).times(level).plus(meanLoss),
      diversification: () =>
        norm(centred())
          .times(level)
          .minus(this.weighted(table.columns.map((column) => table.deviation(column)))),
      risk_parity: () =>
        this.miss(table, criterion.inner!, 0).minus(
          this.geometricMean(riskBudgetsOf(criterion, means.length)).times(level),
        ),
    };
    return forms[criterion.measure.name]();
  }

  /** At most Π (weight / budget) ^ budget, built up one asset at a time. */
  private geometricMean(budgets: number[]): Expression {
    let covered = budgets[0];
    return this.weights
      .map((weight, i) => weight.times(1 / budgets[i]))
      .reduce((before, term, i) => {
        covered += budgets[i];
        return this.fresh((after) => this.powers.push({ share: budgets[i] / covered, terms: [term, before, after] }));
      });
  }

  /** A new variable, constrained by the callback. */
  private fresh(constrain: (variable: Expression) => unknown): Expression {
    const variable = this.variable();
    constrain(variable);
    return variable;
  }
}
