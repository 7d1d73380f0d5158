// Excel for Mac runs add-ins in Safari's engine. The host is still the stand-in for Windows.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";
import { worksheet } from "../../../src/functions/functions";
import { OFFICE_ADDRESS, OFFICE_COPY } from "../../support/browser";
import { hasWebKit, listen, startWebKit, type WebKitSession } from "../../support/webkit";
import { near } from "./near";
import { sampleTable } from "./sample";
import { hostScript } from "./stand-in";

const RECORD_ERRORS = `window.errors = [];
  addEventListener("error", ({ message }) => errors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));`;

/** WebDriver can neither add a script before a page's own nor answer an address, so the page is edited. */
function site() {
  const [addIn, office] = ["dist/excel", OFFICE_COPY].map((folder) => sirv(folder, { dev: true }));
  const page = readFileSync("dist/excel/taskpane.html", "utf8").replace(
    OFFICE_ADDRESS,
    'host.js"></script><script src="',
  );
  const edited = { "/taskpane.html": ["html", page], "/host.js": ["javascript", RECORD_ERRORS + hostScript({})] };
  return (request, response) => {
    const [type, text] = edited[request.url] ?? [];
    if (!text) return addIn(request, response, () => office(request, response));
    response.writeHead(200, { "Content-Type": `text/${type}; charset=utf-8` }).end(text);
  };
}

if (!hasWebKit && process.env.CI !== "true") {
  process.stderr.write(
    "\nThe tests in Safari's engine are skipped. On Debian: apt-get install webkit2gtk-driver xvfb\n\n",
  );
}

(hasWebKit || process.env.CI === "true" ? describe : describe.skip)("in WebKit", () => {
  let webkit: WebKitSession;
  const table = sampleTable();
  const shows = (text: string) => webkit.waitFor((text) => new RegExp(text).test(document.body.innerText), text);
  async function press(label: string) {
    await webkit.waitFor((label) => {
      const button = [...document.querySelectorAll("button")].find((other) =>
        [other.textContent.trim(), other.getAttribute("aria-label")].includes(label),
      );
      return button && !button.disabled && (button.click(), true);
    }, label);
  }

  beforeAll(async () => void (webkit = await startWebKit(site())));
  afterAll(() => webkit?.close());
  beforeEach(async () => {
    await webkit.open("/taskpane.html");
    await webkit.waitFor(() => host.ready);
    await webkit.evaluate((table) => host.enter("A1", table), table);
  });
  afterEach(async () => expect([...(await webkit.evaluate(() => errors)), ...webkit.blocked.splice(0)]).toEqual([]));

  test("the engine is Safari's, and reaches no other address", async () => {
    expect(await webkit.evaluate(() => navigator.vendor)).toBe("Apple Computer, Inc.");
    const reached = jest.fn((socket) => socket.destroy());
    const other = createServer().on("connection", reached);
    const address = `127.0.0.1:${await listen(other)}`;
    for (const url of [`http://${address}/`, `https://${address}/`]) {
      await webkit.evaluate((url) => fetch(url, { mode: "no-cors" }).then(String, String), url);
    }
    other.close();
    expect(new Set(webkit.blocked.splice(0))).toEqual(new Set([`http://${address}/`, "an HTTPS address"]));
    expect(reached).not.toHaveBeenCalled();
  });

  test.each([
    ["entropic", 5, "ce_quad", -0.004],
    ["sharpe", 0, "cvar", 0.03],
    ["cdar", 0.9, "mean", 0.006],
  ])("a formula for %s gives what Node gives", async (...problem) => {
    const formula = `=PORTOPT.WEIGHTS(A1:D121, ${JSON.stringify(problem).slice(1, -1)})`;
    const result = await webkit.evaluate((formula) => host.calculation.start([formula])[0].result, formula);
    expect(result).toEqual({ succeeded: true, grid: near(await worksheet["PORTOPT.WEIGHTS"](table, ...problem)) });
  });

  test("the pane opens, takes up a table and solves it", async () => {
    await webkit.evaluate(() => host.select("A1:D121"));
    await shows("Proved optimal");
  });

  test("the installation check passes, with the worker and SIMD", async () => {
    await press("More");
    await press("Check this installation");
    await press("Run the check");
    await shows("Run it again");
    const text = await webkit.evaluate(() => document.querySelector(".installation").innerText);
    expect(text).toMatch(/SIMD\s+Passed/);
    expect(text).not.toMatch(/Failed|Not tried/);
  });
});
