// A native chart in DrawingML. Excel refuses a file whose elements are out of the schema's order.
import { formatAddress } from "../workbook/address";
import type { Axis, Chart, Series, Span } from "../workbook/content";
import { seriesColour } from "../workbook/looks";
import type { StoredSheet } from "./book";
import { DOCUMENT, element, escapeXml } from "./xml";

const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";
const NAMESPACES = {
  "xmlns:a": `${DRAWING}/main`,
  "xmlns:c": `${DRAWING}/chart`,
  "xmlns:r": `${DOCUMENT}/relationships`,
};
const [INK, RULE] = ["#404040", "#D9D9D9"];
/** Line widths, in 12,700ths of a point. */
const [THIN, THICK] = [6350, 19050];
const LINE_LABELS = 6;
/** LibreOffice drops the labels of some bars unless they are turned upright, here in 60,000ths of a degree. */
const [MOST_SLANTED, UPRIGHT] = [12, -90 * 60_000];
const TIME_UNITS = Object.entries({ years: 365, months: 30, days: 1 });

const node = (name: string, ...children: string[]): string => element(`c:${name}`, {}, children);
const settings = (values: Record<string, string | number>): string =>
  Object.entries(values)
    .map(([name, val]) => element(`c:${name}`, { val }))
    .join("");
const fill = (colour: string): string => `<a:solidFill><a:srgbClr val="${colour.slice(1)}"/></a:solidFill>`;
const line = (colour: string, w = THIN): string => element("a:ln", { w }, fill(colour));
const font = (tag: string, points: number, bold = false): string =>
  element(tag, { sz: 100 * points, b: Number(bold) }, fill(INK));
const paragraph = (content: string, rot?: number): string => element("a:bodyPr", { rot }) + element("a:p", {}, content);
const words = (text: string, points: number, bold = false): string =>
  node("tx", node("rich", paragraph(`<a:r>${font("a:rPr", points, bold)}<a:t>${escapeXml(text)}</a:t></a:r>`)));
const title = (text: string | undefined, points: number, bold = false): string =>
  text ? node("title", words(text, points, bold), settings({ overlay: 0 })) : "";
const smallText = (turn?: number): string => node("txPr", paragraph(element("a:pPr", {}, font("a:defRPr", 8)), turn));

function labelsXml(labels: readonly string[]): string {
  const shown = (showVal: number): string =>
    settings({ showLegendKey: 0, showVal, showCatName: 0, showSerName: 0, showPercent: 0, showBubbleSize: 0 });
  const each = labels.map((label, idx) =>
    label ? node("dLbl", settings({ idx }), words(label, 8), settings({ dLblPos: "r" }), shown(1)) : "",
  );
  return node("dLbls", ...each, shown(0));
}

function seriesXml(sheet: StoredSheet, { type }: Chart, { name, x, y, marks, labels }: Series, idx: number): string {
  const cells = (kind: string, span: Span): string =>
    node(kind, node("f", escapeXml(formatAddress({ ...span, sheet: sheet.name }, { absolute: true }))));
  const colour = seriesColour(idx);
  const marker = marks
    ? settings({ symbol: "circle", size: 7 }) + node("spPr", fill(colour), line(colour))
    : settings({ symbol: "none" });
  const look =
    type === "bar"
      ? node("spPr", fill(colour)) + settings({ invertIfNegative: 0 })
      : node("spPr", marks ? "<a:ln><a:noFill/></a:ln>" : line(colour, THICK)) + node("marker", marker);
  const [across, up] = type === "scatter" ? ["xVal", "yVal"] : ["cat", "val"];
  const named = type !== "scatter" && typeof sheet.cells[x.row]?.[x.column]?.value === "string";
  return node(
    "ser",
    settings({ idx, order: idx }),
    node("tx", node("v", escapeXml(name))),
    look,
    labels ? labelsXml(labels) : "",
    node(across, cells(named ? "strRef" : "numRef", x)),
    node(up, cells("numRef", y)),
    type === "bar" ? "" : settings({ smooth: 0 }),
  );
}

