// The list of portfolios to compare, with the ways to add one.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { findPerAsset } from "../../cells/columns";
import { isNamed, keep, open, remove } from "../../compare/keeping";
import { freeName } from "../../compare/members";
import { changeAt, removeAt } from "../../form/form";
import { GOALS } from "../../form/goals";
import { isExpression } from "../../form/inputs";
import type { TypedPortfolio } from "../../form/work";
import { TYPING_PAUSE } from "../../session";
import { Button, focusSoon } from "../controls/buttons";
import { TextField } from "../controls/fields";
import { type SessionProps, settleField } from "../setup/option-field";

const NAME_FIELD = "[data-field=kept_name]";

function Keep({ session }: SessionProps): VNode {
  const { form, stored, previewer } = session;
  const [typed, setTyped] = useState("");
  const name = typed.trim() || freeName(GOALS[form.goal].label, stored.kept);
  const isReady = previewer.preview.phase === "ready";
  function submit(): void {
    if (!isReady) return;
    keep(session, name);
    setTyped("");
  }
  return (
    <div onKeyDown={({ key, target }) => key === "Enter" && (target as Element).matches(NAME_FIELD) && submit()}>
      <TextField field="kept_name" label="Keep this portfolio as" placeholder={name} value={typed} onInput={setTyped}>
        <Button disabled={!isReady} onClick={submit}>
          {stored.kept.some(isNamed(name)) ? "Replace" : "Keep"}
        </Button>
      </TextField>
    </div>
  );
}

function Typed({ session, index }: SessionProps & { readonly index: number }): VNode {
  const { name, weights } = session.stored.typed[index];
  const { allNames = [], names = [] } = session.previewer.preview.summary ?? {};
  const group = `Typed ${index + 1}`;
  const change = (fields: Partial<TypedPortfolio>): void =>
    session.store({ typed: changeAt(session.stored.typed, index, fields) }, TYPING_PAUSE);
  function discard(button: HTMLElement): void {
    focusSoon(button, NAME_FIELD);
    session.store({ typed: removeAt(session.stored.typed, index) });
  }
  return (
    <div class="card stack" role="group" aria-label={group}>
      <TextField
        field={`typed_name:${index}`}
        group={group}
        label="Name"
        placeholder={group}
        value={name}
        onInput={(name) => change({ name })}
      >
        <Button look="subtle" icon="remove" label={`Remove ${name || group}`} onClick={discard} />
      </TextField>
      <TextField
        field={`typed:${index}`}
        group={group}
        label="Weights"
        placeholder={names.length > 1 ? `${names[0]} 60%, ${names[1]} 40%` : undefined}
        value={weights}
        onInput={(weights) => change({ weights })}
        onCommit={(text) =>
          isExpression(text) && settleField(session, text, "percent", (weights) => change({ weights }))
        }
      >
        <Button
          icon="cells"
          label={`Take the weights of ${name || group} from the selected cells`}
          onClick={() =>
            session.useSelection(
              (workbook, cells) => findPerAsset(workbook, cells, allNames),
              (weights) => change({ weights }),
            )
          }
        />
      </TextField>
    </div>
  );
}

export function Portfolios({ session }: SessionProps): VNode {
  const { kept, typed } = session.stored;
  function addTyped(button: HTMLElement): void {
    focusSoon(button, "[data-field^='typed:']");
    session.store({ typed: [...typed, { name: "", weights: "", isFitted: false }] });
  }
  return (
    <section aria-label="Portfolios">
      <Keep session={session} />
      <div class="links">
        {kept.map((portfolio) => (
          <span class="chip" key={portfolio.name}>
            <Button
              look="link"
              onClick={(button) => (focusSoon(button, "[role=tab][aria-selected=true]"), open(session, portfolio))}
            >
              <span class="unseen">Open </span>
              {portfolio.name}
            </Button>
            <Button
              look="subtle"
              icon="remove"
              label={`Remove ${portfolio.name}`}
              onClick={(button) => (focusSoon(button, NAME_FIELD), remove(session, portfolio))}
            />
          </span>
        ))}
        <Button look="link" icon="add" onClick={addTyped}>
          Type weights
        </Button>
      </div>
      {typed.map((_, index) => (
        <Typed key={index} session={session} index={index} />
      ))}
    </section>
  );
}
