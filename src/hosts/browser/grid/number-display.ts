import { CellValueType, InterceptorEffectEnum, isDefaultFormat, type Injector } from "@univerjs/presets";
import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";

/** Just after Univer's own treatment of unformatted numbers. */
const PRIORITY = 10.5;
/** The width of a digit and the room around a number, in pixels at the default font size. */
const [DIGIT, MARGIN] = [8.2, 13];
const MOST_DIGITS = 6;

/** A number with no format, rounded to fit about `room` characters. Univer would show 0.30877 as 3.0877E-01. */
export function generalText(value: number, room: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e15) return String(value);
  const scientific = value.toExponential(2).toUpperCase();
  if (size < 1e-6 || size >= 1e15) return scientific;
  const whole = Math.floor(Math.log10(size)) + 1;
  const fitting = room - Math.max(whole, 1) - (value < 0 ? 2 : 1);
  const decimals = Math.max(0, Math.min(Math.max(MOST_DIGITS - whole, 2), fitting));
  const text = String(Number(value.toFixed(decimals)));
  return whole + decimals < 3 && size < 1 && Number(text) !== value ? scientific : text;
}

/** Changes only what is drawn: the formula bar and formulas see every digit. */
export function roundDisplayedNumbers(injector: Injector): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value,
    handler: (cell, { workbook, worksheet, col }, next) => {
      if (cell?.t !== CellValueType.NUMBER || cell.v === undefined || cell.v === null) return next(cell);
      if (!isDefaultFormat(workbook.getStyles().getStyleByCell(cell)?.n?.pattern)) return next(cell);
      const room = Math.floor((worksheet.getColumnWidth(col) - MARGIN) / DIGIT + 0.5);
      return next({ ...cell, v: generalText(Number(cell.v), room) });
    },
  });
}
