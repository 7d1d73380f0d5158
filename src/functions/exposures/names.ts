// Reads every name that a rule may use: assets, groups, attributes, factors and stress tests.
import { badInput, CellError } from "../../cells/cell-error";
import { termKey, Terms, type Group, type TermKind } from "../../cells/rules";
import { brief, listed, say } from "../../cells/say";
import { weightedSum } from "../../estimates/loadings";
import type { Table } from "../../table";
import { readGroups } from "../arguments/groups";
import type { Options } from "../arguments/options";
import { readIndexWeights } from "../estimates/index-weights";
import type { Estimate } from "../estimates/step";
import { exposureMessages } from "../messages/exposures";
import { readAttributes } from "./attributes";
import { readFactors } from "./factors";
import type { Numbers, Quantity } from "./quantity";
import { readStress } from "./stress";

export interface Names {
  /** Throws a CellError if the groups are faulty. */
  readonly terms: () => Terms;
  /** The groups, attributes, factors and stress tests, in that order. */
  readonly quantities: readonly Quantity[];
  /** What "active" takes off, where the benchmark is a portfolio of the assets. */
  readonly benchmarkWeights?: Float64Array;
}

const KINDS: Record<TermKind, { words: string; field: string }> = {
  asset: { words: "an asset", field: "returns" },
  group: { words: "a group in groups", field: "groups" },
  attribute: { words: "an attribute in attributes", field: "attributes" },
  factor: { words: "a factor in factors", field: "factors" },
  stress: { words: "a stress test in stress", field: "stress" },
};

/** An asset and a group may share a name, so long as no rule uses it. */
function refuseSharedNames(assets: readonly string[], quantities: readonly Quantity[]): void {
  const kinds = new Map<string, TermKind>(assets.map((name) => [termKey(name), "asset"]));
  for (const { name, kind } of quantities) {
    const earlier = kinds.get(termKey(name));
    if (earlier && kind !== "group") {
      const words = { name: brief(name), one: KINDS[earlier].words, other: KINDS[kind].words };
      throw badInput(KINDS[kind].field, say(exposureMessages.sharedName, words));
    }
    kinds.set(termKey(name), kind);
  }
}

function asQuantity({ name, members }: Group, { universe: { kept } }: Table): Quantity {
  const listed = new Set(members);
  return {
    ...{ name, kind: "group", unit: "weight" },
    numbers: ({ assets }) => ({ assets: Float64Array.from(assets, (asset) => Number(listed.has(kept[asset]))) }),
  };
}

/** A saved formula may have groups that are faulty but unused, so the fault waits until a name is looked up. */
function groupsOrFault(options: Options, { universe }: Table): { groups: Group[]; fault?: CellError } {
  try {
    return { groups: readGroups(options, universe) };
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    return { groups: [], fault: error };
  }
}

export function readNames(options: Options, table: Table): Names {
  const { groups, fault } = groupsOrFault(options, table);
  const termsWith = (others: readonly Quantity[]): Terms => {
    if (fault) throw fault;
    return new Terms(table.universe, groups, others);
  };
  const others = [...readAttributes(options, table), ...readFactors(table)];
  if (options.stress) others.push(...readStress(options, table, termsWith(others)));
  const quantities = [...groups.map((group) => asQuantity(group, table)), ...others];
  if (others.length) refuseSharedNames(table.names, quantities);
  // The estimates have read these too, and made any remark on them.
  const benchmarkWeights = readIndexWeights(options, "benchmark_weights", { ...table, notes: [], warnings: [] });
  let terms: Terms | undefined;
  return { terms: () => (terms ??= termsWith(others)), quantities, benchmarkWeights };
}

/** The error for those of the assets that have no number, and that are needed. */
export function lackOf(
  quantity: Quantity,
  { assets }: Numbers,
  table: Pick<Table, "names">,
  weights?: Float64Array,
): CellError | undefined {
  const lacking = table.names.filter((_, asset) => Number.isNaN(assets[asset]) && weights?.[asset] !== 0);
  return lacking.length ? quantity.lacking!(listed(lacking.map(brief))) : undefined;
}

/** A portfolio's value of a quantity, or the reason why it has none. */
export function valuer(
  quantity: Quantity,
  table: Estimate & Pick<Table, "names">,
): { numbers: Numbers; valueOf: (weights: Float64Array) => number | CellError } {
  const numbers = quantity.numbers(table);
  return {
    numbers,
    valueOf: (weights) =>
      lackOf(quantity, numbers, table, weights) ?? weightedSum(weights, (asset) => numbers.assets[asset]),
  };
}

/** A report shows every name, so a fault in one is found before the solve, even if no rule uses it. */
export function checkNames({ quantities }: Names, table: Estimate & Table): void {
  table.factorFit?.();
  for (const quantity of quantities.filter(({ kind }) => kind === "stress")) {
    const lack = lackOf(quantity, quantity.numbers(table), table);
    if (lack) table.warnings.push(lack.message);
  }
}
