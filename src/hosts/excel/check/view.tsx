import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Client } from "./host";
import { reportText, summary, VERDICTS } from "./report";
import { checkInstallation, type Result } from "./run";
import "./view.css";

const TONES = { passed: "success", limited: "warning", failed: "problem", skipped: "note" } as const;

const URGENCY = ["failed", "limited", "skipped", "passed"];
const worstFirst = (results: readonly Result[]): Result[] =>
  [...results].sort((first, second) => URGENCY.indexOf(first.verdict) - URGENCY.indexOf(second.verdict));

export function CheckView({ client }: { readonly client: Client }): VNode {
  const [results, setResults] = useState<readonly Result[]>([]);
  const [running, setRunning] = useState(false);
  const [left] = useState(() => new AbortController());
  useEffect(() => () => left.abort(), [left]);

  async function run(): Promise<void> {
    if (running) return;
    setResults([]);
    setRunning(true);
    await checkInstallation(client, (result) => setResults((earlier) => [...earlier, result]), left.signal);
    setRunning(false);
  }

  const done = !running && results.length > 0;
  return (
    <div class="installation">
      <p>
        This tries PortOpt's formulas on a scratch sheet, and then removes it. That empties Excel's undo history, so a
        blank workbook is the best place. Do not edit a cell meanwhile.
      </p>
      <p>
        <button type="button" class={done ? undefined : "primary"} aria-disabled={running || undefined} onClick={run}>
          {done ? "Run it again" : "Run the check"}
        </button>
      </p>
      <p role="status">{running ? "Checking…" : done && <strong>{summary(results)}</strong>}</p>
      {done && <Copy text={reportText(results)} />}
      <ul>
        {(done ? worstFirst(results) : results).map(({ name, verdict, detail, remedy }, index) => (
          <li key={index}>
            <strong>{name}</strong> <span class={TONES[verdict]}>{VERDICTS[verdict]}</span>
            <p class="note">{detail}</p>
            {remedy && <p>{remedy}</p>}
          </li>
        ))}
      </ul>
    </div>
  );
}

function Copy({ text }: { readonly text: string }): VNode {
  const [outcome, setOutcome] = useState<"copied" | "refused">();
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => field.current?.select(), [outcome]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("copied");
    } catch {
      // Excel on the web may keep the clipboard from an add-in's frame.
      setOutcome("refused");
    }
  }

  return (
    <>
      <p>
        <button type="button" onClick={copy}>
          Copy the results
        </button>{" "}
        <span role="status" class="note">
          {outcome === "copied" && "Copied, with none of your data."}
          {outcome === "refused" && "Press Ctrl+C, or ⌘C."}
        </span>
      </p>
      {outcome === "refused" && <textarea ref={field} readOnly rows={6} aria-label="The results" value={text} />}
    </>
  );
}
