// Every option's field, made from its declaration.
import type { VNode } from "preact";
import { isoDate, readDate } from "../../../cells/text/date";
import { parseAddress } from "../../../workbook/address";
import { fieldText, type Notation, typedAmount, typedNumber, unitNotation } from "../../../workbook/numbers";
import { perPeriod, rowName } from "../../../workbook/titles";
import { findHoldings, findPerAsset, findSeries } from "../../cells/columns";
import { findCells } from "../../cells/table";
import { type Form, optionValue, withOption } from "../../form/form";
import { inYears } from "../../form/goals";
import { isLiteral } from "../../form/inputs";
import { namesIn, namesText } from "../../form/names";
import { applies, declarationOf, isMoney, labelOf, type PaneOption, wordLabel } from "../../form/options";
import { qualify } from "../../formula/syntax";
import { reword } from "../../preview/failure";
import { withInput } from "../../preview/recognise";
import { costOfRemedy, mandateCost } from "../../preview/words";
import { type Session, TYPING_PAUSE } from "../../session";
import { Button } from "../controls/buttons";
import { type Choices, SelectField, TextField, Tick, Ticks } from "../controls/fields";

export interface SessionProps {
  readonly session: Session;
}

/** The shapes of option that a few keystrokes give, and that have no button to take them from cells. */
const TYPED: readonly string[] = ["number", "number or word", "text", "date"];

export function setOption(session: Session, name: string, value: string, delay = 0): void {
  const { form, previewer } = session;
  let changed: Form = name === "input" ? withInput(form, value) : withOption(form, name, value);
  if (name === "input" || name === "periods_per_year") {
    changed = inYears(
      changed,
      Boolean(optionValue(changed, "periods_per_year") || previewer.preview.summary?.dates?.period),
    );
  }
  // Another table, or another quote, may hold another kind of number.
  if (name === "table" || name === "field") {
    changed = withInput(changed, "");
    previewer.recognising = true;
  }
  session.edit(changed, delay);
}

/** Once a field is left, it shows how it was understood: 0.15 as 15%, and an address with the sheet in view. */
export async function settleField(
  session: Session,
  typed: string,
  notation: Notation,
  change: (text: string) => void,
): Promise<void> {
  const number = typedNumber(typed);
  const { form } = session;
  const plain = number === undefined ? qualify(typed, await session.activeSheet()) : typed;
  const text = number !== undefined && /^-?\d*\.?\d*$/.test(typed) ? fieldText(number, notation) : plain;
  if (text !== typed && session.form === form) change(text);
}

/** A whole date that can be read in one way only is shown as yyyy-mm-dd. A year or a month stays as it is. */
function settledDate(typed: string): string {
  const days = new Set(/^\d+\D\d+\D\d{4}$/.test(typed.trim()) ? readDate(typed)?.filter(Number.isFinite) : []);
  return days.size === 1 ? isoDate([...days][0]) : typed;
}

/** What the solver or the data suggest for an option that is left blank. */
function placeholderOf({ previewer }: Session, name: string, option: PaneOption): string | undefined {
  if (option.shape === "number or word")
    return `A figure, or ${Object.keys(option.choices!).map(wordLabel).join(", ")}`;
  if (option.shape === "date") return previewer.preview.summary?.dates?.[name === "to" ? "last" : "first"];
  const given = previewer.preview.inputs?.options.find((other) => other.name === name)?.value;
  const fallback = option.default ?? (name === "periods_per_year" ? previewer.periodsPerYear : given);
  if (typeof fallback === "number") return fieldText(fallback, unitNotation(option.unit));
  return typeof option.default === "string" ? option.default : name.startsWith("max_") ? "None" : undefined;
}

function labelWithUnit({ previewer }: Session, { label, unit, topic }: PaneOption): string {
  if (unit === "yearly fraction" && !/year/.test(label)) return `${label}, a year`;
  if (unit === "rows" && topic !== "data") return `${label} (${rowName(previewer.periodsPerYear)}s)`;
  return label.replace(/per row$/, perPeriod(false, previewer.periodsPerYear));
}

/** The words that an option may be, where they are few. */
export function wordsFor({ previewer }: Session, name: string): Choices | undefined {
  const option = declarationOf(name)!;
  const { summary } = previewer.preview;
  if (name === "field") return [["", "Automatic"], ...(summary?.fields ?? []).map((field) => [field, field] as const)];
  if (name === "table") {
    return [
      ["", "Choose one"],
      ...(summary?.tables ?? []).map((title, at) => [`${at + 1}`, `${at + 1}. ${title}`] as const),
    ];
  }
  if (name === "benchmark") return [["", "None"], ...(summary?.allNames ?? []).map((asset) => [asset, asset] as const)];
  if (option.shape !== "word") return undefined;
  const labelled = (word: string): string => {
    const isRemedy = name === "missing" && (word === "drop" || word === "backfill" || word === "available");
    const cost = isRemedy && summary?.gaps.length && costOfRemedy(summary, word);
    return cost ? `${wordLabel(word)}: ${cost}` : wordLabel(word);
  };
  const words = Object.keys(option.choices ?? {}).map(
    (word) => [word === option.default ? "" : word, labelled(word)] as const,
  );
  const blank = { input: "Returns, simple or gross", frequency: "As in the data" }[name] ?? "No";
  return option.default ? words : [["", blank], ...words];
}

