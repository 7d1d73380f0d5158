import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { spellName } from "../../../cells/rules";
import { changeAt, isInForce, optionValue, removeAt, type RuleFields } from "../../form/form";
import { findOption } from "../../form/inputs";
import { rulePlaces } from "../../preview/failure";
import { ruleCost } from "../../preview/words";
import { type Session, TYPING_PAUSE } from "../../session";
import { Button, focusSoon } from "../controls/buttons";
import { type Choices, Fold, SelectField, TextField, Ticks } from "../controls/fields";
import { OptionField, type SessionProps } from "./option-field";

const RELATIONS: Choices = [
  ["<=", "at most"],
  [">=", "at least"],
  ["=", "exactly"],
];

/** The groups that the data's assets are in. */
function groupNames({ previewer }: Session): string[] {
  const { inputs, summary } = previewer.preview;
  const rows = inputs && findOption(inputs, "groups")?.value;
  const assets = new Set(summary?.names.map((name) => name.toLowerCase()));
  const listed = Array.isArray(rows) ? rows.filter(([name]) => assets.has(String(name).trim().toLowerCase())) : [];
  return [...new Set(listed.flatMap((row) => row.slice(1)).filter((cell) => typeof cell === "string"))];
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
  const names = [...groupNames(session), ...(summary?.names ?? [])];
  // A name in quotes may hold a plus sign.
  const terms =
    rule.terms
      .match(/(?:"(?:[^"]|"")*"|[^+])+/g)
      ?.map((term) => term.trim())
      .filter(Boolean) ?? [];
  const spellings = useMemo(() => new Map(names.map((name) => [name, spellName(name, names)])), [names.join()]);
  const spell = (name: string): string => spellings.get(name)!;
  const spelled = new Set(spellings.values());
  return (
    <div class="card stack" role="group" aria-label={group}>
      <TextField
        field={`terms:${index}`}
        group={group}
        label="Assets or groups"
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
            change({ terms: [...terms.filter((term) => !spelled.has(term)), ...ticked.map(spell)].join(" + ") })
          }
        />
      </Fold>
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
          field={`rule:${index}`}
          group={group}
          label="Weight"
          placeholder="None yet"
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
  function add(button: HTMLElement, terms = ""): void {
    focusSoon(button, terms ? "[data-field^='rule:']" : "[data-field^='terms:']");
    session.edit({ ...form, rules: [...form.rules, { name: "", terms, relation: "<=", bound: "" }] });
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
          {groupNames(session)
            .slice(0, 12)
            .map((name) => (
              <Button key={name} look="link" icon="add" onClick={(button) => add(button, spellName(name))}>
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
