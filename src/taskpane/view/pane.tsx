import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { formatAddress } from "../../workbook/address";
import type { Command, Theme } from "../host";
import { Answer, type PaneProps } from "./answer";
import { CompareView } from "./compare/compare";
import { Button, focusSoon, Message } from "./controls/buttons";
import { Palette } from "./controls/chart";
import { Fault, OpenFolds } from "./controls/fields";
import { remediesFor } from "./fault";
import { InsertPage } from "./insert";
import { MenuPage } from "./menu";
import { OutdatedReports } from "./outdated";
import { BacktestView } from "./results/backtest";
import { FrontierView } from "./results/frontier";
import { OutlookView } from "./results/outlook";
import { PortfolioView, type ResultProps } from "./results/portfolio";
import { ProofView } from "./results/proof";
import type { SessionProps } from "./setup/option-field";
import { Setup } from "./setup/setup";
import { PANEL_ID, tabId, Tabs } from "./tabs";

const UNSAVED = {
  newer: "This workbook's settings come from a newer PortOpt.",
  damaged: "This workbook's PortOpt settings are damaged.",
  unread: "This workbook's PortOpt settings could not be read.",
};

/** What takes the place of the tabs and their view for a while. */
type Page = keyof typeof PAGES | Command;

const PAGES = { insert: "Insert", menu: "More", proof: "Proof" };

/** Says which formula the form stands for, and offers one that is selected while the form holds edits. */
function Source({ session }: SessionProps): VNode {
  const { offer, source, edited } = session;
  const answer = (act: () => void) => (button: HTMLElement) => {
    focusSoon(button, "[role=tab][aria-selected=true]");
    act();
  };
  const name = ({ place, block }: NonNullable<typeof source>): string =>
    block ? `the block at ${formatAddress(block.corner)}` : `the formula at ${formatAddress(place)}`;
  return (
    <div class="source" role="status">
      {offer ? (
        <div class="stack">
          <p>Loading {name(offer)} replaces your changes to the form.</p>
          <div class="row">
            <Button onClick={answer(() => session.load(offer))}>Load it</Button>
            <Button onClick={answer(() => session.keepEdits())}>Keep my changes</Button>
          </div>
        </div>
      ) : (
        source && <p class="hint clipped">{`${edited ? "Changed from" : "Showing"} ${name(source)}`}</p>
      )}
    </div>
  );
}

function OfResult({ session, View }: SessionProps & { readonly View: (props: ResultProps) => VNode }): VNode {
  const { result, phase } = session.previewer.preview;
  if (!result)
    return <p class="hint empty">{phase === "working" ? "Working it out…" : "There is no portfolio to show yet."}</p>;
  return (
    <div class={phase === "ready" ? undefined : "stale"}>
      <View session={session} result={result} />
    </div>
  );
}

function View({ session }: SessionProps): VNode {
  const { view } = session.previewer;
  if (view === "setup" || !session.form.data) return <Setup session={session} />;
  if (view === "frontier") return <FrontierView session={session} />;
  if (view === "backtest") return <BacktestView session={session} />;
  if (view === "outlook") return <OutlookView session={session} />;
  if (view === "compare") return <CompareView session={session} />;
  return <OfResult session={session} View={PortfolioView} />;
}

export function Pane({
  session,
  actions,
  theme,
  palette,
}: PaneProps & { readonly theme: Theme; readonly palette: string }): VNode {
  const { form, previewer, saver } = session;
  const [page, setPage] = useState<Page>();
  const [openFolds] = useState(() => new Set<string>());
  const root = useRef<HTMLDivElement>(null);
  const { failure } = previewer.preview;
  const hasTabs = !page && Boolean(form.data);
  function open(next?: Page): void {
    setPage(() => next);
    focusSoon(root.current!, next ? ".page-title h2" : form.data ? ".answer .primary" : "[data-field=returns]");
  }
  useEffect(() => {
    root.current?.querySelector(".scroll")?.scrollTo(0, 0);
  }, [page, previewer.view]);
  // A fault is put right in the form, which the proof would cover.
  useEffect(() => void (failure && page === "proof" && setPage(undefined)), [failure]);

  /** Left to the browser, Ctrl+Z would undo typing in whichever field was last changed. */
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Escape" && page) return open();
    if (event.key.toLowerCase() !== "z" || !(event.ctrlKey || event.metaKey) || event.shiftKey) return;
    if (!session.notice?.undo && (event.target as Element).matches("input[type=text]")) return;
    event.preventDefault();
    event.stopPropagation();
    void actions.undo();
  }
  const onFocusOut = (event: FocusEvent): void => {
    if (!root.current?.contains(event.relatedTarget as Node)) saver.flush();
  };

  return (
    <div class="portopt" data-theme={theme} ref={root} onKeyDown={onKeyDown} onFocusOut={onFocusOut}>
      {hasTabs && <Tabs session={session} />}
      {page && (
        <div class="row page-title">
          <Button look="subtle" icon="back" label="Back" onClick={() => open()} />
          <h2 tabindex={-1}>{typeof page === "string" ? PAGES[page] : page.label}</h2>
        </div>
      )}
      <Source session={session} />
      <Palette.Provider value={palette}>
        <Fault.Provider value={failure && { ...failure, hasFixes: remediesFor(session, failure).fixes.length > 0 }}>
          <div
            class="scroll"
            id={PANEL_ID}
            tabindex={0}
            {...(hasTabs
              ? { role: "tabpanel", "aria-labelledby": tabId(previewer.view) }
              : { role: "group", "aria-label": "PortOpt" })}
          >
            {saver.obstacle && (
              <Message tone="problem">
                <p>{UNSAVED[saver.obstacle]} They are left as they are, so this form is not saved.</p>
              </Message>
            )}
            <OutdatedReports session={session} />
            <OpenFolds.Provider value={openFolds}>{!page && <View session={session} />}</OpenFolds.Provider>
            {page === "insert" && <InsertPage session={session} actions={actions} onDone={() => open()} />}
            {page === "proof" && <OfResult session={session} View={ProofView} />}
            {page === "menu" && <MenuPage session={session} actions={actions} onChoose={open} />}
            {typeof page === "object" && (
              <section class="command" aria-label={page.label}>
                <page.View />
              </section>
            )}
          </div>
        </Fault.Provider>
      </Palette.Provider>
      <Answer session={session} actions={actions} onProof={() => open("proof")}>
        <Button look="subtle" icon="more" label="More" onClick={() => open("menu")} />
        {hasTabs && (
          <Button look="primary" disabled={!actions.ready} onClick={() => open("insert")}>
            {session.source?.block && session.edited ? "Update…" : "Insert…"}
          </Button>
        )}
      </Answer>
    </div>
  );
}
