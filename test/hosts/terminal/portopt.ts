import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

export const CLI = join(__dirname, "../../../dist/cli.js");

export function run(args, options = {}, script = CLI) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], { encoding: "utf8", ...options });
  return { status, stdout, stderr };
}

/** Starts `portopt serve` on a free port for as long as `visit` takes. */
export async function whileServing(visit, script = CLI) {
  const server = spawn(process.execPath, [script, "serve", "--port", "0", "--no-open"]);
  try {
    const [first] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
    const address = /http:\S+/.exec(`${first}`);
    if (!address) throw new Error(`${first}`);
    await visit(new URL(address[0]));
  } finally {
    if (server.kill()) await once(server, "exit");
  }
}
