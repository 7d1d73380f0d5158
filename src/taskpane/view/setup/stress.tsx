import type { VNode } from "preact";
import type { Crisis } from "../../../functions/exposures/crises";
import { crisesText, tickedCrises } from "../../form/crises";
import { optionValue } from "../../form/form";
import { Tick } from "../controls/fields";
import { OptionField, type SessionProps, setOption } from "./option-field";

const monthsOf = ([, ...dates]: Crisis): string => [...new Set(dates.map((date) => date.slice(0, 7)))].join(" to ");

/** Well-known crises to tick, or the user's own tests from cells. */
export function StressTests({ session }: SessionProps): VNode {
  const { names, failure } = session.previewer.preview;
  const ticked = tickedCrises(optionValue(session.form, "stress"));
  // One that is ticked stays on the list even if the data no longer cover it, so that it can be unticked.
  const byName = new Map([...(names?.crises ?? []), ...(ticked ?? [])].map((crisis) => [crisis[0], crisis]));
  const offered = [...byName.values()].sort((first, second) => first[1].localeCompare(second[1]));
  function change(crisis: Crisis, isOn: boolean): void {
    const chosen = offered.filter((other) => (other === crisis ? isOn : ticked!.includes(other)));
    setOption(session, "stress", crisesText(chosen));
  }
  return (
    <>
      {ticked && offered.length > 0 && (
        <fieldset>
          <legend>Crises to replay</legend>
          {offered.map((crisis) => (
            <Tick
              key={crisis[0]}
              label={`${crisis[0]}, ${monthsOf(crisis)}`}
              checked={ticked.includes(crisis)}
              onChange={(isOn) => change(crisis, isOn)}
            />
          ))}
        </fieldset>
      )}
      {(!ticked?.length || failure?.field === "stress") && <OptionField session={session} name="stress" compact />}
    </>
  );
}
