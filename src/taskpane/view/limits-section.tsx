import type { VNode } from "preact";
import { MOST } from "../../cells/capacity";
import { suggestedLimit, withLimit, withNewLimit } from "../form/form";
import { findMeasure } from "../form/readers";
import { limitCost } from "../preview/words";
import { type Session, TYPING_PAUSE } from "../session";
import { Button, focusSoon } from "./buttons";
import { FieldError, SelectField, TextField } from "./fields";
import { type LimitProps, LimitSlider, NearestLimit } from "./limit-slider";
import { listOf, ParameterField } from "./measure-fields";

function LimitCard({ session, index }: LimitProps): VNode {
  const { form } = session;
  const { phase, result, reaches, summary, failure } = session.previewer.preview;
  const limit = form.limits[index];
  const measure = findMeasure(limit.measure);
  const group = `Limit ${index + 1}`;
  const period = measure?.pathDependent ? "" : `, per ${summary?.dates?.period ?? "row"}`;
  const reach = reaches[index]?.stale ? undefined : reaches[index]?.value;
  const solved = result?.inputs.limits.length === form.limits.length && result.inputs.limits[index].measure === measure;
  function remove(button: HTMLElement): void {
    focusSoon(button, "button");
    session.edit({ ...form, limits: form.limits.filter((other) => other !== limit) });
  }
  return (
    <div class="card stack limit" role="group" aria-label={group}>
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
          label={`${measure?.kind === "reward" ? "At least" : "At most"}${period}`}
          value={limit.bound}
          onInput={(bound) => session.edit(withLimit(form, index, { bound, suggested: false }), TYPING_PAUSE)}
        >
          {limit.suggested && limit.bound && <span class="badge">Suggested</span>}
        </TextField>
      </div>
      <FieldError fields={[`limit_param:${index}`, `limit:${index}`]} />
      {failure?.field === `limit:${index}` && <NearestLimit session={session} index={index} />}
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
