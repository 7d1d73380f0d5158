import type { VNode } from "preact";
import type { Actions } from "../actions";
import type { Destination } from "../cells/placement";
import type { Session } from "../session";
import { Button } from "./buttons";
import { type Choices, SelectField } from "./fields";

export interface OutputProps {
  readonly session: Session;
  readonly actions: Actions;
}

const DESTINATIONS: Choices = [
  ["beside", "Beside the data"],
  ["selection", "At the selected cell"],
  ["sheet", "On a new sheet"],
];

export function InsertSection({ session, actions }: OutputProps): VNode {
  function choose(destination: string): void {
    actions.destination = destination as Destination;
    session.changed();
  }
  return (
    <section aria-labelledby="portopt-insert">
      <h2 id="portopt-insert">Insert</h2>
      <SelectField
        field="destination"
        label="Where"
        hint="Only empty cells are written. A formula follows its inputs; values stay as they are, however large the data."
        choices={DESTINATIONS}
        value={actions.destination}
        onChange={choose}
      >
        <Button disabled={!actions.ready} onClick={() => actions.insert(false)}>
          Insert values
        </Button>
      </SelectField>
    </section>
  );
}

export function ShareSection({ session, actions }: OutputProps): VNode {
  return (
    <section aria-labelledby="portopt-share">
      <h2 id="portopt-share">Share</h2>
      <p class="hint">
        Adds a report of values, and an audit sheet whose ordinary formulas check the answer. Colleagues need no add-in
        to read them.
      </p>
      <div class="row">
        <Button disabled={!actions.ready} onClick={() => actions.share()}>
          Share
        </Button>
        {session.host.download && (
          <Button disabled={!actions.ready} onClick={() => actions.download()}>
            Download .xlsx
          </Button>
        )}
      </div>
    </section>
  );
}

export function RepairSection({ actions }: OutputProps): VNode {
  return (
    <section aria-label="Repair">
      <p class="hint">
        Do PORTOPT formulas show #NAME? That happens in a workbook opened before the add-in was installed.
      </p>
      <Button look="link" disabled={Boolean(actions.running)} onClick={() => actions.reenter()}>
        Re-enter formulas
      </Button>
    </section>
  );
}
