/**
 * The address bar and the browser's history.
 *
 * A new version of the scene gets a new entry, and undo rewrites the current one. Entries cannot be
 * deleted, so Back passes over those whose versions have been undone.
 */

/** Safari allows as few as 100 writes in 30 s, and throws after that. These two come to 96. */
const WRITE_MILLISECONDS = 350;
const WRITES_IN_A_BURST = 10;

/** What is kept with an entry of the history. */
interface EntryState {
  /** How many of this page's entries come before it. */
  depth: number;
  version?: number;
}

export type Entry = "new" | "same";

interface Owner {
  isUndone(version: number): boolean;
  /** The user has gone to another address. */
  onNavigate(fragment: string): void;
}

export function fullAddress(fragment: string, isEmbedded = false): string {
  return `${location.origin}${location.pathname}${isEmbedded ? "?embed" : ""}${fragment}`;
}

/** The part that names the scene, and the options from the first `&` on. A mail filter may have encoded that. */
export function splitFragment(fragment: string): { address: string; options: string } {
  const [address = ""] = fragment.split(/&|%26/);
  return { address, options: fragment.slice(address.length) };
}

export class Address {
  /** What the bar shows, or is about to. */
  private wanted: { fragment: string; version?: number } = { fragment: location.hash };
  private unwritten?: Entry;
  private depth = (history.state as EntryState | null)?.depth ?? 0;
  private nextWriteTime = Number.NEGATIVE_INFINITY;
  private timer = 0;

  constructor(private readonly owner: Owner) {
    addEventListener("popstate", ({ state }) => this.arrive(state));
  }

  /** Changes the address now or, if the browser would refuse, as soon as it allows. */
  show(fragment: string, version: number, entry: Entry): void {
    // A frame shares the history of its host, which is not ours to fill.
    const isNew = entry === "new" && window.parent === window;
    this.wanted = { fragment, version };
    this.unwritten = isNew ? "new" : (this.unwritten ?? "same");
    this.writeAfter(this.nextWriteTime - performance.now());
  }

  private writeAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    if (milliseconds > 0) this.timer = setTimeout(() => this.write(), milliseconds);
    else this.write();
  }

  private write(): void {
    const { fragment, version } = this.wanted;
    const isNew = this.unwritten === "new" && fragment !== location.hash;
    const state: EntryState = { depth: this.depth + (isNew ? 1 : 0), version };
    const burstStart = performance.now() - (WRITES_IN_A_BURST - 1) * WRITE_MILLISECONDS;
    this.nextWriteTime = Math.max(this.nextWriteTime, burstStart) + WRITE_MILLISECONDS;
    try {
      history[isNew ? "pushState" : "replaceState"](state, "", fragment);
      this.depth = state.depth;
      this.unwritten = undefined;
    } catch {
      this.writeAfter(WRITE_MILLISECONDS);
    }
  }

  /** `state` is null on an entry that the user has just made, by typing or by following a link. */
  private arrive(state: EntryState | null): void {
    const wentBack = state !== null && state.depth < this.depth;
    this.depth = state?.depth ?? this.depth + 1;
    clearTimeout(this.timer);
    this.unwritten = undefined;
    if (wentBack && state.version !== undefined && this.owner.isUndone(state.version)) {
      // If there is no going further, this entry is given the present address.
      this.writeAfter(WRITE_MILLISECONDS);
      if (state.depth > 0) history.back();
    } else if (location.hash !== this.wanted.fragment) {
      this.wanted = { fragment: location.hash };
      this.owner.onNavigate(location.hash);
    }
  }
}
