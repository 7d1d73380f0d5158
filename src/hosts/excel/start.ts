// Excel waits for this script before it calculates, so the pane and the solver stay out of it.
import { associateFunctions } from "./functions/associate";
import { Visibility } from "./visibility";

/** What Office.onReady gives in a shared runtime, beyond its published type. */
interface Readiness {
  readonly host: Office.HostType | null;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

/** Swaps the page's "Loading" for one of its other notices. */
function showNotice(id: string): void {
  for (const notice of document.querySelectorAll<HTMLElement>(".notice")) notice.hidden = notice.id !== id;
}

async function openPane(): Promise<void> {
  const { host, addin }: Readiness = await Office.onReady();
  if (host !== Office.HostType.Excel) return showNotice("outside-excel");
  if (!document.getElementById("too-old")!.hidden) return;
  const visibility = new Visibility(addin?.visibilityMode !== "Hidden");
  await new Promise<void>((resolve) => visibility.whenShown(resolve));
  const { showPane } = await import(/* webpackChunkName: "pane" */ "./pane");
  showPane(document.getElementById("pane")!, visibility);
}

if (typeof CustomFunctions !== "undefined") associateFunctions();
openPane().catch((error: unknown) => {
  showNotice("not-loaded");
  console.error(error);
});
