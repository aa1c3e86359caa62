/** Tells a table from a scene. Whatever could be a scene or a link is left to the scene's reader. */

const BYTES_LOOKED_AT = 1 << 16;
const SCENE_MARKS = /^\W*\{|["'{,\s]drops["']?\s*:|(#|%23)(scene|preset)|^\s*(scene|preset)=/i;

export async function isTableFile(file: File): Promise<boolean> {
  // Without its zeros, UTF-16 shows its ASCII.
  const start = (await file.slice(0, BYTES_LOOKED_AT).text()).replaceAll("\0", "");
  return /\d/.test(start) && !SCENE_MARKS.test(start) && !/```json/i.test(start);
}

/** Pasted text must have lines that start with numbers, so that a formula or a title still goes in its field. */
export function isTableText(text: string): boolean {
  const start = text.slice(0, BYTES_LOOKED_AT);
  const rows = start.match(/^[ \t"|,;]*[-+−]?[.,]?\d[^\n\r]*/gm) ?? [];
  return rows.length >= 2 && !SCENE_MARKS.test(start);
}
