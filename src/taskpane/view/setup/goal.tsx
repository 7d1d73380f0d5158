import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { parseMeasure } from "../../../functions/arguments/measure-names";
import { type Choice, type GoalName, withLimit } from "../../form/form";
import { GOALS, sharesRate, withGoal } from "../../form/goals";
import { Orders } from "../results/orders";
import { Bound, Limits } from "./limit";
import { MeasureFields, SharedRisk } from "./measure-fields";
import type { SessionProps } from "./option-field";
import { Options } from "./options";
import { optionsIn } from "./sections";

/** The choice of measure that the goal leaves open. */
function GoalMeasure({ session }: SessionProps): VNode | null {
  const { form } = session;
  const { goal, objective } = form;
  const onChange = (choice: Choice, _: boolean, delay?: number): void =>
    session.edit({ ...form, objective: choice }, delay);
  const shared = { session, choice: objective, fields: ["objective", "objective_param"], onChange } as const;
  if (goal === "parity") return <SharedRisk {...shared} />;
  if (goal === "leastRisk" || goal === "target") {
    return <MeasureFields {...shared} label="Measure risk by" group="Risk" list="risk" />;
  }
  if (goal === "cap") {
    return (
      <MeasureFields
        session={session}
        choice={form.limits[0]}
        label="Measure risk by"
        group="Risk"
        fields={["limit_measure:0", "limit_param:0"]}
        list="risk"
        onChange={(choice, isNew, delay) =>
          session.edit(withLimit(form, 0, { ...choice, ...(isNew && { bound: "" }) }), delay)
        }
      />
    );
  }
  // A Sharpe ratio per row has a rate of its own, which is not the fact sheet's yearly one.
  if (goal === "track" || (goal === "sharpe" && sharesRate(form))) return null;
  return (
    <MeasureFields
      {...shared}
      inFull={goal === "custom"}
      withoutParameter={sharesRate(form)}
      label={parseMeasure(objective.measure)?.measure.kind === "reward" ? "Maximise" : "Minimise"}
      group="Objective"
      list="objective"
      onChange={(choice, _, delay) =>
        session.edit({ ...form, goal: goal === "sharpe" ? "custom" : goal, objective: choice }, delay)
      }
    />
  );
}

export function Goal({ session }: SessionProps): VNode {
  const { form, previewer } = session;
  const goal = GOALS[form.goal];
  const { phase, result } = previewer.preview;
  const name = useId();
  const grid = <Options session={session} section="goal" names={optionsIn(form, "goal")} />;
  return (
    <section aria-label="Goal">
      <fieldset>
        <legend>Goal</legend>
        <div class="goals">
          {Object.entries(GOALS).map(([key, { label, meaning }]) => (
            <label key={key} title={meaning}>
              <input
                type="radio"
                name={name}
                checked={key === form.goal}
                onChange={() => session.edit(withGoal(form, key as GoalName, previewer.periodsPerYear !== undefined))}
              />
              <span>{label}</span>
            </label>
          ))}
        </div>
      </fieldset>
      <p class="hint">{goal.meaning}</p>
      {goal.limit && <Bound session={session} index={0} />}
      {goal.needs && grid}
      <GoalMeasure session={session} />
      {!goal.needs && grid}
      {form.goal === "rebalance" && result?.orders && (
        <div class={phase === "ready" ? undefined : "stale"}>
          <Orders session={session} orders={result.orders} />
        </div>
      )}
      {form.goal === "custom" && <Limits session={session} />}
    </section>
  );
}
