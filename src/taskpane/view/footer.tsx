import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { notationOf, show } from "../numbers";
import type { Preview } from "../preview/preview";
import { Button, focusSoon, Icon } from "./buttons";
import { needsRemedy } from "./data-section";
import type { OutputProps } from "./output-sections";
import { Holdings } from "./portfolio-charts";

/** In milliseconds. Quicker work shows no progress, which would only flicker. */
const LONG_WORK = 400;

/** The most cells that Excel on the web is reported to pass to a function. */
const WEB_CELLS = 10_000;

function useLasting(active: boolean): boolean {
  const [lasting, setLasting] = useState(false);
  useEffect(() => {
    setLasting(false);
    const timer = active ? setTimeout(() => setLasting(true), LONG_WORK) : undefined;
    return () => clearTimeout(timer);
  }, [active]);
  return active && lasting;
}

function statusOf({ phase, result }: Preview): [string, string] {
  if (phase === "working") return ["Working…", ""];
  if (phase === "cancelled") return ["Cancelled", ""];
  if (!result) return ["No portfolio", ""];
  const { measure } = result.inputs.objective;
  const { status, value, basis } = result.portfolio;
  return [
    `${status === "optimal" ? "Optimal" : "Approximate"}: ${show(value, notationOf(measure, basis), 4)}`,
    measure.title,
  ];
}

function showFault(button: HTMLElement): void {
  const controls = "[aria-invalid], .scroll .problem button, .other:has(~ .error) > button";
  const target = button.closest(".portopt")?.querySelector<HTMLElement>(controls);
  target?.closest("details")?.setAttribute("open", "");
  target?.focus();
  target?.scrollIntoView({ block: "center" });
}

export function Footer({ session, actions, placed }: OutputProps & { readonly placed: boolean }): VNode {
  const { previewer, notice } = session;
  const { phase, progress, failure, result, summary } = previewer.preview;
  const lasting = useLasting(Boolean(actions.running ?? progress));
  const cancel = actions.running ? actions.running.cancel : () => previewer.cancel();
  const label = (actions.running ?? progress)?.label;
  const fraction = actions.running ? undefined : progress?.fraction;
  const [headline, detail] = statusOf(previewer.preview);
  const failed = phase === "failed" && failure;
  // Data that could not be read may be sound: Excel refuses every read while a cell is being edited.
  const fixable = placed && summary;
  const retry = (): void => session.recalculate();
  const packed = result?.inputs.data.packed;
  const large = session.host.refusesLargeRanges && session.source && packed && packed.rows * packed.columns > WEB_CELLS;
  return (
    <div class="footer">
      <div role="status">
        {notice && (
          <div class={`message ${notice.tone}`}>
            <Icon name={notice.tone} />
            <p>{notice.text}</p>
          </div>
        )}
      </div>
      <div role="alert">
        {failed && (
          <p class={placed ? "unseen" : "error"}>{needsRemedy(session) ? "The data has gaps." : failure.message}</p>
        )}
      </div>
      {large && (
        <p class="hint">
          Excel on the web may refuse a range this large in a formula. If it shows #CALC!,{" "}
          <Button look="link" disabled={!actions.ready} onClick={() => actions.insert(false)}>
            insert values instead
          </Button>
        </p>
      )}
      {lasting && (
        <div class="row">
          <label class="grow hint">
            {label}…
            <progress key={fraction ? "measured" : "endless"} {...(fraction && { value: fraction })} />
          </label>
          {cancel && (
            <Button
              onClick={(button) => {
                focusSoon(button, ".footer button");
                cancel();
              }}
            >
              Cancel
            </Button>
          )}
        </div>
      )}
      {result && (
        <div class={phase === "ready" ? undefined : "stale"}>
          <Holdings portfolio={result.portfolio} />
        </div>
      )}
      {phase !== "empty" && (
        <div class="row">
          <div class="grow summary">
            <p role="status">
              <strong>{headline}</strong> <span class="hint">{detail}</span>
            </p>
            {failed && (
              <Button look="link" onClick={fixable ? showFault : retry}>
                {fixable ? "Show what to fix" : "Try again"}
              </Button>
            )}
          </div>
          {phase === "cancelled" ? (
            <Button look="primary" onClick={retry}>
              Solve again
            </Button>
          ) : (
            <Button look="primary" disabled={!actions.ready} onClick={() => actions.insert(true)}>
              Insert formula
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
