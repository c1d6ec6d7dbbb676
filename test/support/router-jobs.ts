// Seeded router jobs. Each is a drawing, its options, and the sheet as `sweep.py` should find it.
import { page, random } from './drawings.js';
import { along, bezier, gap } from './equations.js';
import { whole } from './sheets.js';

/** To a hundredth. */
const between = (next, low, high) => Math.round(100 * (low + (high - low) * next())) / 100;

// A ring is its path data, and the same line as fine points.

const polygon = (points) => ({ data: `M ${points} Z`, points });

const circle = (x, y, r) => ({
  data: `M ${x - r} ${y} a ${r} ${r} 0 0 0 ${2 * r} 0 a ${r} ${r} 0 0 0 ${-2 * r} 0 Z`,
  points: along((t) => 2 * Math.PI * t, 240)
    .slice(1)
    .map((angle) => [x + r * Math.cos(angle), y + r * Math.sin(angle)]),
});

/** A knot is a point of a smooth ring, where that runs along one axis. */
const level = (x, y) => ({ at: [x, y], axis: 0 });
const upright = (x, y) => ({ at: [x, y], axis: 1 });

/** Each cubic stays in the box of its two knots, so a neck is exactly as wide as its knots say. */
function smoothRing(next, knots, place) {
  const handle = ({ at, axis }, toward) =>
    at.with(axis, at[axis] + between(next, 0.4, 0.65) * (toward.at[axis] - at[axis]));
  const cubics = knots
    .map((to, i) => [knots.at(i - 1), to])
    .filter(([from, to]) => gap(from.at, to.at) > 0)
    .map(([from, to]) => [from.at, handle(from, to), handle(to, from), to.at].map(place));
  return {
    data: `M ${cubics[0][0]} ${cubics.map((poles) => `C ${poles.slice(1).join(' ')}`).join(' ')} Z`,
    points: cubics.flatMap((poles) => along(bezier(poles), chordsFor(poles)).slice(1)),
  };
}

/** Enough to keep within a thousandth of a mm, by the bound on the second derivative. */
function chordsFor([a, b, c, d]) {
  const bend = (p, q, r) => Math.hypot(p[0] - 2 * q[0] + r[0], p[1] - 2 * q[1] + r[1]);
  return Math.ceil(Math.sqrt((0.75 * Math.max(bend(a, b, c), bend(b, c, d))) / 0.001)) || 1;
}

const oval = (x, y, rx, ry) => [
  upright(x - rx, y),
  level(x, y - ry),
  upright(x + rx, y),
  level(x, y + ry),
];

/** Two lobes, whose middles are 15 mm to each side of a neck. */
function dumbbell(x, y, lobe, neck) {
  const side = (way) => [
    upright(x - 25 * way, y),
    level(x - 15 * way, y - lobe * way),
    level(x - (neck.length / 2) * way, y - (neck.width / 2) * way),
    level(x + (neck.length / 2) * way, y - (neck.width / 2) * way),
    level(x + 15 * way, y - lobe * way),
  ];
  return [...side(1), ...side(-1)];
}

/** A way in from the top edge at x = 50: a blind slot, or a neck with a bay behind it. */
function inlet(next, neck) {
  const half = neck.width / 2;
  const bay = next() < 0.4 ? half : between(next, 4, 6);
  const side = (way) => [
    upright(50 + half * way, 16),
    upright(50 + half * way, 16 + neck.length),
    upright(50 + bay * way, 30),
  ];
  return [...side(-1), level(50, 30 + bay), ...side(1).reverse()];
}

/** Turns the drawing about its middle, so that no neck lies along an axis. */
function turner(angle) {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return ([x, y]) =>
    [(x - 70) * cos - (y - 48) * sin, (x - 70) * sin + (y - 48) * cos].map((value) =>
      Number((80 + value).toFixed(5)),
    );
}

function randomOptions(next, seed) {
  return {
    pocketDepth: between(next, 1, 2.5),
    stepDown: between(next, 1.2, 3),
    stepOver: [40, 70, 100][seed % 3],
    ramp: between(next, 3, 20),
    tabs: whole(next, 2, 5),
    tabWidth: between(next, 2, 5),
    tabHeight: between(next, 0.8, 2),
    direction: next() < 0.5 ? 'climb' : 'conventional',
    optimize: next() < 0.5,
  };
}

