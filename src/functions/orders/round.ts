// The trades that come near to target weights in whole lots, with no more money than there is.

export interface Line {
  /** Shares. */
  readonly held: number;
  readonly price: number;
  readonly target: number;
  /** As a fraction of a trade. */
  readonly cost: number;
}

export interface TradingRules {
  /** 0 allows fractions. */
  readonly lot: number;
  /** In money. */
  readonly minTrade: number;
}

/** Relative to a number of lots, or to the portfolio's worth. */
const ROUNDING = 1e-11;
/** Weights that sum to over 1 by less than this were rounded for print, and do not mean to borrow. */
const PRINTED = 1e-3;
/** Of a bisection or a fixed-point iteration: enough to reach rounding. */
const STEPS = 60;

const totalOver = (lines: readonly Line[], term: (line: Line, at: number) => number): number =>
  lines.reduce((sum, line, at) => sum + term(line, at), 0);

const outlay = ({ price, cost }: Line, trade: number): number => price * (trade + cost * Math.abs(trade));

/** What the portfolio is worth once the costs of reaching the target are paid. They depend on that worth in turn. */
function worthAfterCosts(lines: readonly Line[], worth: number): number {
  let net = worth;
  for (let step = 0; step < STEPS; step++)
    net = worth - totalOver(lines, ({ held, price, target, cost }) => cost * Math.abs(target * net - held * price));
  return net;
}

/** The allowed trade that `round` takes the wanted one to. A position is closed whole, odd shares and all. */
function allowed(
  { held, price, target }: Line,
  wanted: number,
  { lot, minTrade }: TradingRules,
  round: (lots: number) => number,
): number {
  let trade = lot && target !== 0 ? lot * round(wanted / lot) : wanted;
  // Rounding must not turn a long position into a short one.
  if (target > 0 && held + trade < -ROUNDING * lot) trade += lot;
  return Math.abs(trade) * price < minTrade * (1 - ROUNDING) ? 0 : trade;
}

/** What the trades aim at, and the money that there is for them. */
class Rebalance {
  /** The worth after costs. */
  readonly net: number;
  private readonly noise: number;
  private readonly cashTarget: number;
  /** Below 0 only where the weights borrow. */
  private readonly leastCash: number;

  constructor(
    private readonly lines: readonly Line[],
    private readonly cash: number,
    private readonly rules: TradingRules,
  ) {
    const worth = cash + totalOver(lines, ({ held, price }) => held * price);
    const cashWeight = 1 - totalOver(lines, ({ target }) => target);
    this.net = worthAfterCosts(lines, worth);
    this.noise = ROUNDING * worth;
    this.leastCash = cashWeight < -PRINTED ? cashWeight * this.net : 0;
    this.cashTarget = Math.max(cashWeight * this.net, this.leastCash);
  }

  /** The exact trade to the target, less this share of the target's size. */
  wanted({ held, price, target }: Line, cut = 0): number {
    const trade = target ? ((target - cut * Math.abs(target)) * this.net) / price - held : -held;
    return Math.abs(trade * price) <= this.noise ? 0 : trade;
  }

  cashAfter(trades: readonly number[]): number {
    const left = this.cash - totalOver(this.lines, (line, at) => outlay(line, trades[at]));
    return Math.abs(left) <= this.noise ? 0 : left;
  }

  /** The squared distance from the target, in money. */
  miss(trades: readonly number[]): number {
    const missed = totalOver(this.lines, (line, at) => ((trades[at] - this.wanted(line)) * line.price) ** 2);
    return missed + (this.cashAfter(trades) - this.cashTarget) ** 2;
  }

  /** The nearest lots to what `aim` wants, at the least cut that lets them be paid for. Undefined if none does. */
  affordable(aim: (line: Line, cut: number) => number): number[] | undefined {
    const nearest = (cut: number): number[] =>
      this.lines.map((line) => allowed(line, aim(line, cut), this.rules, Math.round));
    const isPaidFor = (cut: number): boolean => this.cashAfter(nearest(cut)) >= this.leastCash - this.noise;
    if (isPaidFor(0)) return nearest(0);
    if (!isPaidFor(1)) return undefined;
    let [low, high] = [0, 1];
    for (let step = 0; step < STEPS; step++) {
      const middle = (low + high) / 2;
      if (isPaidFor(middle)) high = middle;
      else low = middle;
    }
    return nearest(high);
  }

  /** Spends any cash beyond its target on the positions that fall shortest. */
  toppedUp(start: readonly number[]): number[] {
    const { lines, rules, noise } = this;
    const trades = [...start];
    const shortfalls = lines.map((line, at) => (this.wanted(line) - trades[at]) * line.price);
    let spare = this.cashAfter(trades) - this.cashTarget;
    for (const at of [...lines.keys()].sort((left, right) => shortfalls[right] - shortfalls[left])) {
      if (shortfalls[at] <= noise || spare <= noise) break;
      const line = lines[at];
      const enough = allowed(line, this.wanted(line), rules, Math.ceil);
      const most = allowed(line, trades[at] + spare / outlay(line, 1), rules, (lots) => Math.floor(lots + ROUNDING));
      const trade = Math.min(enough, most);
      const extra = outlay(line, trade) - outlay(line, trades[at]);
      if (trade > trades[at] && extra <= spare + noise) [trades[at], spare] = [trade, spare - extra];
    }
    return trades;
  }
}

/** The shares to trade on each line, and the cash that is left. Undefined if no allowed trades raise enough cash. */
export function roundTrades(
  lines: readonly Line[],
  cash: number,
  rules: TradingRules,
): { trades: number[]; left: number } | undefined {
  const rebalance = new Rebalance(lines, cash, rules);
  if (!(rebalance.net > 0)) return undefined;
  // Where the nearest lots cost too much, either the purchases shrink or all positions do, whichever misses by less.
  const [trades] = [
    rebalance.affordable((line, cut) => Math.max(rebalance.wanted(line, cut), Math.min(rebalance.wanted(line), 0))),
    rebalance.affordable((line, cut) => rebalance.wanted(line, cut)),
  ]
    .flatMap((start) => (start ? [rebalance.toppedUp(start)] : []))
    .sort((left, right) => rebalance.miss(left) - rebalance.miss(right));
  return trades && { trades, left: rebalance.cashAfter(trades) };
}
