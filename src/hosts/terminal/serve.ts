import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import open from "open";
import sirv from "sirv";
import type { CommandLine, Flags } from "./flags";
import { print, UsageError } from "./terminal";

/** A browser keeps saved work per address, so this must never change. */
const USUAL_PORT = 4680;
const HOST = "127.0.0.1";

export const serveFlags: Flags = {
  port: { value: "NUMBER", help: `The port, on this computer only (${USUAL_PORT}; 0 takes any free one).` },
  "no-open": { help: "Print the address without opening a browser." },
};

/** The reason, if the port cannot be had. */
async function listen(server: Server, port: number): Promise<string | undefined> {
  try {
    await once(server.listen(port, HOST), "listening");
    return undefined;
  } catch (error) {
    return `Port ${port} is ${(error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "in use" : "not available"}.`;
  }
}

export async function serve({ positionals, values }: CommandLine): Promise<void> {
  if (positionals.length > 0)
    throw new UsageError(`serve takes no "${positionals[0]}". Open files from the page itself.`);
  const [port = `${USUAL_PORT}`] = values.port ?? [];
  if (!/^\d+$/.test(port) || Number(port) > 65_535)
    throw new UsageError(`--port is "${port}". Give a number up to 65535.`);
  const folder = join(__dirname, "sheet");
  if (!existsSync(join(folder, "index.html")))
    throw new UsageError("The browser sheet is not built. Run: npm run build");

  // In dev mode nothing is cached unchecked, so a new version shows at once.
  const server = createServer(sirv(folder, { dev: true, etag: true }));
  const refusal = await listen(server, Number(port));
  if (refusal && (values.port || (await listen(server, 0))))
    throw new UsageError(`${refusal} Choose another with --port.`);
  if (refusal)
    print([`${refusal} Work that the browser kept at that address will not show at this one.`], process.stderr);
  const address = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  print([`PortOpt's browser sheet is at ${address}`, "Press Ctrl+C to stop."]);
  if (values["no-open"]) return;
  const advise = (): void => print(["No browser could be started. Open the address yourself."], process.stderr);
  await open(address).then((browser) => browser.on("error", advise), advise);
}
