// The answer, which stays in view under whatever else the pane shows.
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { notationOf, show, showFact, showWeight } from "../../workbook/numbers";
import { periodOf, titleOf } from "../../workbook/titles";
import type { Actions } from "../actions";
import { limitsInForce } from "../form/inputs";
import { noteText } from "../preview/failure";
import type { Result } from "../preview/preview";
import { isProved, verdictOf } from "../preview/words";
import { Button, focusSoon, Icon, Message } from "./controls/buttons";
import { fillOf } from "./controls/table";
import { FaultCard } from "./fault";
import { heldAssets } from "./results/portfolio";
import type { SessionProps } from "./setup/option-field";

export interface PaneProps extends SessionProps {
  readonly actions: Actions;
}

/** In milliseconds. Quicker work shows no progress, which would only flicker. */
const LONG_WORK = 400;

/** The measures that return, volatility and the Sharpe ratio already speak for. */
const SPOKEN_FOR = ["mean", "neg_mean", "stdev", "variance", "sharpe", "risk_parity"];

function useLasting(active: boolean): boolean {
  const [lasting, setLasting] = useState(false);
  useEffect(() => {
    setLasting(false);
    const timer = active ? setTimeout(() => setLasting(true), LONG_WORK) : undefined;
    return () => clearTimeout(timer);
  }, [active]);
  return active && lasting;
}

/** Return, volatility, and then the user's own measure or else the Sharpe ratio. */
function headline({ inputs, portfolio }: Result): [label: string, figure: string][] {
  const { heading, source, facts } = portfolio.columns[0].facts;
  const fact = (key: string): string => showFact(facts.find((other) => other.key === key)!);
  const values = [portfolio.value, ...portfolio.limits.map(({ value }) => value)];
  const criteria = [
    inputs.objective,
    ...limitsInForce(inputs).slice(0, inputs.objective.measure.name === "mean" ? 1 : 0),
  ];
  const index = criteria.findIndex(({ measure, active }) => active || !SPOKEN_FOR.includes(measure.name));
  const own = criteria[index];
  const period = own && !own.annual && heading === "Per year" ? ` ${periodOf(own, portfolio.periodsPerYear)}` : "";
  return [
    [
      `${source === "estimates" ? "Est. return" : "Return"} ${heading === "Per year" ? "a year" : "per row"}`,
      fact("return"),
    ],
    ["Volatility", fact("volatility")],
    own
      ? [titleOf(own) + period, show(values[index], notationOf(own.measure, portfolio.basis))]
      : ["Sharpe ratio", fact("sharpeRatio")],
  ];
}

function Summary({ result }: { readonly result: Result }): VNode {
  const { portfolio } = result;
  const { names, weights } = portfolio;
  const held = heldAssets(portfolio);
  return (
    <>
      <dl class="figures">
        {headline(result).map(([label, figure], index) => (
          <div key={index} title={label}>
            <dt>{label}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <div class={held.length > 40 ? "strip crowded" : "strip"} aria-hidden="true">
        {held.map((asset) => (
          <span
            key={asset}
            class={fillOf(weights[asset])}
            style={{ flexGrow: 100 * Math.abs(weights[asset]) }}
            title={`${names[asset]} ${showWeight(weights[asset])}`}
          />
        ))}
      </div>
      <p class="hint clipped">
        {held
          .slice(0, 6)
          .map((asset) => `${names[asset]} ${showWeight(weights[asset])}`)
          .join(" · ")}
      </p>
    </>
  );
}

function Warnings({ warnings }: { readonly warnings: readonly string[] }): VNode {
  const [first, ...rest] = warnings;
  return (
    <details class="warnings">
      <summary>
        <Icon name="problem" />
        <span>
          <strong>{rest.length > 0 ? `Check these ${warnings.length}:` : "Check:"}</strong> {first}
        </span>
      </summary>
      {rest.map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
    </details>
  );
}

interface AnswerProps extends PaneProps {
  /** Shows what stands behind the verdict. */
  readonly onProof: () => void;
}

function Status({ session, actions, onProof }: AnswerProps): VNode {
  const { previewer } = session;
  const { phase, progress, result } = previewer.preview;
  const work = actions.running ?? progress;
  const cancel = actions.running ? actions.running.cancel : () => previewer.cancel();
  const isLong = useLasting(Boolean(work));
  const isOptimal = phase === "ready" && result && isProved(result);
  const words = {
    empty: "",
    working: "Solving…",
    failed: "",
    cancelled: "Cancelled",
    ready: result && verdictOf(result),
  };
  return (
    <>
      <p
        role="status"
        class={isLong ? "unseen" : `grow status ${phase === "ready" ? (isOptimal ? "success" : "warning") : ""}`}
      >
        {phase === "ready" && <Icon name={isOptimal ? "success" : "problem"} />}
        {phase === "ready" && !isLong ? (
          <Button look="link" onClick={onProof}>
            {words.ready}
          </Button>
        ) : (
          words[phase]
        )}
        {phase === "ready" && result && <span class="unseen">. {headline(result).flat().join(" ")}</span>}
      </p>
      {isLong && (
        <label class="grow hint clipped">
          {work?.label}…
          <progress key={work?.fraction ? "measured" : "endless"} {...(work?.fraction && { value: work.fraction })} />
        </label>
      )}
      {isLong && cancel && (
        <Button
          onClick={(button) => {
            focusSoon(button, ".answer button");
            cancel();
          }}
        >
          Cancel
        </Button>
      )}
      {phase === "cancelled" && <Button onClick={() => session.recalculate()}>Solve again</Button>}
    </>
  );
}

/** `children` are the buttons that end its last line. */
export function Answer({
  session,
  actions,
  onProof,
  children,
}: AnswerProps & { readonly children: ComponentChildren }): VNode {
  const { notice } = session;
  const { phase, progress, failure, result } = session.previewer.preview;
  return (
    <section class="answer" aria-label="Answer" aria-busy={Boolean(progress)}>
      <div role="status">
        {notice && (
          <Message tone={notice.tone}>
            <p>
              {notice.text}{" "}
              {notice.undo && (
                <Button look="link" onClick={() => actions.undo()}>
                  Undo
                </Button>
              )}
            </p>
          </Message>
        )}
      </div>
      <div class={phase === "working" ? "stack stale" : "stack"}>
        {failure && <FaultCard session={session} failure={failure} />}
        {result && result.portfolio.warnings.length > 0 && (
          <Warnings warnings={result.portfolio.warnings.map((warning) => noteText(warning, session.form))} />
        )}
        {result && <Summary result={result} />}
      </div>
      <div class="row">
        <Status session={session} actions={actions} onProof={onProof} />
        {children}
      </div>
    </section>
  );
}
