// Some curves, and the nearest of them to any point.
import Flatbush from 'flatbush';
import { type Box, boxAround, distanceToBox } from '../../geometry/box.js';
import { type Curve, cutAt, transformCurve } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import type { Matrix } from '../../geometry/matrix.js';
import { type Foot, nearest } from '../../geometry/nearest.js';
import type { Point } from '../../geometry/point.js';

/** In radians. On a longer arc, two feet would not say which way round is between them. */
const LONGEST_ARC = 2;
/** So few curves are quicker to try in turn than to index. */
const FEW = 12;

export interface Nearest extends Foot {
  readonly index: number;
}

export class Lines {
  readonly curves: readonly Curve[];
  readonly box: Box;
  readonly boxes: readonly Box[];
  private tree?: Flatbush;

  constructor(curves: readonly Curve[]) {
    this.curves = curves.some(isLongArc) ? curves.flatMap(inShortArcs) : curves;
    this.boxes = this.curves.map(curveBounds);
    this.box = boxAround(this.boxes, (box) => box);
  }

  get isEmpty(): boolean {
    return this.curves.length === 0;
  }

  transformed(matrix: Matrix): Lines {
    return new Lines(this.curves.map((curve) => transformCurve(curve, matrix)));
  }

  /** There must be a curve. */
  nearestTo(point: Point): Nearest {
    let best: Nearest = { index: 0, t: 0, distance: Infinity };
    const tryCurve = (index: number): void => {
      if (distanceToBox(point, this.boxes[index]) >= best.distance) return;
      const { t, distance } = nearest(this.curves[index], point);
      if (distance < best.distance) best = { index, t, distance };
    };
    if (this.curves.length <= FEW) {
      this.curves.forEach((_, index) => tryCurve(index));
      return best;
    }
    // The curve in the nearest box says how far another box may be.
    const tree = this.indexed();
    tree.neighbors(point.x, point.y, 1).forEach(tryCurve);
    if (best.distance > 0) {
      tree.neighbors(point.x, point.y, Infinity, best.distance).forEach(tryCurve);
    }
    return best;
  }

  private indexed(): Flatbush {
    if (this.tree) return this.tree;
    const tree = new Flatbush(this.boxes.length);
    for (const { minX, minY, maxX, maxY } of this.boxes) tree.add(minX, minY, maxX, maxY);
    tree.finish();
    return (this.tree = tree);
  }
}

const isLongArc = (curve: Curve): boolean => curve.kind === 'arc' && curve.sweep > LONGEST_ARC;

function inShortArcs(curve: Curve): Curve[] {
  const pieces = curve.kind === 'arc' ? Math.ceil(curve.sweep / LONGEST_ARC) : 1;
  const cuts = Array.from({ length: pieces - 1 }, (_, i) => (i + 1) / pieces);
  return cutAt(curve, cuts);
}
