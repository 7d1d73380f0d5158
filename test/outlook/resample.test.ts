import { Draws, RESAMPLING } from "../../src/estimates/random";
import { lognormalGrowth, resampledGrowth } from "../../src/outlook/growth";
import { blockSamples, independentSamples, RowDraws } from "../../src/outlook/resample";

const times = (count, make) => Array.from({ length: count }, make);
const numbered = (probabilities) => ({
  count: probabilities.length,
  assets: 1,
  values: Float64Array.from(probabilities.keys()),
  benchmark: Float64Array.from(probabilities.keys(), (row) => -row),
  probabilities: Float64Array.from(probabilities),
  basis: "simple",
});

/** SplitMix32 in whole numbers, apart from the product's own. */
function uniforms(count) {
  const [word, mix] = [2n ** 32n, (bits, shift) => bits ^ (bits >> shift)];
  return times(count, (_, at) => {
    let bits = (2n ** 31n + BigInt(at + 1) * 0x9e3779b9n) % word;
    bits = (mix(bits, 16n) * 0x21f0aaadn) % word;
    bits = (mix(bits, 15n) * 0x735a2d97n) % word;
    return (Number(mix(bits, 15n)) + 0.5) / 2 ** 32;
  });
}

// Saved workbooks depend on these numbers and on the order in which they are used. Never change what is expected here.
describe("the permanent stream", () => {
  const stream = uniforms(500);

  test("is SplitMix32 from the middle of its cycle", () => {
    const draws = new Draws(RESAMPLING);
    expect(stream.map(() => draws.uniform())).toEqual(stream);
  });

  test("picks each row by the inverse of the cumulative probabilities", () => {
    const [even, uneven] = [new RowDraws(7), new RowDraws(4, Float64Array.of(0.5, 0.0625, 0.0625, 0.375))];
    expect(stream.map(() => even.next())).toEqual(stream.map((u) => Math.floor(7 * u)));
    expect(stream.map(() => uneven.next())).toEqual(stream.map((u) => [0.5, 0.5625, 0.625, 1].findIndex((c) => u < c)));
  });

  test("gives a sample its rows in turn, and a block its first row", () => {
    const scenarios = numbered(Array(7).fill(1 / 7));
    const [independent, blocks] = [independentSamples(scenarios, 10), blockSamples(scenarios, 5, 3)];
    for (const draw of [0, 1]) {
      const wanted = stream.slice(10 * draw, 10 * draw + 10).map((u) => Math.floor(7 * u));
      const { values, probabilities } = independent();
      expect([...values].flatMap((row, at) => Array(Math.round(10 * probabilities[at])).fill(row))).toEqual(
        wanted.sort(),
      );
      const [one, other] = stream.slice(2 * draw).map((u) => Math.floor(7 * u));
      expect([...blocks().values]).toEqual([one, one + 1, one + 2, other, other + 1].map((row) => row % 7));
    }
  });

  test("goes year by year, path by path and row by row", () => {
    const returns = Float64Array.of(1, 2, 4, 6);
    const grow = resampledGrowth({ returns, probabilities: new Float64Array(4).fill(0.25), mean: 3.25 }, 2, 1);
    const factors = stream.map((u) => 1 + returns[Math.floor(4 * u)]);
    const growth = new Float64Array(3);
    for (const first of [0, 6]) {
      grow(growth);
      expect([...growth]).toEqual([0, 2, 4].map((at) => factors[first + at] * factors[first + at + 1]));
    }
  });

  test("takes two numbers for each lognormal year, by Box and Muller's method", () => {
    const growth = new Float64Array(3);
    lognormalGrowth({ mean: 0, deviation: Math.sqrt(Math.E - 1) }, 1)(growth);
    const normal = (at) => Math.sqrt(-2 * Math.log(stream[at])) * Math.cos(2 * Math.PI * stream[at + 1]);
    expect([...growth]).toEqual([0, 2, 4].map((at) => expect.closeTo(Math.exp(normal(at) - 0.5), 12)));
  });
});

test("a row with probability 0 is never drawn, and the benchmark and a block's probabilities go with their rows", () => {
  const scenarios = numbered([0.1, 0, 0.2, 0.7]);
  const { values, benchmark, probabilities } = blockSamples(scenarios, 3, 3)();
  expect([...values].sort()).toEqual([0, 2, 3]);
  expect([...benchmark]).toEqual([...values].map((row) => -row));
  expect([...probabilities]).toEqual([...values].map((row) => expect.closeTo(scenarios.probabilities[row], 14)));
  const large = independentSamples(scenarios, 100_000)();
  expect([...large.values]).toEqual([0, 2, 3]);
  expect([...large.probabilities]).toEqual([0.1, 0.2, 0.7].map((mass) => expect.closeTo(mass, 2)));
});

test("a block runs on over the end of a year", () => {
  const rows = { returns: Float64Array.of(1, 2, 4, 6), probabilities: new Float64Array(4).fill(0.25), mean: 3.25 };
  const grow = resampledGrowth(rows, 2, 4);
  const [first, second] = [new Float64Array(50), new Float64Array(50)];
  grow(first);
  grow(second);
  expect(new Set(first.map((growth, path) => growth * second[path]))).toEqual(new Set([2 * 3 * 5 * 7]));
  expect(new Set(first).size).toBe(4);
});
