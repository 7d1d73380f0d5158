// A report is a snapshot. A checksum of the cells that it was made from tells when they have changed since.
import { today } from "../../cells/text/date";
import { formatAddress, MAX_ROWS, parseAddress } from "../../workbook/address";
import type { Area, Place, Workbook } from "../../workbook/workbook";
import { areasRead, type Inputs } from "../form/inputs";
import type { WrittenReport } from "../form/work";
import { DELETED } from "../formula/syntax";

/** FNV-1a over the cells' values. A range that was deleted counts as empty. */
async function checksumOf(workbook: Workbook, sources: readonly string[]): Promise<number> {
  let sum = 0x811c9dc5;
  for (const source of sources) {
    const area = source === DELETED ? undefined : parseAddress(source, "");
    for (const row of area ? await workbook.read(area) : []) {
      const text = JSON.stringify(row);
      for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
    }
  }
  return sum;
}

/** The data are taken with the row under them, where new prices would be added. */
export async function recordReport(
  workbook: Workbook,
  inputs: Inputs,
  others: readonly Area[],
  place?: Place,
): Promise<WrittenReport> {
  const addresses = [...areasRead(inputs), ...others].map((area) => {
    const isData = inputs.data.areas.includes(area) && area.row + area.rows < MAX_ROWS;
    return formatAddress({ ...area, rows: area.rows + Number(isData) });
  });
  const sources = [...new Set(addresses)];
  const written = today();
  return { place: place ? formatAddress(place) : "", written, sources, checksum: await checksumOf(workbook, sources) };
}

/** The reports that still exist, and whose cells no longer hold what they did. */
export async function outdatedReports(workbook: Workbook, reports: readonly WrittenReport[]): Promise<WrittenReport[]> {
  const checksums = new Map<string, number>();
  const outdated: WrittenReport[] = [];
  for (const report of reports.filter(({ place }) => place !== DELETED)) {
    const key = JSON.stringify(report.sources);
    if (!checksums.has(key)) checksums.set(key, await checksumOf(workbook, report.sources));
    if (checksums.get(key) !== report.checksum) outdated.push(report);
  }
  return outdated;
}
