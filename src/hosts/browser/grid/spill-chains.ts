import { ObjectMatrix, type IRange, type Worksheet } from "@univerjs/presets";
import {
  FormulaDataModel,
  FormulaExecuteStageType,
  ICalculateFormulaService,
  IFormulaRuntimeService,
  ReferenceNodeFactory,
  type BaseAstNode,
} from "@univerjs/preset-sheets-core";
import { rangesIn, recalculate } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

/** Spills that feed one another in a circle never settle. */
const MOST_ROUNDS = 100;

/**
 * Univer orders formulas by the cells that hold them, so one that reads only spilled cells may run before the spill
 * and keep a result from old values: PORTOPT.CONTRIB of last edit's weights, say. This recalculates the readers of
 * every spill that has changed, until none does.
 */
export function followSpillChains(spreadsheet: Spreadsheet): void {
  let round = 0;
  // RAND and NOW would change in every round. Univer does not export the class of all nodes, so it is found from one.
  const node = spreadsheet.injector.get(ReferenceNodeFactory).checkAndCreateNodeType("A1");
  const anyNode: BaseAstNode = Object.getPrototypeOf(Object.getPrototypeOf(node));
  const isVolatile = anyNode.isForcedCalculateFunction;
  anyNode.isForcedCalculateFunction = function () {
    return round === 0 && isVolatile.call(this);
  };

  spreadsheet.injector.get(ICalculateFormulaService).executionInProgressListener$.subscribe((progress) => {
    if (progress.stage !== FormulaExecuteStageType.CALCULATION_COMPLETED) return;
    const alone = progress.totalFormulasToCalculate <= 1 && progress.totalArrayFormulasToCalculate === 0;
    let again = false;
    for (const sheet of alone || round >= MOST_ROUNDS ? [] : spreadsheet.model.getSheets()) {
      const changed = changedSpills(spreadsheet, sheet).flatMap(withoutAnchor);
      if (changed.length > 0) recalculate(spreadsheet, sheet, changed);
      again ||= changed.length > 0;
    }
    round = again ? round + 1 : 0;
  });
}

/** Compares a finished recalculation with the results that it is about to replace. */
function changedSpills({ injector }: Spreadsheet, sheet: Worksheet): IRange[] {
  const [runtime, stored] = [injector.get(IFormulaRuntimeService), injector.get(FormulaDataModel)];
  const [unit, id] = [sheet.getUnitId(), sheet.getSheetId()];
  const before = new ObjectMatrix(stored.getArrayFormulaCellData()[unit]?.[id] ?? {});
  const after = runtime.getRuntimeArrayFormulaCellData()[unit]?.[id];
  const ranges = [runtime.getUnitArrayFormula(), stored.getArrayFormulaRange()].flatMap((all) => rangesIn(all, sheet));
  return ranges.filter(({ startRow, startColumn, endRow, endColumn }) => {
    if (!runtime.getUnitData()[unit]?.[id]?.getValue(startRow, startColumn)) return false;
    for (let row = startRow; row <= endRow; row++) {
      for (let column = startColumn + Number(row === startRow); column <= endColumn; column++) {
        if (before.getValue(row, column)?.v !== after?.getValue(row, column)?.v) return true;
      }
    }
    return false;
  });
}

function withoutAnchor(range: IRange): IRange[] {
  const below = { ...range, startRow: range.startRow + 1 };
  const beside = { ...range, startColumn: range.startColumn + 1 };
  return [below, beside].filter((part) => part.startRow <= part.endRow && part.startColumn <= part.endColumn);
}
