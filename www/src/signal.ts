/** Tells listeners that something has changed. */
export class Signal<Detail = void> {
  private readonly listeners: ((detail: Detail) => void)[] = [];

  listen(listener: (detail: Detail) => void): void {
    this.listeners.push(listener);
  }

  /** A listener that throws is logged, and stops neither the others nor the sender. */
  send(detail: Detail): void {
    for (const listener of this.listeners) {
      try {
        listener(detail);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
