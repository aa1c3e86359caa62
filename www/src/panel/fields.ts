/** The fields for formulas and numbers. Each has the id of its place in the scene. */
import { brief, byId, report } from "../dom";
import type { Editor } from "../editor";
import type { Playback } from "../playback";
import type { Fault, Method, Setting } from "../worker/types";
import { clearFault, showFault } from "./faults";

type Field = HTMLInputElement | HTMLSelectElement;
type Tree = Record<string, unknown>;

const FORMULAS = ["tension", "mobility"].flatMap((group) =>
  ["vl", "ls", "vs"].map((key) => `${group}.${key}`),
);
const IDS = [...FORMULAS, "substrate", "title", "method", "grid", "dt", "end", "radii", "samples"];
const TYPING_MILLISECONDS = 450;

const METHOD_NOTES: Record<Method, string> = {
  median: "Our variant of the median filter, with mirrored contact points. First order.",
  vectorial: "The paper’s fast median filter. Order ½, with a false angle very near the wall.",
  sorted: "The paper’s Algorithm 3 as printed, which sorts its samples. Slow.",
  threshold: "The paper’s Algorithm 2, by FFT. It pins when a step moves less than half a cell.",
  front: "Front tracking: the most accurate, but it stops when drops merge or split.",
};

/** The object that holds a field's value, and its key there. */
function place(scene: Tree, id: string): [Tree, string] {
  const [group = "", key] = id.split(".");
  return key ? [scene[group] as Tree, key] : [scene, group];
}

/** The solver reads numbers from text, so text is passed on as typed. */
function write(scene: Tree, { id, value }: Field): void {
  const [holder, key] = place(scene, id);
  const isBlank = value.trim() === "" && !FORMULAS.includes(id);
  holder[key] = isBlank ? null : id === "radii" ? value.trim().split(/,\s+|[\s;]+/) : value;
}

function fill(field: Field, { scene, dt }: Setting): void {
  const [holder, key] = place(scene as unknown as Tree, field.id);
  const value = holder[key] ?? "";
  const isDrawn = field.id === "substrate" && typeof value === "object";
  field.value = isDrawn ? "" : Array.isArray(value) ? value.join(", ") : String(value);
  if (field.id === "substrate")
    field.setAttribute("placeholder", isDrawn ? "drawn; type a formula to replace it" : "none");
  if (field.id === "dt") field.setAttribute("placeholder", `automatic: ${brief(dt)}`);
}

export function connectFields(playback: Playback, editor: Editor): void {
  const fields = IDS.map((id) => byId<Field>(id));
  /** Fields whose text is not in the scene. They keep it until it is. */
  const drafts = new Set<Field>();

  async function attempt(gesture: string, group: Field[]): Promise<void> {
    const sent = group.map((field) => field.value);
    await editor.edit(gesture, (scene) => {
      for (const field of group) write(scene, field);
    });
    for (const field of group.filter((field, index) => field.value === sent[index])) {
      drafts.delete(field);
      clearFault(field);
    }
  }

  /** All drafts are tried together first, as a step may only suit a grid that is also new. */
  async function apply(field: Field): Promise<void> {
    const others = [...drafts].filter((draft) => draft !== field);
    try {
      await attempt(field.id, [field, ...others]).catch((fault) =>
        others.length ? attempt(field.id, [field]) : Promise.reject(fault),
      );
    } catch (fault) {
      showFault(field, fault as Fault);
    }
  }

  for (const field of fields) {
    let timer = 0;
    const applyAfter = (milliseconds: number): void => {
      clearTimeout(timer);
      timer = setTimeout(() => drafts.has(field) && apply(field), milliseconds);
    };
    field.addEventListener("input", () => {
      drafts.add(field);
      applyAfter(TYPING_MILLISECONDS);
    });
    field.addEventListener("change", () => applyAfter(0));
  }

  function refresh(): void {
    const { setting } = playback;
    if (!setting) return;
    for (const field of fields.filter((field) => !drafts.has(field))) fill(field, setting);
    const { method } = setting.scene;
    byId("method-note").textContent = METHOD_NOTES[method];
    byId("radii").parentElement?.toggleAttribute("hidden", method !== "vectorial" && method !== "sorted");
    byId("samples").parentElement?.toggleAttribute("hidden", method !== "sorted");
  }
  playback.settingChanged.listen(refresh);
  editor.replaced.listen(() => {
    drafts.clear();
    fields.forEach(clearFault);
    refresh();
  });

  const rival = byId<HTMLSelectElement>("rival");
  rival.addEventListener("change", () =>
    playback.compare((rival.value || undefined) as Method | undefined).catch(report),
  );

  const newParameter = byId<HTMLInputElement>("new-parameter");
  newParameter.addEventListener("change", async () => {
    const [name = "", value = "1"] = newParameter.value.split("=").map((part) => part.trim());
    clearFault(newParameter);
    if (name === "") return;
    try {
      await editor.edit("", (scene) => Object.assign(scene.parameters as Tree, { [name]: value }));
      newParameter.value = "";
      // A formula may have been waiting for this name.
      for (const draft of drafts) await apply(draft);
    } catch (fault) {
      showFault(newParameter, fault as Fault);
    }
  });
}
