import type { VNode } from "preact";
import type { CriterionInput } from "../form/inputs";
import { notationOf, show } from "../numbers";
import type { Result } from "../preview/preview";
import { criterionTitle, describeProof } from "../preview/words";
import type { Session } from "../session";
import { Icon } from "./buttons";
import { Frontier } from "./frontier";
import { Returns, Scenarios, Weights } from "./portfolio-charts";

function Figures({ result }: { readonly result: Result }): VNode {
  const { inputs, portfolio } = result;
  const figure = (criterion: CriterionInput, value: number): VNode => (
    <div>
      <dt>{criterionTitle(criterion, portfolio)}</dt>
      <dd>{show(value, notationOf(criterion.measure, portfolio.basis), 4)}</dd>
    </div>
  );
  const tone = portfolio.status === "optimal" ? "success" : "problem";
  return (
    <>
      <dl class="figures">
        {figure(inputs.objective, portfolio.value)}
        {inputs.limits.map((limit, index) => figure(limit, portfolio.limits[index].value))}
      </dl>
      <div class={`message ${tone}`}>
        <Icon name={tone} />
        <p>
          <strong>{portfolio.status === "optimal" ? "Optimal." : "Approximate."}</strong> {describeProof(result)}
        </p>
      </div>
    </>
  );
}

export function PreviewSection({ session }: { readonly session: Session }): VNode {
  const { phase, result } = session.previewer.preview;
  const stale = phase !== "ready";
  return (
    <section aria-labelledby="portopt-preview" aria-busy={phase === "working"}>
      <div class="row">
        <h2 id="portopt-preview" tabindex={-1}>
          Preview
        </h2>
        {result && stale && <span class="badge">Out of date</span>}
      </div>
      {!result && <p class="hint">{phase === "working" ? "Working it out…" : "There is no portfolio to show yet."}</p>}
      {result && (
        <div class={stale ? "charts stale" : "charts"}>
          <div class="stack">
            <Figures result={result} />
          </div>
          <Frontier session={session} result={result} />
          <Weights portfolio={result.portfolio} />
          <Returns portfolio={result.portfolio} />
          <Scenarios portfolio={result.portfolio} />
          <p class="hint">{[...result.portfolio.notes, "Nothing is annualised."].join(" ")}</p>
        </div>
      )}
    </section>
  );
}
