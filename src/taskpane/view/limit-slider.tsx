import type { VNode } from "preact";
import { withLimit } from "../form/form";
import { typedNumber } from "../form/readers";
import { fieldText, notationOf, show } from "../numbers";
import { nearestStop, stopAt } from "../preview/stops";
import type { Session } from "../session";
import { Button, focusSoon } from "./buttons";

/** Short, so that the preview follows a slider as it is dragged. */
const DRAGGING_PAUSE = 40;

/** Sets a limit to the stop nearest `value`. */
export function moveLimit(session: Session, index: number, value: number): void {
  const { reaches, inputs } = session.previewer.preview;
  const [reach, limit] = [reaches[index]?.value, inputs?.limits[index]];
  if (!reach || !limit) return;
  const bound = fieldText(reach.stops[nearestStop(reach.stops, value)], notationOf(limit.measure, reach.basis));
  session.edit(withLimit(session.form, index, { bound, suggested: false }), DRAGGING_PAUSE);
}

export interface LimitProps {
  readonly session: Session;
  readonly index: number;
}

export function LimitSlider(props: LimitProps & { readonly label: string }): VNode | null {
  const { session, index, label } = props;
  const { reaches, inputs } = session.previewer.preview;
  const fields = session.form.limits[index];
  const [reach, limit] = [reaches[index], inputs?.limits[index]];
  if (!reach || !limit || reach.measure !== fields?.measure || reach.value.stops.length < 2) return null;
  const { stops, basis } = reach.value;
  const text = (value: number): string => show(value, notationOf(limit.measure, basis), 5);
  const value = typedNumber(fields.bound) ?? limit.bound?.value ?? stops[0];
  const position = nearestStop(stops, value);
  const ends = limit.measure.kind === "risk" ? ["tightest", "no effect"] : ["no effect", "tightest"];
  return (
    <div class={reach.stale ? "stale" : undefined}>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text(value)}
        min={0}
        max={stops.length - 1}
        value={position}
        onInput={(event) => moveLimit(session, index, stops[event.currentTarget.valueAsNumber])}
      />
      <p class="hint ends">
        <span>{`${text(stops[0])} (${ends[0]})`}</span> <span>{`${text(stops[stops.length - 1])} (${ends[1]})`}</span>
      </p>
    </div>
  );
}

/** Offers the tightest limit that works, in place of one beyond it. */
export function NearestLimit({ session, index }: LimitProps): VNode | null {
  const { phase, reaches, inputs } = session.previewer.preview;
  const [reach, limit] = [reaches[index], inputs?.limits[index]];
  if (phase !== "failed" || !reach || reach.stale || !limit?.bound) return null;
  const { stops, basis } = reach.value;
  const isCap = limit.measure.kind === "risk";
  const tightest = stopAt(stops, isCap, 1);
  if (isCap ? limit.bound.value >= tightest : limit.bound.value <= tightest) return null;
  function use(button: HTMLElement): void {
    focusSoon(button, `[aria-label="Limit ${index + 1}"] input`);
    moveLimit(session, index, tightest);
  }
  return (
    <Button look="link" onClick={use}>
      Use {show(tightest, notationOf(limit.measure, basis), 5)}
    </Button>
  );
}
