import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatAddress } from "../../workbook/address";
import type { Insert } from "../actions";
import { type Part, PARTS } from "../block/parts";
import type { Destination } from "../cells/placement";
import { findOption, hasOutlook, ignoresOthers } from "../form/inputs";
import { isMatrix } from "../form/options";
import type { Session } from "../session";
import type { PaneProps } from "./answer";
import { Button } from "./controls/buttons";
import { type Choices, Fold, SelectField, Tick } from "./controls/fields";

/** The most cells that Excel on the web is reported to pass to a function. */
const WEB_CELLS = 10_000;

const DESTINATIONS: Choices = [
  ["sheet", "On a new sheet"],
  ["beside", "Beside the data"],
  ["selection", "At the selected cell"],
];

const MAIN: readonly Part[] = ["facts", "trades", "orders", "frontier", "backtest", "outlook"];
const MORE: readonly Part[] = ["ranges", "exposures", "stress", "rules", "assets", "covariance", "hrp", "rebalances"];

function isOffered({ form, previewer }: Session, part: Part): boolean {
  const { result } = previewer.preview;
  if (part === "trades") return Boolean(result?.trades && !ignoresOthers(result.inputs));
  if (part === "orders") return Boolean(result?.orders);
  if (part === "exposures" || part === "stress") return Boolean(result?.portfolio.exposures[part].length);
  if (part === "outlook") return Boolean(result?.portfolio.periodsPerYear && result.portfolio.basis !== "money");
  if (part === "ranges")
    return Boolean(result && (result.portfolio.hasHistory || findOption(result.inputs, "history")));
  if (part === "years") return Boolean(result?.portfolio.isDated);
  if (part === "rules") {
    const { rules = [], caps = {} } = result?.portfolio ?? {};
    return rules.length > 0 || Object.values(caps).some(Boolean);
  }
  return !isMatrix(form) || !["backtest", "rebalances"].includes(part);
}

/** Those of the block that it came from, or else the usual; and whatever the user was looking at. */
function firstParts({ source, previewer }: Session): Part[] {
  const { view, showsRanges, preview } = previewer;
  const inView = [
    ...MAIN.filter((part) => part === view),
    ...(view === "portfolio" && showsRanges ? (["ranges"] as const) : []),
  ];
  const usual: Part[] = ["facts", "trades", "orders", "rules", "stress"];
  if (preview.inputs && hasOutlook(preview.inputs)) usual.push("outlook");
  return [...(source?.block?.parts ?? usual), ...inView];
}

export function InsertPage({ session, actions, onDone }: PaneProps & { readonly onDone: () => void }): VNode {
  const [ticked, setTicked] = useState(() => firstParts(session));
  const [destination, setDestination] = useState<Destination>("sheet");
  const [live, setLive] = useState(true);
  const { host, source, previewer } = session;
  const packed = previewer.preview.inputs?.data.packed;
  const isLarge = host.refusesLargeRanges && packed && packed.rows * packed.columns > WEB_CELLS;
  const block = source?.block;

  async function insert(where: Insert["destination"]): Promise<void> {
    const chosen = ticked.filter((part) => part !== "path" && part !== "years" && isOffered(session, part));
    // The charts of a backtest and of a frontier are drawn from these.
    const parts = [
      ...chosen,
      ...(chosen.includes("backtest") ? (["path", "years"] as const).filter((part) => isOffered(session, part)) : []),
      ...(chosen.includes("frontier") ? (["assets"] as const) : []),
    ];
    await actions.insert({ parts, live, destination: where });
    if (session.notice?.tone === "success") onDone();
  }
  async function insertComparison(isLive: boolean): Promise<void> {
    await actions.insertComparison(isLive);
    if (session.notice?.tone === "success") onDone();
  }
  const ticks = (parts: readonly Part[]): VNode[] =>
    parts
      .filter((part) => isOffered(session, part))
      .map((part) => (
        <Tick
          key={part}
          label={PARTS[part]}
          checked={ticked.includes(part)}
          onChange={(on) => setTicked(on ? [...ticked, part] : ticked.filter((other) => other !== part))}
        />
      ));
  return (
    <>
      {previewer.view === "compare" && (
        <section aria-label="Comparison">
          <h3>The comparison</h3>
          <p class="hint">Every portfolio side by side on a new sheet, with one set of inputs.</p>
          <div class="links">
            <Button look="primary" disabled={!actions.ready} onClick={() => insertComparison(true)}>
              Insert the comparison
            </Button>
            <Button look="link" disabled={!actions.ready} onClick={() => insertComparison(false)}>
              As values
            </Button>
          </div>
        </section>
      )}
      <section aria-label="Tables" hidden={previewer.view === "compare"}>
        <fieldset>
          <legend>The settings and the weights, with</legend>
          <div class="ticks">{ticks(MAIN)}</div>
        </fieldset>
        <Fold look="more" title="More tables" startsOpen={ticked.includes("ranges")}>
          {ticks(MORE)}
        </Fold>
        <div class="pair">
          <SelectField
            field="destination"
            label="Where"
            choices={DESTINATIONS}
            value={destination}
            onChange={(value) => setDestination(value as Destination)}
          />
          <SelectField
            field="live"
            label="As"
            choices={[
              ["live", "Live formulas"],
              ["values", "Values"],
            ]}
            value={live ? "live" : "values"}
            onChange={(value) => setLive(value === "live")}
          />
        </div>
        {isLarge && live && (
          <p class="hint">
            Excel on the web may refuse a range this large in a formula, with #CALC!. Values always work.
          </p>
        )}
        <div class="links">
          {block && (
            <Button look="primary" disabled={!actions.ready} onClick={() => insert("update")}>
              Update {formatAddress(block.corner)}
            </Button>
          )}
          <Button look={block ? undefined : "primary"} disabled={!actions.ready} onClick={() => insert(destination)}>
            {block ? "Insert another" : "Insert"}
          </Button>
        </div>
      </section>
      <section aria-label="Report" class="ruled">
        <h3>For a committee</h3>
        <p class="hint">
          A report on {previewer.view === "compare" ? "the portfolios compared" : "this portfolio"}, ready to print, and
          an audit whose ordinary formulas check it. Colleagues need no add-in.
        </p>
        <div class="links">
          <Button disabled={!actions.ready} onClick={() => actions.share()}>
            Add report and audit
          </Button>
          {host.download && (
            <Button disabled={!actions.ready} onClick={() => actions.download()}>
              Download .xlsx
            </Button>
          )}
        </div>
      </section>
    </>
  );
}
