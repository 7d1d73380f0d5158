import type { VNode } from "preact";
import { optionValue } from "../../form/form";
import { Fold } from "../controls/fields";
import { OptionGrid, type SessionProps } from "./option-field";
import { isInSight, isRare } from "./sections";

interface Props extends SessionProps {
  readonly section: string;
  readonly names: readonly string[];
}

/** A section's options, with those that few problems need folded away unless one of them is set. */
export function Options({ session, section, names }: Props): VNode {
  const shown = names.filter((name) => isInSight(session, name));
  const rare = shown.filter(isRare);
  return (
    <>
      <OptionGrid session={session} explained={section === "solver"} names={shown.filter((name) => !isRare(name))} />
      {rare.length > 0 && (
        <Fold
          look="more"
          id={`more ${section}`}
          title="More options"
          startsOpen={rare.some((name) => optionValue(session.form, name))}
        >
          <OptionGrid session={session} explained names={rare} />
        </Fold>
      )}
    </>
  );
}
