/** An SVG as a PNG, which keeps its metadata. */
import { create } from "../dom";
import type { Fault } from "../worker/types";

/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 33;

/** A PNG's keywords, and the elements of the SVG that fill them. */
const KEYWORDS = { Title: "title", Source: "dc:source", Software: "dc:creator" };

export function imageAddress(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** Its length, its type, UTF-8 text with no compression or language, and a checksum. */
function textChunk(keyword: string, text: string): Uint8Array<ArrayBuffer> {
  const typeAndData = new TextEncoder().encode(`iTXt${keyword}\0\0\0\0\0${text}`);
  const chunk = new Uint8Array(typeAndData.length + 8);
  const numbers = new DataView(chunk.buffer);
  numbers.setUint32(0, typeAndData.length - 4);
  chunk.set(typeAndData, 4);
  numbers.setUint32(chunk.length - 4, crc32(typeAndData));
  return chunk;
}

export async function toPng(svg: string, width: number): Promise<Blob> {
  const image = create("img", { src: imageAddress(svg) });
  await image.decode();
  const height = Math.round((width * image.naturalHeight) / image.naturalWidth);
  const canvas = create("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) {
    throw {
      field: "PNG’s width",
      message: `${width} by ${height} is too large for this browser`,
    } satisfies Fault;
  }
  const source = new DOMParser().parseFromString(svg, "image/svg+xml");
  const chunks = Object.entries(KEYWORDS).map(([keyword, tag]) =>
    textChunk(keyword, source.getElementsByTagName(tag)[0]?.textContent ?? ""),
  );
  return new Blob([png.slice(0, HEADER_BYTES), ...chunks, png.slice(HEADER_BYTES)], { type: "image/png" });
}
