// What must hold whatever the options are. Each property returns false where it does not apply to what was drawn.
import { analyse } from "../../src/functions/analysis";
import { calculate } from "../../src/functions/functions";
import { compare } from "../../src/functions/results/comparison";
import { iso, MOMENT_MEASURES, returnsOf, sheetOf } from "./draw";

const _ = null;
const YEAR = 365.25 * 86_400_000;
const pairs = (...options) => Object.entries(Object.assign({}, ...options)).flat(1);
const call = (name, ...args) => calculate(`PORTOPT.${name}`, args);
const labelled = (spill) => Object.fromEntries(spill);
const dot = (left, right) => left.reduce((sum, value, at) => sum + value * right[at], 0);

function expectClose(what, got, wanted, share = 1e-6, least = 1e-9) {
  if (!(Math.abs(got - wanted) <= share * Math.abs(wanted) + least))
    throw new Error(`${what}: ${got}, expected ${wanted}`);
}

const pricesOf = (drawn) => sheetOf(drawn, drawn.prices);
/** The options that say what the scenarios are. */
const beliefs = (drawn, more = {}) => pairs({ input: "prices" }, drawn.data, drawn.estimates, more);
const problemOf = (drawn, sheet = pricesOf(drawn), more = {}) => [
  sheet,
  drawn.objective,
  _,
  _,
  _,
  ...beliefs(drawn, { ...drawn.costs, ...drawn.mandate, ...more }),
];
const valueOf = (...args) => call("VALUE", ...problemOf(...args))[0][0];
const replacesCovariance = ({ estimates }) => estimates.shrink_covariance || estimates.risk_model;
/** The rows simulated behind a replaced covariance are a sample, and another order of the columns draws another. */
const isSimulated = (drawn) => replacesCovariance(drawn) && drawn.estimates.views && !drawn.estimates.market_weights;

/** The largest fall of compounded wealth. */
function drawdownOf(returns) {
  let [wealth, peak, deepest] = [1, 1, 0];
  for (const gain of returns) {
    peak = Math.max(peak, (wealth *= 1 + gain));
    deepest = Math.max(deepest, 1 - wealth / peak);
  }
  return deepest;
}

