import { InterceptorEffectEnum } from "@univerjs/presets";
import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { attachedTo } from "./extras";
import { styleOf } from "./formats";
import { covers } from "./ranges";
import type { Spreadsheet } from "./spreadsheet";

/** Draws the conditional formats that came with a sheet's content. The cells' own styles stay as they are. */
export function drawHighlights({ injector, model }: Spreadsheet): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style,
    handler: (cell, { worksheet, row, col: column }, next) => {
      const text = cell?.v;
      if (!cell || typeof text !== "string") return next(cell);
      const highlight = attachedTo(model, worksheet, "highlight").find(
        ({ over, startsWith }) => text.startsWith(startsWith) && covers(over, { row, column }),
      );
      if (!highlight) return next(cell);
      return next({
        ...cell,
        s: { ...model.getStyles().getStyleByCell(cell), ...styleOf({ style: highlight.style }) },
      });
    },
  });
}
