import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { XMLParser } from "fast-xml-parser";
import sirv from "sirv";
import { idFor, readdress } from "../../scripts/excel/address.mjs";
import { SAMPLE_FORMULAS } from "../../scripts/excel/sample-workbook";
import { filesIn, writeSite } from "../../scripts/excel/write-site.mjs";
import { fetchPublished, keptFiles } from "../../scripts/site/published.mjs";
import { readXlsx } from "../../src/files/xlsx-read";
import { worksheet } from "../../src/functions/functions";

const ADDRESS = "https://tools.example/portopt/";
const LOCAL_ID = "a4e50c31-32c8-4cda-9922-0ce45b1b99b9";
const PUBLISHER = "Oak & *Elm* <Partners>";

const scratch = mkdtempSync(join(tmpdir(), "portopt-site-"));
const site = join(scratch, "site");
const read = (name: string) => readFileSync(join(site, name), "utf8");
const node = (...args: string[]) => spawnSync(process.execPath, args, { encoding: "utf8" });
const build = (...flags: string[]) => node("scripts/site.mjs", ADDRESS, "--out", site, ...flags);
const manifest = () => new XMLParser({ htmlEntities: true }).parse(read("manifest.xml")).OfficeApp;

beforeAll(() => expect(build("--publisher", PUBLISHER, "--support", "mailto:help@tools.example").status).toBe(0));
afterAll(() => rmSync(scratch, { recursive: true }));

test("the manifest has the publisher's name and an id of its own, and points at files of the site", () => {
  expect(manifest()).toMatchObject({ Id: idFor(ADDRESS), ProviderName: PUBLISHER });
  // From Python's uuid5(NAMESPACE_URL, ADDRESS). Were it to change, every site would become a new add-in.
  expect(idFor(ADDRESS)).toBe("82ecab61-e258-5880-b4ec-45924515a9ec");
  const paths = [...read("manifest.xml").matchAll(/"https:\/\/tools.example\/portopt\/([^"]*)"/g)].map(
    ([, path]) => path,
  );
  expect(paths).toContain("support.html");
  expect(paths.filter((path) => !existsSync(join(site, path)))).toEqual([]);
});

test("the browser sheet is told that id", () => {
  expect(readdress("sheet/index.html", Buffer.from("<head></head>"), ADDRESS, { id: "ID" })).toContain(
    '<meta name="add-in-id" content="ID">',
  );
});

test.each(["privacy.html", "terms.html", "support.html"])(
  "%s names the publisher, as text, and the contact",
  (page) => {
    expect(read(page)).toContain("Oak &#38; *Elm* &#60;Partners&#62;");
    expect(read(page)).toContain('href="mailto:help@tools.example"');
  },
);

test("every page of the manual is there, and every link and image of the site leads to a file and a heading", () => {
  const pages = filesIn(site).filter((name) => name.endsWith(".html"));
  const written = filesIn("docs").filter((name) => name.endsWith(".md"));
  expect(pages.filter((name) => name.startsWith("manual/"))).toHaveLength(written.length + 1);
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/<\w+ [^>]*?(?:href|src)="([^"]+)"/g)].flatMap(([, link]) => {
      if (URL.canParse(link)) return [];
      const { pathname, hash } = new URL(link, ADDRESS + page);
      const file = decodeURI(pathname).replace("/portopt/", "");
      const isThere =
        existsSync(join(site, file)) && (!hash || read(file).includes(`id="${decodeURI(hash.slice(1))}"`));
      return isThere ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
  expect(pages.filter((page) => /\{\{|undefined</.test(read(page)) && !page.startsWith("manual/"))).toEqual([]);
});

