import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { findData } from "../../cells/data";
import { Button } from "../controls/buttons";
import type { SessionProps } from "./option-field";

export function ManualLink({ session }: SessionProps): VNode | null {
  const { manual } = session.host;
  return manual ? (
    <a class="manual" href={manual} target="_blank" rel="noopener">
      Read the manual
    </a>
  ) : null;
}

/** For someone who has no table yet, where the host has sample data. */
export function FirstSteps({ session }: SessionProps): VNode | null {
  const [isAdding, setAdding] = useState(false);
  const { sample, workbook } = session.host;
  if (!sample) return null;
  async function addSample(): Promise<void> {
    setAdding(true);
    await session.useSelection(
      async () => {
        const corner = { sheet: await workbook.addSheet(sample!()), row: 0, column: 0, rows: 1, columns: 1 };
        const found = await findData(session.host, corner);
        await workbook.select(corner);
        return found;
      },
      (found) => session.setData(found),
    );
    setAdding(false);
  }
  return (
    <section aria-label="First steps">
      <Button disabled={isAdding} onClick={addSample}>
        Try it with sample data
      </Button>
      <p class="hint">Adds a sheet of simulated prices to this workbook.</p>
      <ManualLink session={session} />
    </section>
  );
}
