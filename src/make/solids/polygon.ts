// A region as certified points.
import { SvgwireError } from '../../base/error.js';
import { brief } from '../../base/numbers.js';
import type { Point } from '../../geometry/point.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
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
export function trianglesOf({ outline, rings }: Polygon, scale: number): Triangulation {
  const corners = rings.map((ring) => ring.slice(1));
  const found = triangulate(corners, scale);
  if (found) return found;
  const { x, y } = outline.contour.start;
  const where = `${nameOf(outline.source)} at (${brief(x)}, ${brief(y)})`;
  const message = `${where} could not be cut into triangles. Try a smaller --deflection.`;
  throw new SvgwireError('region', message, outline.source);
}
