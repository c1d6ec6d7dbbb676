// The finding `late-cut`.
import { range } from '../../base/columns.js';
import { groupBy } from '../../base/lists.js';
import { clamp, sum } from '../../base/numbers.js';
import { distanceToBox, pointBox } from '../../geometry/box.js';
import { contourBounds } from '../../geometry/contour.js';
import { pointAt, roughLength } from '../../geometry/curve.js';
import { nearest } from '../../geometry/nearest.js';
import { distance, type Point } from '../../geometry/point.js';
import { Outline } from '../../geometry/search/outline.js';
import { nameOf } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import type { Coverage } from './coverage.js';
import type { Criteria } from './criteria.js';
import type { Findings } from './findings.js';
import type { Freed } from './uncut.js';
import type { WorkingMove } from './working.js';

/** In mm. Less than this of a longer run, on a free piece, is only its overshoot. */
const NOTABLE = 1.5;
/** In mm: the steps in which a move is tried. */
const STEP = 1;
const MOST_STEPS = 200;

export function findLate(
  { guide, by }: Freed,
  moves: readonly WorkingMove[],
  coverage: Coverage,
  { tolerance, closeTolerance }: Criteria,
  findings: Findings,
): void {
  const { contour, source, pathId } = guide.drawn;
  const box = contourBounds(contour);
  const later = coverage.moves.near(box).filter(({ run }) => run > by.run);
  if (later.length === 0) return;
  const ring = new Outline([contour]);
  // A hole's own tool is inside it, and may come round again.
  const margin = (guide.isOutline ? 0 : guide.offset) + 2 * (tolerance + closeTolerance);
  // Where parts share edges, the tool has taken some of each, or all.
  const radius = guide.operation.tool.diameter / 2;
  const isGone = (point: Point): boolean =>
    coverage.moves
      .near(pointBox(point), radius)
      .some(
        ({ run, curve, onlyMarks, depths }) =>
          run <= by.run &&
          !onlyMarks &&
          Math.max(...depths) >= coverage.depthFor(guide.operation) - tolerance &&
          nearest(curve, point).distance < radius,
      );
  const isOn = (point: Point): boolean =>
    distanceToBox(point, box) === 0 &&
    ring.winding(point) !== 0 &&
    !ring.touches(point, margin) &&
    !isGone(point);

  for (const own of groupBy(
    later.sort((a, b) => a.order - b.order),
    ({ run }) => run,
  ).values()) {
    const probes = own.flatMap(probesOn);
    const inside = probes.filter(({ point }) => isOn(point));
    if (inside.length === 0) continue;
    const whole = runOf(own[0], moves);
    const isWithin = inside.length === probes.length && own.length === whole.length;
    const isRing = distance(whole[0].curve.from, whole[whole.length - 1].curve.to) <= tolerance;
    const leaves =
      own.length < whole.length || probes.some(({ point }) => ring.winding(point) === 0);
    const length = sum(inside, (probe) => probe.length);
    if (!isWithin && length < NOTABLE) continue;
    // Holes that overlap cut only each other's waste.
    if (isRing && leaves && !guide.isOutline) continue;
    const [{ point: at, move }] = inside;
    const message = phrase`the tool works within ${nameOf(source)}, which has been free since line ${String(by.line)}.`;
    findings.add(
      {
        code: 'late-cut',
        cause: isRing && leaves ? 'crossed' : undefined,
        message,
        at,
        size: length,
        source: { id: source.id, line: move.line },
        pathId,
      },
      -2,
      guide.id,
    );
  }
}

function probesOn(move: WorkingMove): { move: WorkingMove; point: Point; length: number }[] {
  const whole = roughLength(move.curve);
  const steps = clamp(Math.ceil(whole / STEP), 1, MOST_STEPS);
  return range(0, steps).map((i) => ({
    move,
    point: pointAt(move.curve, (i + 0.5) / steps),
    length: whole / steps,
  }));
}

function runOf({ order, run }: WorkingMove, moves: readonly WorkingMove[]): readonly WorkingMove[] {
  let first = order;
  let last = order;
  while (moves[first - 1]?.run === run) first--;
  while (moves[last + 1]?.run === run) last++;
  return moves.slice(first, last + 1);
}