export const PROPERTIES = {
  "the optimal value is the risk of the optimal weights"(drawn) {
    const value = valueOf(drawn);
    const spill = calculate("PORTOPT", problemOf(drawn));
    const [[risk]] = call("RISK", pricesOf(drawn), spill, drawn.objective, _, ...beliefs(drawn, drawn.costs));
    expectClose("PORTOPT", labelled(spill)["Optimal value"], value);
    expectClose("RISK", risk, value);
  },

  "STATS, RISK, ASSETS and COVARIANCE agree on one portfolio"(drawn) {
    const weights = drawn.weights.map(([name, weight]) => [name, weight * (drawn.mandate.budget ?? 1)]);
    const [sheet, options] = [pricesOf(drawn), beliefs(drawn)];
    const risk = (measure) => call("RISK", sheet, weights, measure, _, ...options)[0][0];
    const facts = labelled(call("STATS", sheet, weights, ...options));
    expectClose("Return", facts.Return, risk("annual_mean"));
    expectClose("Volatility", facts.Volatility, risk("annual_stdev"));
    expectClose("Sharpe ratio", facts["Sharpe ratio"], risk("annual_sharpe"));
    if (!replacesCovariance(drawn)) {
      expectClose("Sortino ratio", facts["Sortino ratio"], risk("annual_sortino"));
      expectClose("Compound return", facts["Compound return"], risk("cagr"));
      expectClose("CVaR", facts["CVaR 95%"], risk("cvar"));
    }
    const [, ...assets] = call("ASSETS", sheet, ...options);
    const [, ...covariance] = call("COVARIANCE", sheet, ...options);
    const held = assets.map(([name]) => labelled(weights)[name]);
    expectClose(
      "ASSETS",
      dot(
        held,
        assets.map((row) => row[3]),
      ),
      facts.Return,
    );
    expectClose(
      "COVARIANCE",
      dot(
        held,
        covariance.map(([, ...row]) => dot(row, held)),
      ),
      risk("variance"),
    );
  },

  "prices, returns, percent, log and gross returns agree"(drawn) {
    // A return from prices spans a gap, a week of prices opens on its last day, and `from` is a price's date.
    if (drawn.isScattered || drawn.data.frequency || drawn.estimates.from) return false;
    const forms = { returns: (value) => value, percent: (value) => 100 * value, log: Math.log1p };
    // Other measures take gross returns as they stand.
    if (/stdev|sharpe|sortino|semidev|^variance|tracking|cdar/.test(drawn.objective))
      forms["gross"] = (value) => 1 + value;
    const value = valueOf(drawn);
    // Irregular dates show a year of prices and a year of returns slightly differently.
    const share = drawn.calendar === "six days" ? 5e-3 : 1e-5;
    for (const [input, convert] of Object.entries(forms))
      expectClose(input, valueOf(drawn, sheetOf(drawn, returnsOf(drawn, convert)), { input }), value, share, 2e-7);
  },

  "the order of the columns and of the rows does not matter"(drawn) {
    const [header, ...body] = pricesOf(drawn).map(([date, ...row]) => [
      date,
      ...drawn.order.map((asset) => row[asset]),
    ]);
    expectClose(
      "value",
      valueOf(drawn, [header, ...body.reverse()]),
      valueOf(drawn),
      isSimulated(drawn) ? 0.01 : 1e-5,
      2e-7,
    );
  },

  "a gap or a row in an asset that is left out changes nothing"(drawn) {
    const [header, ...body] = pricesOf(drawn);
    const earlier = [iso(drawn.times[0] - (drawn.times[1] - drawn.times[0])), ...drawn.names.map(() => null), 7];
    const sheet = [
      [...header, "Larch"],
      earlier,
      ...body.map((row, at) => [...row, at % 7 === 3 ? null : 7 + Math.sin(at)]),
    ];
    expectClose("value", valueOf(drawn, sheet, { exclude: "Larch" }), valueOf(drawn), 1e-9);
  },

  "yearly growth agrees with the dates"({ names, times, prices, data, ...drawn }) {
    const sheet = sheetOf({ names, times }, prices);
    const options = pairs({ input: "prices" }, data);
    const [[growth]] = call("RISK", sheet, [[names[0], 1]], "cagr", _, ...options);
    const [, [first, gain], ...rest] = call("RETURNS", sheet, ...options);
    const priceAt = (date) => prices[times.findIndex((time) => iso(time) === date)][0];
    const opening = prices.findIndex(([price]) => Math.abs((price * (1 + gain)) / priceAt(first) - 1) < 1e-12);
    const last = rest.at(-1)[0];
    const years = (Date.parse(last) - times[opening]) / YEAR;
    // A year of weeks is counted as 52, a part week as whole, and up to 3% of holidays as none.
    const share = drawn.calendar === "monthly" ? 0.005 : 0.035;
    expectClose("growth", Math.log1p(growth), Math.log(priceAt(last) / prices[opening][0]) / years, share);
  },

  "marginals are derivatives"(drawn) {
    if (/cvar|cdar/.test(drawn.objective)) return false;
    const options = beliefs(drawn, drawn.costs);
    const [, ...rows] = call("CONTRIB", pricesOf(drawn), drawn.weights, drawn.objective, _, ...options);
    const largest = Math.max(...rows.map(([, marginal]) => Math.abs(marginal)));
    for (const [asset, marginal] of rows.slice(0, 3)) {
      const [up, down] = [1e-6, -1e-6].map((step) => {
        const moved = drawn.weights.map(([name, weight]) => [name, weight + (name === asset ? step : 0)]);
        return call("RISK", pricesOf(drawn), moved, drawn.objective, _, ...options)[0][0];
      });
      expectClose(asset, marginal, (up - down) / 2e-6, 0, 1e-4 * largest);
    }
  },

  "the drawdown that a report shows is the history's, whatever is estimated"(drawn) {
    if (drawn.data.frequency || drawn.estimates.from || drawn.costs.costs) return false;
    const { table, solution, names } = analyse(problemOf(drawn));
    const [{ facts, history = facts }] = compare(table, solution.weights);
    const columns = names.map((name) => drawn.prices.map((row) => row[drawn.names.indexOf(name)]));
    const first = Math.max(...columns.map((column) => column.findIndex(Boolean)));
    const last = Math.min(...columns.map((column) => column.findLastIndex(Boolean)));
    const priceBy = (column, row) => column.slice(0, row + 1).findLast(Boolean);
    const returns = drawn.prices.slice(first, last).map((_, at) => {
      const gains = columns.map((column) => priceBy(column, first + at + 1) / priceBy(column, first + at) - 1);
      return dot(gains, solution.weights);
    });
    expect(history.source).toBe("history");
    expectClose("drawdown", history.facts.find(({ key }) => key === "maximumDrawdown").value, drawdownOf(returns));
  },

  "a rule on a name binds at the figure that EXPOSURES or STRESS gives"(drawn) {
    const { named, seed } = drawn;
    const name = ["Duration", "Market", "Crash", "Slump"][seed % 4];
    const index = drawn.estimates.benchmark_weights;
    const figureOf = (weights) => {
      const args = [pricesOf(drawn), weights, ...beliefs(drawn, named)];
      return labelled([...call("EXPOSURES", ...args), ...call("STRESS", ...args)])[name];
    };
    const problem = (constraints, objective = drawn.objective) =>
      problemOf({ ...drawn, objective }, pricesOf(drawn), { ...named, constraints });
    // The bound is near the optimum, on the way to another portfolio that the mandate allows.
    const ends = [drawn.objective, "annual_mean_variance(0.1)"].map((goal) =>
      figureOf(calculate("PORTOPT", problem(_, goal))),
    );
    if (Math.abs(ends[1] - ends[0]) < 1e-3) return false;
    const [bound, offset] = [0.8 * ends[0] + 0.2 * ends[1], index ? figureOf(index) : 0];
    const rule = `${index ? "active " : ""}${name} ${ends[1] > ends[0] ? ">=" : "<="} ${(bound - offset).toFixed(12)}`;
    const [, [, value]] = call("RULES", ...problem(rule));
    expectClose("figure", figureOf(calculate("PORTOPT", problem(rule))), bound, 0, 1e-4);
    expectClose("RULES", value, bound - offset, 0, 1e-4);
  },

  "a replay is what the prices did, whatever else is asked"(drawn) {
    const [[, from, to]] = drawn.named.stress;
    const rows = [from, to].map((date) => drawn.prices[drawn.times.findIndex((time) => iso(time) === date)]);
    if (rows.flat().includes(null)) return false;
    const gains = drawn.names.map((_, asset) => rows[1][asset] / rows[0][asset] - 1);
    const { Crash } = labelled(call("STRESS", pricesOf(drawn), drawn.weights, ...beliefs(drawn, drawn.named)));
    expectClose(
      "Crash",
      Crash,
      dot(
        gains,
        drawn.weights.map(([, weight]) => weight),
      ),
    );
  },

  "factors give the same exposures as columns, or as a range of returns in percent"(drawn) {
    const [[, ...titles], ...levels] = drawn.named.factors;
    const exposures = (sheet, factors) => call("EXPOSURES", sheet, drawn.weights, ...beliefs(drawn, { factors }));
    const wanted = exposures(pricesOf(drawn), drawn.named.factors);
    const joined = pricesOf(drawn).map((row, at) => [...row, ...drawn.named.factors[at].slice(1)]);
    const percent = returnsOf({ prices: levels.map((row) => row.slice(1)) }, (value) => 100 * value);
    const others = [
      exposures(joined, titles.join()),
      exposures(pricesOf(drawn), sheetOf({ ...drawn, names: titles }, percent)),
    ];
    for (const other of others)
      for (const name of [...titles, "Alpha", "R squared"])
        expectClose(name, labelled(other)[name], labelled(wanted)[name]);
    const shares = wanted.slice(1).map(([, , share]) => share || 0);
    expectClose(
      "shares",
      shares.reduce((sum, share) => sum + share),
      1,
    );
  },

  "a backtest earns the real returns of the weights that it reports"(drawn) {
    if (
      drawn.data.frequency ||
      drawn.estimates.from ||
      !MOMENT_MEASURES.includes(drawn.objective) ||
      isSimulated(drawn)
    )
      return false;
    const window = Math.floor(drawn.prices.length / 2);
    const plan = problemOf({ ...drawn, costs: {} }, pricesOf(drawn), { window, rebalance: Math.ceil(window / 3) });
    const [[, ...path], [, ...rebalances]] = [call("PATH", ...plan), call("REBALANCES", ...plan)];
    const rowOf = (date) => drawn.times.findIndex((time) => iso(time) === date);
    const priceBy = (asset, row) => drawn.prices.slice(0, row + 1).findLast((prices) => prices[asset])?.[asset] ?? 1;
    const wealth = rebalances.reduce((before, [date, , , , ...weights], turn) => {
      const [from, to] = [
        rowOf(date) - 1,
        (rebalances[turn + 1] ? rowOf(rebalances[turn + 1][0]) : drawn.times.length) - 1,
      ];
      return (
        before *
        (1 +
          dot(
            weights,
            weights.map((_, asset) => priceBy(asset, to) / priceBy(asset, from) - 1),
          ))
      );
    }, 1);
    expect(path.map(([date]) => date)).toEqual(drawn.times.slice(-path.length).map(iso));
    expectClose("wealth", path.at(-1)[2], wealth);
  },
};
