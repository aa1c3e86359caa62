/**
 * When Back returns to a page that WebKit has cached, the page's state is intact, but each input with
 * autocomplete off is reset to its default. So on leaving, what each shows is made its default.
 */
export function keepControlsThroughBack(): void {
  addEventListener("pagehide", () => {
    for (const input of document.querySelectorAll<HTMLInputElement>("input:not([type=file])")) {
      if (input.type === "radio" || input.type === "checkbox") input.defaultChecked = input.checked;
      else input.defaultValue = input.value;
    }
  });
}
