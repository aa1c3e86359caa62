/** The controls that change the scene, and the tables beside them. */
import type { Session } from "../session";
import { connectArrangement } from "./arrange";
import { connectCrystal } from "./crystal";
import { Fields } from "./fields";
import { connectFilm } from "./film";
import { connectGallery } from "./gallery";
import { connectJson } from "./json";
import { connectLiquid } from "./liquid";
import { connectMaterial } from "./material";
import { connectMethods } from "./methods";
import { connectParameters } from "./parameters";
import { connectParts } from "./parts";
import { connectResults } from "./results";
import { connectSliders } from "./sliders";

export function connectPanel(session: Session): void {
  connectLiquid(session);
  connectSliders(session);
  connectMethods(session);
  const fields = new Fields(session);
  connectParameters(session, fields);
  connectParts(session, fields);
  connectCrystal(session, fields);
  connectFilm(session);
  connectResults(session);
  connectMaterial(session);
  connectJson(session);
  connectArrangement(session);
  connectGallery(session);
}
