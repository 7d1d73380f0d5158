import type { VNode } from "preact";
import type { Grid } from "../../../cells/cells";
import { show, showFixed, showWeight } from "../../../workbook/numbers";
import { perPeriod } from "../../../workbook/titles";
import { isMatrix } from "../../form/options";
import { noteText } from "../../preview/failure";
import type { Result } from "../../preview/preview";
import { count } from "../../preview/words";
import type { Portfolio } from "../../tasks/portfolio";
import type { Distribution } from "../../tasks/scenarios";
import { Plot } from "../controls/chart";
import { Fold } from "../controls/fields";
import { Bar, Table } from "../controls/table";
import type { SessionProps } from "../setup/option-field";
import { ExposureBars } from "./exposures";
import { FactTable } from "./facts";
import { Orders } from "./orders";
import { WeightRanges } from "./ranges";

const ROWS_SHOWN = 10;

export interface ResultProps extends SessionProps {
  readonly result: Result;
}

export const returnText = ({ basis }: Portfolio, value: number): string =>
  show(value, basis === "simple" ? "percent" : "plain");

/** The assets held, largest first. */
export const heldAssets = ({ weights }: Portfolio): number[] =>
  [...weights.keys()]
    .filter((asset) => weights[asset] !== 0)
    .sort((first, second) => Math.abs(weights[second]) - Math.abs(weights[first]));

function Weights({ session, result }: ResultProps): VNode {
  const { portfolio } = result;
  const { names, weights, risk } = portfolio;
  const held = heldAssets(portfolio);
  const largest = Math.max(...held.flatMap((asset) => [weights[asset], risk.shares[asset] || 0].map(Math.abs)));
  const bar = (value: number): VNode => <Bar value={value || 0} largest={largest} text={showWeight(value)} />;
  return (
    <section aria-label="Weights">
      <h2>
        Weights <small>{`${held.length} of ${count(names.length, "asset")} held`}</small>
      </h2>
      <div class="bars">
        <Table
          title="Weights"
          most={ROWS_SHOWN}
          headings={["Asset", "Weight", "Risk share"]}
          rows={held.map((asset) => [names[asset], bar(weights[asset]), bar(risk.shares[asset])])}
        />
      </div>
      {risk.title !== "Volatility" && <p class="hint">{`The risk shared out: ${risk.title}.`}</p>}
      <WeightRanges session={session} result={result} />
    </section>
  );
}

const signed = (text: string): string => (/^[^−]*[1-9]/.test(text) ? `+${text}` : text);

function Trades({ grid: [headings, ...rows], cost }: { readonly grid: Grid; readonly cost?: number }): VNode {
  const size = (row: Grid[number]): number => Math.abs(Number(row[3]));
  const made = rows.filter((row) => size(row) > 1e-9).sort((first, second) => size(second) - size(first));
  const turnover = made.reduce((sum, row) => sum + size(row), 0);
  const formats = [showWeight, showWeight, (value: number) => signed(showWeight(value))];
  const text = (value: number, column: number): string =>
    formats[column]?.(value) ?? (column === 3 ? signed : String)(showFixed(Math.round(value), "plain", 0));
  return (
    <section aria-label="Trades">
      <h2>
        Trades <small>{`Turnover ${showWeight(turnover)}${cost ? `, costing ${show(cost, "percent", 2)}` : ""}`}</small>
      </h2>
      {made.length === 0 ? (
        <p class="hint">None: what you hold is already the best portfolio.</p>
      ) : (
        <Table
          title="Trades"
          most={ROWS_SHOWN}
          headings={headings.map((heading) => (heading === "Shares" ? "Shares to hold" : String(heading)))}
          rows={made.map(([name, ...cells]) => [
            String(name),
            ...cells.map((cell, column) => text(Number(cell), column)),
          ])}
        />
      )}
    </section>
  );
}

function Returns({
  portfolio,
  distribution,
}: {
  readonly portfolio: Portfolio;
  readonly distribution: Distribution;
}): VNode {
  const { bins, even, mean, worst, best, chanceOfLoss } = distribution;
  const text = (value: number): string => returnText(portfolio, value);
  const chance = (value: number): string => show(value, "percent", 2);
  const title = `${portfolio.basis === "money" ? "Profit and loss" : "Return"} ${perPeriod(false, portfolio.periodsPerYear)}`;
  const facts = `Mean ${text(mean)}, worst ${text(worst)}, best ${text(best)}. Chance of a loss ${chance(chanceOfLoss)}.`;
  return (
    <section aria-label="Distribution of returns">
      <h2>Distribution of returns {portfolio.columns[0].facts.source === "estimates" && <small>Estimated</small>}</h2>
      <p class="hint">{facts}</p>
      <Plot
        type="bar"
        height={150}
        label={`Distribution of returns. ${facts}`}
        x={{ title, format: text, min: bins[0].from, max: bins[bins.length - 1].to }}
        y={{ title: "Probability", format: chance }}
        shows={[portfolio]}
        datasets={({ brand, loss }) => [
          {
            data: bins.map(({ from, to, probability }) => ({ x: (from + to) / 2, y: probability || NaN })),
            backgroundColor: bins.map(({ from }) => (from < even ? loss : brand)),
            categoryPercentage: 1,
            barPercentage: 0.85,
            // The rare bins are the ones that matter.
            minBarLength: 2,
          },
        ]}
      />
      <Fold look="more" title="Distribution as a table">
        <Table
          title="Distribution"
          headings={[title, "Probability"]}
          rows={bins
            .filter(({ probability }) => probability > 0)
            .map(({ from, to, probability }) => [`${text(from)} to ${text(to)}`, chance(probability)])}
        />
      </Fold>
    </section>
  );
}

export function PortfolioView({ session, result }: ResultProps): VNode {
  const { portfolio, trades, orders } = result;
  const { columns, distribution } = portfolio;
  const tradeList = orders ? (
    <Orders session={session} orders={orders} />
  ) : (
    trades && <Trades grid={trades} cost={portfolio.tradingCost} />
  );
  const history = columns.flatMap(({ name, history: facts }) => (facts ? { name, facts } : []));
  const isEstimated = columns[0].facts.source === "estimates";
  const tradesFirst = session.form.goal === "rebalance";
  return (
    <>
      {tradesFirst && tradeList}
      <Weights session={session} result={result} />
      <section aria-label="Fact sheet">
        <h2>
          Fact sheet{" "}
          <small>
            {isMatrix(session.form)
              ? "On your assumptions"
              : isEstimated
                ? "On your estimates"
                : "On the data it was fitted to"}
          </small>
        </h2>
        <FactTable columns={columns} />
        {portfolio.steps.length > 0 && (
          <p class="hint">{portfolio.steps.map((step) => noteText(step, session.form)).join(" ")}</p>
        )}
        {history.length > 0 && (
          <>
            <h2>
              What happened <small>{portfolio.span}</small>
            </h2>
            <FactTable title="Fact sheet of the history" columns={history} />
          </>
        )}
        {Boolean(portfolio.tradingCost) && (
          <p class="hint">Returns are after the cost of trading from the current holdings.</p>
        )}
      </section>
      {!tradesFirst && tradeList}
      <ExposureBars session={session} {...portfolio.exposures} />
      {distribution && <Returns portfolio={portfolio} distribution={distribution} />}
    </>
  );
}
