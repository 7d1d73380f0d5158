import type { IScale, Worksheet } from "@univerjs/presets";
import {
  IRenderManagerService,
  SheetExtension,
  type SpreadsheetSkeleton,
  type UniverRenderingContext,
} from "@univerjs/preset-sheets-core";
import type { Cell } from "../../../cells/cells";
import type { Chart, Span } from "../../../workbook/content";
import { valueOf } from "./cell-values";
import { chartPicture, type Points } from "./chart-picture";
import { attachedTo } from "./extras";
import { cellReader } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

/** A sheet's charts, with what they plot. One whose cells have all been cleared or deleted is gone. */
export function chartsOn(spreadsheet: Spreadsheet, sheet: Worksheet): { chart: Chart; points: Points[] }[] {
  const cellAt = cellReader(spreadsheet, sheet);
  const values = ({ row, column, rows, columns }: Span): Cell[] =>
    Array.from({ length: rows * columns }, (_, at) =>
      valueOf(cellAt(row + Math.floor(at / columns), column + (at % columns))),
    );
  return attachedTo(spreadsheet.model, sheet, "chart").flatMap((chart) => {
    const series = chart.series.filter(({ x, y }) => x.rows > 0 && y.rows > 0);
    const points = series.map(({ x, y }) => ({ x: values(x), y: values(y) }));
    return points.some(({ y }) => y.some((cell) => cell !== null)) ? { chart: { ...chart, series }, points } : [];
  });
}

class ChartLayer extends SheetExtension {
  override uKey = "PortOptCharts";
  /** Above the cells' text. */
  protected override Z_INDEX = 100;
  /** Of the charts last drawn, by all that they show. */
  private pictures = new Map<string, HTMLCanvasElement>();

  constructor(private readonly spreadsheet: Spreadsheet) {
    super();
  }

  override draw(context: UniverRenderingContext, _scale: IScale, skeleton: SpreadsheetSkeleton): void {
    const earlier = this.pictures;
    this.pictures = new Map();
    for (const { chart, points } of chartsOn(this.spreadsheet, skeleton.worksheet)) {
      const { row, column, rows, columns } = chart.over;
      const { startX, startY } = skeleton.getNoMergeCellWithCoordByIndex(row, column, false);
      const { endX, endY } = skeleton.getNoMergeCellWithCoordByIndex(row + rows - 1, column + columns - 1, false);
      const [width, height] = [endX - startX, endY - startY];
      if (width < 1 || height < 1) continue;
      const key = JSON.stringify([chart, points, width, height]);
      const picture = earlier.get(key) ?? chartPicture(chart, points, width, height);
      this.pictures.set(key, picture);
      context.drawImage(picture, startX, startY, width, height);
    }
  }
}

/** Paints charts over the cells. Univer's own are not in its open edition. */
export function drawCharts(spreadsheet: Spreadsheet): void {
  const { api, injector, model } = spreadsheet;
  api.registerSheetMainExtension(model.getUnitId(), new ChartLayer(spreadsheet));
  // Univer repaints only the cells that changed.
  const repaint = (): unknown =>
    injector.get(IRenderManagerService).getRenderUnitById(model.getUnitId())?.mainComponent?.makeDirty(true);
  spreadsheet.onEdit(repaint);
  spreadsheet.calculation.onResults(repaint);
  repaint();
}
