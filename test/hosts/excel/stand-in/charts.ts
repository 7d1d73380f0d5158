// A sheet's charts, under the names that Office.js sends. They keep what they are told, and draw nothing.
import { formatAddress } from "../../../../src/workbook/address";
import { HostError, type Sheet } from "./model";
import type { Range } from "./range";

export type StoredChart = ReturnType<typeof chart>;

let count = 0;

function found<Item>(item: Item | undefined): Item {
  if (!item) throw new HostError("ItemNotFound");
  return item;
}

const axis = () => ({ TickLabelPosition: "NextToAxis", Minimum: "", NumberFormat: "General", Title: { Text: "" } });

function series(all: object[], Name: string) {
  const self = {
    Name,
    x: "",
    y: "",
    points: [] as object[],
    InvertIfNegative: true,
    MarkerStyle: "None",
    MarkerBackgroundColor: "",
    MarkerForegroundColor: "",
    Format: {
      Line: { Color: "", LineStyle: "Continuous" },
      Fill: { colour: "", SetSolidColor: (colour: string) => void (self.Format.Fill.colour = colour) },
    },
    Points: { GetItemAt: (index: number) => found(self.points[index]) },
    SetXAxisValues: ({ area }: Range) => void (self.x = formatAddress(area)),
    SetValues({ area }: Range) {
      self.y = formatAddress(area);
      const point = () => ({ HasDataLabel: false, DataLabel: { Text: "", Position: "" } });
      self.points = Array.from({ length: area.rows * area.columns }, point);
    },
    Delete: () => void all.splice(all.indexOf(self), 1),
  };
  all.push(self);
  return self;
}

function chart(sheet: Sheet, type: string, source: Range) {
  const all: object[] = [];
  // Excel makes a series of the cells that a chart starts from, unless they are empty.
  if (source.Values.flat().some((value) => value !== "")) series(all, "Series1").SetValues(source);
  const self = {
    type,
    series: all,
    over: "",
    Id: `chart ${++count}`,
    Name: `Chart ${count}`,
    Top: 0,
    Left: 0,
    Title: { Text: "", Format: { Font: { Size: 14 } } },
    Legend: { Visible: true, Position: "Right" },
    Axes: { CategoryAxis: axis(), ValueAxis: axis() },
    Series: {
      items: () => all,
      GetItemAt: (index: number) => found(all[index]),
      Add: (name: string) => series(all, name),
    },
    SetPosition({ Top, Left, area }: Range, last: Range) {
      Object.assign(self, {
        Top,
        Left,
        over: `${formatAddress(area)}:${formatAddress(last.area, { from: sheet.name })}`,
      });
    },
    Delete: () => void (sheet.charts = sheet.charts.filter((other) => other !== self)),
  };
  return self;
}

export function charts(sheet: Sheet) {
  const find = (key: string) => found(sheet.charts.find(({ Id, Name }) => key === Id || key === Name));
  return {
    items: () => sheet.charts,
    Item: find,
    GetItem: find,
    _GetItem: find,
    Add: (type: string, source: Range) => sheet.charts[sheet.charts.push(chart(sheet, type, source)) - 1],
  };
}
