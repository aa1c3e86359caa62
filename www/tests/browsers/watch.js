/**
 * Runs in the page before its own scripts, as WebDriver cannot report errors or downloads. It keeps both
 * in the session's storage, which outlasts a reload.
 */
{
  const keep = (list, entry) => {
    sessionStorage[list] = JSON.stringify([...JSON.parse(sessionStorage[list] ?? "[]"), entry]);
  };

  // A script or a style that fails to load has no message, and its event does not bubble.
  addEventListener("error", (event) => keep("errors", event.message ?? event.target.outerHTML), true);
  addEventListener("unhandledrejection", (event) =>
    keep("errors", String(event.reason?.message ?? event.reason)),
  );
  console.error = (...parts) => keep("errors", parts.join(" "));

  const sizes = new Map();
  const createObjectURL = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    const address = createObjectURL(blob);
    sizes.set(address, blob.size);
    return address;
  };
  const click = HTMLElement.prototype.click;
  HTMLAnchorElement.prototype.click = function () {
    if (this.download) keep("downloads", { name: this.download, size: sizes.get(this.href) });
    else click.call(this);
  };
}
