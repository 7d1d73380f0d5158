import type { ComponentChildren, VNode } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import { findCells } from "../cells/table";
import { optionValue, otherOptions, withOption } from "../form/form";
import { qualify } from "../formula/syntax";
import { mandateCost } from "../preview/words";
import { type Session, TYPING_PAUSE } from "../session";
import { Button, focusSoon } from "./buttons";
import { Fault, FieldError, SelectField, TextField } from "./fields";
import { Rules } from "./rules";

interface GroupProps {
  readonly title: string;
  /** How many of its settings are in use. */
  readonly used: number;
  readonly children: ComponentChildren;
}

/** Opens by itself to show a field at fault. */
function Group({ title, used, children }: GroupProps): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  const fault = useContext(Fault);
  useEffect(() => {
    if (details.current?.querySelector(".error")) details.current.open = true;
  }, [fault]);
  return (
    <details class="group" ref={details}>
      <summary>
        {title} {used > 0 && <span class="badge">{used} set</span>}
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}

export function OptionsSection({ session }: { readonly session: Session }): VNode {
  const { form } = session;
  const { result, phase } = session.previewer.preview;
  const used = (...names: string[]): number => names.filter((name) => optionValue(form, name)).length;
  const others = otherOptions(form);

  /** An address that was typed means the sheet in view, and the field then says so. */
  async function nameSheet(name: string, typed: string): Promise<void> {
    const named = qualify(typed, await session.activeSheet());
    if (named !== typed && optionValue(session.form, name) === typed)
      session.edit(withOption(session.form, name, named));
  }

  const option = (name: string, label: string, placeholder: string, hint: string, picks = true): VNode => (
    <TextField
      field={name}
      label={label}
      placeholder={placeholder}
      hint={hint}
      value={optionValue(form, name)}
      onInput={(value) => session.edit(withOption(form, name, value), TYPING_PAUSE)}
      onCommit={(value) => nameSheet(name, value)}
    >
      {picks && (
        <Button
          icon="cells"
          label={`Take ${label.toLowerCase()} from the selected cells`}
          onClick={() =>
            session.useSelection(findCells, (cells) => session.edit(withOption(session.form, name, cells)))
          }
        />
      )}
    </TextField>
  );

  return (
    <section class="groups" aria-label="More settings">
      <Group title="Weight bounds" used={used("min_weight", "max_weight")}>
        {option("max_weight", "Maximum weight", "No cap", "One number, such as 20%, or cells with one per asset.")}
        {option("min_weight", "Minimum weight", "0%", "Below zero allows short sales.")}
      </Group>
      <Group title="Rules" used={used("constraints") + form.rules.length}>
        {!used("constraints") && <Rules session={session} />}
        {form.rules.length === 0 &&
          option(
            "constraints",
            "Table of rules",
            "",
            "A row per rule: a coefficient per asset, then <=, >= or =, then the bound.",
          )}
      </Group>
      <Group title="Turnover" used={used("holdings", "max_turnover")}>
        {option("holdings", "Current holdings", "", "Cells with one weight per asset.")}
        {option("max_turnover", "Maximum turnover", "No cap", "Purchases plus sales, such as 30%.", false)}
        {result?.portfolio.turnover && (
          <p class={phase === "ready" ? "cost" : "cost stale"}>{mandateCost(result, result.portfolio.turnover)}</p>
        )}
      </Group>
      <Group title="Probabilities and views" used={used("probabilities", "expected_returns")}>
        {option("probabilities", "Probabilities", "All equal", "Cells with one number per row of the data.")}
        {option("expected_returns", "Expected returns", "As in the data", "Cells with a mean per row for each asset.")}
      </Group>
      <Group title="Solver" used={used("method", "tolerance") + others.length}>
        <SelectField
          field="method"
          label="Method"
          choices={[
            ["auto", "Automatic"],
            ["dual", "Dual"],
            ["bisection", "Bisection"],
          ]}
          value={optionValue(form, "method") || "auto"}
          onChange={(value) => session.edit(withOption(form, "method", value === "auto" ? "" : value))}
        />
        {option("tolerance", "Tolerance", "Automatic", "The largest duality gap that counts as optimal.", false)}
        {others.map((other, index) => (
          <div class="row other" key={index}>
            <p class="grow">
              Also in the formula: <code>{`${other.name}, ${other.value}`}</code>
            </p>
            <Button
              look="subtle"
              icon="remove"
              label={`Remove ${other.name}`}
              onClick={(button) => {
                focusSoon(button, "summary");
                session.edit({ ...form, options: form.options.filter((kept) => kept !== other) });
              }}
            />
          </div>
        ))}
        <FieldError fields={["options"]} />
      </Group>
    </section>
  );
}
