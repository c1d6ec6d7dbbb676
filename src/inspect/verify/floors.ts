// The finding `uncut`, within a pocket or a hatched area. Its rim is judged as a line.
import { range } from '../../base/columns.js';
import { brief, clamp } from '../../base/numbers.js';
import { heightOf, pointBox, widthOf } from '../../geometry/box.js';
import { hasLength } from '../../geometry/curve.js';
import { nearest } from '../../geometry/nearest.js';
import type { Point } from '../../geometry/point.js';
import { Outline, passesOf } from '../../geometry/search/outline.js';
import { nameOf } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import { ringsOf } from '../../model/part.js';
import type { Coverage } from './coverage.js';
import type { Criteria } from './criteria.js';
import type { Findings } from './findings.js';
import type { Body } from './guides.js';
import { depthAt, type WorkingMove } from './working.js';

/** Across an area, each way. A patch that is missed can't then hide, unless it is a sliver of a large one. */
const MOST_STEPS = 100;
/** In hatch spacings: no place is further from a line, unless one is missing. */
const FROM_HATCH = 0.75;

export function findUncutFloor(
  area: Body,
  coverage: Coverage,
  criteria: Criteria,
  findings: Findings,
): void {
  const { operation, box, region } = area;
  const { tolerance } = criteria;
  const radius =
    operation.kind === 'pocket' || operation.side === 'inside' || operation.tool.kind === 'tool'
      ? operation.tool.diameter / 2
      : 0;
  const reach = Math.max(radius, FROM_HATCH * (operation.hatching?.spacing ?? 0)) + tolerance;
  const depth = coverage.depthFor(operation) - tolerance;
  const step = Math.max(reach / 2, Math.max(widthOf(box), heightOf(box)) / MOST_STEPS);
  const curves = new Outline(ringsOf(region).map(({ contour }) => contour)).index;
  // A tool that fits there could have been at the very place.
  const room = operation.hatching ? radius + 2 * reach : reach + tolerance;
  const hasRoom = (point: Point): boolean =>
    curves.near(pointBox(point), room).every((curve) => nearest(curve, point).distance >= room);

  let missed = 0;
  let first: Point | undefined;
  for (let y = box.minY + step / 2; y < box.maxY; y += step) {
    const level = { ...box, minY: y, maxY: y };
    const xs = curves
      .near(level)
      .flatMap((curve) => passesOf(curve, y).map(({ x }) => x))
      .sort((a, b) => a - b);
    const count = Math.ceil(widthOf(box) / step);
    const points = range(0, count).map((i) => ({ x: box.minX + (i + 0.5) * step, y }));
    const isCleared = clearedAmong(points, step, coverage.moves.near(level, reach), reach, depth);
    for (const [i, point] of points.entries()) {
      if (isCleared[i] || xs.filter((x) => x < point.x).length % 2 === 0 || !hasRoom(point)) {
        continue;
      }
      missed++;
      first ??= point;
    }
  }
  if (!first) return;
  const { source, pathId } = region.outline;
  const size = step * Math.sqrt(missed);
  const message = phrase`about ${brief(size * size)} mm² of ${nameOf(source)} is not ${operation.kind === 'pocket' ? 'cleared' : 'hatched'}.`;
  findings.add(
    { code: 'uncut', message, at: first, size, source: { id: source.id }, pathId },
    -2,
    `floor ${pathId}`,
  );
}

/** The points are a step apart, along x. Each move is tried only where it passes their row. */
function clearedAmong(
  points: readonly Point[],
  step: number,
  moves: readonly WorkingMove[],
  reach: number,
  depth: number,
): boolean[] {
  const isCleared = points.map(() => false);
  if (points.length === 0) return isCleared;
  const [{ x: start, y }] = points;
  for (const move of moves) {
    if (Math.max(...move.depths) < depth) continue;
    const [left, right] = extentBeside(move, y, reach);
    const last = Math.min(points.length - 1, (right + reach - start) / step);
    for (let i = Math.max(0, Math.ceil((left - reach - start) / step)); i <= last; i++) {
      if (isCleared[i]) continue;
      const { t, distance } = nearest(move.curve, points[i]);
      isCleared[i] = distance <= reach && (!hasLength(move.curve) || depthAt(move, t) >= depth);
    }
  }
  return isCleared;
}

/** The least and greatest x of a move while it is within reach of a row, or more. */
function extentBeside({ curve, box }: WorkingMove, y: number, reach: number): [number, number] {
  const { kind, from, to } = curve;
  if (kind !== 'line' || from.y === to.y) return [box.minX, box.maxX];
  const xAt = (level: number): number =>
    from.x + clamp((level - from.y) / (to.y - from.y), 0, 1) * (to.x - from.x);
  const a = xAt(y - reach);
  const b = xAt(y + reach);
  return [Math.min(a, b), Math.max(a, b)];
}
