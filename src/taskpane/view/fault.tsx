// Why there is no portfolio, with the ways to put that right in one click.
import type { VNode } from "preact";
import { changeAt, optionValue, withLimit } from "../form/form";
import { declarationOf, wordLabel } from "../form/options";
import { fieldText, tidy, typedNumber } from "../../workbook/numbers";
import { notationAt } from "../preview/failure";
import type { Failure } from "../preview/preview";
import { describeGaps } from "../preview/words";
import type { Session } from "../session";
import { Button, focusSoon, Message } from "./controls/buttons";
import { FAULT_ID } from "./controls/fields";
import { type SessionProps, setOption } from "./setup/option-field";

interface Remedies {
  /** In place of the failure's own. */
  readonly message?: string;
  readonly fixes: readonly (readonly [string, () => void])[];
}

const ROW_LENGTHS = { Day: "252", Week: "52", Month: "12", Quarter: "4", Year: "1" };

/** To three digits, away from the value that failed, so that it works too. */
function roundedAway(advised: number, failed = advised): number {
  if (advised === 0 || failed === advised) return advised;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(advised))) - (Math.abs(Math.abs(advised) - 1) < 0.1 ? 5 : 2));
  return tidy((advised > failed ? Math.ceil : Math.floor)(tidy(advised / step)) * step);
}

/** The text of a field that holds one figure, and how to change it. */
function figureAt(session: Session, field: string): [string, (text: string) => void] | undefined {
  const { form } = session;
  const [name, position] = field.split(":");
  const index = Number(position);
  if (name === "limit" && form.limits[index]) {
    return [form.limits[index].bound, (bound) => session.edit(withLimit(form, index, { bound }))];
  }
  if (name === "rule" && form.rules[index]) {
    return [
      form.rules[index].bound,
      (bound) => session.edit({ ...form, rules: changeAt(form.rules, index, { bound }) }),
    ];
  }
  return declarationOf(name) && [optionValue(form, name), (text) => setOption(session, name, text)];
}

function remediesFor(session: Session, { field = "", advised, message }: Failure): Remedies {
  const { form, previewer } = session;
  const { summary, inputs } = previewer.preview;
  const set = (name: string, value: string) => () => setOption(session, name, value);
  if (summary?.gaps.length && !optionValue(form, "missing") && ["returns", "missing"].includes(field)) {
    return {
      message: `${describeGaps(summary)} Many gaps counted as no change make an asset look safer than it is.`,
      fixes: ["drop", "zero"].map((word) => [wordLabel(word), set("missing", word)]),
    };
  }
  if (field === "periods_per_year" && !optionValue(form, field)) {
    return {
      message: "The data have no dates to give yearly figures by. How long is one row?",
      fixes: Object.entries(ROW_LENGTHS).map(([length, rows]) => [length, set(field, rows)]),
    };
  }
  const { looksLike } = summary ?? {};
  if (
    looksLike &&
    looksLike !== optionValue(form, "input") &&
    ["returns", "input"].includes(field) &&
    message.includes(wordLabel(looksLike))
  ) {
    return { fixes: [[`Read as ${wordLabel(looksLike).toLowerCase()}`, set("input", looksLike)]] };
  }
  const [typed, change] = figureAt(session, field) ?? [];
  const failed = typedNumber(typed ?? "");
  if (!change || failed === undefined) return { fixes: [] };
  const notation = notationAt(field, inputs);
  if (advised === undefined) {
    return { fixes: notation === "percent" && failed >= 1 ? [[`Use ${failed}%`, () => change(`${failed}%`)]] : [] };
  }
  // An equation may be met at the advised value alone.
  const isExact = field.startsWith("rule:") && form.rules[Number(field.slice(5))].relation === "=";
  const text = fieldText(isExact ? advised : roundedAway(advised, failed), notation);
  return { fixes: [[`Use ${text}`, () => change(text)]] };
}

/** Goes to the view that has the field, and opens whatever hides it. */
function showField({ previewer }: Session, button: HTMLElement, field: string): void {
  const pane = button.closest(".portopt");
  previewer.look(["backtest", "strategy"].includes(declarationOf(field)?.topic ?? "") ? "backtest" : "setup");
  setTimeout(() => {
    const target = [...(pane?.querySelectorAll<HTMLElement>("[data-field]") ?? [])].find(
      ({ dataset }) => dataset.field === field,
    );
    target?.closest("details")?.setAttribute("open", "");
    target?.focus();
    target?.scrollIntoView({ block: "center" });
  });
}

export function FaultCard({ session, failure }: SessionProps & { readonly failure: Failure }): VNode {
  const { message = failure.message, fixes } = remediesFor(session, failure);
  const { field, isRequest } = failure;
  // Data that could not be read may be sound: Excel refuses every read while a cell is being edited.
  const canRetry = !field || field === "returns";
  return (
    <Message tone="problem">
      <p id={FAULT_ID} role="alert">
        {!isRequest && <strong>No portfolio. </strong>}
        {message}
      </p>
      <div class="links">
        {fixes.map(([label, fix]) => (
          <Button
            key={label}
            onClick={(button) => {
              focusSoon(button, "[role=tab][aria-selected=true]");
              fix();
            }}
          >
            {label}
          </Button>
        ))}
        {field && fixes.length < 2 && (
          <Button look="link" onClick={(button) => showField(session, button, field)}>
            Go to the field
          </Button>
        )}
        {canRetry && fixes.length === 0 && (
          <Button look="link" onClick={() => session.recalculate()}>
            Try again
          </Button>
        )}
      </div>
    </Message>
  );
}
