// Why there is no portfolio, with the ways to put that right in one click.
import type { VNode } from "preact";
import type { DataSummary } from "../../functions/analysis";
import { fieldText, tidy, typedNumber } from "../../workbook/numbers";
import { excludedIn, namesText } from "../form/names";
import { changeAt, optionValue, withLimit } from "../form/form";
import { declarationOf, wordLabel } from "../form/options";
import { notationAt } from "../preview/failure";
import type { Failure } from "../preview/preview";
import { costOfRemedy, describeGaps, describeLifetimes, listSome } from "../preview/words";
import type { Session } from "../session";
import { afterRedraw, Button, focusSoon, Message } from "./controls/buttons";
import { FAULT_ID } from "./controls/fields";
import { type SessionProps, setOption, wordsFor } from "./setup/option-field";

interface Remedies {
  /** In place of the failure's own. */
  readonly message?: string;
  readonly fixes: readonly (readonly [label: string, fix: () => void, cost?: string])[];
}

const MOST_CHOICES = 4;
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

/** The asset that a message names first. */
function blamedIn(message: string, names: readonly string[]): string | undefined {
  const words = ` ${message.replace(/[,.;:](\s|$)/g, " ")} `;
  const at = (name: string): number => words.indexOf(` ${name} `);
  return names
    .filter((name) => at(name) >= 0)
    .sort((one, other) => at(one) - at(other) || other.length - one.length)[0];
}

/** A button for each setting that the message advises. */
function advisedSettings(session: Session, { message, remedies = [] }: Failure): Remedies["fixes"] {
  const { form, previewer } = session;
  const set = (name: string, value: string) => () => setOption(session, name, value);
  const [asset, out] = [blamedIn(message, previewer.preview.summary?.names ?? []), excludedIn(form)];
  return remedies.flatMap(({ name, value }): Remedies["fixes"] => {
    if (name === "exclude") return asset && out ? [[`Leave ${asset} out`, set(name, namesText([...out, asset]))]] : [];
    const isOneOfMany = name === "table" || name === "field";
    const words = (wordsFor(session, name) ?? []).filter(
      ([word]) => word && word !== optionValue(form, name) && (isOneOfMany || word === value),
    );
    return words
      .slice(0, MOST_CHOICES)
      .map(([word, label]) => [name === "input" ? `Read as: ${label}` : label, set(name, word)]);
  });
}

/** Each way to deal with gaps, with what it costs. Two of them are only for assets that start late or end early. */
function remediesForGaps(session: Session, summary: DataSummary, failure: Failure): Remedies {
  const lifetimes = describeLifetimes(summary);
  const offered = lifetimes.length > 0 ? (["drop", "available", "backfill"] as const) : (["drop"] as const);
  const priced = offered.flatMap((remedy): Remedies["fixes"] => {
    const cost = costOfRemedy(summary, remedy);
    return cost ? [[wordLabel(remedy), () => setOption(session, "missing", remedy), cost]] : [];
  });
  const remedies = failure.remedies?.filter(({ name, value }) =>
    name === "missing" ? value === "zero" : lifetimes.length === 0,
  );
  const others = advisedSettings(session, { ...failure, remedies });
  const starts = lifetimes.length > 0 ? ` ${listSome(lifetimes, 2)}.` : "";
  return { message: describeGaps(summary) + starts, fixes: [...priced, ...others] };
}

export function remediesFor(session: Session, failure: Failure): Remedies {
  const { field = "", advised, remedies } = failure;
  const { form, previewer } = session;
  const { summary, inputs } = previewer.preview;
  const set = (name: string, value: string) => () => setOption(session, name, value);
  const settings = advisedSettings(session, failure);
  if (summary?.gaps.length && remedies?.some(({ name }) => name === "missing") && !optionValue(form, "missing"))
    return remediesForGaps(session, summary, failure);
  // The two buttons say all that the advice on other positions does.
  const isOfOthers = remedies?.some(({ name }) => name === "others");
  if (settings.length > 0)
    return { message: isOfOthers ? failure.message.replace(/ Set “.*$/, "") : undefined, fixes: settings };
  if (field === "periods_per_year" && !optionValue(form, field)) {
    return {
      message: "The data have no dates to give yearly figures by. How long is one row?",
      fixes: Object.entries(ROW_LENGTHS).map(([length, rows]) => [length, set(field, rows)]),
    };
  }
  const [typed, change] = figureAt(session, field) ?? [];
  const failed = typedNumber(typed ?? "");
  if (!change || failed === undefined) return { fixes: [] };
  const notation = notationAt(field, inputs);
  if (advised === undefined) {
    // A trade seldom costs whole percents, so basis points come first.
    const meant = [...(field === "costs" ? [`${failed} bp`] : []), `${failed}%`];
    return {
      fixes: notation === "percent" && failed >= 1 ? meant.map((text) => [`Use ${text}`, () => change(text)]) : [],
    };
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
  afterRedraw(() => {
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
  // After a figure is put right, the focus goes back to its field if that is in view.
  const typedIn = canRetry ? "" : `, input[data-field="${CSS.escape(field)}"]`;
  return (
    <Message tone="problem">
      <p id={FAULT_ID} role="alert">
        {!isRequest && <strong>{session.previewer.preview.result ? "No trades. " : "No portfolio. "}</strong>}
        {message}
      </p>
      <div class="links fixes">
        {fixes.map(([label, fix, cost]) => (
          <Button
            key={label}
            onClick={(button) => {
              focusSoon(button, `[role=tab][aria-selected=true]${typedIn}`);
              fix();
            }}
          >
            {label}
            {cost && <small> {cost}</small>}
          </Button>
        ))}
        {field && (fixes.length < 2 || fixes.length === MOST_CHOICES) && (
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