/** The axis across has the id 1, and the one up has 2. Labels stay at the edge, clear of negative values. */
function axisXml(
  kind: string,
  axId: 1 | 2,
  { title: name, numberFormat, minimum }: Axis = {},
  ending = "",
  turn?: number,
): string {
  return node(
    kind,
    settings({ axId }),
    node("scaling", settings({ orientation: "minMax", ...(minimum !== undefined && { min: minimum }) })),
    settings({ delete: 0, axPos: axId === 1 ? "b" : "l" }),
    axId === 2 ? node("majorGridlines", node("spPr", line(RULE))) : "",
    title(name, 8),
    element("c:numFmt", { formatCode: numberFormat ?? "General", sourceLinked: numberFormat ? 0 : 1 }),
    settings({ majorTickMark: "none", minorTickMark: "none", tickLblPos: "low" }),
    node("spPr", line(RULE)),
    smallText(turn),
    settings({ crossAx: 3 - axId, crosses: "autoZero" }),
    ending,
  );
}

/** Every bar is labelled, and a line at about six points. */
function acrossXml({ cells }: StoredSheet, { type, series: [{ x }], x: axis }: Chart): string {
  if (type === "scatter") return axisXml("valAx", 1, axis, settings({ crossBetween: "midCat" }));
  const [first, last] = [cells[x.row]?.[x.column], cells[x.row + x.rows - 1]?.[x.column + x.columns - 1]].map(
    (cell) => cell?.value,
  );
  if (type === "line" && typeof first === "number" && typeof last === "number" && axis?.numberFormat?.includes("y")) {
    const step = Math.max(Math.abs(last - first) / LINE_LABELS, 1);
    const [majorTimeUnit, days] = TIME_UNITS.find(([, length]) => step >= length)!;
    return axisXml(
      "dateAx",
      1,
      axis,
      settings({ auto: 1, baseTimeUnit: "days", majorUnit: Math.ceil(step / days), majorTimeUnit }),
    );
  }
  const count = x.rows * x.columns;
  if (type === "line") return axisXml("catAx", 1, axis, settings({ tickLblSkip: Math.ceil(count / LINE_LABELS) }));
  return axisXml("catAx", 1, axis, settings({ tickLblSkip: 1 }), count > MOST_SLANTED ? UPRIGHT : undefined);
}

export function chartXml(sheet: StoredSheet, chart: Chart): string {
  const { type, series } = chart;
  const drawn = series.map((one, index) => seriesXml(sheet, chart, one, index)).join("");
  const body = {
    bar: [settings({ barDir: "col", grouping: "clustered", varyColors: 0 }), drawn, settings({ gapWidth: 60 })],
    line: [settings({ grouping: "standard", varyColors: 0 }), drawn, settings({ marker: 1 })],
    scatter: [settings({ scatterStyle: "lineMarker", varyColors: 0 }), drawn],
  }[type];
  const plot = node(
    "plotArea",
    node(`${type}Chart`, ...body, settings({ axId: 1 }), settings({ axId: 2 })),
    acrossXml(sheet, chart),
    axisXml("valAx", 2, chart.y, settings({ crossBetween: type === "bar" ? "between" : "midCat" })),
  );
  const legend = series.length > 1 ? node("legend", settings({ legendPos: "b", overlay: 0 }), smallText()) : "";
  const rest = settings({ plotVisOnly: 0, dispBlanksAs: "gap" });
  return element("c:chartSpace", NAMESPACES, [
    settings({ roundedCorners: 0 }),
    node("chart", title(chart.title, 10, true), settings({ autoTitleDeleted: 0 }), plot, legend, rest),
    node("spPr", fill("#FFFFFF"), line(RULE)),
  ]);
}

/** Where a sheet's charts lie. Its relationships list them in order, from rId1. */
export function drawingXml(charts: readonly Chart[]): string {
  const corner = (name: string, row: number, column: number): string =>
    `<${name}><col>${column}</col><colOff>0</colOff><row>${row}</row><rowOff>0</rowOff></${name}>`;
  const anchors = charts.map(({ title: name, over }, at) => {
    const chart = element("a:graphicData", { uri: `${DRAWING}/chart` }, `<c:chart r:id="rId${at + 1}"/>`);
    return element("twoCellAnchor", {}, [
      corner("from", over.row, over.column),
      corner("to", over.row + over.rows, over.column + over.columns),
      element("graphicFrame", { macro: "" }, [
        element("nvGraphicFramePr", {}, [element("cNvPr", { id: at + 2, name, descr: name }), "<cNvGraphicFramePr/>"]),
        '<xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xfrm>',
        element("a:graphic", {}, chart),
      ]),
      "<clientData/>",
    ]);
  });
  return element("wsDr", { xmlns: `${DRAWING}/spreadsheetDrawing`, ...NAMESPACES }, anchors);
}
