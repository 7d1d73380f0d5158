import type { Mandate, Problem } from "../../src/model/problem";
import type { ConstraintId } from "../../src/model/solution";

/** The number in one constraint of a mandate. */
interface Bound {
  readonly value: number;
  /** The most by which one unit of one weight moves it. */
  readonly unit: number;
  /** The mandate with another number in its place. */
  at(value: number): Mandate;
}

const FIELDS: Record<string, "budget" | "maxGross" | "minEffectiveAssets" | "maxAssets"> = {
  budget: "budget",
  gross: "maxGross",
  effectiveAssets: "minEffectiveAssets",
  maxAssets: "maxAssets",
};

const PER_ASSET = ["minimum", "maximum", "minPosition"] as const;

/** Undefined if there is no such constraint. One on each asset has no value of its own, and is given the same for all. */
export function boundOf(mandate: Mandate, { kind, index }: { kind: string; index?: number }): Bound | undefined {
  const { rules, turnover } = mandate;
  if (kind === "rule") {
    const { coefficients, bound } = rules[index!];
    return {
      value: bound,
      unit: Math.max(...coefficients.map(Math.abs), 1),
      at: (value) => ({ ...mandate, rules: rules.map((rule, j) => (j === index ? { ...rule, bound: value } : rule)) }),
    };
  }
  if (kind === "turnover")
    return turnover && { value: turnover.cap, unit: 1, at: (cap) => ({ ...mandate, turnover: { ...turnover, cap } }) };
  const perAsset = PER_ASSET.find((name) => name === kind);
  if (perAsset)
    return { value: NaN, unit: 1, at: (all) => ({ ...mandate, [perAsset]: mandate.minimum.map(() => all) }) };
  const field = FIELDS[kind];
  const value = mandate[field];
  if (value === undefined) return undefined;
  return { value, unit: 1, at: (other) => ({ ...mandate, [field]: other }) };
}

/** The problem with another number in one constraint. */
export function restated(problem: Problem, constraintId: ConstraintId, value: number): Problem {
  const { limits, mandate } = problem;
  if (constraintId.kind !== "limit") return { ...problem, mandate: boundOf(mandate, constraintId)!.at(value) };
  return {
    ...problem,
    limits: limits.map((limit, k) => (k === constraintId.index ? { ...limit, bound: value } : limit)),
  };
}
