// Safari's engine, as Debian's webkit2gtk-driver has it, driven through WebDriver on a display of its own.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";

const isInstalled = (program: string) =>
  (process.env.PATH ?? "").split(path.delimiter).some((folder) => existsSync(path.join(folder, program)));

export const hasWebKit = ["WebKitWebDriver", "Xvfb"].every(isInstalled);

export interface WebKitSession {
  readonly origin: string;
  /** Every address outside the origin that the browser asked for. */
  readonly blocked: string[];
  open(path: string): Promise<void>;
  /** Runs a function in the page, and waits for it. It is sent as text, so it can use only its arguments. */
  evaluate<Result>(action: (...args) => Result, ...args: unknown[]): Promise<Awaited<Result>>;
  waitFor(condition: (...args) => unknown, ...args: unknown[]): Promise<void>;
  close(): Promise<void>;
}

const TIME_LIMIT_MS = 90_000;

export async function listen(server: Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

async function until(condition: () => Promise<unknown>, what: string): Promise<void> {
  for (const deadline = Date.now() + TIME_LIMIT_MS; !(await condition());) {
    if (Date.now() > deadline) throw new Error(`WebKit kept us waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** The site's server is also the browser's proxy for every address, and forwards nothing. */
export async function startWebKit(site: RequestListener): Promise<WebKitSession> {
  const blocked: string[] = [];
  const server = createServer((request, response) => {
    const { origin: asked, pathname, href } = new URL(request.url!, origin);
    if (asked === origin) return site(Object.assign(request, { url: pathname }), response);
    blocked.push(href);
    response.destroy();
  });
  // For an HTTPS address WebKit speaks TLS to its proxy, which ends here.
  server.on("clientError", (error, socket) => {
    if (error.code === "HPE_INVALID_METHOD") blocked.push("an HTTPS address");
    socket.destroy();
  });
  const address = `127.0.0.1:${await listen(server)}`;
  const origin = `http://${address}`;

  const home = mkdtempSync(path.join(tmpdir(), "portopt-webkit-"));
  const programs: ChildProcess[] = [];
  async function stop(): Promise<void> {
    for (const program of programs.reverse()) if (program.kill()) await once(program, "exit");
    server.close().closeAllConnections();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  const spare = createServer();
  const port = await listen(spare);
  await once(spare.close(), "close");
  async function send(method: string, route: string, body?: object) {
    const request = { method, body: JSON.stringify(body), signal: AbortSignal.timeout(TIME_LIMIT_MS) };
    const response = await fetch(`http://127.0.0.1:${port}${route}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  async function startSession(): Promise<string> {
    const display = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
    programs.push(display);
    const DISPLAY = `:${parseInt(String(await once(display.stdout, "data")))}`;
    const env = {
      PATH: process.env.PATH,
      HOME: home,
      DISPLAY,
      NO_AT_BRIDGE: "1",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    };
    programs.push(spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { env, stdio: "ignore" }));
    await until(() => send("GET", "/status").catch(() => false), "its driver");
    const proxy = { proxyType: "manual", httpProxy: address, sslProxy: address };
    const alwaysMatch = { proxy, timeouts: { script: TIME_LIMIT_MS } };
    return `/session/${(await send("POST", "/session", { capabilities: { alwaysMatch } })).sessionId}`;
  }

  const session = await startSession().catch(async (error) => {
    await stop();
    throw error;
  });
  const evaluate = (action, ...args) =>
    send("POST", `${session}/execute/sync`, { script: `return (${action})(...arguments)`, args });
  return {
    origin,
    blocked,
    open: (path) => send("POST", `${session}/url`, { url: origin + path }),
    evaluate,
    waitFor: (condition, ...args) => until(() => evaluate(condition, ...args), String(condition)),
    close: () => send("DELETE", session).finally(stop),
  };
}
