/** Copying the scene's link, and the code that embeds it. */
import { create } from "./dom";
import { notifyBriefly, offerToCopy, onClick } from "./notice";
import type { Session } from "./session";
import { fullAddress } from "./session/address";

async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notifyBriefly(`${what} copied.`);
  } catch {
    offerToCopy(text);
  }
}

export function connectLinks(session: Session): void {
  onClick("copy-link", async () => {
    const { address } = await session.settled();
    await copy(fullAddress(address), "Link");
  });
  onClick("copy-embed", async () => {
    const { address } = await session.settled();
    const frame = create("iframe", {
      src: fullAddress(address, true),
      title: "dewet",
      width: "720",
      height: "540",
    });
    await copy(frame.outerHTML, "Embed code");
  });
}
