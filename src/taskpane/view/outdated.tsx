import type { VNode } from "preact";
import { parseAddress } from "../../workbook/address";
import type { WrittenReport } from "../form/work";
import { listSome } from "../preview/words";
import { Button, focusSoon, Message } from "./controls/buttons";
import type { SessionProps } from "./setup/option-field";

const nameOf = ({ place, written }: WrittenReport): string =>
  place ? `“${parseAddress(place, "")?.sheet}” was written on ${written}` : `the report was downloaded on ${written}`;

/** Says which reports no longer match the cells that they were made from. */
export function OutdatedReports({ session }: SessionProps): VNode | null {
  const { outdated, stored } = session;
  if (outdated.length === 0) return null;
  function dismiss(button: HTMLElement): void {
    focusSoon(button, ".scroll");
    session.outdated = [];
    session.store({ reports: stored.reports.filter((report) => !outdated.includes(report)) });
  }
  return (
    <Message tone="problem">
      <p role="status">
        The data have changed since {listSome(outdated.map(nameOf), 2)}. A report does not follow them.{" "}
        <Button look="link" onClick={dismiss}>
          Dismiss
        </Button>
      </p>
    </Message>
  );
}
