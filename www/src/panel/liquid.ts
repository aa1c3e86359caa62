/** The Liquid group: what someone with a goniometer enters, and what they would read off. */
import { byId, create } from "../dom";
import { onClick } from "../notice";
import { brief, numberIn } from "../numbers";
import type { Session } from "../session";
import { diffuses, isRound } from "../units";
import type { Frame, LiquidBody, RealLiquid, Setting } from "../worker/types";
import { connectChoice, NumberControl } from "./control";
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

function numberControl(session: Session, id: "amount" | "advancing" | "receding" | "tilt"): NumberControl {
  return new NumberControl(byId(id), (text) => session.changeLiquid(id, numberIn(text, /[µμu]L|mm[²2]|°/i)));
}

function connectNumbers(session: Session): void {
  const amount = numberControl(session, "amount");
  const advancing = numberControl(session, "advancing");
  const receding = numberControl(session, "receding");
  session.sceneChanged.listen(() => {
    const { setting } = session;
    if (!setting) return;
    amount.show(setting.liquid?.plate?.amount ?? 0);
    advancing.show(Number(setting.wettability.toFixed(2)));
    receding.show(Number(setting.receding.toFixed(2)));
    const [name, unit] = isRound(setting.scene) ? ["Volume", "µL"] : ["Section", "mm²"];
    const when = setting.scene.volume === undefined ? "" : " at t = 0";
    byId("amount-label").textContent = `${name}${when}, ${unit}`;
  });
}

/** It follows a tilt that changes with time. A round drop has only its two ends. */
function connectTilt(session: Session): void {
  const control = numberControl(session, "tilt");
  session.frameChanged.listen(() => {
    const { setting, frame } = session;
    if (!setting || frame?.tilt === undefined) return;
    const round = isRound(setting.scene);
    const choices = frame.tilt % 360 === 0 ? ", sitting (or 180°, hanging)" : ", hanging";
    control.input.step = round ? "180" : "1";
    control.show(frame.tilt);
    byId("tilt-value").textContent = `${Number(frame.tilt.toFixed(1))}°${round ? choices : ""}`;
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
  connectNumbers(session);
  connectTilt(session);
  onClick("onto-plate", () => session.changeLiquid("plate"));
  session.sceneChanged.listen(() => {
    const { setting } = session;
    if (!setting) return;
    byId("liquid-note").textContent = note(setting);
    byId("real-liquid").hidden = !setting.liquid;
    byId("on-plate").hidden = !setting.liquid?.plate;
    byId("onto-plate").hidden = Boolean(setting.liquid?.plate);
  });
  session.frameChanged.listen(() => {
    const { frame, setting } = session;
    if (frame && setting?.liquid) byId("liquid-reading").textContent = reading(frame, setting);
  });
}
