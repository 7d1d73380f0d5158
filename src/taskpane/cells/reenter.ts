import { signatures } from "../../functions/signatures";
import { formatAddress } from "../../workbook/address";
import type { Workbook } from "../../workbook/workbook";
import { withOurNames } from "../formula/syntax";
import { messageOf } from "./references";

const NAMES = signatures.map(({ name }) => name);

/** Excel binds a formula to the add-in only when it is entered. One that cannot be written does not stop the rest. */
export async function reenterFormulas(workbook: Workbook): Promise<string> {
  const failures: string[] = [];
  let entered = 0;
  for (const found of await workbook.findFormulas(/PORTOPT/i)) {
    const formula = withOurNames(found.formula, NAMES);
    if (!formula) continue;
    await workbook.write(found, [[{ formula }]]).then(
      () => entered++,
      (error) => failures.push(`${formatAddress(found)}: ${messageOf(error)}`),
    );
  }
  const done = `Re-entered ${entered} ${entered === 1 ? "formula" : "formulas"}.`;
  if (failures.length > 0) throw new Error(`${done} ${failures.length} could not be written. ${failures[0]}`);
  return entered > 0 ? done : "This workbook has no PORTOPT formulas.";
}
