// Draws a sheet of simulated prices, and options in combination. Whatever is per asset goes by name.
import { listOf, Random } from "../../bench/simulation";

const DAY = 86_400_000;
const START = Date.UTC(2009, 11, 31);
export const iso = (time) => new Date(time).toISOString().slice(0, 10);
const weekday = (time) => new Date(time).getUTCDay();
const days = (isOpen) => (count) =>
  listOf(2 * count, (day) => START + day * DAY)
    .filter(isOpen)
    .slice(0, count);

/** Each gives the times of so many prices. Nine holidays a year leave a five-day week its 252 sessions. */
const CALENDARS = {
  monthly: { perYear: 12, rows: 90, times: (count) => listOf(count, (month) => Date.UTC(2010, month, 0)) },
  weekly: { perYear: 52, rows: 150, times: (count) => listOf(count, (week) => START + 7 * week * DAY) },
  weekdays: { perYear: 252, rows: 420, times: days((time, day) => weekday(time) % 6 > 0 && day % 29 !== 11) },
  "six days": { perYear: 313, rows: 480, times: days((time) => weekday(time) > 0) },
  "every day": { perYear: 365, rows: 550, times: days(() => true) },
};

export const MOMENT_MEASURES = [
  "annual_stdev",
  "annual_sharpe",
  "annual_sharpe(1%)",
  "sharpe",
  "mean_variance(6)",
  "variance",
];
const OTHER_MEASURES = ["cvar(0.9)", "annual_sortino", "annual_semidev", "entropic(20)", "cagr", "cdar(0.9)"];

/** The last two columns are factors: the market that the assets follow, and one that they do not. */
function drawPrices(random, times, perYear, assets) {
  const sizes = listOf(assets + 2, () => random.uniform(0.08, 0.25) / Math.sqrt(perYear));
  const shares = [...listOf(assets, () => 0.6), 1, 0];
  let last = listOf(assets + 2, () => random.magnitude(5, 500));
  return times.map(() => {
    const market = random.normal();
    return (last = last.map(
      (price, at) =>
        price *
        Math.exp(0.12 / perYear + sizes[at] * (shares[at] * market + Math.sqrt(1 - shares[at] ** 2) * random.normal())),
    ));
  });
}

/** Says which prices are blank. The first two assets have none, so that every remedy leaves something. */
function drawGaps(random, rows, assets) {
  const kind = random.among(["none", "none", "scattered", "young", "young and scattered", "ended"]);
  const share = kind.includes("scattered") ? random.among([0.004, 0.03, 0.1]) : 0;
  const starts = listOf(assets, (at) => (at > 1 && kind.includes("young") ? random.integer(8, 0.4 * rows) : 0));
  const end = kind === "ended" ? random.integer(0.7 * rows, rows - 8) : rows;
  const blanks = listOf(rows, (row) =>
    listOf(
      assets,
      (at) => row < starts[at] || (at === 2 && (row >= end || (row > 0 && row < rows - 1 && random.chance(share)))),
    ),
  );
  const missing = kind === "none" ? undefined : random.among(["drop", "drop", "backfill", "available"]);
  return { blanks, missing, isScattered: share > 0 };
}

