import type { VNode } from "preact";
import { measures } from "../../measures/registry";
import { MOST } from "../../worksheet/capacity";
import { type Choice, suggestAgain, suggestedLimit, withLimit, withNewLimit, withObjective } from "../form/form";
import { findMeasure, typedNumber } from "../form/readers";
import { fieldText, notationOf, parameterNotation, show } from "../numbers";
import { nearestStop } from "../preview/stops";
import { limitCost } from "../preview/words";
import { type Session, TYPING_PAUSE } from "../session";
import { Button, focusSoon } from "./buttons";
import { type Choices, FieldError, SelectField, TextField } from "./fields";

/** Short, so that the preview follows a slider as it is dragged. */
const DRAGGING_PAUSE = 40;

const listOf = (kind: string): Choices =>
  measures
    .filter((measure) => measure.kind === kind && measure.shape !== "neither")
    .map(({ name, title }) => [name, title]);

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

interface ParameterProps {
  readonly choice: Choice;
  readonly field: string;
  readonly group: string;
  readonly onInput: (parameter: string) => void;
}

/** Shown for a measure without a parameter too, if a formula gave it one. */
function ParameterField({ choice, ...props }: ParameterProps): VNode | null {
  const measure = findMeasure(choice.measure);
  if (!measure?.parameter && !choice.parameter) return null;
  return (
    <TextField
      {...props}
      compact
      label={capitalised(measure?.parameter?.name ?? "parameter")}
      value={choice.parameter}
      placeholder={
        measure?.parameter && fieldText(measure.parameter.defaultValue, parameterNotation(measure, "simple"))
      }
    />
  );
}

export function ObjectiveSection({ session }: { readonly session: Session }): VNode {
  const { form } = session;
  const measure = findMeasure(form.objective.measure);
  return (
    <section aria-labelledby="portopt-objective">
      <h2 id="portopt-objective">Objective</h2>
      <SelectField
        field="objective"
        group="Objective:"
        label={measure?.kind === "reward" ? "Maximise" : "Minimise"}
        hint={measure && `${measure.meaning} ${measure.advice}`}
        groups={{ "Risks to minimise": listOf("risk"), "Rewards to maximise": listOf("reward") }}
        value={form.objective.measure}
        onChange={(name) => session.edit(withObjective(form, name))}
      />
      <div class="aside">
        <ParameterField
          choice={form.objective}
          field="objective_param"
          group="Objective"
          onInput={(parameter) =>
            session.edit(suggestAgain({ ...form, objective: { ...form.objective, parameter } }), TYPING_PAUSE)
          }
        />
        {measure?.parameter && <p class="hint">{measure.parameter.meaning}</p>}
      </div>
      <FieldError fields={["objective_param"]} />
    </section>
  );
}

/** Sets a limit to the stop nearest `value`. */
export function moveLimit(session: Session, index: number, value: number): void {
  const { reaches, inputs } = session.previewer.preview;
  const [reach, limit] = [reaches[index]?.value, inputs?.limits[index]];
  if (!reach || !limit) return;
  const bound = fieldText(reach.stops[nearestStop(reach.stops, value)], notationOf(limit.measure, reach.basis));
  session.edit(withLimit(session.form, index, { bound, suggested: false }), DRAGGING_PAUSE);
}

interface LimitProps {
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
        style={{ "--filled": `${(100 * position) / (stops.length - 1)}%` }}
        onInput={(event) => moveLimit(session, index, stops[event.currentTarget.valueAsNumber])}
      />
      <p class="hint ends">
        <span>{`${text(stops[0])} ${ends[0]}`}</span> <span>{`${ends[1]} ${text(stops[stops.length - 1])}`}</span>
      </p>
    </div>
  );
}

function LimitCard({ session, index }: LimitProps): VNode {
  const { form } = session;
  const { phase, result, reaches, summary } = session.previewer.preview;
  const limit = form.limits[index];
  const measure = findMeasure(limit.measure);
  const group = `Limit ${index + 1}`;
  const reach = reaches[index]?.stale ? undefined : reaches[index]?.value;
  const solved = result?.inputs.limits.length === form.limits.length && result.inputs.limits[index].measure === measure;
  function remove(button: HTMLElement): void {
    focusSoon(button, "button");
    session.edit({ ...form, limits: form.limits.filter((other) => other !== limit) });
  }
  return (
    <div class="card stack" role="group" aria-label={group}>
      <SelectField
        field={`limit_measure:${index}`}
        label={`${group} on`}
        hint={measure?.meaning}
        groups={{ "Rewards to keep up": listOf("reward"), "Risks to cap": listOf("risk") }}
        value={limit.measure}
        onChange={(name) => session.edit(withLimit(form, index, suggestedLimit(name)))}
      >
        <Button look="subtle" icon="remove" label={`Remove limit ${index + 1}`} onClick={remove} />
      </SelectField>
      <div class="pair">
        <ParameterField
          choice={limit}
          field={`limit_param:${index}`}
          group={group}
          onInput={(parameter) =>
            session.edit(withLimit(form, index, { parameter, ...(limit.suggested && { bound: "" }) }), TYPING_PAUSE)
          }
        />
        <TextField
          compact
          field={`limit:${index}`}
          group={group}
          label={`${measure?.kind === "reward" ? "At least" : "At most"}${
            measure?.pathDependent ? "" : `, per ${summary?.dates?.period ?? "row"}`
          }`}
          value={limit.bound}
          onInput={(bound) => session.edit(withLimit(form, index, { bound, suggested: false }), TYPING_PAUSE)}
        />
      </div>
      <FieldError fields={[`limit_param:${index}`, `limit:${index}`]} />
      <LimitSlider session={session} index={index} label={`${group} slider`} />
      {solved && <p class={phase === "ready" ? "cost" : "cost stale"}>{limitCost(result, index, reach)}</p>}
    </div>
  );
}

export function LimitsSection({ session }: { readonly session: Session }): VNode {
  const { form } = session;
  function add(button: HTMLElement): void {
    focusSoon(button, "select");
    session.edit(withNewLimit(form));
  }
  return (
    <section aria-labelledby="portopt-limits">
      <h2 id="portopt-limits">Limits</h2>
      {form.limits.map((_, index) => (
        <LimitCard key={index} session={session} index={index} />
      ))}
      <Button look="link" icon="add" disabled={form.limits.length >= MOST.limits} onClick={add}>
        Add a limit
      </Button>
    </section>
  );
}
