// A solid as its border: level faces and upright walls, which share their edges and vertices. The
// kernel checks this value, and the writers write it.
import type { Contour } from '../geometry/contour.js';
import type { Curve } from '../geometry/curve.js';
import type { Point } from '../geometry/point.js';

export interface Vertex {
  readonly at: Point;
  readonly z: number;
}

/** It lies level along its curve. Without one, it goes straight up. */
export interface SolidEdge {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly curve?: Curve;
}

/** An edge, and whether a loop runs its way. */
export interface EdgeUse {
  readonly edge: SolidEdge;
  readonly isForward: boolean;
}

/** Seen from outside, a face is on the left of its loops. The first is the outer one. */
export interface LevelFace {
  readonly loops: readonly (readonly EdgeUse[])[];
  readonly z: number;
  readonly facesUp: boolean;
}

/** It stands on the curve, with the material on the curve's left. */
export interface WallFace {
  /** Along its foot, up, back along its top, and down. */
  readonly loop: readonly EdgeUse[];
  readonly curve: Curve;
  readonly foot: SolidEdge;
  readonly top: SolidEdge;
}

export interface Solid {
  readonly walls: readonly WallFace[];
  readonly levels: readonly LevelFace[];
}

/** What a CAD file holds: a solid, a face with the rings that it was made from, or a loose contour. */
export type CadShape =
  | { readonly kind: 'solid'; readonly solid: Solid }
  | { readonly kind: 'sheet'; readonly face: LevelFace; readonly rings: readonly Contour[] }
  | { readonly kind: 'lines'; readonly contour: Contour };

/** What is done to a solid's top edges. */
export interface EdgeFinish {
  readonly kind: 'fillet' | 'chamfer';
  /** The radius, or how far the bevel reaches on each face. */
  readonly size: number;
}
