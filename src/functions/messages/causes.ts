/** Problems with no solution, and values that do not exist. */
export const causeMessages = {
  crossedBounds: "{asset} has min_weight {minimum}, above its max_weight {maximum}. Lower the one or raise the other.",
  minimumTotal: "min_weight totals {total} over the assets, but the weights must sum to {budget}. {advice}",
  maximumTotal: "max_weight totals {total} over the assets, but the weights must sum to {budget}. {advice}",
  unreachable: "{constraint} cannot be met{against}. {advice}",
  tightest: "The tightest value that works is {value}.",
  workable: "A value that works is {value}.",
  sameForAll: "The same for all assets, a value that works is {value}.",
  severalConflicts: "No value of it alone works, since other constraints conflict too. Remove it to see which.",
  noValue: "No value of it alone was found that works. Remove it, or loosen the others too.",
  meanTooLow:
    "{constraint} needs {mean}, but the best allowed portfolio has {best}. Use another measure, or change the assets, target or bounds.",
  totalLoss:
    "{constraint} is not defined: every allowed portfolio loses everything in some scenario. Add a safer asset, loosen the bounds, or use another measure, such as cvar.",
  unbounded:
    "{constraint} is unbounded: some allowed portfolio gains with none of the risk that it divides by. Remove or cap the riskless asset, raise the target, or add rows.",
  risklessAsset:
    "risk_parity cannot give {asset} a share of the risk, because it has none. Leave it out with the option exclude, or cap it with max_weight.",
  risklessMix:
    "There is no risk to share out: some allowed portfolio has none, or gains even in its tail. Add rows, leave out assets that cancel each other, or use another risk, such as stdev.",
  unheld:
    "risk_parity must hold every asset that has a risk budget, but the bounds, rules, limits or min_position leave no room for {asset}. Loosen them, or leave it out with the option exclude.",
  floorTooLow:
    "{constraint} is below {least}, where the ratio cannot be limited with a proof. Raise it to {least} or more, or remove it.",
  undecided:
    "No portfolio was found, nor a proof that there is none. The limits or rules are at the very edge of what can be met: loosen one a little.",
  searchStopped:
    "No portfolio that meets {options} was found in {nodes}, nor a proof that there is none. Raise max_nodes, or loosen {them} or the limits and rules.",
  perRow: "Numbers are per row, not annual: {remedy}.",
  notFinite:
    "{measure} has no finite value at these weights: the mean is too low, all is lost in some scenario, or the risk divided by is 0. Use other weights or another measure.",
  alwaysBinding:
    "This limit never stops binding: the best portfolio without it has no finite value of the measure. Give PORTOPT.FRONTIER a range of limits.",
  noBound: "The solver stopped without a dual bound. Loosen the limits a little, or try the other method.",
  unproved:
    "The best portfolio found is not proved optimal, nor close to it. PORTOPT shows it with its duality gap. Loosen the limits a little, or set tolerance to a gap that you accept.",
  noShare: "The contributions sum to 0, so they have no shares. Read the Contribution column.",
} as const;
