import type { Parameter } from "./description";

const shown = (value: number): number => Number(value.toPrecision(12));

/** A confidence level in [0.5, 1), which may be typed as a percentage. */
export function level(symbol: string, meaning: string): Parameter {
  return {
    name: "level",
    symbol,
    defaultValue: 0.95,
    meaning: `${meaning} From 0.5 to below 1; 95 means 95%.`,
    accept(typed) {
      const value = typed >= 50 && typed < 100 ? shown(typed / 100) : typed;
      if (value >= 0.5 && value < 1) return { value };
      const share = typed > 1 ? typed / 100 : typed;
      if (share > 0 && share < 0.5) {
        return { refusal: `The level ${shown(typed)} looks like the size of the tail: write ${shown(1 - share)}.` };
      }
      return { refusal: `The level must be at least 0.5 and below 1, not ${shown(typed)}: try 0.95.` };
    },
  };
}

export const tailLevel = level("β", "The share of scenarios left out of the tail: 0.95 looks at the worst 5%.");

export function positive(name: string, symbol: string, defaultValue: number, meaning: string): Parameter {
  return {
    name,
    symbol,
    defaultValue,
    meaning: `${meaning} Above 0.`,
    accept: (value) =>
      value > 0 && value < Infinity
        ? { value }
        : { refusal: `The ${name} must be above 0, not ${shown(value)}: try ${defaultValue}.` },
  };
}

export function anyNumber(
  name: string,
  symbol: string,
  defaultValue: number,
  meaning: string,
  isRate = false,
): Parameter {
  return {
    name,
    symbol,
    defaultValue,
    meaning,
    isRate,
    accept: (value) =>
      Number.isFinite(value) ? { value } : { refusal: `The ${name} must be a finite number: try ${defaultValue}.` },
  };
}

export const exponentialAversion = positive("aversion", "γ", 1, "How much more large losses weigh than small ones.");
export const target = anyNumber("target", "θ", 0, "The return per row that counts as neither gain nor loss.", true);
