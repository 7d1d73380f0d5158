import { hierarchicalRiskParity } from "../../src/estimates/hierarchical-risk-parity";
import { scaledBy } from "../../src/estimates/moments";
import { expectNear } from "./scenarios";

const weightsOf = (correlations, volatilities) =>
  hierarchicalRiskParity(
    scaledBy(Float64Array.from(correlations.flat()), Float64Array.from(volatilities)),
    volatilities.length,
  );

test("one asset takes everything, and two are split by inverse variance", () => {
  expect([...weightsOf([[1]], [0.2])]).toEqual([1]);
  expectNear(
    weightsOf(
      [
        [1, 0.5],
        [0.5, 1],
      ],
      [1, 2],
    ),
    [0.8, 0.2],
    1e-15,
  );
});

test("the asset left out of the first cluster stands to its left, and so is the smaller half", () => {
  // The pair's variance is (1 + 0.8) / 2 = 0.9, against 1 for the asset between them.
  const weights = weightsOf(
    [
      [1, 0.1, 0.8],
      [0.1, 1, 0.2],
      [0.8, 0.2, 1],
    ],
    [1, 1, 1],
  );
  expectNear(weights, [0.5 / 1.9, 0.9 / 1.9, 0.5 / 1.9], 1e-15);
});

test("the cluster that formed first is the left one", () => {
  // Assets 3 and 4 join first, and 0 joins 1 and 2 last: the order is 3, 4 | 0, 1, 2.
  const correlations = [
    [1, 0.5, 0.5, 0, 0],
    [0.5, 1, 0.8, 0, 0],
    [0.5, 0.8, 1, 0, 0],
    [0, 0, 0, 1, 0.9],
    [0, 0, 0, 0.9, 1],
  ];
  const [pair, triple] = [0.95, (3 + 2 * 1.8) / 9];
  const right = pair / (pair + triple);
  const expected = [(right * 0.9) / 1.9, right / 3.8, right / 3.8, (1 - right) / 2, (1 - right) / 2];
  expectNear(weightsOf(correlations, [1, 1, 1, 1, 1]), expected, 1e-15);
});

test("equal correlations, where every merge is a tie, leave equal assets equal weights", () => {
  const size = 64;
  const correlations = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === j ? 1 : 0.3)),
  );
  expectNear(weightsOf(correlations, Array(size).fill(0.2)), Array(size).fill(1 / size), 1e-15);
});
