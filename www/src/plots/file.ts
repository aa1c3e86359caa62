/** A chart as a file for print: on a white ground, with the scene's link and dewet's version as metadata. */
import { byId } from "../dom";
import type { Chart, Colour } from "./chart";
import { Drawing } from "./drawing";
import { element } from "./svg";

const [WIDTH, HEIGHT, MARGIN] = [480, 320, 8];
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const DUBLIN_CORE = "http://purl.org/dc/elements/1.1/";

const PRINT_COLOURS: Record<Colour, string> = {
  text: "#1b2430",
  muted: "#465262",
  line: "#dde3ea",
  accent: "#1767b8",
  dry: "#d9730d",
  interface: "#14558f",
};

function entry(namespace: string, name: string, ...children: (Node | string)[]): Element {
  const node = document.createElementNS(namespace, name);
  node.append(...children);
  return node;
}

export function toSvg(chart: Chart, link: string): string {
  const [width, height] = [WIDTH + 2 * MARGIN, HEIGHT + 2 * MARGIN];
  const { group } = new Drawing(chart, WIDTH, HEIGHT, (name) => PRINT_COLOURS[name]);
  const source = entry(DUBLIN_CORE, "dc:source", link);
  const creator = entry(DUBLIN_CORE, "dc:creator", `dewet ${byId("series").dataset.version}`);
  const style = { "font-family": "Helvetica, Arial, sans-serif", "stroke-linejoin": "round" };
  const svg = element(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, width, height, ...style },
    element("title", {}, chart.title),
    element("metadata", {}, entry(RDF, "rdf:RDF", entry(RDF, "rdf:Description", source, creator))),
    element("rect", { width, height, fill: "#fff" }),
    element("g", { transform: `translate(${MARGIN} ${MARGIN})` }, group),
  );
  return `${new XMLSerializer().serializeToString(svg)}\n`;
}
