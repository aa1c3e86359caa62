/** The sliders for the contact angle and the anisotropy. Each gives way where another control sets the same thing. */
import { byId } from "../dom";
import type { Session } from "../session";
import type { MaterialProperty, Setting } from "../worker/types";
import { Slider } from "./control";
import { hasTwoAngles } from "./liquid";
import { ownParameters } from "./parameters";
import { fieldsUsing } from "./rewrite";

/** Why the stage may show other angles than the slider's. */
const ANGLE_NOTES = {
  uniform: "Contacts tend to this angle, unless they are pinned. The stage shows what they have.",
  patterned: "In the middle of the floor. Elsewhere the pattern gives contacts other angles.",
  anisotropic: "Anisotropy turns each contact from this angle, by a different amount on each slope.",
};

function angleText({ wettability, receding }: Setting): string {
  return `${wettability.toFixed(0)}°${receding < wettability ? `, receding ${receding.toFixed(0)}°` : ""}`;
}

function anisotropyText({ scene, anisotropy }: Setting): string {
  if (scene.crystal) return "set by the crystal";
  const percent = Math.round(100 * anisotropy);
  if (percent >= 100) return `${percent}%, faceted`;
  return percent > 0 ? `${percent}% of faceting` : "none";
}

function connectProperty(
  session: Session,
  property: MaterialProperty,
  describe: (setting: Setting) => string,
  isSetElsewhere: (setting: Setting) => boolean,
): void {
  const slider = new Slider(session, byId(property), (text) => session.adjust(property, Number(text)));
  session.sceneChanged.listen(() => {
    const { setting } = session;
    if (!setting) return;
    const text = describe(setting);
    slider.show(setting[property]);
    slider.input.setAttribute("aria-valuetext", text);
    slider.input.hidden = slider.input.disabled = isSetElsewhere(setting);
    byId(`${property}-value`).textContent = text;
  });
}

function hasNoAngleToSet({ scene, wetting }: Setting): boolean {
  return !wetting || Object.hasOwn(scene.parameters, String(scene.angle));
}

function hasOwnAnisotropy(setting: Setting): boolean {
  const { scene } = setting;
  const shapesTension = (name: string): boolean => fieldsUsing(scene, name).includes("tension.vl");
  const isIsotropic = !/theta|θ/i.test(scene.tension.vl);
  return Boolean(scene.crystal) || (!isIsotropic && ownParameters(setting).some(shapesTension));
}

export function connectSliders(session: Session): void {
  connectProperty(session, "wettability", angleText, hasNoAngleToSet);
  connectProperty(session, "anisotropy", anisotropyText, hasOwnAnisotropy);
  session.sceneChanged.listen(() => {
    const { setting } = session;
    if (!setting) return;
    const { wetting } = setting;
    byId("wettability-label").textContent = wetting === "anisotropic" ? "Young’s angle" : "Contact angle";
    byId("wettability-note").textContent = wetting && ANGLE_NOTES[wetting];
    byId("angles").hidden = !wetting;
    byId("one-angle").hidden = hasTwoAngles(setting);
    byId("two-angles").hidden = !hasTwoAngles(setting);
  });
}
