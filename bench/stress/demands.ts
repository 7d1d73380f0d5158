import type { Mandate } from "../../src/model/problem";

/** The number in one demand of a mandate. */
interface Bound {
  readonly value: number;
  /** A change that is small, yet well beyond a peer's tolerance. */
  readonly step: number;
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

/** Undefined if there is no such demand. One on each asset has no value of its own, and is given the same for all. */
export function boundOf(mandate: Mandate, { kind, index }: { kind: string; index?: number }): Bound | undefined {
  const { rules, turnover } = mandate;
  if (kind === "rule") {
    const { coefficients, bound } = rules[index!];
    return {
      value: bound,
      step: 2e-5 * Math.max(Math.abs(bound), ...coefficients.map(Math.abs), 1),
      at: (value) => ({ ...mandate, rules: rules.map((rule, j) => (j === index ? { ...rule, bound: value } : rule)) }),
    };
  }
  if (kind === "turnover")
    return (
      turnover && { value: turnover.cap, step: 1e-4, at: (cap) => ({ ...mandate, turnover: { ...turnover, cap } }) }
    );
  const perAsset = PER_ASSET.find((name) => name === kind);
  if (perAsset)
    return { value: NaN, step: NaN, at: (all) => ({ ...mandate, [perAsset]: mandate.minimum.map(() => all) }) };
  const field = FIELDS[kind];
  const value = mandate[field];
  if (value === undefined) return undefined;
  const step = field === "maxAssets" ? 1 : 2e-5 * Math.max(Math.abs(value), 1);
  return { value, step, at: (other) => ({ ...mandate, [field]: other }) };
}
