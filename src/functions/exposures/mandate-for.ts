// Turns the names in a mandate into numbers, by one estimate: of the whole data, or of one window of a backtest.
import { addScaled, dot, pick } from "../../algebra/vectors";
import { badInput, CellError } from "../../cells/cell-error";
import type { Part } from "../../cells/rules";
import { brief, say } from "../../cells/say";
import type { Table } from "../../table";
import type { NamedMandate } from "../arguments/mandate";
import type { NamedRule } from "../arguments/rules";
import { weightsAmong } from "../estimates/index-weights";
import type { Estimate } from "../estimates/step";
import { exposureMessages } from "../messages/exposures";
import { lackOf, type Names } from "./names";
import type { Numbers } from "./quantity";

/** `names` has only the estimate's assets. */
type Estimated = Estimate & Pick<Table, "names">;

/** Asks for each quantity's numbers once, however many rules name it. Throws if an asset has none. */
function numbersByTerm({ quantities }: Names, table: Estimated): (term: Part["term"]) => Numbers {
  const known = new Map<string, Numbers>();
  return ({ name, members }) => {
    if (members) return { assets: Float64Array.from(table.assets, (asset) => Number(members.includes(asset))) };
    if (!known.has(name)) {
      const quantity = quantities.find((each) => each.name === name)!;
      known.set(name, quantity.numbers(table));
      const lack = lackOf(quantity, known.get(name)!, table);
      if (lack) throw lack;
    }
    return known.get(name)!;
  };
}

function resolved(rule: NamedRule, numbersOf: (term: Part["term"]) => Numbers, index?: Float64Array): NamedRule {
  if (!rule.parts) return rule;
  const coefficients = rule.coefficients.slice();
  let offset = 0;
  for (const { multiple, term, active } of rule.parts) {
    const { assets, benchmark } = numbersOf(term);
    if (!term.members) addScaled(coefficients, multiple, assets);
    const taken = !active ? 0 : index ? dot(index, assets) : benchmark;
    if (taken === undefined || Number.isNaN(taken)) {
      const message = taken === undefined ? exposureMessages.activeNeedsWeights : exposureMessages.noBenchmarkNumber;
      throw badInput("benchmark_weights", say(message, { text: brief(rule.text!), name: brief(term.name) }));
    }
    offset += multiple * taken;
  }
  const active = rule.parts.some((part) => part.active) ? { bound: rule.bound, benchmark: offset } : undefined;
  return { ...rule, coefficients, bound: rule.bound + offset, active };
}

/** The bounds on each weight, narrowed to within its cap of the benchmark's weight. */
function withinActiveCaps(mandate: NamedMandate, index: Float64Array, { names }: Estimated): NamedMandate {
  const caps = mandate.maxActive!;
  const minimum = mandate.minimum.map((least, asset) => Math.max(least, index[asset] - caps[asset]));
  const maximum = mandate.maximum.map((most, asset) => Math.min(most, index[asset] + caps[asset]));
  names.forEach((name, asset) => {
    const [least, most, weight] = [mandate.minimum[asset], mandate.maximum[asset], index[asset]];
    if (minimum[asset] <= maximum[asset] || least > most) return;
    const [field, bound] = most < weight ? ["max_weight", most] : ["min_weight", least];
    // 0.3 - 0.1 and 0.2 differ by rounding alone.
    if (minimum[asset] - maximum[asset] < 1e-12) return void (minimum[asset] = maximum[asset] = bound);
    const words = { asset: brief(name), cap: caps[asset], weight, field, bound };
    throw new CellError("#N/A", say(exposureMessages.activeBeyondBounds, words), "max_active_weight");
  });
  const narrowed = (["minimum", "maximum"] as const).filter((side) =>
    ({ minimum, maximum })[side].some((bound, asset) => bound !== mandate[side][asset]),
  );
  return { ...mandate, minimum, maximum, narrowed };
}

/** `stated` is the mandate as it was read, for all of the table's assets. The result is for the estimate's. */
export function mandateFor(stated: NamedMandate, named: Names, table: Estimated): NamedMandate {
  const { assets } = table;
  const among = (values: Float64Array): Float64Array =>
    assets.length === values.length ? values : pick(values, assets);
  const index = named.benchmarkWeights && weightsAmong(named.benchmarkWeights, assets);
  const numbersOf = numbersByTerm(named, table);
  const mandate = {
    ...stated,
    minimum: among(stated.minimum),
    maximum: among(stated.maximum),
    minPosition: stated.minPosition && among(stated.minPosition),
    maxActive: stated.maxActive && among(stated.maxActive),
    rules: stated.rules.map((rule) => resolved({ ...rule, coefficients: among(rule.coefficients) }, numbersOf, index)),
  };
  return mandate.maxActive && index ? withinActiveCaps(mandate, index, table) : mandate;
}
