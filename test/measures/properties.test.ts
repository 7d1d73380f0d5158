import fc from "fast-check";
import { Table } from "../../bench/reference/table";
import { referenceValue } from "../../bench/reference/values";
import { listOf, Random } from "../../bench/simulation";
import { dot } from "../../src/algebra/vectors";
import { sense } from "../../src/measures/measure";
import { measures } from "../../src/measures/registry";
import { criterion, scenariosOf } from "../solver/support";

const COUNT = 30;
const forSeeds = (check: (random: Random) => void) =>
  fc.assert(
    fc.property(fc.integer(), (seed) => check(new Random(seed))),
    { seed: 7, numRuns: 60 },
  );

// Those with a divisor are stdev as far as the returns go, and are tested in divisors.test.ts.
const ofReturns = measures.filter(({ divisor }) => !divisor);

describe.each(ofReturns.map((measure) => [measure.name, measure] as const))("%s", (name, measure) => {
  const typical = measure.parameter?.defaultValue ?? 0;

  /** Unequal probabilities, and returns with a positive mean and a clear loss, where every measure is finite. */
  function drawCase(random: Random, basis: "simple" | "gross" = "simple") {
    const scenarios = scenariosOf(
      listOf(COUNT, () => [0]),
      listOf(COUNT, () => random.uniform(0.5, 2)),
      basis,
    );
    const { probabilities } = scenarios;
    const varied = { aversion: random.among([0.5, 1, 3, 20]), level: random.among([0.8, 0.9, 0.95]) };
    const sample = {
      ...criterion(name),
      probabilities,
      basis,
      parameter: varied[measure.parameter?.name ?? ""] ?? typical,
    };
    const drawReturns = () => {
      const raw = Float64Array.from(probabilities, () => 0.05 * random.normal());
      const shift = random.uniform(0.002, 0.01) - dot(raw, probabilities) + (basis === "gross" ? 1 : 0);
      return raw.map((value) => value + shift);
    };
    const exposure = (density, returns) =>
      -dot(
        density.map((value, s) => value * probabilities[s]),
        returns,
      );
    return {
      sample,
      table: new Table(scenarios),
      drawReturns,
      exposure,
      risk: (returns) => measure.risk(returns, sample),
    };
  }

  test.each(["simple", "gross"] as const)("equals its definition on %s returns", (basis) =>
    forSeeds((random) => {
      const { sample, table, drawReturns, risk } = drawCase(random, basis);
      const returns = drawReturns();
      const wanted = referenceValue(sample, [...returns], table);
      expect(measure.reporting?.(sample).value(risk(returns)) ?? sense(measure) * risk(returns)).toBeCloseTo(
        wanted,
        10,
      );
    }),
  );

  test("its sensitivity is its slope", () =>
    forSeeds((random) => {
      const { sample, drawReturns, exposure, risk } = drawCase(random);
      const [returns, direction] = [drawReturns(), drawReturns()];
      const along = (length) => risk(returns.map((value, s) => value + length * direction[s]));
      const slope = exposure(measure.sensitivity(returns, sample), direction);
      expect(Math.abs((along(1e-7) - along(-1e-7)) / 2e-7 - slope)).toBeLessThan(1e-5 * (1 + Math.abs(slope)));
    }));

  if (measure.monotone) {
    test("is no worse for higher returns", () =>
      forSeeds((random) => {
        const { drawReturns, risk } = drawCase(random);
        const returns = drawReturns();
        const higher = returns.map((value) => value + (random.chance(0.3) ? random.uniform(0, 0.02) : 0));
        expect(risk(higher)).toBeLessThanOrEqual(risk(returns) + 1e-14);
      }));
  }

  if (measure.homogeneous) {
    test("doubles when the returns do", () =>
      forSeeds((random) => {
        const { drawReturns, risk } = drawCase(random);
        const returns = drawReturns();
        expect(risk(returns.map((value) => 2 * value))).toBeCloseTo(2 * risk(returns), 11);
      }));
  }

  const { duality } = measure;
  if (!duality) return;

  test(`is ${measure.shape}`, () =>
    forSeeds((random) => {
      const { drawReturns, risk } = drawCase(random);
      const [left, right, share] = [drawReturns(), drawReturns(), random.uniform()];
      const mixed = risk(left.map((value, s) => share * value + (1 - share) * right[s]));
      const chord = share * risk(left) + (1 - share) * risk(right);
      expect(mixed).toBeLessThanOrEqual(
        (measure.shape === "convex" ? chord : Math.max(risk(left), risk(right))) + 1e-13,
      );
    }));

  test.each(["simple", "gross"] as const)("has weak duality for any admitted density, on %s returns", (basis) =>
    forSeeds((random) => {
      const { sample, drawReturns, exposure, risk } = drawCase(random, basis);
      const returns = drawReturns();
      const density = returns.map(() => random.magnitude(0.01, 30));
      duality.projectOntoDomain?.(density, sample, risk(returns));
      const penalty = duality.penalty(density, sample);
      expect(exposure(density, returns)).toBeLessThanOrEqual(penalty.at(risk(returns)) + 1e-12);
      expect(penalty.inverse(exposure(density, returns))).toBeLessThanOrEqual(risk(returns) + 1e-11);
    }),
  );

  test("its penalty is tight at its own sensitivity", () =>
    forSeeds((random) => {
      const { sample, drawReturns, exposure, risk } = drawCase(random);
      const returns = drawReturns();
      const density = measure.sensitivity(returns, sample);
      duality.projectOntoDomain?.(density, sample, risk(returns));
      const penalty = duality.penalty(density, sample);
      expect(penalty.at(risk(returns))).toBeCloseTo(exposure(density, returns), 9);
      expect(penalty.inverse(exposure(density, returns) + 1e-12)).toBeCloseTo(risk(returns), 8);
    }));
});

test("no two measures share a name or an alias", () => {
  const names = measures.flatMap(({ name, aliases }) => [name, ...aliases]);
  expect(new Set(names).size).toBe(names.length);
});