function Cost({ session, name }: SessionProps & { readonly name: string }): VNode | null {
  const { result, phase } = session.previewer.preview;
  const priced = optionValue(session.form, name) && result?.portfolio.caps[name];
  if (!result || !priced) return null;
  const text = mandateCost(result, priced, name === "budget", unitNotation(declarationOf(name)?.unit));
  return (
    <p class={phase === "ready" ? "cost wide" : "cost wide stale"}>
      <strong>{labelOf(name)}.</strong> {text}
    </p>
  );
}

interface OptionProps extends SessionProps {
  readonly name: string;
  readonly compact?: boolean;
}

export function OptionField({ session, name, compact }: OptionProps): VNode | null {
  const option = declarationOf(name)!;
  if (!applies(session.form, name)) return null;
  const { shape, unit, oneForAll } = option;
  const value = optionValue(session.form, name);
  const set = (text: string, delay = 0): void => setOption(session, name, text, delay);
  const label = labelWithUnit(session, option);
  if (shape === "switch") {
    const checked = value ? /^true$/i.test(value) : option.default === true;
    return (
      <Tick
        label={label}
        checked={checked}
        onChange={(on) => set(on === option.default ? "" : String(on).toUpperCase())}
      />
    );
  }

  const inUse = session.previewer.preview.summary?.names ?? [];
  const listed = name === "unsmooth" ? namesIn(value) : undefined;
  if (listed && inUse.length > 0) {
    const names = [...inUse, ...listed];
    return <Ticks legend={label} names={names} ticked={listed} onChange={(ticked) => set(namesText(ticked))} />;
  }

  const isPerAsset = shape === "per asset" || shape === "weights" || name === "groups";
  const names = session.previewer.preview.summary?.allNames ?? [];
  const data = session.previewer.preview.inputs?.data.areas[0] ?? parseAddress(session.form.data, session.form.sheet);
  const find: typeof findSeries = isPerAsset ? findPerAsset : shape === "series" ? findSeries : findCells;
  function settle(typed: string): void {
    const amount = isMoney(name) ? typedAmount(typed) : undefined;
    const text = shape === "date" ? settledDate(typed) : amount?.toLocaleString("en-US", { maximumFractionDigits: 2 });
    if (text === undefined && !isLiteral(name, typed)) void settleField(session, typed, unitNotation(unit), set);
    else if (text !== undefined && text !== typed) set(text);
  }
  const pick = shape !== "word" && !TYPED.includes(shape) && (
    <Button
      icon="cells"
      label={`Take ${option.label.toLowerCase()} from the selected cells`}
      onClick={() =>
        session.useSelection(
          (workbook, cells) =>
            name === "holdings" ? findHoldings(session.host, cells, names, data) : find(workbook, cells, names, data),
          set,
        )
      }
    />
  );
  const shared = { field: name, label, value, compact, hint: shape === "word" ? undefined : reword(option.help) };
  const words = wordsFor(session, name);
  if (words) {
    return (
      <SelectField {...shared} choices={words} onChange={set}>
        {pick}
      </SelectField>
    );
  }
  return (
    <TextField
      {...shared}
      placeholder={
        placeholderOf(session, name, option) ??
        (pick && !oneForAll && shape !== "per year" ? "Select its cells" : undefined)
      }
      onInput={(text) => set(text, TYPING_PAUSE)}
      onCommit={settle}
    >
      {pick}
    </TextField>
  );
}

interface GridProps extends SessionProps {
  readonly names: readonly string[];
  /** Whether each stands alone above its help. Otherwise the short ones go two to a row. */
  readonly explained?: boolean;
}

export function OptionGrid({ session, names, explained }: GridProps): VNode {
  const isWide = (name: string): boolean => {
    const { shape, oneForAll, choices } = declarationOf(name)!;
    const isLong = shape === "number or word" || Object.keys(choices ?? {}).some((word) => wordLabel(word).length > 16);
    return explained || isLong || !(oneForAll || shape === "word" || shape === "per year" || TYPED.includes(shape));
  };
  return (
    <div class="grid">
      {names
        .filter((name) => applies(session.form, name))
        .map((name) => (
          <div key={name} class={isWide(name) ? "stack wide" : "stack"}>
            <OptionField session={session} name={name} compact={!explained} />
          </div>
        ))}
      {names.map((name) => (
        <Cost key={`cost of ${name}`} session={session} name={name} />
      ))}
    </div>
  );
}
