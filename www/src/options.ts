/** What a link may carry after its scene, as in `#preset=pinning&speed=2&loop`. docs/lectures.md lists them. */
import { byId } from "./dom";
import { setLecturing } from "./lecture";
import { notify } from "./notice";
import { OVERLAYS, shows } from "./stage/overlays";
import { view } from "./stage/view";
import { showTheme } from "./theme";
import type { Setting } from "./worker/types";

const USUAL_OVERLAYS = "start,angles,wettability";

interface Option {
  name: string;
  /** Throws the reason if `value` is no good. With no value, it goes back to its default. */
  apply(value: string | undefined, setting: Setting): void;
  /** For one that a copied link carries: what to call it, and its value unless that is the default. */
  copied?: { noun: string; value(setting: Setting): string | undefined };
}

/** Changes a control as the user would, so that whatever it sets follows. */
function operate(id: string, property: "value" | "checked", value: string | boolean): void {
  const control = byId<HTMLInputElement>(id);
  if (control[property] === value) return;
  Object.assign(control, { [property]: value }).dispatchEvent(new Event("change", { bubbles: true }));
}

function checkAmong(value: string, allowed: string[]): void {
  if (!allowed.includes(value)) throw new Error(`“${value}” is not one of ${allowed.join(", ")}`);
}

/** A bare name is a yes. */
function isYes(value = "0"): boolean {
  checkAmong(value || "1", ["0", "1"]);
  return value !== "0";
}

/** The option that stands for the list with this `id`. */
function listOption(name: string, noun: string, id: string, usual: string): Option {
  const select = (): HTMLSelectElement => byId(id);
  return {
    name,
    apply(value) {
      const offered = [...select().options].filter((option) => option.value && !option.disabled);
      if (value !== undefined)
        checkAmong(
          value,
          offered.map((option) => option.value),
        );
      operate(id, "value", value ?? usual);
    },
    copied: { noun, value: () => (select().value === usual ? undefined : select().value) },
  };
}

function applyView(value: string | undefined, { scenery }: Setting): void {
  if (value === undefined) return;
  const edges = value.split(",").map((edge) => (edge.trim() ? Number(edge) / scenery.width : Number.NaN));
  const [left = 0, right = 0, bottom = 0, top = 0] = edges;
  const isBox = [right - left, top - bottom].every((size) => size > 0 && Number.isFinite(size));
  if (edges.length !== 4 || !isBox) {
    throw new Error("it needs four numbers, LEFT,RIGHT,BOTTOM,TOP, with left < right and bottom < top");
  }
  view.choose({ left, right, bottom, top });
}

function writtenView({ scenery }: Setting): string | undefined {
  if (!view.chosen) return undefined;
  const { left, right, bottom, top } = view.chosen;
  // To a small part of a pixel, however far the view is zoomed in.
  const rounded = (low: number, high: number): number[] => {
    const decimals = Math.max(0, Math.ceil(4 - Math.log10((high - low) * scenery.width)));
    return [low, high].map((edge) => Number((edge * scenery.width).toFixed(Math.min(100, decimals))));
  };
  return [...rounded(left, right), ...rounded(bottom, top)].join(",");
}

function applyOverlays(value = USUAL_OVERLAYS): void {
  const names = value.split(",").filter(Boolean);
  for (const name of names) checkAmong(name, OVERLAYS);
  for (const name of OVERLAYS) operate(`show-${name}`, "checked", names.includes(name));
}

function writtenOverlays(): string | undefined {
  const names = OVERLAYS.filter(shows).join(",");
  return names === USUAL_OVERLAYS ? undefined : names;
}

function applyTheme(value: string | undefined): void {
  if (value === undefined) return;
  checkAmong(value, ["light", "dark"]);
  showTheme(value);
}

/** A change of stretch fits the view, so it comes first. */
const OPTIONS: Option[] = [
  listOption("stretch", "stretch", "stretch", ""),
  { name: "view", apply: applyView, copied: { noun: "view", value: writtenView } },
  { name: "overlays", apply: applyOverlays, copied: { noun: "overlays", value: writtenOverlays } },
  listOption("speed", "speed", "speed", "1"),
  listOption("compare", "comparison", "rival", ""),
  {
    name: "loop",
    apply: (value) => operate("looping", "checked", isYes(value)),
    copied: { noun: "looping", value: () => (byId<HTMLInputElement>("looping").checked ? "1" : undefined) },
  },
  // These two suit a room rather than a scene, so they last from one link to the next.
  { name: "theme", apply: applyTheme },
  { name: "lecture", apply: (value) => value !== undefined && setLecturing(isYes(value)) },
];

/** Those that are not at their defaults. */
export function optionsInForce(setting: Setting): { noun: string; written: string }[] {
  return OPTIONS.flatMap(({ name, copied }) => {
    const value = copied?.value(setting);
    return copied && value !== undefined ? [{ noun: copied.noun, written: `${name}=${value}` }] : [];
  });
}

/** One that is bad is told of, and taken as if it were left out. */
export function applyOptions(text: string, setting: Setting): void {
  // A link may have been encoded on its way, or have taken in the punctuation after it.
  const plain = text
    .replace(/%26/g, "&")
    .replace(/%3D/gi, "=")
    .replace(/[).,;]+$/, "");
  const given = new URLSearchParams(plain);
  const faults: string[] = [];
  for (const { name, apply } of OPTIONS) {
    try {
      apply(given.get(name) ?? undefined, setting);
    } catch (fault) {
      faults.push(`${name}: ${(fault as Error).message}.`);
      apply(undefined, setting);
    }
    given.delete(name);
  }
  const names = OPTIONS.map(({ name }) => name).join(", ");
  for (const name of given.keys()) faults.push(`“${name}” is not one of ${names}.`);
  if (faults.length > 0) notify(`Part of this link was left out. ${faults.join(" ")}`);
}
