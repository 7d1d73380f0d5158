// Since −Yₛ ≤ Dₛ − Dₛ₋₁, a density V ≥ 0 has E[−VY] ≤ E[UD], where U = (pₛVₛ − pₛ₊₁Vₛ₊₁)⁺/pₛ. So each measure of the
// drawdown D takes the penalty that it would have as a measure of a loss, at the density U.
import { next, PREVIOUS, type Quantity, type Term } from "../workings";
import type { Context, DualContext, MeasureAudit, Penalty } from "./context";
import { firstWhere, linear, meanOf, meanOver, numberOf } from "./parts";
import { ratio, ratioPenalty } from "./ratios";
import { entropicTail, entropicTailPenalty, tailMean } from "./tails";

const depths = ({ column, returns }: Context): Quantity => column("drawdown D", `MAX(${PREVIOUS}-${returns},0)`);

function falls({ column, portfolio: { probability } }: Context, density: Quantity): Quantity {
  return column("fall U", `MAX(${density}-${next(density)}*${next(probability)}/${probability},0)`);
}

/** A size of the drawdown, and the dual size of U: E[UD] is at most their product. */
interface Size {
  of(context: Context, depth: Quantity): Term;
  dual(context: Context, fall: Quantity): Term;
}

const rootMeanSquare: Size["of"] = ({ expect }, column) => `SQRT(${expect(column, column)})`;
const largest: Size["of"] = (_, column) => `MAX(${column})`;
const average: Size["of"] = ({ expect }, column) => expect(column);
const DEEPEST: Size = { of: largest, dual: average };
const ULCER: Size = { of: rootMeanSquare, dual: rootMeanSquare };

const sized = ({ of, dual }: Size): MeasureAudit => ({
  value: (context) => of(context, depths(context)),
  penalty: (context) => linear(context, dual(context, falls(context, context.density))),
  least: () => "0",
});

/** No drawdown is negative, so the smallest falls may be raised until their entropy is within the budget. */
function entropicPenalty(context: DualContext): Penalty {
  const { sheet, column, expect, parameter } = context;
  const fall = falls(context, context.density);
  const fits = (floor: number): boolean => {
    const mass = meanOver(context, fall, (value) => Math.max(value, floor));
    const term = (share: number): number => share * Math.log(share);
    return (
      meanOver(context, fall, (value) => term(Math.max(value, floor) / mass)) <= -Math.log(1 - numberOf(parameter))
    );
  };
  const highest = fall.values.reduce((most, value) => Math.max(most, value));
  const floor = sheet.given("Floor on U", firstWhere(fits, 0, highest), "Any floor will do that passes the check.");
  const density = column("U, raised", `MAX(${fall},${floor})`);
  return entropicTailPenalty({ ...context, density, mass: sheet.single("Mass of U", expect(density)) });
}

/** The c in (0, min V] at which V/c − 1 has the least falls. With equal probabilities that is min V. */
function constantPart(context: DualContext, power: number): number {
  const [density, chances] = [context.density.values, context.portfolio.probability.values];
  const size = (part: number): number => {
    const masses = density.map((value, row) => chances[row] * (value / part - 1));
    const values = masses.map((mass, row) => Math.max(mass - (masses[row + 1] ?? 0), 0) / chances[row]);
    return meanOver(context, { values }, (fall) => fall ** power);
  };
  const least = density.reduce((a, b) => Math.min(a, b));
  let [low, high] = [0, least];
  for (let round = 0; round < 90; round++) {
    const third = (high - low) / 3;
    if (size(low + third) < size(high - third)) high -= third;
    else low += third;
  }
  return high;
}

/** V is a constant c, which prices the mean, and a rest that prices the drawdown. `power` is that of the dual size. */
const meanOverDrawdown = ({ of, dual }: Size, power: number): MeasureAudit => ({
  value: (context) => ratio(context, meanOf(context), of(context, depths(context))),
  penalty(context) {
    const { sheet, column, density } = context;
    const wanted = sheet.given("Constant part of V", constantPart(context, power), "Any will do, up to min V.");
    const part = sheet.single("c", `MIN(${wanted},${density})`);
    const need = dual(context, falls(context, column("V − c", `${density}-${part}`)));
    return ratioPenalty(context, [{ need, per: part }]);
  },
});

export const drawdowns: Record<string, MeasureAudit> = {
  max_drawdown: sized(DEEPEST),
  avg_drawdown: sized({ of: average, dual: largest }),
  ulcer: sized(ULCER),
  cdar: sized({
    of: tailMean,
    dual: ({ expect, parameter }, fall) => `MAX(${expect(fall)},(1-${parameter})*MAX(${fall}))`,
  }),
  edar: { value: (context) => entropicTail(context, depths(context)), penalty: entropicPenalty, least: () => "0" },
  calmar: meanOverDrawdown(DEEPEST, 1),
  martin: meanOverDrawdown(ULCER, 2),
};