test("pages are found in folders, and a link out of the manual becomes text", () => {
  const root = join(scratch, "repository");
  const files = {
    LICENSE: "MIT",
    "README.md": "# PortOpt\n[Guide](docs/guide/)",
    "docs/guide/README.md":
      "# Guide\n[Home](../../README.md) [Limit](../reference/a.md#the-limit) [code](../../src/a.ts)",
    "docs/reference/a.md": "# A\n## The `limit`",
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const script = `import { manualPages } from "./scripts/site/pages.mjs";
    console.log(JSON.stringify(manualPages(${JSON.stringify(root)})));`;
  const pages = JSON.parse(node("--input-type=module", "-e", script).stdout);
  expect(pages["manual/index.html"]).toContain('href="docs/guide/index.html"');
  expect(pages["manual/docs/guide/index.html"]).toContain(
    '<a href="../../index.html">Home</a> <a href="../reference/a.html#the-limit">Limit</a> code',
  );
  expect(pages["manual/docs/reference/a.html"]).toContain('id="the-limit"');
});

test("the formulas that the sample workbook suggests solve its prices", async () => {
  const { sheets } = readXlsx(readFileSync(join(site, "sample.xlsx")), "sample.xlsx");
  const prices = sheets[1].cells.map((row) => row.slice(0, 9).map((cell) => cell?.value ?? null));
  expect([sheets[1].name, prices.length]).toEqual(["Prices", 122]);
  for (const [, formula] of SAMPLE_FORMULAS) {
    expect(sheets[0].cells.flat().map((cell) => cell?.value)).toContain(formula);
    const args = formula.replace("=PORTOPT(Prices!A1:I122, ", "").slice(0, -1).split(", ");
    const grid = await worksheet.PORTOPT(prices, ...args.map((text) => JSON.parse(text || "null")));
    expect(grid).toContainEqual(["Status", "optimal"]);
  }
});

test("a site that people have installed keeps its id", () => {
  expect(build("--id", LOCAL_ID).status).toBe(0);
  expect([build().stdout, manifest().Id]).toEqual([expect.stringContaining("need --publisher"), LOCAL_ID]);
});

test.each([
  ["--id", "12"],
  ["--support", "help@tools.example"],
  ["--publisher", " "],
])("%s %s is refused", (flag, value) => {
  const { status, stdout, stderr } = build(flag, value);
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining(`${flag} takes`)]);
});

test("a host that replaces the whole site keeps the last release's worker, and its id", async () => {
  const live = join(scratch, "live");
  mkdirSync(live);
  const server = createServer(sirv(live, { dev: true, dotfiles: true }));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `http://127.0.0.1:${server.address().port}/`;
  const worker = (release: string) => `solver.${release.repeat(20)}.js`;
  async function publish(release: string) {
    const { id, scripts } = await fetchPublished(address, release);
    const built = { [worker(release)]: release, "manifest.xml": `<Id>${id}</Id>` };
    rmSync(live, { recursive: true });
    writeSite({ ...built, ...keptFiles(release, Object.keys(built), scripts) }, live);
    return [
      id,
      ...filesIn(live)
        .filter((name) => name.endsWith(".js"))
        .sort(),
    ];
  }
  try {
    expect(await fetchPublished(address, "1")).toEqual({ id: undefined, scripts: {} });
    // As releases before the list of scripts were written.
    writeSite({ [worker("1")]: "1", "manifest.xml": `<Id>${LOCAL_ID}</Id>` }, live);
    expect(await publish("2")).toEqual([LOCAL_ID, worker("1"), worker("2")]);
    expect(await publish("2")).toEqual([LOCAL_ID, worker("1"), worker("2")]);
    expect(await publish("3")).toEqual([LOCAL_ID, worker("2"), worker("3")]);
    expect(readFileSync(join(live, worker("2")), "utf8")).toBe("2");
    server.removeAllListeners("request").on("request", (_, response) => response.writeHead(503).end());
    await expect(fetchPublished(address, "4")).rejects.toThrow("Nothing was written");
  } finally {
    server.close().closeAllConnections();
  }
});

test("the workflows test each push, publish only a tag that passes, and use no action that runs on Node 20", () => {
  const [tests, pages] = ["test", "pages"].map((name) => readFileSync(`.github/workflows/${name}.yml`, "utf8"));
  expect(tests).toMatch(/\non:\n {2}push:[^]*workflow_call:[^]*run: bash \.ci\/run\n/);
  expect(pages).toMatch(
    /\non:\n {2}push:\n {4}tags: \["v\*"\]\n\n[^]*workflows\/test\.yml\n\n {2}publish:\n {4}needs: test\n/,
  );
  const firstOnNode24 = {
    checkout: 5,
    "setup-node": 5,
    "configure-pages": 6,
    "upload-pages-artifact": 5,
    "deploy-pages": 5,
  };
  const actions = [...(tests + pages).matchAll(/actions\/([\w-]+)@v(\d+)/g)];
  expect(actions.filter(([, name, version]) => Number(version) >= firstOnNode24[name])).toHaveLength(actions.length);
});
