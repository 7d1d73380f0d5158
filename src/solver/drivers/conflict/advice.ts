// A number that works in place of a constraint's own, with everything else as it stands.
import type { Advice } from "../../../model/solution";
import type { StandardForm } from "../../problem/standard-form";
import { type ConflictMember, without } from "./members";
import type { Reach, FeasibilityOracle } from "./oracle";
import { CONFLICT } from "../../settings";

/** Whether the problem has an answer with this number typed in. */
type Works = (value: number) => boolean;

const DIGITS = 6;
/** Each digit of a value that is found by trying costs three solves. */
const TRIED_DIGITS = 3;
/** Steps back from an edge at which the objective has no optimum, as shares of the value's size. */
const RETREATS = [1e-5, 1e-4, 1e-3, 1e-2, 1e-1];

/** Rounds up (side 1) or down (side −1), so that the number as typed is still on the side that works. */
export function roundedToward(value: number, side: number, digits: number = DIGITS): number {
  const nearest = Number(value.toPrecision(digits));
  // The last bits of a computed 0.25 are rounding, well within what the solver allows.
  if ((nearest - value) * side >= -CONFLICT.lastBits * Math.abs(value)) return nearest;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
  return Number((nearest + side * step).toPrecision(digits));
}

/** Whether a portfolio that meets the constraints may yet leave the problem without an answer. */
function isDelicate({ objective, limits, selection }: StandardForm): boolean {
  const terms = [objective, ...limits];
  return Boolean(selection) || terms.some(({ measure, duality }) => measure.shape !== "convex" || duality.requires);
}

/** For a limit or a weight constraint, from the best value that it reaches under all the other constraints. */
export function adviceFrom(
  problem: StandardForm,
  lead: ConflictMember,
  { value, isBest }: Reach,
  works: Works,
): Advice | undefined {
  if (value === undefined || !Number.isFinite(value)) return undefined;
  const { limit, constraint } = lead;
  const stated = limit ? limit.reporting.value(limit.level) : constraint!.reporting.value(constraint!.bound);
  const side = Math.sign(value - stated);
  const unit = limit && { return: problem.data.unit, squared: problem.data.unit ** 2, ratio: 0.1 }[limit.measure.units];
  const size = Math.max(Math.abs(value), limit ? unit! * limit.yearlyFactor : constraint!.size);
  // A solve gives 0.3 as 0.3000000004, and there the allowed weights may be a single point.
  const round = [0, Number(value.toPrecision(4))].find((near) => Math.abs(near - value) <= CONFLICT.roundValue * size);
  const rounded = roundedToward(value, side);
  const isEquation = constraint?.relation === "=";
  if (round === undefined && !isEquation && !isDelicate(problem))
    return { value: rounded, isTightest: Boolean(isBest) };

  const nearest = [round ?? rounded, rounded, ...(isEquation ? [Number(value.toPrecision(12))] : [])];
  const further = RETREATS.map((share) => roundedToward(value + side * share * size, side));
  const found = [...new Set([...nearest, ...further])].find((each) => (each - stated) * side > 0 && works(each));
  return found === undefined ? undefined : { value: found, isTightest: Boolean(isBest) && nearest.includes(found) };
}

/** For a bound or a constraint on the holdings: halves the range between a number that fails and one that is met. */
export function adviceByTrying(
  oracle: FeasibilityOracle,
  lead: ConflictMember,
  all: readonly ConflictMember[],
  works: Works,
): Advice | undefined {
  const { side, strictest, valueAt } = lead.scale!;
  const others = without(all, lead);
  const isCount = lead.constraintId.kind === "maxAssets";
  const typed = (value: number): number => (isCount ? Math.ceil(value) : roundedToward(value, side, TRIED_DIGITS));
  let isTightest = true;
  /** The strictest number that a portfolio found at this one meets. */
  const tried = (value: number): number | undefined => {
    const members = all.map((member) => (member === lead ? lead.restated(value) : member));
    const met = oracle.allow(members);
    isTightest &&= met !== undefined;
    const witness = met ? oracle.witness(members) : undefined;
    return met ? side * Math.min(side * value, side * typed(witness ? valueAt(witness.weights) : value)) : undefined;
  };

  if (!oracle.allow(others)) return undefined;
  const edge = roundedToward(strictest, side);
  const witness = oracle.witness(others);
  if (tried(edge) !== undefined && works(edge)) return { value: edge, isTightest };
  if (!witness) return undefined;
  const loosest = typed(valueAt(witness.weights));
  let [failed, met] = [edge, loosest];
  // A portfolio may be stricter than the edge, where the objective has no optimum. That ends the halving too.
  for (let middle = typed((failed + met) / 2); side * (middle - failed) > 0 && side * (met - middle) > 0;) {
    const found = tried(middle);
    if (found === undefined) failed = middle;
    else met = found;
    // Toward 0 the digits never run out.
    middle = Math.abs(met - failed) < CONFLICT.narrowestRange ? met : typed((failed + met) / 2);
  }
  const further = [0.02, 0.1, 0.5, 1].map((share) => typed(met + share * (loosest - met)));
  const value = [...new Set([met, ...further])].find(works);
  return value === undefined ? undefined : { value, isTightest: isTightest && isCount && value === met };
}
