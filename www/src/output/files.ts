/** Opening scene files and tables, and saving scenes and tables. */
import { byId, download } from "../dom";
import { ImportDialog } from "../import";
import { isTableFile, isTableText } from "../import/recognise";
import { onClick, report } from "../notice";
import type { Session } from "../session";

const TEXT_EXPORTS = [
  { id: "save-scene", format: "sceneJson", extension: "json", type: "application/json" },
  { id: "save-outline", format: "outlineCsv", extension: "outline.csv", type: "text/csv" },
] as const;

/** A name made from the scene's title. */
export function fileName({ setting }: Session, extension: string): string {
  const words = setting?.scene.title?.toLowerCase().match(/[\p{L}\d]+/gu) ?? ["dewet"];
  return `${words.join("-").slice(0, 60)}.${extension}`;
}

function connectOpening(session: Session): void {
  let dialog: ImportDialog | undefined;
  const preview = (table: File): void => {
    dialog ??= new ImportDialog(session);
    dialog.open(table);
  };
  const openScene = (file: File): void => {
    dialog?.close();
    session.openFile(file).catch(report);
  };
  const open = (file: File | undefined): void => {
    if (!file) return;
    // A file with a scene's name takes its turn among the commands at once.
    if (/\.json5?$/i.test(file.name)) openScene(file);
    else
      isTableFile(file).then(
        (isTable) => (isTable ? preview(file) : openScene(file)),
        () => openScene(file),
      );
  };
  addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!isTableText(text)) return;
    event.preventDefault();
    preview(new File([text], ""));
  });
  const chooser = byId<HTMLInputElement>("file");
  onClick("open-scene", () => chooser.click());
  chooser.addEventListener("change", () => {
    open(chooser.files?.[0]);
    chooser.value = "";
  });
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }
}

function connectSaving(session: Session): void {
  for (const { id, format, extension, type } of TEXT_EXPORTS) {
    onClick(id, async () => {
      const text = await session.exportText(format);
      download(fileName(session, extension), text, type);
    });
  }
  onClick("save-series", async () => {
    const text = await session.exportSeries();
    download(fileName(session, "series.csv"), text, "text/csv");
  });
}

export function connectFiles(session: Session): void {
  connectOpening(session);
  connectSaving(session);
}
