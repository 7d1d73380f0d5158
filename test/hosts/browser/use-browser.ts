import { startBrowser, type BrowserSession } from "../../support/browser";

/** One browser for a test file. No page may throw, or ask for anything outside. */
export function useBrowser() {
  const browser = {} as BrowserSession;
  beforeAll(async () => Object.assign(browser, await startBrowser("dist/sheet")));
  afterEach(() => expect([...browser.errors.splice(0), ...browser.blocked.splice(0)]).toEqual([]));
  afterAll(() => browser.close());
  return browser;
}
