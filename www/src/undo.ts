/** The undo and redo buttons. */
import { byId } from "./dom";
import { onClick } from "./notice";
import type { Session } from "./session";

export function connectUndo(session: Session): void {
  for (const direction of ["undo", "redo"] as const) {
    const refresh = (): void => {
      byId<HTMLButtonElement>(direction).disabled = !session.can(direction);
    };
    onClick(direction, () => session.travel(direction));
    session.sceneChanged.listen(refresh);
    refresh();
  }
}
