import { readFileSync } from "node:fs";
import { XMLParser } from "fast-xml-parser";
import { strFromU8, unzipSync } from "fflate";
import { writeXlsx } from "../../src/files/xlsx-write";

const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "", removeNSPrefix: true });
const partsOf = (formulas: string[], id?: string) =>
  unzipSync(writeXlsx({ sheets: [{ name: "Sheet1", cells: [formulas.map((formula) => ({ formula }))] }] }, id));
const xml = (parts, path: string) => parser.parse(strFromU8(parts[path]));

/** Follows the relationships from the package's root, as Excel does. */
function webExtension(parts) {
  const { Target: panes } = xml(parts, "_rels/.rels").Relationships.Relationship.find(({ Type }) =>
    Type.endsWith("2011/relationships/webextensiontaskpanes"),
  );
  const { Id, Target } = xml(parts, panes.replace(/[^/]+$/, "_rels/$&.rels")).Relationships.Relationship;
  expect(xml(parts, panes).taskpanes.taskpane).toMatchObject({ visibility: "0", webextensionref: { id: Id } });
  const path = panes.replace(/[^/]+$/, Target);
  expect(xml(parts, "[Content_Types].xml").Types.Override).toContainEqual({
    PartName: `/${path}`,
    ContentType: "application/vnd.ms-office.webextension+xml",
  });
  return xml(parts, path).webextension;
}

test("a file with PortOpt's formulas names the add-in of the manifest, and each function once", () => {
  const { reference, extLst } = webExtension(partsOf(["=PORTOPT(A2)", "=SUM(PORTOPT.WEIGHTS(A2))", "=PORTOPT(A3)"]));
  const { Id: id, Version: version } = parser.parse(readFileSync("manifest.xml", "utf8")).OfficeApp;
  expect(reference).toEqual({ id, version, store: "developer", storeType: "Registry" });
  expect(extLst.ext[1].customFunctionIdList.customFunctionIds).toEqual(["_xldudf_PORTOPT", "_xldudf_PORTOPT_WEIGHTS"]);
});

test("a published site's file names that site's add-in, as an administrator deploys it", () => {
  const id = "11111111-2222-3333-4444-555555555555";
  expect(webExtension(partsOf(["=PORTOPT(A2)"], id))).toMatchObject({
    reference: { id, storeType: "EXCatalog" },
    alternateReferences: { reference: { id, storeType: "Registry" } },
  });
});

test("a file without them needs no add-in", () => {
  expect(Object.keys(partsOf(["=SUM(A2)"])).join()).not.toContain("webextension");
});
