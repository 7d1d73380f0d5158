import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { generateCertificates } from "office-addin-dev-certs";
import sirv from "sirv";

const DAY_MS = 24 * 60 * 60 * 1000;

/**
 * A certificate for localhost that nothing is told to trust. It is kept while it lasts, so that a user who chooses
 * to trust it need do so only once.
 * @param {string} folder
 * @returns {Promise<{ cert: Buffer, key: Buffer }>}
 */
export async function untrustedCertificate(folder) {
  const [authority, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((name) => join(folder, name));
  if (!existsSync(key) || Date.parse(new X509Certificate(readFileSync(cert)).validTo) < Date.now() + DAY_MS) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    await generateCertificates(authority, cert, key);
  }
  return { cert: readFileSync(cert), key: readFileSync(key) };
}

/**
 * @param {import("node:http").ServerResponse} response
 * @param {string} path
 */
function setHeaders(response, path) {
  // Excel on the web fetches functions.json from its own origin.
  response.setHeader("Access-Control-Allow-Origin", "*");
  // Office shows a generic icon in place of one that it may not keep.
  if (path.endsWith(".png")) response.setHeader("Cache-Control", "public, max-age=3600");
}

/**
 * Serves a folder over HTTPS to this machine alone.
 * @param {string} folder
 * @param {number} port
 * @param {import("node:https").ServerOptions} certificate
 * @returns {Promise<import("node:https").Server>}
 */
export async function serve(folder, port, certificate) {
  const server = createServer(certificate, sirv(folder, { dev: true, setHeaders }));
  await once(server.listen(port, "127.0.0.1"), "listening").catch((cause) => {
    const remedy = "Stop what is using it, or choose another: npm run excel -- --port 3001";
    throw new Error(`Port ${port} cannot be used (${cause.code}). ${remedy}`, { cause });
  });
  return server;
}
