import { render } from "preact";
import { Actions } from "./actions";
import { followWorkbook } from "./follow";
import type { Command, Host, MountedPane, Theme } from "./host";
import { Session } from "./session";
import { Pane } from "./view/pane";
import "./view/styles/theme.css";
import "./view/styles/controls.css";
import "./view/styles/text.css";
import "./view/styles/layout.css";
import "./view/styles/frame.css";
import "./view/styles/charts.css";

export type { Command, Host, MountedPane, Theme };

/** Fills the element, which needs a height of its own, with the task pane. */
export function mountPane(element: HTMLElement, host: Host): MountedPane {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const forced = matchMedia("(forced-colors: active)");
  const mounted = new AbortController();
  let chosen = host.theme;
  let queued = false;

  // Several changes in one turn are drawn once, and before the next event, so that no control acts on an old form.
  function draw(): void {
    if (queued) return;
    queued = true;
    queueMicrotask(() => {
      queued = false;
      if (mounted.signal.aborted) return;
      const theme = chosen ?? (dark.matches ? "dark" : "light");
      render(
        <Pane session={session} actions={actions} theme={theme} palette={`${theme} ${forced.matches}`} />,
        element,
      );
    });
  }

  const session = new Session(host, draw);
  const actions = new Actions(session);
  for (const query of [dark, forced]) query.addEventListener("change", draw, { signal: mounted.signal });
  void session.open().then(() => followWorkbook(session));
  draw();
  return {
    setTheme(theme) {
      chosen = theme;
      draw();
    },
    unmount() {
      mounted.abort();
      actions.running?.cancel?.();
      session.close();
      render(null, element);
    },
  };
}
