/** Copying a link to what is on show, or the code that embeds it, and following a link's options. */
import { create } from "./dom";
import { notifyBriefly, offerToCopy, onClick } from "./notice";
import { applyOptions, optionsInForce } from "./options";
import type { Session } from "./session";
import { fullAddress } from "./session/address";

const LIST = new Intl.ListFormat("en-GB");

/** `textOf` is given the fragment: the scene, and the options that differ from their defaults. */
async function copy(session: Session, what: string, textOf: (fragment: string) => string): Promise<void> {
  const { address, setting } = await session.settled();
  const options = optionsInForce(setting);
  const text = textOf([address, ...options.map(({ written }) => written)].join("&"));
  const carried = options.length > 0 ? `, with the ${LIST.format(options.map(({ noun }) => noun))}` : "";
  try {
    await navigator.clipboard.writeText(text);
    notifyBriefly(`${what} copied${carried}.`);
  } catch {
    offerToCopy(text);
  }
}

function embedCode(fragment: string): string {
  const src = fullAddress(fragment, true);
  return create("iframe", { src, title: "dewet", width: "720", height: "540", allowFullscreen: true })
    .outerHTML;
}

export function connectLinks(session: Session): void {
  onClick("copy-link", () => copy(session, "Link", fullAddress));
  onClick("copy-embed", () => copy(session, "Embed code", embedCode));
  session.optionsArrived.listen((options) => session.setting && applyOptions(options, session.setting));
}
