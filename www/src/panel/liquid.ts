/** A real liquid: what someone with a goniometer enters, and what they would read off. */
import { byId, create } from "../dom";
import { onClick } from "../notice";
import { brief, numberIn } from "../numbers";
import type { Session } from "../session";
import { diffuses, isRound } from "../units";
import type { Frame, LiquidBody, RealLiquid, Setting } from "../worker/types";
import { connectChoice, NumberBox, Slider } from "./control";
import { LIQUIDS, type Liquid } from "./liquids";
import { columnsFor } from "./results";

/** Loose enough for a tension whose anisotropy is scaled about a rounded mean. */
const SAME_TENSION = 1e-4;

function named(liquid: RealLiquid | null): Liquid | undefined {
  return LIQUIDS.find(
    ({ tension, density }) =>
      density === liquid?.density && Math.abs(liquid.tension / tension - 1) < SAME_TENSION,
  );
}

function note({ scene, liquid, hasRealSize }: Setting): string {
  const known = named(liquid);
  if (known) {
    const { tension, tensionFrom, density, densityFrom } = known;
    return `${tension} mN/m (${tensionFrom}); ${density} kg/m³ more than air (${densityFrom}).`;
  }
  return hasRealSize
    ? `It takes the place of this scene’s ${scene.crystal || diffuses(scene) ? "crystal or film" : "liquid"}.`
    : "This scene has no real size, so 5 µL on a plate will take its place. Undo brings it back.";
}

function sliding({ sliding_tilt }: LiquidBody, { liquid, wettability, receding }: Setting): string {
  if (sliding_tilt !== undefined) return ` It slides at a tilt of ${sliding_tilt.toFixed(1)}°.`;
  if (!liquid?.plate) return "";
  if (receding === wettability) return " With no hysteresis, it slides at any tilt.";
  return ` A ridge holds at any tilt up to a section of ${brief(liquid.plate.greatestHeld)} mm².`;
}

function reading({ measurements: { bodies, at_rest } }: Frame, setting: Setting): string {
  const [body] = bodies;
  if (!body || bodies.length > 1) return `${bodies.length} bodies: see Bodies and events.`;
  const values = columnsFor(setting).flatMap(({ name, unit, of }) => {
    const value = of(body);
    return typeof value === "number" ? `${name.toLowerCase()} ${brief(value)}\u00a0${unit}` : [];
  });
  const measured = `${at_rest ? "at rest" : "not at rest"}: ${values.join(", ")}.`;
  if (!isRound(setting.scene)) return `Ridge, ${measured}${sliding(body, setting)}`;
  return `${setting.liquid?.plate ? "Round drop" : "Round body"}, ${measured}`;
}

/** Whether the angles are a goniometer's: two plain numbers, for a real liquid on a uniform solid. */
export function hasTwoAngles({ scene: { angle }, liquid, wetting }: Setting): boolean {
  const angles = angle instanceof Object ? Object.values(angle) : [angle];
  return liquid !== null && wetting === "uniform" && angles.every((own) => typeof own === "number");
}

function changing(
  session: Session,
  property: "amount" | "advancing" | "receding" | "tilt",
): (text: string) => Promise<void> {
  return (text) => session.changeLiquid(property, numberIn(text, /[µμu]L|mm[²2]|°/i));
}

function connectAngle(session: Session, id: "advancing" | "receding", of: "wettability" | "receding"): void {
  const change = changing(session, id);
  const controls = [new NumberBox(byId(id), change), new Slider(session, byId(`${id}-slider`), change)];
  session.sceneChanged.listen(() => {
    for (const control of controls) control.show(Number(session.setting?.[of].toFixed(2)));
  });
}

function connectAmount(session: Session): void {
  const amount = new NumberBox(byId("amount"), changing(session, "amount"));
  session.sceneChanged.listen(() => {
    const { setting } = session;
    if (!setting) return;
    amount.show(setting.liquid?.plate?.amount ?? 0);
    const [name, unit] = isRound(setting.scene) ? ["Volume", "µL"] : ["Section", "mm²"];
    const when = setting.scene.volume === undefined ? "" : " at t = 0";
    byId("amount-label").textContent = `${name}${when}, ${unit}`;
  });
}

/** It follows a tilt that changes with time. A round drop has only its two ends. */
function connectTilt(session: Session): void {
  const slider = new Slider(session, byId("tilt"), changing(session, "tilt"));
  session.frameChanged.listen(() => {
    const { setting, frame } = session;
    const tilt = frame?.tilt;
    byId("tilting").hidden = tilt === undefined;
    if (!setting || tilt === undefined) return;
    const round = isRound(setting.scene);
    const now = typeof setting.scene.gravity?.tilt === "string" ? `(now ${tilt.toFixed(1)})` : "";
    slider.input.step = round ? "180" : "1";
    slider.show(tilt);
    byId("tilt-value").textContent = round ? `(${tilt % 360 === 0 ? "sitting" : "hanging"})` : now;
  });
}

export function connectLiquid(session: Session): void {
  for (const { name, celsius } of LIQUIDS)
    byId("liquid").append(create("option", { value: name }, `${name} at ${celsius} °C`));
  const toLiquid = async (value: string): Promise<void> => {
    const chosen = LIQUIDS.find(({ name }) => name === value);
    if (chosen) await session.changeLiquid("liquid", chosen.tension, chosen.density);
  };
  connectChoice(session, "liquid", toLiquid, ({ liquid }) => named(liquid)?.name ?? "");
  connectChoice(
    session,
    "shape",
    (value) => session.changeLiquid(value as "round" | "ridge"),
    ({ scene }) => (isRound(scene) ? "round" : "ridge"),
  );
  connectAmount(session);
  connectAngle(session, "advancing", "wettability");
  connectAngle(session, "receding", "receding");
  connectTilt(session);
  onClick("onto-plate", () => session.changeLiquid("plate"));
  session.sceneChanged.listen(() => {
    const { setting } = session;
    if (!setting) return;
    byId("liquid-note").textContent = note(setting);
    byId("real-liquid").hidden = !setting.liquid;
    byId("on-plate").hidden = !setting.liquid?.plate;
    byId("onto-plate").hidden = !setting.liquid || Boolean(setting.liquid.plate);
  });
  session.frameChanged.listen(() => {
    const { frame, setting } = session;
    if (frame && setting?.liquid) byId("liquid-reading").textContent = reading(frame, setting);
  });
}
