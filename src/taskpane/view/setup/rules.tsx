import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { spellName } from "../../../cells/rules";
import { changeAt, isInForce, optionValue, removeAt, type RuleFields } from "../../form/form";
import { quantityIn, readSum, sumText } from "../../form/terms";
import { rulePlaces } from "../../preview/failure";
import { ruleCost } from "../../preview/words";
import { TYPING_PAUSE } from "../../session";
import type { Named } from "../../tasks/names";
import { Button, focusSoon } from "../controls/buttons";
import { type Choices, Fold, SelectField, TextField, Tick, Ticks } from "../controls/fields";
import { OptionField, type SessionProps } from "./option-field";

const RELATIONS: Choices = [
  ["<=", "at most"],
  [">=", "at least"],
  ["=", "exactly"],
];

/** What a rule's bound is called, and an example of one, by the kind of name that the rule has. */
function boundOf(quantity?: Named): { label: string; placeholder: string } {
  if (!quantity) return { label: "Weight", placeholder: "None yet" };
  const { kind, unit } = quantity;
  if (unit === "money") return { label: "Amount", placeholder: "In money" };
  if (kind === "stress") return { label: "Return", placeholder: "Such as -20%" };
  if (kind === "factor") return { label: "Loading", placeholder: "Such as 0.9" };
  return { label: "Value", placeholder: unit === "fraction" ? "Such as 0.5%" : "A number" };
}

function RuleCard({ session, index }: SessionProps & { readonly index: number }): VNode {
  const { form } = session;
  const { summary, result, phase } = session.previewer.preview;
  const rule = form.rules[index];
  const group = `Rule ${index + 1}`;
  const places = rulePlaces(form);
  const priced =
    isInForce(rule) &&
    result?.portfolio.rules.length === places.length &&
    result.portfolio.rules[places.indexOf(index)];
  const change = (fields: Partial<RuleFields>, delay = 0): void =>
    session.edit({ ...form, rules: changeAt(form.rules, index, fields) }, delay);
  function remove(button: HTMLElement): void {
    focusSoon(button, ".add-rule button");
    session.edit({ ...form, rules: removeAt(form.rules, index) });
  }
  const quantities = session.previewer.preview.names?.quantities ?? [];
  const names = [...quantities.map(({ name }) => name), ...(summary?.names ?? [])];
  const { terms, isActive } = readSum(rule.terms);
  const quantity = quantityIn(rule.terms, quantities);
  // A benchmark that is only a series has loadings and stress results, but no weights.
  const canBeActive =
    optionValue(form, "benchmark_weights") ||
    (optionValue(form, "benchmark") && quantity && quantity.kind !== "attribute");
  const spellings = useMemo(() => new Map(names.map((name) => [name, spellName(name, names)])), [names.join()]);
  const spell = (name: string): string => spellings.get(name)!;
  const spelled = new Set(spellings.values());
  return (
    <div class="card stack" role="group" aria-label={group}>
      <TextField
        field={`terms:${index}`}
        group={group}
        label={quantities.some(({ kind }) => kind !== "group") ? "Assets, groups or other names" : "Assets or groups"}
        placeholder={names.slice(0, 2).map(spell).join(" + ")}
        value={rule.terms}
        onInput={(text) => change({ terms: text }, TYPING_PAUSE)}
      >
        <Button look="subtle" icon="remove" label={`Remove rule ${index + 1}`} onClick={remove} />
      </TextField>
      <Fold look="more" id={group} title="Pick from a list" startsOpen={!rule.terms}>
        <Ticks
          legend="Add up"
          names={names}
          ticked={names.filter((name) => terms.includes(spell(name)))}
          onChange={(ticked) =>
            change({
              terms: sumText({
                terms: [...terms.filter((term) => !spelled.has(term)), ...ticked.map(spell)],
                isActive,
              }),
            })
          }
        />
      </Fold>
      {(isActive || (canBeActive && terms.length > 0 && !/^active\b/i.test(rule.terms))) && (
        <Tick
          group={group}
          label="Less the benchmark's"
          checked={isActive}
          onChange={(isOn) => change({ terms: sumText({ terms, isActive: isOn }) })}
        />
      )}
      <div class="pair">
        <SelectField
          field={`relation:${index}`}
          group={group}
          label={quantity ? "Is" : "Make up"}
          choices={RELATIONS}
          value={rule.relation}
          onChange={(relation) => change({ relation: relation as RuleFields["relation"] })}
        />
        <TextField
          field={`rule:${index}`}
          group={group}
          {...boundOf(quantity)}
          value={rule.bound}
          onInput={(bound) => change({ bound }, TYPING_PAUSE)}
        />
        <TextField
          field={`name:${index}`}
          group={group}
          label="Name"
          placeholder="Optional"
          value={rule.name}
          onInput={(name) => change({ name }, TYPING_PAUSE)}
        />
      </div>
      {priced && <p class={phase === "ready" ? "cost" : "cost stale"}>{ruleCost(result, priced)}</p>}
    </div>
  );
}

export function Rules({ session }: SessionProps): VNode {
  const { form } = session;
  const inCells = Boolean(optionValue(form, "constraints"));
  function add(button: HTMLElement, terms = "", relation: RuleFields["relation"] = "<="): void {
    focusSoon(button, terms ? "[data-field^='rule:']" : "[data-field^='terms:']");
    session.edit({ ...form, rules: [...form.rules, { name: "", terms, relation, bound: "" }] });
  }
  return (
    <>
      <OptionField session={session} name="groups" compact />
      {!optionValue(form, "groups") && (
        <p class="hint">Click a column that gives each asset's group, then the button above.</p>
      )}
      {form.rules.map((_, index) => (
        <RuleCard key={index} session={session} index={index} />
      ))}
      {!inCells && (
        <div class="add-rule links">
          {session.previewer.preview.names?.quantities.slice(0, 12).map(({ name, kind }) => (
            <Button
              key={name}
              look="link"
              icon="add"
              onClick={(button) => add(button, spellName(name), kind === "stress" ? ">=" : "<=")}
            >
              Limit {name}
            </Button>
          ))}
          <Button look="link" icon="add" onClick={(button) => add(button)}>
            Add a rule
          </Button>
        </div>
      )}
      {(inCells || form.rules.length === 0) && <OptionField session={session} name="constraints" />}
    </>
  );
}
