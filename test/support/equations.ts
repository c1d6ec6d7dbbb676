// Geometry for expected values. It shares no code with src.

export const gap = ([ax, ay], [bx, by]) => Math.sqrt((ax - bx) ** 2 + (ay - by) ** 2);

/** De Casteljau's construction. */
export const bezier = (poles) => (t) => {
  let row = poles;
  while (row.length > 1) {
    row = row
      .slice(1)
      .map(([x, y], i) => [row[i][0] + (x - row[i][0]) * t, row[i][1] + (y - row[i][1]) * t]);
  }
  return row[0];
};

export const bezierData = (poles) =>
  `M ${poles[0]} ${' LQC'[poles.length - 1]} ${poles.slice(1).join(' ')}`;
export const along = (curve, steps = 1000) =>
  Array.from({ length: steps + 1 }, (_, i) => curve(i / steps));

export function toSegment([x, y], [ax, ay], [bx, by]) {
  const dx = bx - ax;
  const dy = by - ay;
  const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.sqrt((x - ax - t * dx) ** 2 + (y - ay - t * dy) ** 2);
}

export function toPolyline(point, polyline) {
  let least = gap(point, polyline[0]);
  for (let i = 1; i < polyline.length; i++) {
    least = Math.min(least, toSegment(point, polyline[i - 1], polyline[i]));
  }
  return least;
}

export const toPolylines = (point, polylines) =>
  polylines.reduce((least, line) => Math.min(least, toPolyline(point, line)), Infinity);
export const furthest = (points, polylines) =>
  points.reduce((most, point) => Math.max(most, toPolylines(point, polylines)), 0);

/** The larger of the two one-way distances between two sets of polylines, at their points. */
export const apart = (ones, others) =>
  Math.max(furthest(ones.flat(), others), furthest(others.flat(), ones));

export const lengthOf = (polyline) =>
  polyline.slice(1).reduce((total, point, i) => total + gap(polyline[i], point), 0);

/** The shoelace formula: positive from the x axis toward the y axis. */
export const areaOf = (ring) =>
  ring.reduce((total, [x, y], i) => total + (ring.at(i - 1)[0] * y - x * ring.at(i - 1)[1]) / 2, 0);

/** How often the rings go round the point, with the sign that `areaOf` has. */
export function windingOf([x, y], rings) {
  let winding = 0;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) {
      const from = ring.at(i - 1);
      const to = ring[i];
      if (from[1] <= y === to[1] <= y) continue;
      const crossing = from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
      if (crossing > x) winding += Math.sign(to[1] - from[1]);
    }
  }
  return winding;
}

export function turnAt([ax, ay], [bx, by], [cx, cy]) {
  const ux = bx - ax;
  const uy = by - ay;
  const vx = cx - bx;
  const vy = cy - by;
  return Math.abs((Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy) * 180) / Math.PI);
}

/**
 * How many chords a walk needs that always takes the longest one within the tolerance, found by
 * bisection.
 */
export function greedyChords(curve, tolerance) {
  const holds = (t0, t1) => {
    const from = curve(t0);
    const to = curve(t1);
    for (let i = 1; i < 24; i++) {
      if (toSegment(curve(t0 + ((t1 - t0) * i) / 24), from, to) > tolerance) return false;
    }
    return true;
  };
  let chords = 1;
  for (let t = 0; !holds(t, 1); chords++) {
    let low = t;
    let high = 1;
    for (let i = 0; i < 18; i++) {
      if (holds(t, (low + high) / 2)) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    t = low;
  }
  return chords;
}

export const randomCubic = (next) =>
  Array.from({ length: 4 }, () => [
    Number((100 * next()).toFixed(4)),
    Number((100 * next()).toFixed(4)),
  ]);

const turned = (angle, [x, y]) => [
  50 + x * Math.cos(angle) - y * Math.sin(angle),
  50 + x * Math.sin(angle) + y * Math.cos(angle),
];

/** An affine image of the cubic that has a cusp at `spread` 1, and a loop above that. */
function knot(next, spread) {
  const width = 5 + 25 * next();
  const height = 5 + 25 * next();
  const angle = 7 * next();
  const poles = [
    [-1, 0],
    [spread, 1],
    [-spread, 1],
    [1, 0],
  ].map(([x, y]) => turned(angle, [x * width, y * height]));
  return { data: bezierData(poles), curve: bezier(poles) };
}

/** Each makes a random curve of its kind, as path data and as an equation. */
export const HARD_CURVES = {
  cusps: (next) => knot(next, 1),
  loops: (next) => knot(next, 1.02 + 2 * next()),
  'thin ellipses'(next) {
    const long = 10 + 35 * next();
    const angle = 7 * next();
    const short = long / 10 ** (1 + 1.5 * next());
    const curve = (t) => turned(angle, [long * Math.cos(1 + 5 * t), short * Math.sin(1 + 5 * t)]);
    return {
      data: `M ${curve(0)} A ${long} ${short} ${(angle * 180) / Math.PI} 1 1 ${curve(1)}`,
      curve,
    };
  },
};
