import type { VNode } from "preact";
import type { Command } from "../host";
import type { PaneProps } from "./answer";
import { Button } from "./controls/buttons";
import { ManualLink } from "./setup/first-steps";

interface Props extends PaneProps {
  /** Opens a host's command or, with none, goes back to the form. */
  readonly onChoose: (command?: Command) => void;
}

export function MenuPage({ session, actions, onChoose }: Props): VNode {
  function clear(): void {
    session.clear();
    session.previewer.look("setup");
    onChoose();
  }
  return (
    <section aria-label="Commands" class="commands">
      <Button onClick={clear}>Clear the form</Button>
      <p class="hint">Starts again with no data. No cell is changed.</p>
      <Button disabled={Boolean(actions.running)} onClick={() => actions.reenter()}>
        Re-enter formulas
      </Button>
      <p class="hint">For PORTOPT formulas that show #NAME?, in a workbook opened before the add-in was installed.</p>
      {session.host.commands?.map((command) => (
        <Button key={command.label} onClick={() => onChoose(command)}>
          {command.label}
        </Button>
      ))}
      <ManualLink session={session} />
    </section>
  );
}
