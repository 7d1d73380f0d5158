import type { VNode } from "preact";
import { measures } from "../../measures/registry";
import type { Choice } from "../form/form";
import { findMeasure } from "../form/readers";
import { fieldText, parameterNotation } from "../numbers";
import { type Choices, TextField } from "./fields";

export const listOf = (kind: string): Choices =>
  measures
    .filter((measure) => measure.kind === kind && measure.shape !== "neither")
    .map(({ name, title }) => [name, title]);

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

interface ParameterProps {
  readonly choice: Choice;
  readonly field: string;
  readonly group: string;
  readonly onInput: (parameter: string) => void;
}

/** Shown for a measure without a parameter too, if a formula gave it one. */
export function ParameterField({ choice, ...props }: ParameterProps): VNode | null {
  const measure = findMeasure(choice.measure);
  if (!measure?.parameter && !choice.parameter) return null;
  return (
    <TextField
      {...props}
      compact
      explanation={measure?.parameter?.meaning}
      label={capitalised(measure?.parameter?.name ?? "parameter")}
      value={choice.parameter}
      placeholder={
        measure?.parameter && fieldText(measure.parameter.defaultValue, parameterNotation(measure, "simple"))
      }
    />
  );
}
