import type { VNode } from "preact";
import { noteText } from "../../preview/failure";
import type { Extra } from "../../preview/preview";
import { Button, Message } from "../controls/buttons";
import type { SessionProps } from "../setup/option-field";

interface Props<Value> extends SessionProps {
  readonly extra?: Extra<Value>;
  /** What is said while it is worked out, and on the button that starts it again. */
  readonly doing: string;
  readonly action: string;
  readonly children: (value: Value) => VNode;
}

/** The warnings of such work, without those that already stand by the answer. */
export function Cautions({ session, warnings }: SessionProps & { readonly warnings: readonly string[] }): VNode | null {
  const { inputs, result } = session.previewer.preview;
  const own = warnings.filter((warning) => !result?.portfolio.warnings.includes(warning));
  if (own.length === 0) return null;
  return (
    <Message tone="problem">
      {own.map((warning) => (
        <p key={warning}>{noteText(warning, session.form, inputs)}</p>
      ))}
    </Message>
  );
}

/** Stands in for work that follows the solve: while it goes on, if it fails, and once it is cancelled. */
export function Awaited<Value>({ session, extra, doing, action, children }: Props<Value>): VNode {
  const { progress, phase, inputs } = session.previewer.preview;
  const isOld = extra?.stale || phase === "working";
  if (extra?.failure && !isOld) {
    return (
      <Message tone="problem">
        <p role="alert">{extra.failure.message}</p>
      </Message>
    );
  }
  if (extra?.value && (!isOld || progress))
    return <div class={isOld ? "stack stale" : "stack"}>{children(extra.value)}</div>;
  if (progress) return <p class="hint waiting">{doing}…</p>;
  if (phase === "failed" || !inputs)
    return <p class="hint">There is nothing to show until the problem below is put right.</p>;
  return <Button onClick={() => session.recalculate()}>{action}</Button>;
}
