// Written here because no library gives dynamic arrays, cached values and styles together.
import { strToU8, zipSync } from "fflate";
import { formatAddress } from "../workbook/address";
import type { Book, StoredSheet } from "./book";
import { FileError } from "./limits";
import { taskPanesXml, webExtensionXml } from "./xlsx-add-in";
import { chartXml, drawingXml } from "./xlsx-chart";
import { toStoredFormula } from "./xlsx-formula";
import { settingsXml } from "./xlsx-settings";
import { sheetXml } from "./xlsx-sheet";
import { StyleTable } from "./xlsx-styles";
import { counted, DOCUMENT, element, escapeXml, SPREADSHEET } from "./xml";

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const MEDIA_TYPE = "application/vnd.openxmlformats-officedocument";
const ADD_IN_RELATIONS = "http://schemas.microsoft.com/office/2011/relationships";

/** A file in the archive. `relation` is how the workbook refers to it. A type or relation without a slash is a standard one. */
interface Part {
  readonly path: string;
  readonly xml: string;
  readonly type?: string;
  readonly relation?: string;
}

function dynamicArrayMetadata(): string {
  const flags =
    "copy pasteAll pasteValues merge splitFirst rowColShift clearFormats clearComments assign coerce cellMeta";
  const type = {
    name: "XLDAPR",
    minSupportedVersion: 120000,
    ...Object.fromEntries(flags.split(" ").map((flag) => [flag, 1])),
  };
  const dynamic = '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/>';
  const extension = element("ext", { uri: "{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}" }, dynamic);
  const xda = "http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray";
  return element("metadata", { xmlns: SPREADSHEET, "xmlns:xda": xda }, [
    counted("metadataTypes", [element("metadataType", type)]),
    element("futureMetadata", { name: "XLDAPR", count: 1 }, `<bk><extLst>${extension}</extLst></bk>`),
    counted("cellMetadata", ['<bk><rc t="1" v="0"/></bk>']),
  ]);
}

function relationships(path: string, targets: readonly (readonly [relation: string, target: string])[]): Part {
  const items = targets.map(([relation, Target], at) =>
    element("Relationship", {
      Id: `rId${at + 1}`,
      Type: relation.includes("/") ? relation : `${DOCUMENT}/relationships/${relation}`,
      Target,
    }),
  );
  return { path, xml: element("Relationships", { xmlns: `${PACKAGE}/relationships` }, items) };
}

function settingsParts(settings: string): Part[] {
  const item = { "ds:itemID": "{6F0C2B8E-5A41-4D7B-9C36-0E8B7D1A4F52}", "xmlns:ds": `${DOCUMENT}/customXml` };
  return [
    { path: "customXml/item1.xml", xml: settingsXml(settings), relation: "customXml" },
    { path: "customXml/itemProps1.xml", xml: element("ds:datastoreItem", item), type: "customXmlProperties" },
    relationships("customXml/_rels/item1.xml.rels", [["customXmlProps", "itemProps1.xml"]]),
  ];
}

