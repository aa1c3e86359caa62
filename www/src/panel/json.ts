/** The whole scene as text to edit. It is opened as a file would be, so the same errors name the same fields. */
import { byId } from "../dom";
import type { Session } from "../session";
import type { Fault, Scene } from "../worker/types";
import { clearFault, showFault } from "./faults";

function fieldToALine(scene: Scene): string {
  const fields = Object.entries(scene).filter(([, value]) => value !== undefined);
  return `{\n${fields.map(([key, value]) => ` "${key}": ${JSON.stringify(value)}`).join(",\n")}\n}`;
}

export function connectJson(session: Session): void {
  const [more, text] = [byId<HTMLDetailsElement>("more"), byId<HTMLTextAreaElement>("scene-json")];
  const [apply, discard] = [byId<HTMLButtonElement>("apply-json"), byId<HTMLButtonElement>("discard-json")];
  /** Text that has been changed is kept until it is applied or discarded, whatever happens to the scene. */
  let isDraft = false;

  function refresh(): void {
    apply.disabled = discard.disabled = !isDraft;
    if (isDraft || !more.open || !session.present) return;
    // As its default too, to which WebKit resets it on Back.
    text.value = text.defaultValue = fieldToALine(session.present.setting.scene);
  }

  function forgetDraft(): void {
    isDraft = false;
    clearFault(text);
    refresh();
    text.focus();
  }

  text.addEventListener("input", () => {
    isDraft = true;
    refresh();
  });
  // Its keys are text, and not the page's shortcuts.
  text.addEventListener("keydown", (event) => event.stopPropagation());
  apply.addEventListener("click", async () => {
    const sent = text.value;
    try {
      await session.openFile(new Blob([sent]));
      if (text.value === sent) forgetDraft();
    } catch (fault) {
      showFault(text, fault as Fault);
    }
  });
  discard.addEventListener("click", forgetDraft);
  more.addEventListener("toggle", refresh);
  session.sceneChanged.listen(refresh);
}
