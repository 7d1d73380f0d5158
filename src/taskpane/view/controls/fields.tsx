import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useEffect, useId, useRef, useState } from "preact/hooks";
import type { Failure } from "../../preview/preview";
import { Button, focusSoon } from "./buttons";

/** The failure whose field is to be marked. Its message stands by the answer, under FAULT_ID. */
export const Fault = createContext<(Failure & { readonly hasFixes: boolean }) | undefined>(undefined);
export const FAULT_ID = "portopt-fault";

interface FieldProps {
  /** As failures name it. */
  readonly field: string;
  readonly label: string;
  /** Read out before the label, to tell apart fields that look alike: "Limit 2". */
  readonly group?: string;
  readonly hint?: string;
  /** Whether there is no room for the hint, which is then shown on hover, and read out. */
  readonly compact?: boolean;
  readonly value: string;
  /** A button to go beside the control. */
  readonly children?: ComponentChildren;
}

type ControlProps = Record<string, string | boolean | undefined>;

function Field(props: FieldProps & { readonly control: (props: ControlProps) => VNode }): VNode {
  const { field, label, group, hint, compact, children, control } = props;
  const id = `portopt-${useId()}`;
  const fault = useContext(Fault);
  const atFault = fault?.field === field;
  const described = [atFault && FAULT_ID, hint && `${id}-hint`].filter(Boolean).join(" ");
  return (
    <div class="field" title={compact ? hint : undefined}>
      <label for={id}>
        {group && <span class="unseen">{group} </span>}
        {label}
      </label>
      <div class="row">
        {control({
          id,
          "data-field": field,
          "aria-invalid": (atFault && !fault.isRequest) || undefined,
          "aria-describedby": described || undefined,
        })}
        {children}
      </div>
      {/* The buttons that put it right stand by the answer, many Tab stops away. */}
      {atFault && fault.hasFixes && (
        <div class="skip">
          <Button look="link" onClick={(button) => focusSoon(button, ".answer .fixes > button:first-child")}>
            Go to the remedy
          </Button>
        </div>
      )}
      {hint && (
        <p class="hint" id={`${id}-hint`} hidden={compact}>
          {hint}
        </p>
      )}
    </div>
  );
}

interface TextProps extends FieldProps {
  readonly placeholder?: string;
  readonly onInput: (text: string) => void;
  /** On Enter, or on leaving the field after a change. */
  readonly onCommit?: (text: string) => void;
}

export function TextField({ placeholder, onInput, onCommit, ...props }: TextProps): VNode {
  const control = (shared: ControlProps): VNode => (
    <input
      {...shared}
      type="text"
      autocomplete="off"
      spellcheck={false}
      value={props.value}
      placeholder={placeholder}
      onInput={(event) => onInput(event.currentTarget.value)}
      onChange={(event) => onCommit?.(event.currentTarget.value)}
    />
  );
  return <Field {...props} control={control} />;
}

/** Pairs of a value and its text. */
export type Choices = readonly (readonly [string, string])[];

interface SelectProps extends FieldProps {
  readonly choices?: Choices;
  readonly groups?: Readonly<Record<string, Choices>>;
  readonly onChange: (value: string) => void;
}

/** A value that is not among the choices, as a formula may have, is listed as it is. */
export function SelectField({ choices = [], groups = {}, onChange, ...props }: SelectProps): VNode {
  const known = [...choices, ...Object.values(groups).flat()].some(([value]) => value === props.value);
  const options = (list: Choices): VNode[] =>
    list.map(([value, text]) => (
      <option key={value} value={value}>
        {text}
      </option>
    ));
  const control = (shared: ControlProps): VNode => (
    <select {...shared} value={props.value} onChange={(event) => onChange(event.currentTarget.value)}>
      {options(known ? choices : [[props.value, props.value], ...choices])}
      {Object.entries(groups).map(([label, list]) => (
        <optgroup key={label} label={label}>
          {options(list)}
        </optgroup>
      ))}
    </select>
  );
  return <Field {...props} control={control} />;
}

interface TickProps {
  readonly label: string;
  readonly group?: string;
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Tick({ label, group, checked, disabled, onChange }: TickProps): VNode {
  return (
    <label class="tick" title={label}>
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>
        {group && <span class="unseen">{group} </span>}
        {label}
      </span>
    </label>
  );
}

interface TicksProps {
  readonly legend: string;
  readonly names: readonly string[];
  readonly ticked: readonly string[];
  readonly onChange: (ticked: string[]) => void;
}

export function Ticks({ legend, names, ticked, onChange }: TicksProps): VNode {
  const chosen = new Set(ticked);
  return (
    <fieldset>
      <legend>{legend}</legend>
      <div class="ticks">
        {[...new Set(names)].map((name) => (
          <Tick
            key={name}
            label={name}
            checked={chosen.has(name)}
            onChange={(checked) => onChange(checked ? [...ticked, name] : ticked.filter((other) => other !== name))}
          />
        ))}
      </div>
    </fieldset>
  );
}

/** The folds that are open, by their ids, so that they are still open when their view is shown again. */
export const OpenFolds = createContext(new Set<string>());

interface FoldProps {
  readonly title: string;
  /** Needed where the title changes or is repeated. */
  readonly id?: string;
  /** What it holds, in a word or two. */
  readonly badge?: string;
  readonly look?: "group" | "more";
  readonly startsOpen?: boolean;
  readonly children: ComponentChildren;
}

/** Opens by itself to show a field at fault, unless a button by the answer would put that right. */
export function Fold({ title, id = title, badge, look = "group", startsOpen, children }: FoldProps): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  const opened = useContext(OpenFolds);
  const [open] = useState(startsOpen || opened.has(id));
  const fault = useContext(Fault);
  useEffect(() => {
    if (!fault?.hasFixes && details.current?.querySelector("[aria-invalid]")) details.current.open = true;
  }, [fault?.field, fault?.message]);
  return (
    <details
      class={look}
      ref={details}
      open={open}
      onToggle={({ currentTarget }) => (currentTarget.open ? opened.add(id) : opened.delete(id))}
    >
      <summary>
        {title} {badge && <span class="badge">{badge}</span>}
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
