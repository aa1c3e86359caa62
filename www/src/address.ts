/** The address bar and the browser's history. */

/** Browsers limit how often an address may be rewritten. */
const REWRITE_MILLISECONDS = 350;

let waiting: string | undefined;

function flush(): void {
  if (waiting) history.replaceState(null, "", waiting);
  waiting = undefined;
}

/** Changes the current entry, soon. */
export function rewriteAddress(fragment: string): void {
  if (!waiting) setTimeout(flush, REWRITE_MILLISECONDS);
  waiting = fragment;
}

export function forgetRewrite(): void {
  waiting = undefined;
}

export function pushAddress(fragment: string): void {
  flush();
  if (fragment !== location.hash) history.pushState(null, "", fragment);
}

export function fullAddress(fragment: string, isEmbedded = false): string {
  return `${location.origin}${location.pathname}${isEmbedded ? "?embed" : ""}${fragment}`;
}
