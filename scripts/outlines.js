/** Geometry for the records of released results. A ring is a list of `[x, y]` that ends on its first point. */

function distanceToSegment([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const along = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1);
  const nearest = Math.max(0, Math.min(1, along));
  return Math.hypot(x - ax - nearest * dx, y - ay - nearest * dy);
}

/** Douglas and Peucker's method: keeps the farthest point from the chord, until none is beyond `tolerance`. */
export function thin(points, tolerance) {
  const ends = [points[0], points.at(-1)];
  const distances = points.map((point) => distanceToSegment(point, ...ends));
  const greatest = Math.max(...distances);
  if (greatest <= tolerance) return ends;
  const split = distances.indexOf(greatest);
  const before = thin(points.slice(0, split + 1), tolerance);
  return [...before, ...thin(points.slice(split), tolerance).slice(1)];
}

const edgesOf = (rings) => rings.flatMap((ring) => ring.slice(1).map((end, index) => [ring[index], end]));

export const perimeter = (rings) =>
  edgesOf(rings).reduce((sum, [[ax, ay], [bx, by]]) => sum + Math.hypot(bx - ax, by - ay), 0);

/** The area that lies within one outline but not the other, by the midpoint rule between the x of their points. */
export function l1Distance(one, other) {
  const edges = edgesOf([...one, ...other]);
  const places = [...new Set(edges.map(([[x]]) => x))].sort((a, b) => a - b);
  let area = 0;
  for (let index = 1; index < places.length; index++) {
    const [left, right] = [places[index - 1], places[index]];
    const x = (left + right) / 2;
    const heights = edges
      .filter(([[ax], [bx]]) => ax <= x !== bx <= x)
      .map(([[ax, ay], [bx, by]]) => ay + ((x - ax) * (by - ay)) / (bx - ax))
      .sort((a, b) => a - b);
    for (let top = 1; top < heights.length; top += 2)
      area += (right - left) * (heights[top] - heights[top - 1]);
  }
  return area;
}
