import type { Injector } from "@univerjs/presets";
import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  BooleanValueObject,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  type IFunctionInfo,
} from "@univerjs/preset-sheets-core";
import { asCellError, CellError } from "../../../cells/cell-error";
import type { Argument, Cell, Grid } from "../../../cells/cells";
import { packRange, requirePackable } from "../../../cells/pack";
import { signatures, type Signature } from "../../../functions/signatures";
import { mapInSlices } from "../slices";
import { dataReader, errorType } from "./cell-values";
import type { ErrorNote } from "./error-messages";

export type Call = (name: string, args: Argument[]) => Promise<Grid>;
type Operand = BaseValueObject | BaseReferenceObject;

const EXAMPLES: Readonly<Record<string, string>> = {
  returns: "A1:G121",
  prices: "A1:G121",
  weights: "J2:J7",
  objective: '"entropic"',
  objective_param: "10",
  measure: '"cvar"',
  param: "0.95",
  limit_measure: '"ce_quad"',
  limit: "-0.005",
  points: "20",
  options: '"max_weight", 0.3',
};

export function registerFunctions(injector: Injector, call: Call): void {
  injector.get(IFunctionService).registerExecutors(...signatures.map(({ name }) => new WorkerFunction(name, call)));
  injector.get(IDescriptionService).registerDescriptions(signatures.map(helpFor));
}

/** Univer's simpler `registerAsyncFunction` turns blanks into zeros and results such as "5%" into numbers. */
class WorkerFunction extends BaseFunction {
  /** Univer would otherwise make an object for every cell of a range, without a pause. */
  override needsReferenceObject = true;

  constructor(
    name: string,
    private readonly call: Call,
  ) {
    super(name);
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...operands: BaseValueObject[]): AsyncObject {
    return new AsyncObject(this.evaluate(operands));
  }

  /** Never rejects: that would stop all later calculation. */
  private async evaluate(operands: Operand[]): Promise<BaseValueObject> {
    try {
      const args: Argument[] = [];
      for (const operand of operands) args.push(await argumentOf(operand));
      return arrayOf(await this.call(String(this.name), args));
    } catch (error) {
      const { code, message } = asCellError(error);
      return resultOf({ code, message });
    }
  }
}

async function argumentOf(operand: Operand): Promise<Argument> {
  if (!operand.isReferenceObject()) {
    const value = operand as BaseValueObject;
    if (!value.isArray()) return scalarOf(value);
    const array = value as ArrayValueObject;
    return pack(array, (row, column) => scalarOf(array.get(row, column)));
  }
  const reference = operand as BaseReferenceObject;
  if (reference.isMultiArea())
    throw new CellError("#VALUE!", "A range must be one block of cells. Use HSTACK to join.");
  if (reference.getForcedSheetName() && !reference.getForcedSheetId()) return { code: "#REF!" };
  const { startRow, startColumn, endRow, endColumn } = reference.getRangePosition();
  const size = { getRowCount: () => endRow - startRow + 1, getColumnCount: () => endColumn - startColumn + 1 };
  const read = dataReader(reference.getCurrentStylesData());
  return pack(size, (row, column) => read(reference.getCellData(startRow + row, startColumn + column)));
}

async function pack(
  size: Pick<ArrayValueObject, "getRowCount" | "getColumnCount">,
  cellAt: (row: number, column: number) => Cell,
): Promise<Argument> {
  const [rows, length] = [size.getRowCount(), size.getColumnCount()];
  requirePackable(rows, length);
  return packRange(await mapInSlices(rows, (row) => Array.from({ length }, (_, column) => cellAt(row, column))), true);
}

function scalarOf(value: BaseValueObject | null | undefined | void): Cell {
  if (!value || value.isNull()) return null;
  return value.isError() ? { code: String(value.getValue()) } : value.getValue();
}

function arrayOf(grid: Grid): ArrayValueObject {
  return ArrayValueObject.create({
    calculateValueList: grid.map((row) => row.map(resultOf)),
    rowCount: grid.length,
    columnCount: grid[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

function resultOf(cell: Grid[number][number]): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "string") return StringValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  const note: ErrorNote = { error: cell };
  return new ErrorValueObject(errorType(cell.code)).withCustomData(note);
}

function helpFor({ name, description, parameters }: Signature): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.Financial,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: EXAMPLES[parameter.name] ?? "",
      require: parameter.optional ? 0 : 1,
      repeat: parameter.repeating ? 1 : 0,
    })),
  };
}
