/** Light or dark. index.html applies the choice before the first paint, and this module does from then on. */
import { byId } from "./dom";
import { Signal } from "./signal";

const STORED_AS = "dewet-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export const themeChanged = new Signal();

/** `choice` is light, dark, or empty for the system's. It is not remembered. */
export function showTheme(choice: string): void {
  byId<HTMLSelectElement>("theme").value = choice;
  document.documentElement.dataset.theme = choice || (systemIsDark.matches ? "dark" : "light");
  themeChanged.send();
}

export function connectTheme(): void {
  const select = byId<HTMLSelectElement>("theme");
  select.addEventListener("change", () => {
    showTheme(select.value);
    try {
      localStorage.setItem(STORED_AS, select.value);
    } catch {
      // Storage may be forbidden, as in a frame. The choice then lasts as long as the page.
    }
  });
  systemIsDark.addEventListener("change", () => showTheme(select.value));
  showTheme(window.firstTheme);
}