/** None, unless the sheets call PortOpt's functions. The first is the one that the package refers to. */
function addInParts(sheets: readonly Part[], id?: string): Part[] {
  const functions = new Set(sheets.flatMap(({ xml }) => xml.match(/_xldudf_PORTOPT\w*(?=\()/g) ?? []));
  if (functions.size === 0) return [];
  const type = (kind: string): string => `application/vnd.ms-office.${kind}+xml`;
  return [
    { path: "xl/webextensions/taskpanes.xml", xml: taskPanesXml(), type: type("webextensiontaskpanes") },
    relationships("xl/webextensions/_rels/taskpanes.xml.rels", [
      [`${ADD_IN_RELATIONS}/webextension`, "webextension1.xml"],
    ]),
    {
      path: "xl/webextensions/webextension1.xml",
      xml: webExtensionXml([...functions], id),
      type: type("webextension"),
    },
  ];
}

/** A sheet refers to one drawing, which refers to each chart. */
function chartParts(sheet: StoredSheet, at: number): Part[] {
  const { charts = [] } = sheet;
  if (charts.length === 0) return [];
  const drawing = `drawing${at + 1}.xml`;
  const file = (index: number): string => `charts/chart${at + 1}_${index + 1}.xml`;
  return [
    relationships(`xl/worksheets/_rels/sheet${at + 1}.xml.rels`, [["drawing", `../drawings/${drawing}`]]),
    { path: `xl/drawings/${drawing}`, xml: drawingXml(charts), type: "drawing" },
    relationships(
      `xl/drawings/_rels/${drawing}.rels`,
      charts.map((_, index) => ["chart", `../${file(index)}`]),
    ),
    ...charts.map((chart, index) => ({
      path: `xl/${file(index)}`,
      xml: chartXml(sheet, chart),
      type: "drawingml.chart",
    })),
  ];
}

function workbookXml({ sheets, names = [] }: Book): string {
  const tabs = sheets.map(({ name, hidden }, at) =>
    element("sheet", { name, sheetId: at + 1, state: hidden ? "hidden" : undefined, "r:id": `rId${at + 1}` }),
  );
  const printAreas = sheets.flatMap(({ name, page }, sheet) =>
    page
      ? { name: "_xlnm.Print_Area", formula: formatAddress({ ...page, sheet: name }, { absolute: true }), sheet }
      : [],
  );
  const definitions = [...printAreas, ...names].map(({ name, formula, sheet }) =>
    element("definedName", { name, localSheetId: sheet }, escapeXml(toStoredFormula(formula))),
  );
  const activeTab = Math.max(
    0,
    sheets.findIndex(({ hidden }) => !hidden),
  );
  return element("workbook", { xmlns: SPREADSHEET, "xmlns:r": `${DOCUMENT}/relationships` }, [
    element("bookViews", {}, element("workbookView", { activeTab })),
    element("sheets", {}, tabs),
    definitions.length > 0 ? element("definedNames", {}, definitions) : "",
  ]);
}

function contentTypes(parts: readonly Part[]): Part {
  const overrides = parts.flatMap(({ path, type }) =>
    type
      ? element("Override", {
          PartName: `/${path}`,
          ContentType: type.includes("/") ? type : `${MEDIA_TYPE}.${type}+xml`,
        })
      : [],
  );
  const xml = element("Types", { xmlns: `${PACKAGE}/content-types` }, [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...overrides,
  ]);
  return { path: "[Content_Types].xml", xml };
}

/**
 * The bytes of an xlsx file; the same book always gives the same bytes. `addInId` is the id of the manifest that the
 * file's readers have installed. Throws FileError.
 */
export function writeXlsx(book: Book, addInId?: string): Uint8Array<ArrayBuffer> {
  const badName = book.sheets.find(({ name }) => !/^(?!'|.*'$)[^:\\/?*[\]]{1,31}$/.test(name));
  if (badName) {
    throw new FileError(
      `Excel cannot open a sheet named "${badName.name}". Use up to 31 characters, and none of : \\ / ? * [ ].`,
    );
  }
  const styles = new StyleTable();
  const own = (file: string, kind: string, xml: string): Part => ({
    path: `xl/${file}.xml`,
    xml,
    type: `spreadsheetml.${kind}`,
    relation: kind,
  });
  // The sheets come first, since workbookXml numbers their relationships from 1.
  const sheets = book.sheets.map((sheet, at) => own(`worksheets/sheet${at + 1}`, "worksheet", sheetXml(sheet, styles)));
  const contents = [
    ...sheets,
    ...book.sheets.flatMap(chartParts),
    own("styles", "styles", styles.toXml()),
    ...(sheets.some(({ xml }) => xml.includes(' cm="1"'))
      ? [own("metadata", "sheetMetadata", dynamicArrayMetadata())]
      : []),
    ...(book.settings === undefined ? [] : settingsParts(book.settings)),
  ];
  const fromWorkbook = (path: string): string => (path.startsWith("xl/") ? path.slice(3) : `../${path}`);
  const addIn = addInParts(sheets, addInId);
  const taskPanes = addIn.slice(0, 1).map(({ path }) => [`${ADD_IN_RELATIONS}/webextensiontaskpanes`, path] as const);
  const parts = [
    relationships("_rels/.rels", [["officeDocument", "xl/workbook.xml"], ...taskPanes]),
    own("workbook", "sheet.main", workbookXml(book)),
    relationships(
      "xl/_rels/workbook.xml.rels",
      contents.flatMap(({ relation, path }) => (relation ? [[relation, fromWorkbook(path)] as const] : [])),
    ),
    ...contents,
    ...addIn,
  ];
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const files = [contentTypes(parts), ...parts].map(({ path, xml }) => [path, strToU8(declaration + xml)]);
  return zipSync(Object.fromEntries(files), { level: 4, mtime: new Date(2000, 0, 1) }) as Uint8Array<ArrayBuffer>;
}
