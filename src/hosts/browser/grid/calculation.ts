import { CommandType, type ICommandService } from "@univerjs/presets";
import {
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationResultMutation,
  SetFormulaCalculationStartMutation,
  SetFormulaCalculationStopMutation,
  type ISetFormulaCalculationNotificationMutation,
} from "@univerjs/preset-sheets-core";

/** Univer starts to calculate 10 ms after a change, so a longer silence means that nothing is pending. */
const QUIET_MS = 25;

/** Follows Univer's recalculations. */
export class Calculation {
  /** A workbook is calculated as it opens. */
  private running = true;
  private timer?: ReturnType<typeof setTimeout>;
  private waiting: (() => void)[] = [];
  private controller = new AbortController();

  constructor(private readonly commands: ICommandService) {
    commands.onCommandExecuted(({ id, type, params }) => {
      if (type !== CommandType.MUTATION) return;
      if (id === SetFormulaCalculationStopMutation.id) this.controller.abort();
      if (id === SetFormulaCalculationStartMutation.id) {
        this.running = true;
        this.controller = new AbortController();
      }
      if (id === SetFormulaCalculationNotificationMutation.id) {
        this.running = (params as ISetFormulaCalculationNotificationMutation).stageInfo !== undefined;
      }
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.release(), QUIET_MS);
    });
  }

  /** Aborts when Univer abandons the recalculation under way, after a newer edit or a click on its stop button. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** After a recalculation has put its results in the cells. */
  onResults(listener: () => void): void {
    this.commands.onCommandExecuted(({ id }) => id === SetFormulaCalculationResultMutation.id && listener());
  }

  /** Resolves once every cell shows the result of every edit so far. */
  async settled(): Promise<void> {
    if (this.running || this.timer !== undefined) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  private release(): void {
    this.timer = undefined;
    if (!this.running) for (const resolve of this.waiting.splice(0)) resolve();
  }
}
