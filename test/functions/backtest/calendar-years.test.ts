import { calendarYearGrid, calendarYears } from "../../../src/functions/backtest/calendar-years";
import { runBacktest } from "../../../src/functions/backtest/run";
import { clean, compound, dated, simulate } from "../tables";

const text = (time) => new Date(time).toISOString().slice(0, 10);
const months = (first, count, step = 1, day = 0) =>
  Array.from({ length: count }, (_, at) => text(Date.UTC(2019, first + step * at - Number(day > 0), day)));
function days(first, last, step = 1) {
  const times = [];
  for (let time = Date.parse(first); time <= Date.parse(last); time += step * 864e5) times.push(time);
  return times.filter((time) => new Date(time).getUTCDay() % 6).map(text);
}
function walk(dates, ...options) {
  const returns = simulate(2, dates.length, 5);
  const body = options.includes("prices") ? compound(returns.slice(1)) : returns;
  return runBacktest([dated((row) => dates[row], body), "equal", null, null, null, ...options]);
}

test.each([
  ["whole years of months", months(1, 24), [], "2019 2020"],
  ["months dated on their first day", months(1, 23, 1, 1), [], "2019 2020*"],
  ["months from February", months(2, 23), [], "2019* 2020"],
  ["a window of a year", months(1, 36), ["window", 12], "2020 2021"],
  ["a window of more", months(1, 36), ["window", 13], "2020* 2021"],
  ["prices from December", months(0, 25), ["input", "prices"], "2019 2020"],
  ["prices from January", months(1, 24), ["input", "prices"], "2019* 2020"],
  ["quarters", months(3, 7, 3), [], "2019 2020*"],
  ["weeks", days("2019-01-04", "2020-12-25", 7), [], "2019 2020"],
  ["weeks, one short at each end", days("2019-01-11", "2020-12-18", 7), [], "2019* 2020*"],
  ["days to a last Friday", days("2021-01-04", "2022-12-30"), [], "2021 2022"],
  ["days, a few short at each end", days("2021-01-06", "2022-12-28"), [], "2021* 2022*"],
  ["prices from the first trading day", days("2019-01-02", "2019-12-31"), ["input", "prices"], "2019*"],
])("part years are marked in %s", (_, dates, options, wanted) => {
  const years = calendarYears(walk(dates, ...options));
  expect(years.map(({ year, isPart }) => `${year}${isPart ? "*" : ""}`).join(" ")).toBe(wanted);
});

test("each year's return is the change in every track's wealth, and undated rows have no years", () => {
  const backtest = walk(months(7, 18), "benchmark", "Yew", "costs", 0.01);
  const change = (from, to) =>
    backtest.tracks.map(({ wealth }) => expect.closeTo(wealth[to] / (wealth[from] ?? 1) - 1, 12));
  expect(calendarYearGrid(backtest)).toEqual([
    ["Year", "Strategy", "Equal weights", "Benchmark"],
    ["2019 (part)", ...change(-1, 5)],
    ["2020", ...change(5, 17)],
  ]);
  expect(calendarYears(runBacktest([clean, "equal"]))).toEqual([]);
});
