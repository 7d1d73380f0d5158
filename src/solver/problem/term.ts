import { addScaled, rescale } from "../../algebra/vectors";
import { type Duality, type Measure, sense } from "../../measures/measure";
import { multiplied, proportional, type Reporting } from "../../measures/reporting";
import type { Sample } from "../../measures/sample";
import { type Divisor, divisorAt, divisorOf } from "./divisor";
import { type WeightConstraint, sumAt } from "../../model/constraints/constraint";
import type { ScenarioMatrix } from "./scenario-matrix";
import type { Criterion } from "../../model/problem";

/** Weights, and their returns after costs. */
export interface Point {
  readonly weights: Float64Array;
  readonly returns: Float64Array;
}

/** A measure bound to one table of scenarios, with its parameter and its `annual` and `active` settings applied. */
export interface ConfiguredMeasure {
  readonly measure: Measure;
  readonly sample: Sample;
  /** What is taken from the return in each scenario before it is measured, such as a benchmark. */
  readonly offset?: Float64Array;
  /** If set, the risk is the measure's divided by this. */
  readonly divisor?: Divisor;
  readonly reporting: Reporting;
  /** The part of the reporting that makes it yearly. */
  readonly yearlyFactor: number;
}

/** A configured measure that can be optimised or limited, as a risk. */
export interface Term extends ConfiguredMeasure {
  readonly duality: Duality;
  /** If set, the risk is this weight constraint's sum, times `factor`, and the returns play no part. */
  readonly elastic?: { readonly constraint: WeightConstraint; readonly factor: number };
}

export interface RiskConstraint extends Term {
  readonly level: number;
}

/** `invested` is what the weights sum to. */
export function configure(data: ScenarioMatrix, criterion: Criterion, invested: number): ConfiguredMeasure {
  const { measure, annual, active, periodsPerYear, utility, inner } = criterion;
  const divisor = divisorOf(data, criterion);
  if (inner) {
    const shared = configure(data, { periodsPerYear, ...inner, active: active || inner.active }, invested);
    return { ...shared, measure: { ...shared.measure, shape: measure.shape }, divisor };
  }
  const periods = annual ? periodsPerYear! : 1;
  const gross = data.scenarios.basis === "gross";
  const sample: Sample = {
    probabilities: data.probabilities,
    // A difference of gross returns is a net one.
    basis: gross && active ? "simple" : data.scenarios.basis,
    parameter: measure.parameter?.isRate ? criterion.parameter / periods : criterion.parameter,
    periodsPerYear,
    utility,
  };
  // Gross returns hold the stake too, and what needs gains and losses takes it for 1.
  const stake = gross && (active || measure.needsNetReturns) ? invested - 1 : 0;
  let offset: Float64Array | undefined = stake === 0 ? undefined : new Float64Array(data.count).fill(stake);
  if (active) offset = rescale(data.benchmark!.slice(), 1, stake);
  const yearlyFactor = periods ** (measure.yearlyPower ?? 0);
  const perRow = measure.reporting?.(sample) ?? proportional(sense(measure));
  return { measure, sample, offset, divisor, reporting: multiplied(perRow, yearlyFactor), yearlyFactor };
}

export function termOf(data: ScenarioMatrix, criterion: Criterion, invested: number): Term {
  const configured = configure(data, criterion, invested);
  const { name, duality } = configured.measure;
  if (!duality) throw new RangeError(`${name} cannot be optimised or limited.`);
  return { ...configured, duality };
}

/** A measure without a parameter, of the same returns as `term` sees, reported per row. */
export function remeasured({ sample, offset }: Term, measure: Measure): Term {
  const reporting = proportional(sense(measure));
  return {
    measure,
    duality: measure.duality!,
    sample: { ...sample, parameter: 0 },
    offset,
    reporting,
    yearlyFactor: 1,
  };
}

/** The returns that a configured measure measures. */
export function seenBy({ offset }: ConfiguredMeasure, returns: Float64Array): Float64Array {
  return offset ? addScaled(returns.slice(), -1, offset) : returns;
}

export function riskOf(term: ConfiguredMeasure & Pick<Term, "elastic">, { weights, returns }: Point): number {
  if (term.elastic) return term.elastic.factor * sumAt(term.elastic.constraint.sum, weights);
  return term.measure.risk(seenBy(term, returns), term.sample) / Math.max(dividedBy(term, weights), 0);
}

export function dividedBy({ divisor }: ConfiguredMeasure, weights: Float64Array): number {
  return divisor ? divisorAt(divisor, weights) : 1;
}

/** The margin is what a measure's conditions are relaxed by. This is the margin that one unit of level gives at a point. */
export function marginPerLevel(term: Term, level: number, { weights, returns }: Point): number {
  return term.duality.marginPerLevel?.(level, seenBy(term, returns), term.sample) ?? dividedBy(term, weights);
}

/** What is left in each scenario, for a measure that is not defined once all wealth is lost. */
export function wealthOf(term: Term, { returns }: Point): Float64Array | undefined {
  const needed = term.duality.requires?.(term.sample);
  return needed?.of === "worst return" ? rescale(seenBy(term, returns).slice(), 1, -needed.above) : undefined;
}
