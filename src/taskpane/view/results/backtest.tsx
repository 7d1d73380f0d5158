import type { VNode } from "preact";
import { isoDate } from "../../../cells/text/date";
import { calendarYears } from "../../../functions/backtest/calendar-years";
import { defaultInterval } from "../../../functions/backtest/plan";
import { show, showWeight } from "../../../workbook/numbers";
import { rowName } from "../../../workbook/titles";
import { optionValue } from "../../form/form";
import { isMatrix, wordOf } from "../../form/options";
import { noteText } from "../../preview/failure";
import { count } from "../../preview/words";
import type { TaskResult } from "../../tasks/run";
import { type Colours, lineOf, Plot } from "../controls/chart";
import { Fold, SelectField } from "../controls/fields";
import { Table } from "../controls/table";
import { OptionGrid, OptionField, type SessionProps, setOption } from "../setup/option-field";
import { optionsIn } from "../setup/sections";
import { FactTable } from "./facts";
import { timeline } from "./timeline";
import { Awaited, Cautions } from "./waiting";

type Backtest = TaskResult<"backtest">;

const TRACK_COLOURS = ["brand", "second", "quiet"] as const;

function drawdowns(wealth: readonly number[]): number[] {
  let peak = 1;
  return wealth.map((value) => value / (peak = Math.max(peak, value)) - 1);
}

function Outcome({ session, backtest }: SessionProps & { readonly backtest: Backtest }): VNode {
  const { tracks, rebalances, warnings, dates, labels } = backtest;
  const inWords = (note: string): string => noteText(note, session.form, session.previewer.preview.inputs);
  const { times, axis } = timeline(backtest);
  const growth = tracks.map(({ wealth }) => [1, ...wealth]);
  const lines = (series: number[][]) => (colours: Colours) =>
    series.map((values, at) =>
      lineOf(
        values.map((y, row) => ({ x: times[row], y })),
        colours[TRACK_COLOURS[at]],
        at > 1,
      ),
    );
  const dateOf = (row: number): string =>
    dates && Number.isFinite(dates[row]) ? isoDate(dates[row]) : String(labels[row]);
  const years = calendarYears(backtest);
  const ends = growth.map((wealth) => wealth.at(-1)!.toFixed(2));
  return (
    <>
      <Cautions session={session} warnings={warnings} />
      <h2>
        Growth of 1 <small>{`${dateOf(0)} to ${dateOf(labels.length - 1)}`}</small>
      </h2>
      <ul class="legend">
        {tracks.map(({ name }, at) => (
          <li key={name} class={TRACK_COLOURS[at]}>{`${name} ${ends[at]}`}</li>
        ))}
      </ul>
      <Plot
        type="line"
        height={140}
        label={`Growth of 1. ${tracks.map(({ name }, at) => `${name} ends at ${ends[at]}.`).join(" ")}`}
        x={axis}
        y={{ width: 40, format: (value) => show(value, "plain") }}
        shows={[backtest]}
        datasets={lines(growth)}
      />
      <h2>Drawdown</h2>
      <Plot
        type="line"
        height={100}
        label="Drawdown: the fall from each peak. The fact sheet below has the deepest."
        x={axis}
        y={{ width: 40, max: 0, format: (value) => show(value, "percent") }}
        shows={[backtest]}
        datasets={lines(growth.map(drawdowns))}
      />
      <h2>
        Fact sheet <small>Out of sample, after costs</small>
      </h2>
      <FactTable columns={tracks} />
      {years.length > 0 && (
        <>
          <h2>Return by calendar year</h2>
          <Table
            title="Return by calendar year"
            headings={["Year", ...tracks.map(({ name }) => name.replace("Equal weights", "Equal"))]}
            rows={years.map(({ label, returns }) => [label, ...returns.map(showWeight)])}
          />
        </>
      )}
      <Fold look="more" id="rebalances" title={count(rebalances.length, "rebalance")}>
        <Table
          title="Rebalances"
          most={24}
          headings={["Date", "Status", "Turnover"]}
          rows={rebalances.map(({ row, status, turnover }) => [
            dateOf(row),
            <span class="wraps">{inWords(status)}</span>,
            showWeight(turnover),
          ])}
        />
      </Fold>
      <p class="hint">
        Each solve sees earlier rows only. Settings tried until a backtest looks good flatter it all the same.
      </p>
    </>
  );
}

const CALENDAR = [
  ["monthly", "Monthly"],
  ["quarterly", "Quarterly"],
  ["yearly", "Yearly"],
  ["never", "Never"],
] as const;

/** By the calendar, never, or after the number of rows that the settings give. */
function Rebalancing({ session }: SessionProps): VNode {
  const { periodsPerYear } = session.previewer;
  const typed = optionValue(session.form, "rebalance");
  const word = wordOf("rebalance", typed);
  const rows = word ? "" : typed;
  const interval = count(Number(rows) || defaultInterval(periodsPerYear), rowName(periodsPerYear));
  const every = `Every ${interval.replace(/^1 /, "")}`;
  return (
    <div class="grid">
      <SelectField
        field="rebalancing"
        label="Rebalancing"
        choices={[[rows, rows && !Number(rows) ? rows : every], ...CALENDAR]}
        value={word ?? rows}
        onChange={(value) => setOption(session, "rebalance", value)}
      />
      <OptionField session={session} name="band" compact />
    </div>
  );
}

export function BacktestView({ session }: SessionProps): VNode {
  const { form, previewer } = session;
  if (isMatrix(form))
    return <p class="hint empty">A backtest needs a history of prices or returns, and these data are assumptions.</p>;
  const { inputs, backtest } = previewer.preview;
  const window = inputs?.options.find(({ name }) => name === "window")?.value;
  const seen = typeof window === "number" ? count(window, rowName(previewer.periodsPerYear)) : "rows";
  const isFixed = optionValue(form, "strategy") === "fixed";
  const summary = isFixed ? `fixed weights, held after the first ${seen}` : `each solve sees the ${seen} before it`;
  return (
    <section aria-label="Backtest">
      <Rebalancing session={session} />
      <Fold look="more" id="backtest" title={`Settings: ${summary}`}>
        <OptionGrid session={session} names={optionsIn(form, "backtest").filter((name) => name !== "band")} />
      </Fold>
      <Awaited session={session} extra={backtest} doing="Backtesting" action="Run the backtest">
        {(value) => <Outcome session={session} backtest={value} />}
      </Awaited>
    </section>
  );
}
