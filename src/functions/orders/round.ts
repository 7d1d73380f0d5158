// The trades that come nearest to target weights in whole lots, with no more money than there is.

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
const BISECTIONS = 60;

const totalOver = (lines: readonly Line[], term: (line: Line, at: number) => number): number =>
  lines.reduce((sum, line, at) => sum + term(line, at), 0);

const outlay = ({ price, cost }: Line, trade: number): number => price * (trade + cost * Math.abs(trade));

/** What the portfolio is worth once the costs of reaching the target are paid. They depend on that worth in turn. */
function worthAfterCosts(lines: readonly Line[], worth: number): number {
  let net = worth;
  for (let step = 0; step < BISECTIONS; step++)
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

/** The shares to trade on each line, and the cash that is left. Undefined if no allowed trades raise enough cash. */
export function roundTrades(
  lines: readonly Line[],
  cash: number,
  rules: TradingRules,
): { trades: number[]; left: number } | undefined {
  const worth = cash + totalOver(lines, ({ held, price }) => held * price);
  const net = worthAfterCosts(lines, worth);
  const noise = ROUNDING * worth;
  const cashWeight = 1 - totalOver(lines, ({ target }) => target);
  const least = cashWeight < -PRINTED ? cashWeight * net : 0;
  /** With every position smaller by this share of its size. */
  const wanted = ({ held, price, target }: Line, cut = 0): number => {
    const trade = target ? ((target - cut * Math.abs(target)) * net) / price - held : -held;
    return Math.abs(trade * price) <= noise ? 0 : trade;
  };
  const nearest = (cut: number): number[] => lines.map((line) => allowed(line, wanted(line, cut), rules, Math.round));
  const leftAfter = (trades: readonly number[]): number =>
    cash - totalOver(lines, (line, at) => outlay(line, trades[at]));
  const isPaidFor = (cut: number): boolean => leftAfter(nearest(cut)) >= least - noise;
  if (!(net > 0) || !isPaidFor(1)) return undefined;

  // Where the nearest lots cost too much, all positions shrink together until they do not.
  let [low, high] = [0, isPaidFor(0) ? 0 : 1];
  for (let step = 0; high > 0 && step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (isPaidFor(middle)) high = middle;
    else low = middle;
  }
  const trades = nearest(high);

  // Cash beyond its target then goes to the positions that fall shortest.
  let spare = leftAfter(trades) - Math.max(cashWeight * net, least);
  const shortfalls = lines.map((line, at) => (wanted(line) - trades[at]) * line.price);
  for (const at of [...lines.keys()].sort((left, right) => shortfalls[right] - shortfalls[left])) {
    const line = lines[at];
    if (shortfalls[at] <= noise || spare <= noise) break;
    const affordable = trades[at] + spare / outlay(line, 1);
    const [reaching, within] = [
      allowed(line, wanted(line), rules, Math.ceil),
      allowed(line, affordable, rules, (lots) => Math.floor(lots + ROUNDING)),
    ];
    const trade = Math.min(reaching, within);
    const extra = outlay(line, trade) - outlay(line, trades[at]);
    if (trade > trades[at] && extra <= spare + noise) [trades[at], spare] = [trade, spare - extra];
  }
  const left = leftAfter(trades);
  return { trades, left: Math.abs(left) <= noise ? 0 : left };
}
