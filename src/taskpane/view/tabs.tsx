import type { VNode } from "preact";
import { compounds, isMatrix } from "../form/options";
import type { ViewName } from "../preview/preview";
import type { SessionProps } from "./setup/option-field";

const TABS: Readonly<Record<ViewName, string>> = {
  setup: "Setup",
  portfolio: "Portfolio",
  frontier: "Frontier",
  backtest: "Backtest",
  outlook: "Outlook",
  compare: "Compare",
};

export const PANEL_ID = "portopt-view";
export const tabId = (view: ViewName): string => `portopt-tab-${view}`;

export function Tabs({ session: { form, previewer } }: SessionProps): VNode {
  // Assumptions have no history to test on.
  const hidden: Partial<Record<ViewName, boolean>> = { backtest: isMatrix(form), outlook: !compounds(form) };
  const views = (Object.keys(TABS) as ViewName[]).filter((view) => view === previewer.view || !hidden[view]);
  function step(event: KeyboardEvent): void {
    const at = views.indexOf(previewer.view);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % views.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    previewer.look(views.at(to)!);
    document.getElementById(tabId(previewer.view))?.focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={step}>
      {views.map((view) => (
        <button
          key={view}
          type="button"
          role="tab"
          id={tabId(view)}
          aria-controls={PANEL_ID}
          aria-selected={view === previewer.view}
          tabindex={view === previewer.view ? 0 : -1}
          onClick={() => previewer.look(view)}
        >
          {TABS[view]}
        </button>
      ))}
    </div>
  );
}
