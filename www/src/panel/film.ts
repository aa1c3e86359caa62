/** A film on a plain substrate, by its sizes in nanometres. The page keeps its domain fitted to it. */
import { byId } from "../dom";
import { numberIn } from "../numbers";
import type { SceneTree, Session } from "../session";
import { diffuses, isRound } from "../units";
import type { Fault, Setting } from "../worker/types";
import { connectChoice, NumberBox } from "./control";
import { metalOf, turnUpright } from "./metals";
import { dropOrphans, remove } from "./rewrite";

/** A disc and a sheet are round, and their lengths and holes are diameters. A sheet ends on a mirror, so it has no edge. */
interface Film {
  thickness: number;
  length: number;
  hole: number;
  shape: "strip" | "disc" | "sheet";
}

const SIZES = ["thickness", "length", "hole"] as const;
const USUAL_THICKNESS = 10;
/** In thicknesses: long enough to part into a few islands. */
const USUAL_LENGTH = 400;
/** In thicknesses. A longer film would take minutes to break up. */
const GREATEST_LENGTH = 10_000;

const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** The film that a scene starts from, if it is no more than that. */
export function filmOf({ scene, scenery }: Setting): Film | undefined {
  const numberOf = (given: unknown): number => Number(scene.parameters[String(given)] ?? given);
  const pieces = scene.drops.map((drop) => {
    const { thickness = Number.NaN, from, to } = "film" in drop ? drop.film : {};
    return { thickness: numberOf(thickness), from: numberOf(from ?? 0), to: numberOf(to ?? scenery.width) };
  });
  const [first, last] = [pieces[0], pieces.at(-1)];
  const hasAxis = isRound(scene);
  const isPlain = diffuses(scene) && scene.units?.length === "nm" && !scene.solids && scene.substrate === "0";
  // A `size` would overrule the film's own sizes.
  if (!isPlain || scene.size !== undefined) return;
  if (!first || !last || pieces.length > (hasAxis ? 1 : 2)) return;
  const length = hasAxis ? 2 * last.to : last.to - first.from;
  const hole = hasAxis ? 2 * first.from : first === last ? 0 : last.from - first.to;
  if (first.thickness !== last.thickness || !(length > 0 && hole >= 0)) return;
  const shape = !hasAxis ? "strip" : last.to < scenery.width ? "disc" : "sheet";
  return { thickness: first.thickness, length: toDigits(length, 9), hole: toDigits(hole, 6), shape };
}

function check({ thickness, length, hole }: Film, field: string): void {
  const refuse = (message: string): never => {
    throw { field, message } satisfies Fault;
  };
  if (!(thickness > 0 && length > 0 && hole >= 0 && Number.isFinite(thickness + length + hole)))
    refuse("it must be a number of nanometres, above zero");
  if (length < thickness || length > GREATEST_LENGTH * thickness)
    refuse(`the length must be from 1 to ${GREATEST_LENGTH} times the thickness`);
  if (hole >= length) refuse("the hole must be narrower than the film");
}

/** The domain has room for all of the film in one particle, at any angle. */
function layOut({ thickness, length, hole, shape }: Film): SceneTree {
  const hasAxis = shape !== "strip";
  const particle = hasAxis ? Math.cbrt(1.5 * length ** 2 * thickness) : Math.sqrt(1.3 * length * thickness);
  const across = shape === "sheet" ? length : toDigits(length + (hasAxis ? 2 : 4) * particle, 3);
  const middle = hasAxis ? 0 : across / 2;
  const piece = (from: number, to: number): SceneTree => ({
    film: { thickness, from: toDigits(middle + from / 2, 12), to: toDigits(middle + to / 2, 12) },
  });
  const strip = hole > 0 ? [piece(-length, -hole), piece(hole, length)] : [piece(-length, length)];
  const height = toDigits(1.3 * particle, 2);
  return {
    domain: hasAxis ? { width: across / 2, height, sides: "axis" } : { width: across, height },
    drops: hasAxis ? [piece(hole, length)] : strip,
  };
}

/** The material and the contact angle stay. A real liquid's tension does not. */
function setFilm(scene: SceneTree, film: Film, setting: Setting): void {
  const { scene: before, liquid, wettability } = setting;
  if (!filmOf(setting)) {
    remove(scene, "size", "solids", "gravity", "keep", "volume", "grid");
    scene.title = "A thin film";
    scene.angle = Math.round(wettability);
    scene.tension = liquid ? {} : { vl: before.tension.vl };
    scene.mobility = { vl: before.mobility.vl };
    scene.units = { length: "nm", tension: metalOf(before) && "J/m²" };
  }
  remove(scene, "dt", "end");
  Object.assign(scene, layOut(film), { substrate: "0", motion: "diffusion", method: "front" });
  if (film.shape !== "strip") turnUpright(scene);
  dropOrphans(scene, before);
}

/** What is not given is as the scene has it, or as is usual. */
function changeFilm(session: Session, field: string, given: Partial<Film>): Promise<void> {
  return session.startAgain((scene, setting) => {
    const thickness = given.thickness ?? Math.min(USUAL_THICKNESS, given.length ?? USUAL_THICKNESS);
    const usual: Film = { thickness, length: USUAL_LENGTH * thickness, hole: 0, shape: "strip" };
    const film = { ...(filmOf(setting) ?? usual), ...given };
    check(film, field);
    setFilm(scene, film, setting);
  }, field);
}

/** The material has suited the scene so far, so if a round film refuses it, that is for its lean. */
async function changeShape(session: Session, shape: Film["shape"]): Promise<void> {
  await changeFilm(session, "", { shape }).catch((fault: Fault) => {
    if (shape === "strip" || !["tension.vl", "crystal"].includes(fault.field)) throw fault;
    const remedy =
      fault.field === "crystal" ? "another orientation" : "a metal, or a σ(θ) that equals σ(180° − θ)";
    const message = `A ${shape} is the same all round, but this material leans to one side. Choose ${remedy}, or keep to a strip.`;
    throw { field: "", message } satisfies Fault;
  });
}

export function connectFilm(session: Session): void {
  const controls = SIZES.map((size) => {
    const id = `film-${size}`;
    const read = (text: string): number =>
      size === "hole" && text.trim() === "" ? 0 : numberIn(text, /nm/i);
    return {
      size,
      control: new NumberBox(byId(id), (text) => changeFilm(session, id, { [size]: read(text) })),
    };
  });
  connectChoice(
    session,
    "film-shape",
    (shape) => changeShape(session, shape as Film["shape"]),
    (setting) => filmOf(setting)?.shape ?? "strip",
  );
  session.sceneChanged.listen(() => {
    const film = session.setting && filmOf(session.setting);
    for (const { size, control } of controls) control.show(film?.[size] || undefined);
    byId("film-length-label").textContent = film && film.shape !== "strip" ? "Diameter, nm" : "Length, nm";
    byId("film-note").hidden = film !== undefined;
  });
}
