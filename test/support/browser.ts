import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import sirv from "sirv";

export const OFFICE_ADDRESS = "https://appsforoffice.microsoft.com/lib/1/hosted/";
export const OFFICE_COPY = path.resolve("node_modules/@microsoft/office-js/dist");
const UNPACKED = path.resolve("node_modules/.cache/portopt-chromium");

const LAUNCH_ARGUMENTS = [
  "--no-proxy-server",
  "--disable-gpu",
  "--disable-quic",
  // Stops the browser's own traffic too, which request routing never sees.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

export interface BrowserSession {
  /** Without a final slash. */
  readonly origin: string;
  /** Every address outside the origin that a page asked for. */
  readonly blocked: string[];
  /** Uncaught exceptions in any page. */
  readonly errors: string[];
  /** A blank page with storage of its own, which lasts across reloads. */
  newPage(options?: BrowserContextOptions): Promise<Page>;
  close(): Promise<void>;
}

/**
 * Starts Chromium for a site: a folder, which is served on loopback, or the origin of a loopback server that is
 * already running. Office.js comes from its npm package, and nothing else can be reached.
 */
export async function startBrowser(site: string): Promise<BrowserSession> {
  const browser = await launch();
  const server = /^https?:/.test(site) ? { origin: new URL(site).origin, close: () => {} } : await serve(site);
  const blocked: string[] = [];
  const errors: string[] = [];
  return {
    origin: server.origin,
    blocked,
    errors,
    async newPage(options) {
      const context = await browser.newContext(options);
      context.on("weberror", (event) => errors.push(event.error().stack ?? event.error().message));
      await context.route(
        (url) => url.origin !== server.origin,
        (route) => {
          const { origin, pathname, href } = new URL(route.request().url());
          const file = path.join(OFFICE_COPY, (origin + pathname).slice(OFFICE_ADDRESS.length));
          if (href.startsWith(OFFICE_ADDRESS) && existsSync(file)) return route.fulfill({ path: file });
          blocked.push(href);
          return route.abort();
        },
      );
      return context.newPage();
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

async function serve(folder: string): Promise<{ origin: string; close(): void }> {
  const server = createServer(sirv(path.resolve(folder), { dev: true }));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

async function launch(): Promise<Browser> {
  const named = process.env.PORTOPT_BROWSER;
  if (named) return chromium.launch({ executablePath: named, args: LAUNCH_ARGUMENTS });

  const candidates = ["chrome", "msedge"].map((channel) => () => ({ channel }) as object);
  if (process.platform === "linux" && process.arch === "x64") candidates.unshift(packagedChromium);
  for (const folder of (process.env.PATH ?? "").split(path.delimiter)) {
    for (const executablePath of ["chromium", "chromium-browser"].map((name) => path.join(folder, name))) {
      if (existsSync(executablePath)) candidates.push(() => ({ executablePath }));
    }
  }
  const failures: string[] = [];
  for (const candidate of candidates) {
    try {
      return await chromium.launch({ ...candidate(), args: LAUNCH_ARGUMENTS });
    } catch (error) {
      failures.push((error as Error).message);
    }
  }
  throw new Error(
    "No browser would start. Install Chrome or Edge (on Linux, the packages libnss3, libnspr4 and libexpat1 are " +
      `enough), or set PORTOPT_BROWSER to the path of one.\n\n${failures.join("\n\n")}`,
  );
}

/** The Chromium in @sparticuz/chromium. Its own launch arguments switch web security off, so they are not used. */
function packagedChromium(): object {
  const executablePath = path.join(UNPACKED, "chromium");
  if (!existsSync(executablePath)) unpackChromium();
  const fonts = existsSync("/etc/fonts/fonts.conf") ? {} : { FONTCONFIG_PATH: UNPACKED };
  return { executablePath, env: { ...process.env, ...fonts } };
}

/** Unpacks aside and then renames, so that a test running in parallel never starts half a program. */
function unpackChromium(): void {
  mkdirSync(path.dirname(UNPACKED), { recursive: true });
  const scratch = mkdtempSync(`${UNPACKED}-`);
  try {
    execFileSync(process.execPath, ["-e", "import('@sparticuz/chromium').then((m) => m.default.executablePath())"], {
      env: { ...process.env, TMPDIR: scratch },
    });
    const fonts = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
    writeFileSync(path.join(scratch, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>`);
    renameSync(scratch, UNPACKED);
  } catch (error) {
    rmSync(scratch, { recursive: true, force: true });
    if (!existsSync(UNPACKED)) throw error;
  }
}
