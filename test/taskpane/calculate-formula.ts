import { parseAddress } from "../../src/workbook/address";
import { worksheet } from "../../src/functions/functions";

/**
 * What an inserted formula gives, worked out without the pane's own reader of formulas. `blank` is what the host hands
 * over for an empty cell: desktop Excel gives 0.
 */
export async function calculateFormula(workbook, { formula, sheet }, blank = null) {
  const texts = formula.slice("=PORTOPT(".length, -1).split(/,(?![^({]*[)}])/);
  const args = [];
  for (const text of texts) {
    const guarded = /^IF\((.*)="",/.exec(text)?.[1];
    const reference = guarded ?? text;
    if (text === "") args.push(null);
    else if (text.startsWith('"')) args.push(JSON.parse(text));
    else if (text.startsWith("{")) args.push(JSON.parse(`[[${text.slice(1, -1).replaceAll(";", "],[")}]]`));
    else {
      const cells = await workbook.read(parseAddress(reference, sheet) ?? (await workbook.resolveName(reference)));
      args.push(cells.map((row) => row.map((cell) => cell ?? (guarded ? "" : blank))));
    }
  }
  return worksheet.PORTOPT(...args);
}
