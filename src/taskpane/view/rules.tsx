import type { VNode } from "preact";
import { changeAt, type RuleFields } from "../form/form";
import { mandateCost } from "../preview/words";
import { type Session, TYPING_PAUSE } from "../session";
import { Button, focusSoon } from "./buttons";
import { type Choices, FieldError, SelectField, TextField } from "./fields";

const RELATIONS: Choices = [
  ["<=", "at most"],
  [">=", "at least"],
  ["=", "exactly"],
];

function RuleCard({ session, index }: { readonly session: Session; readonly index: number }): VNode {
  const { form } = session;
  const { summary, result, phase } = session.previewer.preview;
  const rule = form.rules[index];
  const group = `Rule ${index + 1}`;
  const priced = result?.inputs.rules.length === form.rules.length ? result.portfolio.rules[index] : undefined;
  const change = (fields: Partial<RuleFields>, delay = 0): void =>
    session.edit({ ...form, rules: changeAt(form.rules, index, fields) }, delay);
  const toggle = (name: string): void =>
    change({
      assets: rule.assets.includes(name) ? rule.assets.filter((asset) => asset !== name) : [...rule.assets, name],
    });
  function remove(button: HTMLElement): void {
    focusSoon(button, ".add-rule button");
    session.edit({ ...form, rules: form.rules.filter((other) => other !== rule) });
  }
  return (
    <div class="card stack rule">
      <fieldset>
        <legend>{group}: these assets together</legend>
        <div class="assets">
          {[...new Set([...(summary?.names ?? []), ...rule.assets])].map((name) => (
            <label key={name} title={name}>
              <input type="checkbox" checked={rule.assets.includes(name)} onChange={() => toggle(name)} />
              <span>{name}</span>
            </label>
          ))}
        </div>
      </fieldset>
      <div class="pair">
        <SelectField
          field={`relation:${index}`}
          group={group}
          label="Make up"
          choices={RELATIONS}
          value={rule.relation}
          onChange={(relation) => change({ relation: relation as RuleFields["relation"] })}
        />
        <TextField
          compact
          field={`rule:${index}`}
          group={group}
          label="Weight"
          value={rule.bound}
          onInput={(bound) => change({ bound }, TYPING_PAUSE)}
        >
          <Button look="subtle" icon="remove" label={`Remove rule ${index + 1}`} onClick={remove} />
        </TextField>
      </div>
      <FieldError fields={[`rule:${index}`]} />
      {result && priced && (
        <p class={phase === "ready" ? "cost" : "cost stale"}>{mandateCost(result, priced, rule.relation === "=")}</p>
      )}
    </div>
  );
}

export function Rules({ session }: { readonly session: Session }): VNode {
  const { form } = session;
  function add(button: HTMLElement): void {
    focusSoon(button, ".rule label:first-child > input");
    session.edit({ ...form, rules: [...form.rules, { assets: [], relation: "<=", bound: "30%" }] });
  }
  return (
    <>
      {form.rules.map((_, index) => (
        <RuleCard key={index} session={session} index={index} />
      ))}
      <div class="add-rule">
        <Button look="link" icon="add" onClick={add}>
          Add a rule for a group of assets
        </Button>
      </div>
    </>
  );
}
