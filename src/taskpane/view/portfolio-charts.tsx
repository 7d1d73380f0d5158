import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { show, showWeight } from "../numbers";
import type { Portfolio } from "../preview/portfolio";
import { count } from "../preview/words";
import { Button } from "./buttons";
import { Plot, PlotTable } from "./chart";

const WEIGHTS_SHOWN = 12;

interface Props {
  readonly portfolio: Portfolio;
}

const returnText = ({ basis }: Portfolio, value: number): string =>
  show(value, basis === "simple" ? "percent" : "plain");

const fillOf = (value: number): string => (value < 0 ? "fill negative" : "fill");

function Bar({ value, largest }: { readonly value: number; readonly largest: number }): VNode {
  return (
    <td>
      <div class="bar">
        <span class="track">
          <span class={fillOf(value)} style={{ width: `${(100 * Math.abs(value)) / largest}%` }} />
        </span>
        <span>{showWeight(value)}</span>
      </div>
    </td>
  );
}

/** The assets held, largest first. */
const heldAssets = ({ weights }: Portfolio): number[] =>
  [...weights.keys()]
    .filter((asset) => weights[asset] !== 0)
    .sort((first, second) => Math.abs(weights[second]) - Math.abs(weights[first]));

/** The portfolio at a glance, which stays in view while the form is changed. It leads to the full preview. */
export function Holdings({ portfolio }: Props): VNode {
  const { names, weights } = portfolio;
  const held = heldAssets(portfolio);
  const largest = held.slice(0, 3).map((asset) => `${names[asset]} ${showWeight(weights[asset])}`);
  function showPreview(event: Event): void {
    const heading = (event.currentTarget as Element)
      .closest(".portopt")
      ?.querySelector<HTMLElement>("#portopt-preview");
    heading?.focus();
    heading?.scrollIntoView();
  }
  return (
    <button type="button" class="holdings" title="Go to the preview" onClick={showPreview}>
      <span class={held.length > 40 ? "strip crowded" : "strip"}>
        {held.map((asset) => (
          <span key={asset} class={fillOf(weights[asset])} style={{ flexGrow: 100 * Math.abs(weights[asset]) }} />
        ))}
      </span>
      <span class="hint">{largest.join(" · ") + (held.length > largest.length ? " …" : "")}</span>
    </button>
  );
}

export function Weights({ portfolio }: Props): VNode {
  const [all, setAll] = useState(false);
  const { names, weights } = portfolio;
  const held = heldAssets(portfolio);
  return (
    <div class="stack">
      <h3>
        Weights <small>{`${held.length} of ${count(names.length, "asset")} held`}</small>
      </h3>
      <table class="bars" aria-label="Weights">
        <tbody>
          {(all ? held : held.slice(0, WEIGHTS_SHOWN)).map((asset) => (
            <tr key={asset}>
              <th scope="row">{names[asset]}</th>
              <Bar value={weights[asset]} largest={Math.abs(weights[held[0]])} />
            </tr>
          ))}
        </tbody>
      </table>
      {held.length > WEIGHTS_SHOWN && (
        <Button look="link" onClick={() => setAll(!all)}>
          {all ? `Show the largest ${WEIGHTS_SHOWN}` : `Show all ${held.length}`}
        </Button>
      )}
    </div>
  );
}

export function Returns({ portfolio }: Props): VNode {
  const { bins, even, mean, worst, best, chanceOfLoss } = portfolio.distribution;
  const text = (value: number): string => returnText(portfolio, value);
  const chance = (value: number): string => show(value, "percent", 2);
  const title = portfolio.basis === "money" ? "Profit and loss" : "Return";
  const facts = `Mean ${text(mean)}, worst ${text(worst)}, best ${text(best)}. Chance of a loss ${chance(chanceOfLoss)}.`;
  return (
    <div class="stack">
      <h3>Distribution of returns</h3>
      <p class="hint">{facts}</p>
      <Plot
        type="bar"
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
      <PlotTable
        title="Distribution"
        headings={[title, "Probability"]}
        rows={bins
          .filter(({ probability }) => probability > 0)
          .map(({ from, to, probability }) => [`${text(from)} to ${text(to)}`, chance(probability)])}
      />
    </div>
  );
}

export function Scenarios({ portfolio }: Props): VNode {
  const { scenarios } = portfolio;
  const largest = Math.max(...scenarios.map(({ share }) => Math.abs(share)));
  return (
    <div class="stack">
      <h3>Scenarios that matter most</h3>
      <p class="hint">
        {scenarios.length > 0
          ? "The rows that the dual densities weigh most: a change in these moves the optimal value furthest."
          : "None stands out: the dual densities weigh each row by its probability alone."}
      </p>
      {scenarios.length > 0 && (
        <table class="bars" aria-label="Scenarios that matter most">
          <thead>
            <tr>
              <th scope="col">Scenario</th>
              <th scope="col" class="return">
                Return
              </th>
              <th scope="col">Dual weight</th>
            </tr>
          </thead>
          <tbody>
            {scenarios.map((scenario, index) => (
              <tr key={index}>
                <th scope="row">{scenario.label}</th>
                <td class="return">{returnText(portfolio, scenario.return)}</td>
                <Bar value={scenario.share} largest={largest} />
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
