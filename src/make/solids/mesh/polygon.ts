// A region as certified points.
import { SvgwireError } from '../../../base/error.js';
import type { Point } from '../../../geometry/point.js';
import type { DrawnContour } from '../../../model/drawn.js';
import { nameAndPlace } from '../../../model/finding.js';
import { worded } from '../../../model/message.js';
import { triangulate, type Triangulation } from './triangulate.js';

export interface Polygon {
  readonly outline: DrawnContour;
  /** Of the exact curves. */
  readonly area: number;
  /** The outline, then the holes. Each ends with its return point. */
  readonly rings: readonly (readonly Point[])[];
  readonly triangulation?: Triangulation;
}

/** On a grid of `1 / scale`. */
export function trianglesOf(
  { outline, rings }: Pick<Polygon, 'outline' | 'rings'>,
  scale: number,
): Triangulation {
  const corners = rings.map((ring) => ring.slice(1));
  const found = triangulate(corners, scale);
  return found ?? refuseTriangles(outline);
}

export function refuseTriangles(outline: DrawnContour): never {
  const where = worded(nameAndPlace(outline));
  const message = `${where} could not be cut into triangles. Try a smaller --deflection.`;
  throw new SvgwireError('region', message, outline.source);
}
