import type { VNode } from "preact";
import { spellName } from "../../../cells/rules";
import { perPeriod, rowName } from "../../../workbook/titles";
import { changeAt, optionValue, removeAt, type ViewFields } from "../../form/form";
import { isYearly } from "../../form/views";
import { TYPING_PAUSE } from "../../session";
import { Button, focusSoon } from "../controls/buttons";
import { TextField } from "../controls/fields";
import { OptionField, type SessionProps } from "./option-field";

/** The user's views on the means, typed here or read from cells. */
export function Views({ session }: SessionProps): VNode {
  const { form } = session;
  const inCells = Boolean(optionValue(form, "views"));
  const [first = "Oak"] = session.previewer.preview.summary?.names ?? [];
  const { periodsPerYear } = session.previewer;
  const change = (index: number, fields: Partial<ViewFields>): void =>
    session.edit({ ...form, views: changeAt(form.views, index, fields) }, TYPING_PAUSE);
  function add(button: HTMLElement): void {
    focusSoon(button, "[data-field^='view:']");
    session.edit({
      ...form,
      views: [...form.views, { text: "", confidence: "", yearly: periodsPerYear !== undefined }],
    });
  }
  function remove(button: HTMLElement, index: number): void {
    focusSoon(button, ".add-view button");
    session.edit({ ...form, views: removeAt(form.views, index) });
  }
  return (
    <>
      {form.views.map((view, index) => (
        <div class="stack" key={index}>
          <div class="pair measure">
            <TextField
              field={`view:${index}`}
              label={`View ${index + 1}, ${perPeriod(isYearly(view), periodsPerYear)}`}
              placeholder={`${spellName(first)} = ${isYearly(view) ? "6%" : "0.5%"}`}
              value={view.text}
              onInput={(text) => change(index, { text })}
            />
            {optionValue(form, "market_weights") && (
              <TextField
                field={`confidence:${index}`}
                group={`View ${index + 1}`}
                label="Confidence"
                placeholder="50%"
                value={view.confidence}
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
          {!isYearly(view) && (periodsPerYear ?? 1) !== 1 && (
            <Button look="link" onClick={() => change(index, { yearly: true })}>
              Read view {index + 1} as a year's return
            </Button>
          )}
        </div>
      ))}
      {!inCells && (
        <div class="add-view">
          <Button look="link" icon="add" onClick={add}>
            Add a view
          </Button>
        </div>
      )}
      {(inCells || form.views.length === 0) && <OptionField session={session} name="views" compact />}
      {inCells && (
        <p class="hint">A view in a cell is for one {rowName(periodsPerYear)}, unless it ends in “a year”.</p>
      )}
    </>
  );
}
