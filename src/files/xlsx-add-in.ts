// The parts by which Excel knows which add-in a workbook's functions belong to, laid out as Excel saves them.
import project from "../../package.json";
import { DOCUMENT, element } from "./xml";

/** The id in manifest.xml, which `npm run excel` installs. A published site has an id of its own. */
const LOCAL_ID = "a4e50c31-32c8-4cda-9922-0ce45b1b99b9";
const SCHEMAS = "http://schemas.microsoft.com/office/webextensions";

export function taskPanesXml(): string {
  const reference = element("wetp:webextensionref", { "xmlns:r": `${DOCUMENT}/relationships`, "r:id": "rId1" });
  const pane = element("wetp:taskpane", { dockstate: "right", visibility: 0, width: 350, row: 0 }, reference);
  return element("wetp:taskpanes", { "xmlns:wetp": `${SCHEMAS}/taskpanes/2010/11` }, pane);
}

/** `functions` are the stored names of those in use. A reference also says how the add-in was installed. */
export function webExtensionXml(functions: readonly string[], id = LOCAL_ID): string {
  const reference = (store: string, storeType: string): string =>
    element("we:reference", { id, version: `${project.version}.0`, store, storeType });
  const sideloaded = reference("developer", "Registry");
  const [likeliest, ...others] = id === LOCAL_ID ? [sideloaded] : [reference("EXCatalog", "EXCatalog"), sideloaded];
  const extension = (uri: string, content: string): string =>
    element("a:ext", { "xmlns:a": "http://schemas.openxmlformats.org/drawingml/2006/main", uri }, content);
  const names = functions.map((name) => element("we:customFunctionIds", {}, name));
  const root = { "xmlns:we": `${SCHEMAS}/webextension/2010/11`, id: "{3B7E61D4-9C52-4F08-A6D1-72E5C0B9F843}" };
  return element("we:webextension", root, [
    likeliest,
    element("we:alternateReferences", {}, others),
    element("we:properties"),
    element("we:bindings"),
    element("we:snapshot"),
    element("we:extLst", {}, [
      extension("{D87F86FE-615C-45B5-9D79-34F1136793EB}", element("we:containsCustomFunctions")),
      extension("{7C84B067-C214-45C3-A712-C9D94CD141B2}", element("we:customFunctionIdList", {}, names)),
    ]),
  ]);
}
