import { render } from "preact";
import type { Host, MountedPane, Theme } from "./host";

export type { Host, MountedPane, Theme };

/** Fills the element, which needs a height of its own, with the task pane. */
export function mountPane(element: HTMLElement, host: Host): MountedPane {
  const setTheme = (theme: Theme | undefined): void => render(<div class="portopt" data-theme={theme} />, element);
  setTheme(host.theme);
  return { setTheme, unmount: () => render(null, element) };
}
