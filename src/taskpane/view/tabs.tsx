import type { VNode } from "preact";
import { isMatrix } from "../form/options";
import type { ViewName } from "../preview/preview";
import type { SessionProps } from "./setup/option-field";

const TABS: Readonly<Record<ViewName, string>> = {
  setup: "Setup",
  portfolio: "Portfolio",
  frontier: "Frontier",
  backtest: "Backtest",
  compare: "Compare",
  proof: "Proof",
};

export const PANEL_ID = "portopt-view";
export const tabId = (view: ViewName): string => `portopt-tab-${view}`;

export function Tabs({ session: { form, previewer } }: SessionProps): VNode {
  // Assumptions have no history to test on.
  const views = (Object.keys(TABS) as ViewName[]).filter(
    (view) => view !== "backtest" || view === previewer.view || !isMatrix(form),
  );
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
