// Paints a stretch of a toolpath: the moves that end at the points from `from` up to `to`.
import { range } from '../../base/columns.js';
import {
  along,
  distance,
  lerp,
  perpendicular,
  type Point,
  subtract,
  unit,
} from '../../geometry/point.js';
import type { PageData } from '../../write/page-data.js';
import { strokeIn, themeColor } from './dom.js';
import type { Lines } from './lines.js';
import type { View } from './view.js';

export type Switches = Readonly<
  Record<'travel' | 'starts' | 'directions' | 'points' | 'source' | 'marks' | 'tool', boolean>
>;

export interface Stretch {
  readonly context: CanvasRenderingContext2D;
  readonly view: View;
  readonly lines: Lines;
  readonly isShown: (contour: number) => boolean;
  readonly from: number;
  readonly to: number;
}

/** Past this many points, lines are one pixel wide, which is many times quicker to draw. */
export const MANY_POINTS = 30_000;
/** In px. */
const ARROW_SPACING = 110;

function* contoursIn({ lines, from, to, isShown }: Stretch): Generator<number> {
  for (let contour = lines.contourAt(from); contour < lines.lengths.length; contour++) {
    if (lines.first(contour) >= to) return;
    if (isShown(contour)) yield contour;
  }
}

/** Leaves out what is off the screen, and steps of under half a pixel. */
function addToPath({ context, view, lines, from, to }: Stretch, contour: number): void {
  const { xy } = lines;
  const { scale, origin, width, height } = view;
  const first = Math.max(lines.first(contour), from - 1);
  const last = Math.min(lines.last(contour), to - 1);
  let px = origin.x + xy[2 * first] * scale;
  let py = origin.y + xy[2 * first + 1] * scale * view.flip;
  let down = false;
  for (let i = Math.min(first + 1, last); i <= last; i++) {
    const x = origin.x + xy[2 * i] * scale;
    const y = origin.y + xy[2 * i + 1] * scale * view.flip;
    if (i < last && Math.abs(x - px) + Math.abs(y - py) < 0.5) continue;
    const off =
      (x < -4 && px < -4) ||
      (y < -4 && py < -4) ||
      (x > width + 4 && px > width + 4) ||
      (y > height + 4 && py > height + 4);
    if (!off && !down) context.moveTo(px, py);
    if (!off) context.lineTo(x + 0.001, y);
    down = !off;
    px = x;
    py = y;
  }
}

export function strokeAll(
  stretch: Stretch,
  color: string,
  width: number,
  accepts: (contour: number) => boolean = () => true,
): void {
  const { context } = stretch;
  context.beginPath();
  for (const contour of contoursIn(stretch)) if (accepts(contour)) addToPath(stretch, contour);
  Object.assign(context, { lineCap: 'round', lineJoin: 'round' });
  strokeIn(context, color, width);
}

/** The work that stays on the surface. Each has its own colour. */
export const MARKINGS = ['pocket', 'drill', 'engrave', 'score'] as const;

export function paintToolpath(stretch: Stretch, switches: Switches, { shapes }: PageData): void {
  const { lines, context, view, from, to } = stretch;
  const contours = [...contoursIn(stretch)];
  const within = (index: number): boolean => index >= from && index < to;
  const isReached = (contour: number): boolean => contour > 0 && within(lines.first(contour));
  if (switches.travel) paintTravel(stretch, contours.filter(isReached));
  const width = lines.count > MANY_POINTS ? 1 / devicePixelRatio : 1.5;
  const operationOf = (contour: number): string => shapes[lines.shape(contour)].operation ?? 'cut';
  const isCut = (contour: number): boolean => operationOf(contour) === 'cut';
  const isOpen = (contour: number): boolean =>
    isCut(contour) && !lines.isCutOut(contour) && !lines.isTab(contour);
  if (switches.tool) paintTools(stretch, shapes);
  if (lines.speeds) paintSpeeds(stretch, contours, lines.speeds);
  else {
    for (const name of MARKINGS) {
      strokeAll(stretch, name, width, (contour) => operationOf(contour) === name);
    }
    strokeAll(stretch, 'closed', width, (contour) => isCut(contour) && lines.isCutOut(contour));
    strokeAll(stretch, 'open', width, isOpen);
  }
  strokeAll(stretch, 'tab', 5, lines.isTab);
  const dots = (color: string, size: number, indices: readonly number[]): void => {
    context.fillStyle = themeColor(color);
    for (const at of indices.filter(within).map((i) => view.toScreen(lines.point(i)))) {
      if (view.shows(at)) context.fillRect(at.x - size / 2, at.y - size / 2, size, size);
    }
  };
  // Open contours also differ in shape, by their ends, for those who can't tell the colours apart.
  const marked = contours.filter(
    (contour) => isOpen(contour) && lines.lengths[contour] * view.scale > 24,
  );
  dots(
    'open',
    lines.count > MANY_POINTS ? 2.5 : 4.5,
    marked.flatMap((contour) => [lines.first(contour), lines.last(contour)]),
  );
  const points = (): number[] => contours.flatMap((contour) => indicesOf(stretch, contour));
  if (switches.points) dots('ink', 3, points());
  if (switches.starts) dots('start', 7, contours.map(lines.first));
  if (switches.directions) for (const contour of contours) paintArrows(stretch, contour);
}

