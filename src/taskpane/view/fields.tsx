import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useId } from "preact/hooks";
import type { Failure } from "../preview/preview";

/** The failure to be shown beside a field, if one is at fault. */
export const Fault = createContext<Failure | undefined>(undefined);

interface FieldProps {
  /** As failures name it. */
  readonly field: string;
  readonly label: string;
  /** Read out before the label, to tell apart fields that look alike: "Limit 2". */
  readonly group?: string;
  readonly hint?: string;
  /** A hint for which there is no room: shown on hover, and read out. */
  readonly explanation?: string;
  readonly value: string;
  /** Whether its error is drawn by the caller, under a row of fields. */
  readonly compact?: boolean;
  /** A button to go beside the control. */
  readonly children?: ComponentChildren;
}

type ControlProps = Record<string, string | boolean | undefined>;

const errorId = (field: string): string => `portopt-error-${field.replace(/\W/g, "-")}`;

export function FieldError({ fields }: { readonly fields: readonly string[] }): VNode | null {
  const fault = useContext(Fault);
  if (!fault?.field || !fields.includes(fault.field)) return null;
  return (
    <p class="error" id={errorId(fault.field)}>
      {fault.message}
    </p>
  );
}

function Field(props: FieldProps & { readonly control: (props: ControlProps) => VNode }): VNode {
  const { field, label, group, hint, explanation, compact, children, control } = props;
  const id = `portopt-${useId()}`;
  const invalid = useContext(Fault)?.field === field;
  const described = [invalid && errorId(field), (hint || explanation) && `${id}-hint`].filter(Boolean).join(" ");
  return (
    <div class="field" title={explanation}>
      <label for={id}>
        {group && <span class="unseen">{group} </span>}
        {label}
      </label>
      <div class="row">
        {control({ id, "aria-invalid": invalid || undefined, "aria-describedby": described || undefined })}
        {children}
      </div>
      {!compact && <FieldError fields={[field]} />}
      {(hint || explanation) && (
        <p class="hint" id={`${id}-hint`} hidden={!hint}>
          {hint || explanation}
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
