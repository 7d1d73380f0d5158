import type { Injector } from "@univerjs/presets";
import {
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  LexerNode,
  RangeReferenceObject,
  ReferenceNodeFactory,
  SuffixNodeFactory,
  type BaseAstNode,
  type BaseReferenceObject,
  type FunctionVariantType,
} from "@univerjs/preset-sheets-core";

/**
 * Makes A1# mean the whole spill. Univer parses it but does not evaluate it, so this replaces two private methods:
 * Univer's version is pinned, and test/hosts/browser/formulas.test.ts fails if an upgrade moves them.
 */
export function enableSpillReferences(injector: Injector): void {
  const runtime = injector.get(IFormulaRuntimeService);
  const previous = injector.get(IFormulaCurrentConfigService);

  function widen(value: FunctionVariantType): FunctionVariantType {
    const anchor = value as BaseReferenceObject;
    if (!anchor.isReferenceObject() || !anchor.isCell()) return value;
    const { startRow: row, startColumn: column } = anchor.getRangePosition();
    const [unit, sheet] = [anchor.getUnitId(), anchor.getSheetId()];
    const recalculated = runtime.getUnitData()[unit]?.[sheet]?.getValue(row, column);
    const spills = recalculated ? runtime.getUnitArrayFormula() : previous.getArrayFormulaRange();
    const range = spills[unit]?.[sheet]?.[row]?.[column];
    if (!range || anchor.getCellData(row, column)?.v === "#SPILL!") return value;
    const whole: BaseReferenceObject = Object.assign(Object.create(RangeReferenceObject.prototype), anchor);
    whole.setRefOffset(0, 0);
    whole.setRangeData({ ...range });
    return whole;
  }

  // Depending on where it stands, the sign is parsed as an operator or as part of the reference.
  const sign = new LexerNode();
  sign.setToken("#");
  Object.getPrototypeOf(injector.get(SuffixNodeFactory).checkAndCreateNodeType(sign))._handlerPound = widen;

  const reference: BaseAstNode = Object.getPrototypeOf(injector.get(ReferenceNodeFactory).checkAndCreateNodeType("A1"));
  const execute = reference.execute;
  reference.execute = function (...parameters) {
    execute.apply(this, parameters);
    const value = this.getValue();
    if (value && this.getToken().endsWith("#")) this.setValue(widen(value));
  };
}
