// The commonest problem of all, a variance within bounds, needs no general program: a few solves with its covariance do.
import { withWorkspace, type Workspace } from "../../../algebra/workspace";
import { activeBoundOf } from "../../problem/bounds";
import { slopesOf } from "../../problem/quadratic";
import type { StandardForm } from "../../problem/standard-form";
import { bySlope, snappedPoint } from "../../certificate/candidate";
import type { Incumbent } from "../../incumbent";
import { wholeCovariance } from "../../problem/covariance";
import * as portable from "./loops/blocks";

/** After this many rounds in which no fewer assets are wrong, they change sides one at a time (Júdice and Pires). */
const PATIENCE = 3;
const MOST_ROUNDS = 30;

/** Offers the incumbent the optimum, if block pivoting finds it. Returns the number of rounds. */
export function offerByBlocks(incumbent: Incumbent): number {
  const { problem } = incumbent;
  const { data, mandate } = problem;
  const covariance = wholeCovariance(data);
  const { weights, rounds } = withWorkspace((workspace) => pivotBlocks(problem, covariance, workspace));
  if (!weights) return rounds;
  const activeBounds = weights.map((weight, i) => activeBoundOf(weight, mandate.minimum[i], mandate.maximum[i]));
  const point = snappedPoint(problem, { weights, activeBounds });
  incumbent.offer({ ...bySlope(problem, point, 0), activeBounds }, 0, point);
  return rounds;
}

/**
 * Each round solves for the free weights, and then every asset that is on the wrong side changes it. The first has all
 * free that can move, so there are weights only if that matrix is regular, and then no others are as good.
 */
function pivotBlocks(
  problem: StandardForm,
  covariance: Float64Array,
  workspace: Workspace,
): { weights?: Float64Array; rounds: number } {
  const { data, mandate } = problem;
  const size = data.assets;
  workspace.reserve(2 * (size + 12) ** 2);
  const { kernels, compiled } = workspace.engine;
  const { gatherFree, placeFree, chooseSides, changeSides } = compiled(portable);
  const [matrix, slopes, minimum, maximum] = [covariance, slopesOf(problem), mandate.minimum, mandate.maximum].map(
    (values) => workspace.copyOf(values),
  );
  const [own, even, wanted, sides, weights] = [0, 0, 0, 0, 0].map(() => workspace.vector(size));
  const factor = workspace.vector((size + 3) ** 2);
  let fewest = Infinity;
  let patience = PATIENCE;
  let changes = 0;
  for (let rounds = 1; ; rounds++) {
    const stride = 4 * Math.ceil(changeSides(size, changes, minimum, maximum, wanted, sides, weights) / 4);
    gatherFree(size, stride, matrix, sides, factor);
    kernels.cholesky(factor.byteOffset / 8, stride);
    const multiplier = placeFree(size, stride, mandate.budget, matrix, slopes, sides, factor, own, even, weights);
    if (!Number.isFinite(multiplier) || rounds > MOST_ROUNDS) return { rounds };
    const wrong = chooseSides(size, multiplier, matrix, slopes, minimum, maximum, sides, weights, wanted);
    if (wrong === 0) return { weights: weights.slice(0, size), rounds };
    patience = wrong < fewest ? PATIENCE : patience - 1;
    fewest = Math.min(fewest, wrong);
    changes = patience < 0 ? 1 : wrong;
  }
}