/** In pixels: a narrower tool would hide under its own path. */
const NARROWEST_TOOL = 2;

function paintTools(stretch: Stretch, shapes: PageData['shapes']): void {
  const { lines, view } = stretch;
  for (const width of new Set(shapes.map(({ toolWidth }) => toolWidth))) {
    const swept = (width ?? 0) * view.scale;
    const isOwn = (contour: number): boolean =>
      shapes[lines.shape(contour)].toolWidth === width && !lines.isTab(contour);
    if (swept > NARROWEST_TOOL) strokeAll(stretch, 'tool', swept, isOwn);
  }
}

/** From rest to the top speed. They differ in lightness too, for those who can't tell hues apart. */
export const SPEED_COLORS = [
  '#6a1b9a',
  '#5246b5',
  '#2f6fc0',
  '#1592b0',
  '#16ab8c',
  '#5cba47',
  '#b0b920',
  '#f0a500',
];

function paintSpeeds(stretch: Stretch, contours: readonly number[], speeds: Float32Array): void {
  const { context, view, lines } = stretch;
  const paths = SPEED_COLORS.map(() => new Path2D());
  for (const contour of contours) {
    for (const i of indicesOf(stretch, contour).filter((each) => each > lines.first(contour))) {
      const shade = Math.floor((paths.length * (speeds[i - 1] + speeds[i])) / 2);
      const from = view.toScreen(lines.point(i - 1));
      const to = view.toScreen(lines.point(i));
      const path = paths[Math.min(shade, paths.length - 1)];
      path.moveTo(from.x, from.y);
      path.lineTo(to.x, to.y);
    }
  }
  paths.forEach((path, shade) => {
    Object.assign(context, { strokeStyle: SPEED_COLORS[shade], lineWidth: 2.5, lineCap: 'round' });
    context.stroke(path);
  });
}

function indicesOf({ lines, from, to }: Stretch, contour: number): number[] {
  return range(Math.max(from, lines.first(contour)), Math.min(to, lines.last(contour) + 1));
}

/** What is on the screen of the move to a point. A dashed line of a million px would take seconds. */
function onScreen({ view, lines }: Stretch, index: number): Point[] {
  const a = view.toScreen(lines.point(index - 1));
  const b = view.toScreen(lines.point(index));
  const limits = (start: number, end: number, size: number): number[] =>
    [-start / (end - start), (size - start) / (end - start)].sort((s, t) => s - t);
  const [x0, x1] = limits(a.x, b.x, view.width);
  const [y0, y1] = limits(a.y, b.y, view.height);
  const enters = Math.max(0, x0, y0);
  const leaves = Math.min(1, x1, y1);
  return enters < leaves ? [lerp(a, b, enters), lerp(a, b, leaves)] : [];
}

function paintTravel(stretch: Stretch, contours: readonly number[]): void {
  const { context, lines } = stretch;
  Object.assign(context, { strokeStyle: themeColor('travel'), lineWidth: 1, lineCap: 'butt' });
  context.setLineDash([4, 4]);
  context.beginPath();
  for (const start of contours.map(lines.first)) {
    const [a, b] = onScreen(stretch, start);
    if (!a || !b) continue;
    context.moveTo(a.x, a.y);
    context.lineTo(b.x, b.y);
  }
  context.stroke();
  context.setLineDash([]);
}

function paintArrows(stretch: Stretch, contour: number): void {
  const { context, view, lines } = stretch;
  const length = lines.lengths[contour] * view.scale;
  let ahead = length < 14 ? Infinity : Math.min(ARROW_SPACING, length) / 2;
  context.fillStyle = themeColor(lines.isClosed(contour) ? 'closed' : 'open');
  for (const i of indicesOf(stretch, contour)) {
    const [a, b] = i > lines.first(contour) ? onScreen(stretch, i) : [];
    if (!a || !b) continue;
    const way = unit(subtract(b, a));
    for (; ahead < distance(a, b); ahead += ARROW_SPACING) {
      const back = along(a, way, ahead - 4);
      context.beginPath();
      for (const { x, y } of [
        along(back, way, 9),
        along(back, perpendicular(way), 4),
        along(back, perpendicular(way), -4),
      ]) {
        context.lineTo(x, y);
      }
      context.fill();
    }
    ahead -= distance(a, b);
  }
}
