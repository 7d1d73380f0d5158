/** Whether the task pane is open. Formulas start this page too, with the pane closed. */
export class Visibility {
  private readonly deferred = new Set<() => void>();

  onHidden = (): void => {};

  constructor(private shown: boolean) {
    Office.addin
      .onVisibilityModeChanged(({ visibilityMode }) => this.change(visibilityMode !== Office.VisibilityMode.hidden))
      .catch(() => this.change(true));
    // Should Excel miss an event, a pane that is being pointed at or typed in is open all the same.
    for (const event of ["pointermove", "keydown"]) window.addEventListener(event, () => this.change(true));
  }

  /** Runs the action now or, however often it is asked for meanwhile, once when the pane next opens. */
  whenShown(action: () => void): void {
    if (this.shown) action();
    else this.deferred.add(action);
  }

  private change(shown: boolean): void {
    this.shown = shown;
    if (!shown) return this.onHidden();
    for (const action of this.deferred) {
      this.deferred.delete(action);
      action();
    }
  }
}
