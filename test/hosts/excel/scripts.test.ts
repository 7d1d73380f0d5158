import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseSiteAddress } from "../../../scripts/excel/address.mjs";
import { serve, untrustedCertificate } from "../../../scripts/excel/server.mjs";
import { desktopExcel, webSteps } from "../../../scripts/excel/sideload.mjs";
import { builtFiles, writeSite } from "../../../scripts/excel/write-site.mjs";
import { startBrowser } from "../../support/browser";
import { calculate, openExcel } from "./stand-in";

const ADDRESS = "https://tools.example/portopt/";
const ADD_IN = { "": "dist/excel" };
const write = (bundles, folder: string, address: string) => writeSite(builtFiles(bundles, address), folder);
let folder: string;
const read = (name: string) => readFileSync(join(folder, name), "utf8");

beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "portopt-site-"))));
afterEach(() => rmSync(folder, { recursive: true }));

describe("a site's address", () => {
  test.each([
    ["https://tools.example", "https://tools.example/"],
    ["HTTPS://Tools.Example:8443/a b/R&D", "https://tools.example:8443/a%20b/R%26D/"],
  ])("%s becomes %s", (text, address) => expect(parseSiteAddress(text)).toBe(address));

  test.each([
    undefined,
    "tools.example",
    "http://tools.example/",
    `${ADDRESS}?a=1`,
    `${ADDRESS}manifest.xml`,
    "https://me:pw@tools.example/",
  ])("%s is refused with an example", (text) =>
    expect(() => parseSiteAddress(text)).toThrow("npm run site -- https://"),
  );
});

describe("the site", () => {
  test("names only its own address, and works below the root of a server", async () => {
    write(ADD_IN, join(folder, "portopt"), ADDRESS);
    for (const name of readdirSync(join(folder, "portopt")).filter((name) => name !== "assets")) {
      expect([name, read(`portopt/${name}`).includes("localhost:3000")]).toEqual([name, false]);
    }
    expect(read("portopt/manifest.xml")).toContain(`"${ADDRESS}taskpane.html"`);
    expect(read("portopt/functions.json")).toContain(`"${ADDRESS}index.html#PORTOPT"`);

    const browser = await startBrowser(folder);
    try {
      const page = await openExcel({ ...browser, origin: `${browser.origin}/portopt` });
      const [{ grid }] = await calculate(page, '=PORTOPT.WEIGHTS({0.01,0.03;0.01,0.02;-0.01,0.01}, "mean")');
      expect(grid).toEqual([[0], [1]]);
      await page.locator(".portopt").waitFor();
      expect([...browser.errors, ...browser.blocked]).toEqual([]);
    } finally {
      await browser.close();
    }
  });

  test("can hold the browser sheet, which works below the root too", async () => {
    write({ ...ADD_IN, sheet: "dist/sheet" }, join(folder, "portopt"), ADDRESS);
    const browser = await startBrowser(folder);
    try {
      const page = await browser.newPage();
      const solver = page.waitForEvent("worker", { timeout: 120_000 });
      await page.goto(`${browser.origin}/portopt/sheet/`);
      expect((await solver).url()).toContain("/portopt/sheet/");
      await page.locator(".portopt").waitFor();
      expect([...browser.errors, ...browser.blocked]).toEqual([]);
    } finally {
      await browser.close();
    }
  });

  test("can be rebuilt, and leaves other files alone", () => {
    writeFileSync(join(folder, "CNAME"), "mine");
    write(ADD_IN, folder, ADDRESS);
    write(ADD_IN, folder, "https://other.example/$&/");
    expect(read("manifest.xml")).toContain("https://other.example/$&/taskpane.html");
    expect(read("CNAME")).toBe("mine");
  });

  test("writes nothing over a file that it did not make, or that was edited", () => {
    writeFileSync(join(folder, "index.html"), "mine");
    expect(() => write(ADD_IN, folder, ADDRESS)).toThrow("index.html");
    expect(readdirSync(folder)).toEqual(["index.html"]);
    rmSync(join(folder, "index.html"));
    write(ADD_IN, folder, ADDRESS);
    writeFileSync(join(folder, "manifest.xml"), "edited");
    expect(() => write(ADD_IN, folder, ADDRESS)).toThrow("manifest.xml");
    expect(read("manifest.xml")).toBe("edited");
  });

  test.each(["{", '{"version":2,"files":{}}'])("keeps a record that it cannot read: %s", (record) => {
    writeFileSync(join(folder, ".portopt-site.json"), record);
    expect(() => write(ADD_IN, folder, ADDRESS)).toThrow("damaged, or from a newer");
    expect(read(".portopt-site.json")).toBe(record);
  });
});

test("the local server speaks HTTPS on loopback, lets Excel on the web read it and Office keep the icons, and explains a busy port", async () => {
  const certificate = await untrustedCertificate(folder);
  expect(await untrustedCertificate(folder)).toEqual(certificate);
  const server = await serve("dist/excel", 0, certificate);
  try {
    const { address, port } = server.address();
    const request = {
      host: address,
      servername: "localhost",
      port,
      path: "/functions.json",
      ca: read("ca.crt"),
      agent: false,
    };
    const response = await new Promise((resolve, reject) => get(request, resolve).on("error", reject));
    response.resume();
    expect([address, response.statusCode, response.headers["access-control-allow-origin"]]).toEqual([
      "127.0.0.1",
      200,
      "*",
    ]);
    const icon = await new Promise((resolve) => get({ ...request, path: "/assets/icon-32.png" }, resolve));
    icon.resume();
    expect([response, icon].map(({ headers }) => headers["cache-control"])).toEqual([
      "no-store",
      "public, max-age=3600",
    ]);
    await expect(serve("dist/excel", port, certificate)).rejects.toThrow("--port");
  } finally {
    server.close();
  }
});

describe("sideloading", () => {
  test("on a Mac copies the manifest beside other add-ins', and removes only that", () => {
    const wef = join(folder, "Library/Containers/com.microsoft.Excel/Data/Documents/wef");
    mkdirSync(wef, { recursive: true });
    writeFileSync(join(wef, "manifest.xml"), "another add-in");
    const mac = desktopExcel("ID", { platform: "darwin", home: folder });
    mac.add("manifest.xml");
    expect(existsSync(join(wef, "ID.manifest.xml"))).toBe(true);
    mac.remove();
    expect(readdirSync(wef)).toEqual(["manifest.xml"]);
  });

  test("on Windows sets and deletes one value in the user's registry", () => {
    const run = jest.fn();
    const windows = desktopExcel("ID", { platform: "win32", run });
    windows.add("C:\\My files\\manifest.xml");
    windows.remove();
    const key = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";
    expect(run.mock.calls).toEqual([
      ["reg", ["add", key, "/v", "ID", "/t", "REG_SZ", "/d", "C:\\My files\\manifest.xml", "/f"]],
      ["reg", ["delete", key, "/v", "ID", "/f"]],
    ]);
  });

  test("on the web takes a permission that Chrome withholds", () => {
    expect(webSteps("https://localhost:3001/", "/a/manifest.xml")).toMatch(
      /:3001\/.*\/a\/manifest.xml.*local network access/s,
    );
  });

  test("on Linux has no desktop Excel to tell", () => {
    expect(desktopExcel("ID", { platform: "linux" })).toBeUndefined();
  });
});
