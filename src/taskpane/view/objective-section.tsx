import type { VNode } from "preact";
import { suggestAgain, withObjective } from "../form/form";
import { findMeasure } from "../form/readers";
import { type Session, TYPING_PAUSE } from "../session";
import { FieldError, SelectField } from "./fields";
import { listOf, ParameterField } from "./measure-fields";

export function ObjectiveSection({ session }: { readonly session: Session }): VNode {
  const { form } = session;
  const measure = findMeasure(form.objective.measure);
  return (
    <section aria-labelledby="portopt-objective">
      <h2 id="portopt-objective">Objective</h2>
      <SelectField
        field="objective"
        group="Objective:"
        label={measure?.kind === "reward" ? "Maximise" : "Minimise"}
        hint={measure && `${measure.meaning} ${measure.advice}`}
        groups={{ "Risks to minimise": listOf("risk"), "Rewards to maximise": listOf("reward") }}
        value={form.objective.measure}
        onChange={(name) => session.edit(withObjective(form, name))}
      />
      <div class="aside">
        <ParameterField
          choice={form.objective}
          field="objective_param"
          group="Objective"
          onInput={(parameter) =>
            session.edit(suggestAgain({ ...form, objective: { ...form.objective, parameter } }), TYPING_PAUSE)
          }
        />
        {measure?.parameter && (
          <p class="hint" aria-hidden="true">
            {measure.parameter.meaning}
          </p>
        )}
      </div>
      <FieldError fields={["objective_param"]} />
    </section>
  );
}
