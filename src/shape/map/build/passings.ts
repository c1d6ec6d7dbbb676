// Which nodes each curve passes within the tolerance.

import { Buckets, Column, range } from '../../../base/columns.js';
import type { Task } from '../../../base/task.js';
import { type Box, boxAround, heightOf, pointBox, widthOf } from '../../../geometry/box.js';
import { type Curve, roughLength, slice } from '../../../geometry/curve.js';
import { axisTurns, chordDeviation, curveBounds } from '../../../geometry/extent.js';
import { hasEvenSpeed } from '../../../geometry/length.js';
import { distanceToChord, nearestWithin } from '../../../geometry/nearest.js';
import { distance, type Point } from '../../../geometry/point.js';
import { BoxIndex } from '../../../geometry/search/box-index.js';
import { spansAt, within } from '../../../geometry/spans.js';
import type { CurveTable } from '../table.js';
import type { Nodes } from './nodes.js';

/** Every place where a curve is near a node, and those of each contour together. */
export interface Passings {
  readonly nodes: Int32Array;
  readonly positions: Float64Array;
  readonly byContour: Buckets;
}

export function* passingsOf(
  stage: string,
  table: CurveTable,
  nodes: Nodes,
  tolerance: number,
): Task<Passings> {
  const passed = new Column(Int32Array);
  const owners = new Column(Int32Array);
  const positions = new Column(Float64Array);
  const nodesNear = nodeFinder(nodes, tolerance);
  for (let i = 0; i < table.curves.length && nodes.count > 0; i++) {
    if (i % 64 === 0) yield { stage, fraction: i / table.curves.length };
    const curve = table.curves[i];
    const owner = table.owners[i];
    for (const node of nodesNear(curve)) {
      for (const t of feetOn(curve, nodes.pointOf(node), tolerance)) {
        passed.push(node);
        owners.push(owner);
        positions.push(i - table.firsts[owner] + t);
      }
    }
  }
  const byContour = new Buckets(table.contours.length, owners.done());
  return { nodes: passed.done(), positions: positions.done(), byContour };
}

/** The box round a long curve holds far more nodes than it passes, so it is searched in pieces. */
function nodeFinder(nodes: Nodes, tolerance: number): (curve: Curve) => Iterable<number> {
  const all = range(0, nodes.count);
  const boxOf = (node: number): Box => pointBox(nodes.pointOf(node));
  const index = new BoxIndex(all, boxOf);
  const bounds = boxAround(all, boxOf);
  const step = (2 * (widthOf(bounds) + heightOf(bounds))) / Math.sqrt(nodes.count);
  const near = (piece: Curve): number[] => {
    const reach = (piece.kind === 'line' ? 0 : chordDeviation(piece)) + tolerance;
    return index
      .indicesNear(curveBounds(piece), tolerance)
      .filter((node) => distanceToChord(nodes.pointOf(node), piece.from, piece.to) <= reach);
  };
  return (curve) => {
    const pieces = Math.min(
      Math.ceil(roughLength(curve) / step),
      Math.floor(Math.sqrt(nodes.count) / 4),
    );
    if (!(pieces > 1)) return near(curve);
    return new Set(
      range(0, pieces).flatMap((i) => near(slice(curve, i / pieces, (i + 1) / pieces))),
    );
  };
}

/** A curve that turns back may pass a point twice. */
function feetOn(curve: Curve, point: Point, tolerance: number): number[] {
  const foot = nearestWithin(curve, point, tolerance);
  if (!foot) return [];
  if (hasEvenSpeed(curve) || roughLength(curve) < 2 * distance(curve.from, curve.to)) {
    return [foot.t];
  }
  return spansAt(axisTurns(curve)).flatMap((span) => {
    const own = nearestWithin(slice(curve, ...span), point, tolerance);
    return own ? within(span, own.t) : [];
  });
}
