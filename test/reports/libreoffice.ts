import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readXlsx } from "../../src/files/xlsx-read";

const PLACES = [
  "soffice",
  "/Applications/LibreOffice.app/Contents/MacOS/soffice",
  "C:\\Program Files\\LibreOffice\\program\\soffice.com",
];

export const soffice = PLACES.find((command) => spawnSync(command, ["--version"]).status === 0);

/** Opens each workbook in LibreOffice, in one run with a profile of its own, and gives the bytes that it saves. */
export function convert(files, format) {
  if (!soffice) throw new Error("LibreOffice (soffice) is not installed, and CI=true requires it.");
  const folder = mkdtempSync(join(tmpdir(), "portopt-audit-"));
  try {
    const names = files.map((_, index) => `${index}.xlsx`);
    files.forEach((bytes, index) => writeFileSync(join(folder, names[index]), bytes));
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    execFileSync(soffice, [profile, "--headless", "--convert-to", format, "--outdir", "out", ...names], {
      cwd: folder,
      stdio: "pipe",
    });
    return names.map((_, index) => readFileSync(join(folder, "out", `${index}.${format}`)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const resave = (files) => convert(files, "xlsx").map((bytes) => readXlsx(bytes, "saved.xlsx"));
