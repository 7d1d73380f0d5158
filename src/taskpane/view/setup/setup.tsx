import type { ComponentChildren, VNode } from "preact";
import { isInForce, optionValue } from "../../form/form";
import { GOALS } from "../../form/goals";
import { otherOptions } from "../../form/options";
import { Button, focusSoon } from "../controls/buttons";
import { Fold } from "../controls/fields";
import { DataCard } from "./data";
import { FirstSteps } from "./first-steps";
import { Goal } from "./goal";
import { Limits } from "./limit";
import type { SessionProps } from "./option-field";
import { Options } from "./options";
import { Rules } from "./rules";
import { isInSight, optionsIn } from "./sections";
import { StressTests } from "./stress";
import { Views } from "./views";

function Welcome(): VNode {
  return (
    <section class="welcome" aria-labelledby="portopt-welcome">
      <svg viewBox="0 0 120 64" aria-hidden="true">
        <path class="axes" d="M8 4v52h108" />
        <path class="curve" d="M20 48C24 26 50 14 110 10" />
        <circle cx="47" cy="21.5" r="5" />
      </svg>
      <h2 id="portopt-welcome">From prices to a portfolio</h2>
      <p>
        Click any cell in a table of prices or returns, or in one of expected returns, volatilities and correlations.
      </p>
      <p class="hint">You see a portfolio at once. No cell is written until you insert it.</p>
    </section>
  );
}

/** What a loaded formula said that has no field. */
function OtherOptions({ session }: SessionProps): VNode {
  const { form } = session;
  return (
    <>
      {otherOptions(form).map((other, index) => (
        <div class="row" key={index} data-field="options" tabindex={-1}>
          <p class="grow">
            Also in the formula: <code>{`${other.name}, ${other.value}`}</code>
          </p>
          <Button
            look="subtle"
            icon="remove"
            label={`Remove ${other.name}`}
            onClick={(button) => {
              focusSoon(button, "summary", "details");
              session.edit({ ...form, options: form.options.filter((kept) => kept !== other) });
            }}
          />
        </div>
      ))}
    </>
  );
}

export function Setup({ session }: SessionProps): VNode {
  const { form } = session;
  if (!form.data) {
    return (
      <>
        <Welcome />
        <DataCard session={session} />
        <FirstSteps session={session} />
      </>
    );
  }
  /** `more` counts what is set in it besides options, and `own` are its options that `children` show. */
  function section(
    key: string,
    title: string,
    more = 0,
    children?: ComponentChildren,
    own: string[] = [],
  ): VNode | false {
    const names = optionsIn(form, key).filter((name) => isInSight(session, name));
    const leads = key === "estimates" || key === "exposures";
    const used = more + names.filter((name) => optionValue(form, name)).length;
    return (
      (names.length > 0 || Boolean(children)) && (
        <Fold key={key} title={title} badge={used > 0 ? `${used} set` : undefined}>
          {leads && children}
          <Options session={session} section={key} names={names.filter((name) => !own.includes(name))} />
          {!leads && children}
        </Fold>
      )
    );
  }
  const limits = form.limits.slice(GOALS[form.goal].limit ? 1 : 0).filter(({ bound }) => bound).length;
  return (
    <>
      <DataCard session={session} />
      <Goal session={session} />
      <section class="groups" aria-label="More settings">
        {form.goal !== "custom" && section("limits", "Limits on risk and return", limits, <Limits session={session} />)}
        {section("rules", "Groups and rules", form.rules.filter(isInForce).length, <Rules session={session} />, [
          "groups",
          "constraints",
        ])}
        {section("mandate", "Weights and positions")}
        {section("costs", "Holdings and costs")}
        {section("benchmark", "Benchmark")}
        {section("exposures", "Stress tests and exposures", 0, <StressTests session={session} />, ["stress"])}
        {section("estimates", "Estimates and views", form.views.length, <Views session={session} />, ["views"])}
        {section("solver", "Solver", otherOptions(form).length, <OtherOptions session={session} />)}
      </section>
    </>
  );
}
