import type { VNode } from "preact";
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
