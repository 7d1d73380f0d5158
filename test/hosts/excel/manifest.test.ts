import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { signatures } from "../../../src/functions/signatures";

const ADDRESS = "https://localhost:3000/";
const text = readFileSync("manifest.xml", "utf8");
const built = (name: string) => readFileSync(`dist/excel/${name}`);

function flatten(nodes) {
  return nodes.flatMap(({ ":@": attributes = {}, ...node }) => {
    const [[tag, children]] = Object.entries(node);
    if (tag === "#text") return [];
    const order = children.map((child) => Object.keys(child)[0]);
    return [{ tag, ...attributes, order, text: children[0]?.["#text"], children }, ...flatten(children)];
  });
}

const elements = flatten(
  new XMLParser({ preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: "" }).parse(text),
);
const all = (tag: string) => elements.filter((element) => element.tag === tag);
const within = (tag: string) => flatten(all(tag)[0].children);

describe("the manifest", () => {
  test("is well formed, with the id that workbooks know it by", () => {
    expect(XMLValidator.validate(text)).toBe(true);
    expect(all("Id")[0].text).toBe("a4e50c31-32c8-4cda-9922-0ce45b1b99b9");
  });

  test("has the package's version", () => {
    expect(all("Version")[0].text).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}.0`);
  });

  test.each([
    [
      "OfficeApp",
      "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl AppDomains Hosts Requirements DefaultSettings Permissions VersionOverrides",
    ],
    ["VersionOverrides", "Description Requirements Hosts Resources"],
    ["Host", "Runtimes AllFormFactors DesktopFormFactor"],
    ["DesktopFormFactor", "GetStarted FunctionFile ExtensionPoint"],
    ["GetStarted", "Title Description LearnMoreUrl"],
    ["ExtensionPoint", "Script Page Metadata OfficeTab"],
    ["Group", "Label Icon Control"],
    ["Control", "Label Supertip Icon Action"],
    ["Resources", "bt:Images bt:Urls bt:ShortStrings bt:LongStrings"],
  ])("has the children of %s in the order that Office demands", (tag, sequence) => {
    expect(all(tag)).not.toHaveLength(0);
    for (const { order } of all(tag)) expect(order).toEqual(sequence.split(" ").filter((name) => order.includes(name)));
  });

  test("has no namespace, and one long-lived page for the functions, the button and the pane", () => {
    expect(all("Namespace")).toEqual([]);
    const [{ resid, lifetime }] = all("Runtime");
    expect(lifetime).toBe("long");
    expect([within("Page")[0].resid, within("Action")[0].resid, all("FunctionFile")[0].resid]).toEqual([
      resid,
      resid,
      resid,
    ]);
    expect(all("Set").map(({ Name }) => Name)).toContain("SharedRuntime");
  });

  test("defines each resource that it uses once, of the right kind and within Office's lengths", () => {
    const kinds = {
      "bt:Image": "bt:Images",
      Title: "bt:ShortStrings",
      Label: "bt:ShortStrings",
      Description: "bt:LongStrings",
    };
    const uses = elements.filter(({ resid }) => resid);
    for (const { tag, resid } of uses) {
      const found = within(kinds[tag] ?? "bt:Urls").filter(({ id }) => id === resid);
      expect([resid, found.length, resid.length <= 32]).toEqual([resid, 1, true]);
      expect(found[0].DefaultValue.length).toBeLessThanOrEqual(tag === "Description" ? 250 : 125);
    }
    expect(new Set(within("Resources").flatMap(({ id }) => id ?? []))).toEqual(new Set(uses.map(({ resid }) => resid)));
    expect(all("Description")[0].DefaultValue.length).toBeLessThanOrEqual(250);
  });

  test("points only at files that are built, with icons of the sizes it states", () => {
    const file = (url: string) => url.replace(ADDRESS, "");
    const urls = elements.map(({ DefaultValue }) => DefaultValue).filter((value) => value?.includes("://"));
    // The site's test finds this one, which names the publisher.
    expect(urls.filter((url) => !existsSync(`dist/excel/${file(url)}`))).toEqual([`${ADDRESS}support.html`]);
    const icons = [
      [32, all("IconUrl")[0].DefaultValue],
      [64, all("HighResolutionIconUrl")[0].DefaultValue],
      ...all("bt:Image")
        .filter(({ size }) => size)
        .map(({ size, resid }) => [Number(size), elements.find(({ id }) => id === resid).DefaultValue]),
    ];
    expect(new Set(icons.map(([size]) => size))).toEqual(new Set([16, 32, 64, 80]));
    for (const [size, url] of icons) {
      const png = built(file(url));
      expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
    }
  });
});

describe("functions.json", () => {
  const { functions, ...flags } = JSON.parse(built("functions.json").toString());

  test("lets error cells in, without the second flag that crashes Office 2021", () => {
    expect(flags).toEqual({ allowErrorForDataTypeAny: true });
  });

  // Excel fetches the functions again when the manifest's version rises. So a new function takes a line under the last
  // version, or under a new one once that has been released. Never change a released version's list.
  const ADDED_IN = {
    "1.0.0.0": ["WEIGHTS VALUE DUAL SCENARIOS BISECTION RULES RISK CONTRIB LIMITS FRONTIER RETURNS MEASURES"],
    "1.1.0.0": ["STATS ASSETS COVARIANCE TRADES HRP BACKTEST PATH REBALANCES"],
    "1.2.0.0": [
      // One function a line, without its PORTOPT. prefix.
      "RANGES",
      "PROJECT",
      "EXPOSURES",
      "STRESS",
      "ORDERS",
      "YEARS",
    ],
  };

  test("keeps the ids that workbooks store, and gains one only with a new version of the manifest", () => {
    const suffixes = Object.values(ADDED_IN).flatMap((lines) => lines.flatMap((line) => line.split(" ")));
    const ids = ["PORTOPT", ...suffixes.map((suffix) => `PORTOPT_${suffix}`)];
    expect(functions.map(({ id }) => id).sort()).toEqual(ids.sort());
    expect(all("Version")[0].text).toBe(Object.keys(ADDED_IN).at(-1));
  });

  test("declares each signature, with help for every argument and a link that resolves", () => {
    const helpPage = built("index.html").toString();
    expect(functions).toHaveLength(signatures.length);
    signatures.forEach(({ id, name, description, parameters }, index) => {
      expect(functions[index]).toEqual({
        id,
        name,
        description,
        helpUrl: `${ADDRESS}index.html#${id}`,
        options: { cancelable: true, requiresParameterAddresses: parameters.length > 0 || undefined },
        parameters: parameters.map((parameter) => ({ ...parameter, type: "any", dimensionality: "matrix" })),
        result: { dimensionality: "matrix" },
      });
      expect(parameters.filter(({ description }) => !description)).toEqual([]);
      expect(helpPage).toContain(`id="${id}"`);
    });
  });
});

test("the page loads Office.js and then one small, blocking, classic script", () => {
  expect(
    built("taskpane.html")
      .toString()
      .match(/<script [^>]*>/g),
  ).toEqual([
    '<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js">',
    expect.stringMatching(/^<script src="start\.js\?\w+">$/),
  ]);
  expect(gzipSync(built("start.js")).length).toBeLessThan(150_000);
});
