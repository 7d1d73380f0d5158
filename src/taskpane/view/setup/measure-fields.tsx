import type { ComponentChildren, VNode } from "preact";
import { parseMeasure, splitMeasure } from "../../../functions/arguments/measure-names";
import type { MeasureDescription } from "../../../measures/description";
import { measures } from "../../../measures/registry";
import { fieldText, parameterNotation } from "../../../workbook/numbers";
import { respell, titleOf } from "../../../workbook/titles";
import { type Choice, optionValue } from "../../form/form";
import { freshChoice, PLAIN_RISKS, takesRiskFree } from "../../form/goals";
import { capitalised } from "../../form/options";
import { reword } from "../../preview/failure";
import { TYPING_PAUSE } from "../../session";
import { type Choices, SelectField, TextField, Tick } from "../controls/fields";
import { type SessionProps, settleField } from "./option-field";

const listOf = (wanted: (measure: MeasureDescription) => boolean): Choices =>
  measures
    .filter((measure) => measure.shape !== "neither" && wanted(measure))
    .map((measure) => [measure.name, titleOf({ measure })] as const)
    .sort(([first], [second]) => PLAIN_RISKS.indexOf(first) - PLAIN_RISKS.indexOf(second));

const isPlain = ({ name }: MeasureDescription): boolean => PLAIN_RISKS.includes(name);
const isRisk = ({ kind, needs }: MeasureDescription): boolean => kind === "risk" && needs !== "inner";
const RISKS = {
  "Common risks": listOf(isPlain),
  "More risks": listOf((measure) => isRisk(measure) && !isPlain(measure)),
};
const REWARDS = { "Returns and ratios": listOf(({ kind }) => kind === "reward") };

const MEASURE_LISTS = {
  risk: RISKS,
  limit: { ...REWARDS, ...RISKS },
  objective: { ...REWARDS, ...RISKS, "Sharing risk": listOf(({ needs }) => needs === "inner") },
  shared: {
    Risks: listOf(
      (measure) => isRisk(measure) && measure.homogeneous && measure.shape === "convex" && measure.name !== "neg_mean",
    ),
  },
};

interface MeasureProps extends SessionProps {
  readonly choice: Choice;
  readonly label: string;
  /** Tells its fields from those of other measures. */
  readonly group: string;
  /** As failures name the measure's field and the parameter's. */
  readonly fields: readonly [string, string];
  readonly list: keyof typeof MEASURE_LISTS;
  /** Whether to explain the measure, and offer its modifiers. */
  readonly inFull?: boolean;
  /** Set where another field gives the parameter. */
  readonly withoutParameter?: boolean;
  /** `isNew` if it is now another quantity, to which an old bound would not apply. */
  readonly onChange: (choice: Choice, isNew: boolean, delay?: number) => void;
  readonly children?: ComponentChildren;
}

/** Risk parity's parameter is a measure, with a parameter of its own. */
export function SharedRisk({
  session,
  choice,
  onChange,
}: Pick<MeasureProps, "session" | "choice" | "onChange">): VNode {
  const { name, parameter } = splitMeasure(choice.parameter || "stdev");
  return (
    <MeasureFields
      session={session}
      choice={{ measure: name, parameter }}
      label="Risk to share out"
      group="Risk"
      fields={["objective_param", "inner_param"]}
      list="shared"
      onChange={(inner, isNew, delay) => {
        const measure = respell(inner.measure, { annual: false });
        onChange({ ...choice, parameter: inner.parameter ? `${measure}(${inner.parameter})` : measure }, isNew, delay);
      }}
    />
  );
}

export function MeasureFields(props: MeasureProps): VNode {
  const { session, choice, label, group, fields, list, inFull, withoutParameter, onChange, children } = props;
  const named = parseMeasure(choice.measure);
  const { parameter, meaning, needs, yearlyPower } = named?.measure ?? {};
  const yearly = session.previewer.periodsPerYear !== undefined;
  const notation = named ? parameterNotation(named.measure, "simple") : "plain";
  const setParameter = (text: string, delay = 0): void => onChange({ ...choice, parameter: text }, false, delay);
  const modify = (change: { annual: boolean } | { active: boolean }): void =>
    onChange({ measure: respell(choice.measure, change), parameter: parameter?.isRate ? "" : choice.parameter }, true);
  const hasBenchmark = ["benchmark", "benchmark_weights"].some((name) => optionValue(session.form, name));
  return (
    <>
      <div class="pair measure">
        <SelectField
          field={fields[0]}
          label={label}
          groups={MEASURE_LISTS[list]}
          value={named?.measure.name ?? choice.measure}
          onChange={(name) => onChange(freshChoice(name, yearly), true)}
        />
        {/* Shown for a measure without a parameter too, if a formula gave it one. */}
        {(parameter || choice.parameter) && needs !== "inner" && !withoutParameter && (
          <TextField
            compact
            field={fields[1]}
            group={group}
            label={capitalised(parameter?.name.replace("risk-free ", "") ?? "parameter")}
            hint={
              parameter &&
              (named?.annual && parameter.isRate ? parameter.meaning.replace("per row", "a year") : parameter.meaning)
            }
            placeholder={
              takesRiskFree(choice.measure) && optionValue(session.form, "risk_free")
                ? "Risk-free"
                : parameter && fieldText(parameter.defaultValue, notation)
            }
            value={choice.parameter}
            onInput={(text) => setParameter(text, TYPING_PAUSE)}
            onCommit={(text) => parameter?.name === "level" || settleField(session, text, notation, setParameter)}
          />
        )}
        {children}
      </div>
      {meaning && (inFull || named?.measure.name !== "stdev") && (
        <p class="hint">{reword(named?.annual ? meaning.replace("per row", "a year") : meaning)}</p>
      )}
      {needs === "inner" && <SharedRisk session={session} choice={choice} onChange={onChange} />}
      {inFull && named && needs !== "inner" && (
        <div class="row">
          {yearlyPower && (yearly || named.annual) && (
            <Tick
              group={group}
              label="Per year"
              checked={Boolean(named.annual)}
              onChange={(annual) => modify({ annual })}
            />
          )}
          {(hasBenchmark || named.active) && (
            <Tick
              group={group}
              label="Against the benchmark"
              checked={Boolean(named.active)}
              onChange={(active) => modify({ active })}
            />
          )}
        </div>
      )}
    </>
  );
}
