const COLOURS = {
  median: "#1767b8",
  vectorial: "#b3541e",
  sorted: "#8a4fb3",
  threshold: "#566373",
  front: "#1d7a3c",
};

/**
 * A log-log SVG with one line for each method.
 * @param {{ method: string, time: number, error: number }[]} runs
 * @returns {string}
 */
export function plotErrorAgainstTime(runs) {
  /** @type {(key: "time" | "error", from: number, to: number) => { decades: number[], place(value: number): number }} */
  const axis = (key, from, to) => {
    const logs = runs.map((run) => Math.log10(run[key]));
    const [low, high] = [Math.floor(Math.min(...logs)), Math.ceil(Math.max(...logs))];
    const decades = Array.from({ length: high - low + 1 }, (_, index) => low + index);
    return {
      decades,
      place: (value) => Math.round(from + ((to - from) * (Math.log10(value) - low)) / (high - low)),
    };
  };
  const [x, y] = [axis("time", 60, 620), axis("error", 370, 40)];
  const parts = [
    ...x.decades.map(
      (decade) =>
        `<path stroke="#ddd" d="M${x.place(10 ** decade)} 40V370"/><text x="${x.place(10 ** decade)}" y="390" text-anchor="middle">${Number(`1e${decade}`)}</text>`,
    ),
    ...y.decades.map(
      (decade) =>
        `<path stroke="#ddd" d="M60 ${y.place(10 ** decade)}H620"/><text x="52" y="${y.place(10 ** decade) + 5}" text-anchor="end">1e${decade}</text>`,
    ),
    '<text x="12" y="22">L1 error on sinusoid</text><text x="340" y="414" text-anchor="middle">time for the whole run, in ms</text>',
    ...Object.entries(COLOURS).map(([method, colour], index) => {
      const points = runs
        .filter((run) => run.method === method)
        .map((run) => [x.place(run.time), y.place(run.error)]);
      const dots = points.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3.5"/>`).join("");
      return `<g fill="${colour}"><polyline fill="none" stroke="${colour}" stroke-width="2" points="${points.join(" ")}"/>${dots}<text x="632" y="${52 + 22 * index}">${method}</text></g>`;
    }),
  ];
  const frame =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 426" font-family="sans-serif" font-size="14">';
  return `${frame}\n<title>Error against time</title><rect width="720" height="426" fill="#fff"/>\n${parts.join("\n")}\n</svg>\n`;
}
