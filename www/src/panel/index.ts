/** The controls that change the scene, and the tables beside them. */
import type { Session } from "../session";
import { connectCrystal } from "./crystal";
import { connectFields } from "./fields";
import { connectFilm } from "./film";
import { connectGallery } from "./gallery";
import { connectLiquid } from "./liquid";
import { connectMaterial } from "./material";
import { connectMethods } from "./methods";
import { connectParts } from "./parts";
import { connectResults } from "./results";
import { connectSliders } from "./sliders";

export function connectPanel(session: Session): void {
  connectLiquid(session);
  connectSliders(session);
  connectMethods(session);
  const fields = connectFields(session);
  connectParts(session, fields);
  connectCrystal(session, fields);
  connectFilm(session);
  connectResults(session);
  connectMaterial(session);
  connectGallery(session);
}
