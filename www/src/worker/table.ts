/** Reads a table here, so that a large one never passes through the page. */
import { previewTable, type Scene, type TablePreview } from "../../generated/solver/solver";
import type { Fault } from "./types";

/** More than any table may be, so that the solver can say what the limit is. */
const MOST_BYTES_READ = (128 << 20) + 1;

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

function bytesOf(file: Blob): Uint8Array {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(0, MOST_BYTES_READ)));
  } catch {
    throw { field: "table", message: "it cannot be read, or has changed; open it again" } satisfies Fault;
  }
}

export function readTable(file: Blob, options: string[], into?: Scene): TablePreview {
  return previewTable(bytesOf(file), options, into);
}
