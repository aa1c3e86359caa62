/** The search for a rest shape. It goes a stretch at a time, so that it can be ended where it has come to. */
import type { TaskQueue } from "./queue";

export class Search {
  /** Stands for the search that is under way. */
  private current?: object;

  constructor(
    private readonly queue: TaskQueue,
    /** Does some of the work, and says whether the search is over. */
    private readonly stretch: (begins: boolean) => Promise<boolean>,
    private readonly onChange: () => void,
  ) {}

  get isUnderWay(): boolean {
    return this.current !== undefined;
  }

  async run(): Promise<void> {
    const own = {};
    this.current = own;
    this.onChange();
    const isCurrent = (): boolean => this.current === own;
    try {
      for (let count = 0; isCurrent(); count++) {
        await this.queue.add("step", async () => {
          const isOver = isCurrent() && (await this.stretch(count === 0));
          if (isOver && isCurrent()) this.end();
        });
      }
    } finally {
      if (isCurrent()) this.end();
    }
  }

  end(): void {
    if (!this.current) return;
    this.current = undefined;
    this.onChange();
  }
}
