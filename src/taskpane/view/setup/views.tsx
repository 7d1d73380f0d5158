import type { VNode } from "preact";
import { spellName } from "../../../cells/rules";
import { changeAt, optionValue, removeAt, type ViewFields } from "../../form/form";
import { TYPING_PAUSE } from "../../session";
import { Button, focusSoon } from "../controls/buttons";
import { TextField } from "../controls/fields";
import { OptionField, type SessionProps } from "./option-field";

/** The user's views on the means, typed here or read from cells. */
export function Views({ session }: SessionProps): VNode {
  const { form } = session;
  const inCells = Boolean(optionValue(form, "views"));
  const [first = "Oak"] = session.previewer.preview.summary?.names ?? [];
  const change = (index: number, fields: Partial<ViewFields>): void =>
    session.edit({ ...form, views: changeAt(form.views, index, fields) }, TYPING_PAUSE);
  function add(button: HTMLElement): void {
    focusSoon(button, "[data-field^='view:']");
    session.edit({ ...form, views: [...form.views, { text: "", confidence: "" }] });
  }
  function remove(button: HTMLElement, index: number): void {
    focusSoon(button, ".add-view button");
    session.edit({ ...form, views: removeAt(form.views, index) });
  }
  return (
    <>
      {form.views.map(({ text, confidence }, index) => (
        <div class="pair measure" key={index}>
          <TextField
            field={`view:${index}`}
            label={`View ${index + 1}`}
            placeholder={`${spellName(first)} = 6% a year`}
            value={text}
            onInput={(text) => change(index, { text })}
          />
          {optionValue(form, "market_weights") && (
            <TextField
              field={`confidence:${index}`}
              group={`View ${index + 1}`}
              label="Confidence"
              placeholder="50%"
              value={confidence}
              onInput={(confidence) => change(index, { confidence })}
            />
          )}
          <Button
            look="subtle"
            icon="remove"
            label={`Remove view ${index + 1}`}
            onClick={(button) => remove(button, index)}
          />
        </div>
      ))}
      {!inCells && (
        <div class="add-view">
          <Button look="link" icon="add" onClick={add}>
            Add a view
          </Button>
        </div>
      )}
      {(inCells || form.views.length === 0) && <OptionField session={session} name="views" />}
    </>
  );
}