/** A part or a pocket is a list of rings, with its outline first. */
function jobOf({ parts, pockets, drilled = [], dogbones = [] }, options) {
  const path = (paint) => (rings) =>
    `<path d="${rings.map(({ data }) => data).join(' ')}" ${paint}/>`;
  const elements = [
    ...parts.map(path('fill="none" stroke="red"')),
    ...pockets.map(path('fill-rule="evenodd"')),
  ];
  const area = (rings) => ({ rings: rings.map(({ points }) => points), tool: options.kerf });
  return {
    svg: page(elements.join('\n'), 160),
    options: { ...options, pocket: 'fills', yAxis: 'down' },
    sheet: { ...options, parts: parts.map(area), pockets: pockets.map(area), drilled, dogbones },
  };
}

/** A notched plate with round holes and a pocket. Its corners may get dogbones. */
export function straightJob(seed) {
  const next = random(seed);
  const kerf = between(next, 2, 4);
  const notch = between(next, 20, 50);
  const notched = [
    [notch, 16],
    [notch + 14, 16],
  ];
  const outline = polygon([
    [8, 8],
    [notch, 8],
    ...notched,
    [notch + 14, 8],
    [between(next, 80, 92), 8],
    [92, between(next, 75, 92)],
    [8, 92],
  ]);
  const hole = circle(between(next, 70, 75), 30, between(next, 3, 10));
  const pocket = polygon([
    [15, 40],
    [between(next, 45, 55), 40],
    [between(next, 50, 56), 70],
    [15, between(next, 70, 78)],
  ]);
  const island = circle(between(next, 28, 38), between(next, 52, 58), between(next, 2, 6));
  const depth = between(next, 4, 8);
  const dogbone = next() < 0.5;
  const drawing = {
    parts: [[outline, hole, circle(16, 18, kerf / 2)]],
    pockets: [[pocket, island]],
    drilled: [[16, 18]],
    dogbones: dogbone ? [...notched, ...pocket.points] : [],
  };
  return jobOf(drawing, { kerf, depth, dogbone, ...randomOptions(next, seed) });
}

/**
 * Two parts of cubics. Six ways are just under or just over the tool's width: an inlet, a hole's
 * neck, a pocket's neck, the way round an island, a thin hole, and the gap between the parts.
 */
export function curvedJob(seed) {
  const next = random(seed);
  const kerf = between(next, 2, 4);
  const place = turner(2 * Math.PI * next());
  const ring = (knots) => smoothRing(next, knots, place);
  const tight = () => kerf + (next() < 0.5 ? -1 : 1) * between(next, 0.04, 0.3);
  const neck = () => ({ width: tight(), length: next() < 0.4 ? 0 : between(next, 1, 6) });

  const outline = ring([
    upright(10, between(next, 35, 55)),
    level(between(next, 25, 35), between(next, 6, 11)),
    ...inlet(next, neck()),
    level(between(next, 65, 80), between(next, 6, 11)),
    upright(100, 45),
    level(between(next, 75, 85), between(next, 85, 90)),
    level(55, between(next, 80, 90)),
    level(between(next, 25, 32), between(next, 85, 90)),
  ]);
  const hole = ring(dumbbell(55, 47, between(next, 4, 6), neck()));
  const lobe = between(next, 7, 9);
  const pocket = ring(dumbbell(55, 67, lobe, neck()));
  const island = ring(oval(40, 67 - lobe + tight() + 2, between(next, 1.5, 3), 2));
  const neighbour = ring(oval(114 + tight(), 45, 14, between(next, 14, 25)));
  const thinHole = ring(oval(117, 45, tight() / 2, between(next, 3, 7)));

  const drawing = {
    parts: [
      [outline, hole],
      [neighbour, thinHole],
    ],
    pockets: [[pocket, island]],
  };
  const depth = between(next, 4, 6);
  return jobOf(drawing, { kerf, depth, dogbone: next() < 0.5, ...randomOptions(next, seed) });
}
