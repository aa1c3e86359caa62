/** The choice of method, and of another to compare it with. The solver says what there is to choose from. */
import { byId, create } from "../dom";
import type { Session } from "../session";
import type { Method, MethodChoice, Setting } from "../worker/types";
import { connectChoice } from "./control";

/** What the scene's own method can do. */
function abilities({ scene, methods }: Setting): MethodChoice | undefined {
  return methods.find(({ method }) => method === scene.method);
}

/** Options are kept once they are made, so that a list that is open is not disturbed. */
function offer(select: HTMLSelectElement, methods: MethodChoice[]): void {
  for (const { method, summary, refusal } of methods) {
    const option =
      [...select.options].find(({ value }) => value === method) ??
      select.appendChild(create("option", { value: method }, method));
    option.disabled = refusal !== null;
    option.title = refusal ?? summary;
  }
}

function showRefusals(methods: MethodChoice[]): void {
  const refusals = methods.flatMap(({ refusal }) => refusal ?? []);
  byId("method-refusals").replaceChildren(...refusals.map((refusal) => create("li", {}, refusal)));
}

export function connectMethods(session: Session): void {
  session.sceneChanged.listen(() => {
    if (!session.setting) return;
    const { methods } = session.setting;
    const own = abilities(session.setting);
    offer(byId("method"), methods);
    offer(byId("rival"), methods);
    showRefusals(methods);
    byId("method-note").textContent = own?.summary ?? "";
    for (const field of methods.flatMap(({ ownFields }) => ownFields)) {
      byId(field).parentElement?.toggleAttribute("hidden", !own?.ownFields.includes(field));
    }
  });
  const compare = (method: string): Promise<void> =>
    session.compare((method || undefined) as Method | undefined);
  // Undo may bring back a run that had another rival.
  connectChoice(session, "rival", compare, () => session.rival ?? "");
}
