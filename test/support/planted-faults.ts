// Ways to spoil a right program by its text. Each takes its lines, and gives them with one fault.

const pick = (next, items) => items[Math.floor(next() * items.length)];
const isTravel = (line) => line.startsWith('G0 X');

const goesElsewhere = (lines, i) =>
  isTravel(lines[i]) && lines[i] !== lines.slice(0, i).findLast(isTravel);

/** Each line, with where the tool is before and after it. */
function stepsOf(lines) {
  let at = { X: 0, Y: 0, Z: 0 };
  return lines.map((text, index) => {
    const words = [...text.replace(/\(.*/, '').matchAll(/\b([XYZ])(-?[\d.]+)/g)];
    const from = at;
    at = { ...at, ...Object.fromEntries(words.map(([, axis, value]) => [axis, Number(value)])) };
    return { text, index, from, to: at };
  });
}

/** The first and the last line of each stretch between two travels. A drill's pecks are one. */
function contoursOf(lines) {
  const starts = lines.flatMap((line, i) => (goesElsewhere(lines, i) ? i : []));
  const end = lines.findLastIndex((line) => /^G[0-3] /.test(line)) + 1;
  return starts.map((start, i) => [start, starts[i + 1] ?? end]);
}

/** For a millimetre, on the plate's left edge. */
function pushed(lines, next, { kerf, tolerance }) {
  const isOnEdge = ({ X }) => Math.abs(X - (8 - kerf / 2)) < 1e-3;
  const { text, index, from, to } = pick(
    next,
    stepsOf(lines).filter(
      ({ text, from, to }) =>
        text.startsWith('G1 X') && isOnEdge(from) && isOnEdge(to) && Math.abs(to.Y - from.Y) > 8,
    ),
  );
  const way = Math.sign(to.Y - from.Y);
  const y = from.Y + way + next() * (to.Y - from.Y - 2 * way);
  const detour = [
    [from.X, y - way / 2],
    [from.X + 3 * tolerance, y],
    [from.X, y + way / 2],
  ].map(([x, y]) => `G1 X${x.toFixed(4)} Y${y.toFixed(4)}`);
  return lines.toSpliced(index, 1, ...detour, text);
}

/** Half a circle that is reversed may be just its other half, so those are left alone. */
function reversedArc(lines, next) {
  const isShort = ({ text, from, to }) => {
    const [, i, j] = /^G[23] .*I(\S+) J(\S+)/.exec(text) ?? [];
    const isOfOutline = Math.min(to.X, to.Y) < 9 || Math.max(to.X, to.Y) > 91;
    return isOfOutline && Math.hypot(to.X - from.X, to.Y - from.Y) < 1.9 * Math.hypot(i, j);
  };
  const { text, index } = pick(next, stepsOf(lines).filter(isShort));
  return lines.with(index, (text.startsWith('G2') ? 'G3' : 'G2') + text.slice(2));
}

function droppedContour(lines, next) {
  const [from, to] = pick(next, contoursOf(lines));
  return lines.toSpliced(from, to - from);
}

/** The outline, which is last, changes places with something in it. */
function swapped(lines, next) {
  const all = contoursOf(lines);
  const [a, b] = pick(next, all.slice(0, -1));
  const [c, d] = all.at(-1);
  const off = lines.at(d) === 'M5' ? ['M5'] : [];
  const parts = [[0, a], [c, d], off, [b, c], [a, b], [d]];
  return parts.flatMap((part) => (part === off ? off : lines.slice(...part)));
}

/** Before a travel. At the end, M2 stops a beam anyway. */
const leftOut = (word) => (lines, next) => {
  const places = contoursOf(lines)
    .slice(1)
    .map(([start]) => lines.lastIndexOf(word, start));
  return lines.toSpliced(pick(next, places), 1);
};

/** Of one contour's last pass, by three tolerances either way. */
function changedDepth(lines, next, { tolerance }) {
  const [from, to] = pick(next, contoursOf(lines));
  const floor = Math.min(
    ...stepsOf(lines)
      .slice(from, to)
      .map((step) => step.to.Z),
  );
  const depth = (floor + (next() < 0.5 ? -3 : 3) * tolerance).toFixed(4);
  const changed = (word, value) => (Number(value) === floor ? `Z${depth}` : word);
  return lines.map((line, i) => (i >= from && i < to ? line.replace(/Z(-[\d.]+)/, changed) : line));
}

const isOnOutline = ({ X, Y }) => Math.min(X, Y) < 17 || X > 80 || Y > 80;

/** The tool stays down where it should ride over a tab. */
function routedTab(lines, next, { depth }) {
  const isRise = ({ text, from, to }) =>
    text.startsWith('G1 Z') && from.Z === -depth && to.Z > from.Z && isOnOutline(to);
  const { index } = pick(next, stepsOf(lines).filter(isRise));
  return lines.toSpliced(index, 1);
}

/** The beam feeds on across a gap. */
function burntTab(lines, next) {
  const isGap = ({ text, from, to }) =>
    isTravel(text) &&
    Math.hypot(to.X - from.X, to.Y - from.Y) < 1 &&
    to.X + to.Y > 0 &&
    (Math.min(to.X, to.Y) < 17 || to.X > 86 || to.Y > 75);
  const { text, index } = pick(next, stepsOf(lines).filter(isGap));
  return lines.toSpliced(index - 1, 2, text.replace('G0', 'G1'));
}

/** Each has the findings of which one must be given. */
export const FAULTS = [
  { name: 'a move pushed into the part', plant: pushed, codes: ['gouge'] },
  { name: 'an arc reversed', plant: reversedArc, codes: ['gouge'] },
  { name: 'a contour dropped', plant: droppedContour, codes: ['uncut'] },
  { name: 'two passes swapped', plant: swapped, codes: ['late-cut'], options: { tabs: undefined } },
  {
    name: 'a lift left out',
    plant: leftOut('G0 Z5'),
    only: 'router',
    codes: ['rapid-in-stock'],
  },
  {
    name: 'a beam-off left out',
    plant: leftOut('M5'),
    only: 'laser',
    codes: ['rapid-in-stock'],
  },
  { name: 'a depth changed', plant: changedDepth, only: 'router', codes: ['too-deep', 'uncut'] },
  { name: 'a tab routed through', plant: routedTab, only: 'router', codes: ['gouge'] },
  { name: 'a tab burnt through', plant: burntTab, only: 'laser', codes: ['gouge'] },
];