/** Each gives some options, or none where it does not go with what was drawn before. */
const ESTIMATES = [
  ({ random }) => ({ half_life: random.integer(40, 200) }),
  ({ random, isOfMoments, named: { factors } }) =>
    isOfMoments &&
    random.among([
      { shrink_covariance: "ledoit_wolf" },
      { shrink_covariance: "constant_correlation" },
      { risk_model: `pca(${random.integer(1, 2)})` },
      { risk_model: "factors", factors },
    ]),
  ({ named }) => named,
  ({ random }) => ({ shrink_means: random.among([0.5, "bayes_stein"]) }),
  ({ random, byName }) => ({ annual_expected_returns: byName(() => random.uniform(0.04, 0.1)) }),
  ({ portfolio }) => ({ market_weights: portfolio() }),
  ({ names: [one, other] }) => ({ views: `${one} - ${other} = 2% a year` }),
  ({ names }) => ({ unsmooth: names[1] }),
  () => ({ risk_free: 0.01 }),
  ({ portfolio }) => ({ benchmark_weights: portfolio() }),
  ({ times }) => ({ from: iso(times[5]), to: iso(times.at(-4)) }),
];
const COSTS = [({ portfolio }) => ({ costs: 0.002, holdings: portfolio() })];
const MANDATES = [
  () => ({ max_weight: 0.7 }),
  () => ({ min_weight: -0.2 }),
  ({ random }) => ({ budget: random.among([0.8, 1.2]) }),
  ({ names: [one, other] }) => ({ constraints: `${one} + ${other} >= 30%` }),
  ({ estimates }) => estimates.attributes && { constraints: [["Duration <= 7"], ["Market >= 0"], ["Slump >= -90%"]] },
  ({ estimates }) => estimates.benchmark_weights && { max_active_weight: 0.3 },
];

export function draw(seed) {
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  const calendar = random.among(Object.keys(CALENDARS));
  const { perYear, rows, times: timesOf } = CALENDARS[calendar];
  const times = timesOf(rows);
  const names = ["Oak", "Elm", "Ash", "Fir", "Yew"].slice(0, random.integer(3, 5));
  const whole = drawPrices(random, times, perYear, names.length);
  const { blanks, missing, isScattered } = drawGaps(random, rows, names.length);
  const prices = whole.map((row, at) => row.slice(0, -2).map((price, asset) => (blanks[at][asset] ? null : price)));

  const byName = (value) => names.map((name, asset) => [name, value(asset)]);
  /** Holds only the first two assets where the others may be left out. */
  const portfolio = () => {
    const sizes = names.map((_, asset) => (missing === "available" && asset > 1 ? 0 : random.uniform(0.2, 1)));
    return byName((asset) => sizes[asset] / sizes.reduce((sum, size) => sum + size));
  };
  const isOfMoments = random.chance(0.6);
  const named = {
    attributes: [["Fund", "Duration"], ...byName((asset) => [2, 3, 9, 8, 7][asset])],
    factors: sheetOf(
      { names: ["Market", "Noise"], times },
      whole.map((row) => row.slice(-2)),
    ),
    // Every asset's data has begun by the middle of the rows, and none has yet ended.
    stress: [
      ["Crash", iso(times[rows / 2]), iso(times[0.6 * rows])],
      ["Slump", "Market = -20%", `${names[0]} = -10%`],
    ],
  };
  const context = { random, names, times, byName, portfolio, isOfMoments, named };
  const some = (choices, chance, more = {}) =>
    Object.assign({}, ...choices.map((choice) => random.chance(chance) && choice({ ...context, ...more })));
  const frequency = perYear > 52 && random.chance(0.3) ? "weekly" : undefined;
  const data = { ...(missing && { missing }), ...(frequency && { frequency }) };
  const estimates = some(ESTIMATES, 0.22);
  const measure = random.among(isOfMoments ? MOMENT_MEASURES : OTHER_MEASURES);
  return {
    ...{ seed, calendar, names, times, prices, isScattered, data, estimates, named },
    objective: estimates.benchmark_weights && random.chance(0.5) ? "annual_tracking_error" : measure,
    costs: some(COSTS, 0.2),
    mandate: some(MANDATES, 0.25, { estimates }),
    weights: portfolio(),
    order: names
      .map((_, asset) => [random.uniform(), asset])
      .sort(([one], [other]) => one - other)
      .map(([, asset]) => asset),
  };
}

export const sheetOf = ({ names, times }, body) => [
  ["Date", ...names],
  ...body.map((row, at) => [iso(times.at(at - body.length)), ...row]),
];

/** The returns behind the prices, blank where either price is. */
export const returnsOf = ({ prices }, convert = (value) => value) =>
  prices
    .slice(1)
    .map((row, at) =>
      row.map((price, asset) => (price && prices[at][asset] ? convert(price / prices[at][asset] - 1) : null)),
    );
