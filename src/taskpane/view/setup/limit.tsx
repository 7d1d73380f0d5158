import type { VNode } from "preact";
import { MOST } from "../../../cells/capacity";
import { parseMeasure } from "../../../functions/arguments/measure-names";
import { fieldText, notationOf, show, typedNumber } from "../../../workbook/numbers";
import { periodOf } from "../../../workbook/titles";
import { removeAt, withLimit } from "../../form/form";
import { GOALS, newLimit } from "../../form/goals";
import { basisOf } from "../../form/inputs";
import { limitLabel } from "../../preview/failure";
import { limitCost } from "../../preview/words";
import { type Session, TYPING_PAUSE } from "../../session";
import { nearestStop } from "../../tasks/stops";
import type { Reach } from "../../tasks/sweeps";
import { Button, focusSoon } from "../controls/buttons";
import { TextField } from "../controls/fields";
import { MeasureFields } from "./measure-fields";
import { type SessionProps, settleField } from "./option-field";

/** Short, so that the answer follows a slider as it is dragged. */
const DRAGGING_PAUSE = 40;

interface LimitProps extends SessionProps {
  readonly index: number;
}

function reachOf({ form, previewer }: Session, index: number): Reach | undefined {
  const reach = previewer.preview.reaches[index]?.value;
  return reach?.measure === form.limits[index]?.measure ? reach : undefined;
}

/** Sets a limit to the stop nearest `value`. */
export function moveLimit(session: Session, index: number, value: number): void {
  const reach = reachOf(session, index);
  const named = parseMeasure(session.form.limits[index]?.measure ?? "");
  if (!reach || !named) return;
  const bound = fieldText(reach.stops[nearestStop(reach.stops, value)], notationOf(named.measure, reach.basis));
  session.edit(withLimit(session.form, index, { bound }), DRAGGING_PAUSE);
}

function Slider({ session, index }: LimitProps): VNode | null {
  const { reaches, inputs } = session.previewer.preview;
  const fields = session.form.limits[index];
  const [reach, named] = [reachOf(session, index), parseMeasure(fields.measure)];
  if (!reach || !named || reach.stops.length < 2) return null;
  const { stops, basis } = reach;
  const isCap = named.measure.kind === "risk";
  const text = (value: number): string => show(value, notationOf(named.measure, basis), 5);
  const value = fields.bound ? (typedNumber(fields.bound) ?? inputs?.limits[index]?.bound?.value) : undefined;
  const figures = [stops[0], stops.at(-1)!].map(text);
  const words = figures.join("").length > 12 ? ["", ""] : isCap ? ["tightest", "no effect"] : ["no effect", "highest"];
  return (
    <div class={reaches[index]?.stale ? "slider stale" : "slider"}>
      <input
        type="range"
        aria-label={`${limitLabel(session.form, index)} slider`}
        aria-valuetext={value === undefined ? "No limit" : text(value)}
        min={0}
        max={stops.length - 1}
        value={value === undefined ? (isCap ? stops.length - 1 : 0) : nearestStop(stops, value)}
        onInput={(event) => moveLimit(session, index, stops[event.currentTarget.valueAsNumber])}
      />
      <p class="hint ends">
        <span>{`${figures[0]} ${words[0]}`}</span> <span>{`${figures[1]} ${words[1]}`}</span>
      </p>
    </div>
  );
}

/** A limit's bound, its slider and what it costs. */
export function Bound({ session, index }: LimitProps): VNode {
  const { form, previewer } = session;
  const { phase, result, reaches } = previewer.preview;
  const limit = form.limits[index];
  const named = parseMeasure(limit.measure);
  const isOwn = Boolean(GOALS[form.goal].limit) && index === 0;
  const words = isOwn ? limitLabel(form, 0) : named?.measure.kind === "reward" ? "At least" : "At most";
  const notation = named ? notationOf(named.measure, basisOf(previewer.preview.inputs)) : "plain";
  const set = (bound: string, delay = 0): void => session.edit(withLimit(session.form, index, { bound }), delay);
  const isSolved = result && result.inputs.limits[index]?.measure === named?.measure;
  const cost = isSolved && limitCost(result, index, reaches[index]?.stale ? undefined : reachOf(session, index));
  return (
    <>
      <div class="pair bound">
        <TextField
          field={`limit:${index}`}
          group={isOwn ? undefined : limitLabel(form, index)}
          label={[words, named && periodOf(named, previewer.periodsPerYear)].filter(Boolean).join(", ")}
          placeholder="None yet"
          value={limit.bound}
          onInput={(bound) => set(bound, TYPING_PAUSE)}
          onCommit={(bound) => settleField(session, bound, notation, set)}
        />
        <Slider session={session} index={index} />
      </div>
      {!limit.bound && <p class="cost">Not in force until you type a figure or drag the slider.</p>}
      {limit.bound && cost && <p class={phase === "ready" ? "cost" : "cost stale"}>{cost}</p>}
    </>
  );
}

function LimitCard({ session, index }: LimitProps): VNode {
  const { form } = session;
  const label = limitLabel(form, index);
  function remove(button: HTMLElement): void {
    focusSoon(button, ".add-limit button");
    session.edit({ ...form, limits: removeAt(form.limits, index) });
  }
  return (
    <div class="card stack" role="group" aria-label={label}>
      <MeasureFields
        inFull
        session={session}
        choice={form.limits[index]}
        label={`${label} on`}
        group={label}
        fields={[`limit_measure:${index}`, `limit_param:${index}`]}
        list="limit"
        onChange={(choice, isNew, delay) =>
          session.edit(withLimit(form, index, { ...choice, ...(isNew && { bound: "" }) }), delay)
        }
      >
        <Button look="subtle" icon="remove" label={`Remove ${label.toLowerCase()}`} onClick={remove} />
      </MeasureFields>
      <Bound session={session} index={index} />
    </div>
  );
}

/** The limits besides the goal's own. */
export function Limits({ session }: SessionProps): VNode {
  const { form, previewer } = session;
  function add(button: HTMLElement): void {
    focusSoon(button, "[data-field^=limit_measure]");
    session.edit({ ...form, limits: [...form.limits, newLimit(form, previewer.periodsPerYear !== undefined)] });
  }
  return (
    <>
      {[...form.limits.keys()].slice(GOALS[form.goal].limit ? 1 : 0).map((index) => (
        <LimitCard key={index} session={session} index={index} />
      ))}
      <div class="add-limit">
        <Button look="link" icon="add" disabled={form.limits.length >= MOST.limits} onClick={add}>
          Add a limit
        </Button>
      </div>
    </>
  );
}
