import type { Result } from "./run";

/** Written in by the build. */
declare const VERSION: string;

export const VERDICTS = { passed: "Passed", limited: "Limited", failed: "Failed", skipped: "Not tried" } as const;

/** Beyond any that Microsoft has released. */
const HIGHEST_MINOR_VERSION = 40;

function newest(set: string): string {
  const versions = Array.from({ length: HIGHEST_MINOR_VERSION }, (_, below) => `1.${HIGHEST_MINOR_VERSION - below}`);
  return `${set} ${versions.find((version) => Office.context.requirements.isSetSupported(set, version)) ?? "none"}`;
}

export function summary(results: readonly Result[]): string {
  return Object.entries(VERDICTS)
    .map(([verdict, words]) => [results.filter((result) => result.verdict === verdict).length, words.toLowerCase()])
    .filter(([count]) => count)
    .map((part) => part.join(" "))
    .join(", ");
}

/** For a bug report: the versions and the results, and nothing of the workbook or its user. */
export function reportText(results: readonly Result[]): string {
  const { diagnostics, platform, displayLanguage } = Office.context;
  return [
    `PortOpt ${VERSION}, installation check: ${summary(results)}`,
    `Excel ${diagnostics.version} on ${platform}, ${displayLanguage}`,
    ["ExcelApi", "CustomFunctionsRuntime", "SharedRuntime"].map(newest).join(", "),
    navigator.userAgent,
    "",
    ...results.map(({ name, verdict, detail, remedy }) =>
      `${VERDICTS[verdict]}: ${name}. ${detail} ${remedy ?? ""}`.trim(),
    ),
  ].join("\n");
}
