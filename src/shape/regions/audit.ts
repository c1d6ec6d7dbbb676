// Checks a result of the map against areas that come straight from the curves.

import { range } from '../../base/columns.js';
import { leastBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import { NOISE } from '../../base/tolerances.js';
import { signedArea } from '../../geometry/area.js';
import { roughLength } from '../../geometry/curve.js';
import type { Point } from '../../geometry/point.js';
import type { DrawnContour } from '../../model/drawn.js';
import { type Region, ringsOf } from '../../model/part.js';
import { OUTSIDE } from '../map/faces.js';
import type { PlanarMap } from '../map/map.js';
import type { Operands } from './operands.js';
import { areaOf } from './region.js';

export class Audit {
  /** Each face's own area, without its islands. */
  private readonly areas: Float64Array;
  /** In mm²: what merging edges and welding at nodes can account for. */
  private readonly slack: number;

  constructor(
    private readonly map: PlanarMap,
    private readonly tolerance: number,
  ) {
    const { graph, faces } = map;
    this.areas = new Float64Array(faces.count).map((_, face) =>
      face === OUTSIDE ? 0 : faces.areaWithin(faces.borders.of(face)),
    );
    const shared = range(0, graph.halves.length).filter((leg) => graph.isShared(leg));
    const merged = sum(shared, (leg) => graph.lengthOf(leg));
    const rounding = NOISE * sum([...this.areas], Math.abs);
    this.slack =
      2 * graph.tolerance * (merged + 8 * graph.tolerance * graph.halves.length) + rounding + NOISE;
  }

  /** Where the most edges meet. */
  get suspect(): Point {
    const { graph, rotation } = this.map;
    const node = leastBy(range(0, graph.nodes.count), (each) => -rotation.leaving.sizeOf(each));
    return graph.nodes.pointOf(node ?? 0);
  }

  /** Edges that leave a node in the wrong order can lie flat, but turn a face inside out. */
  get hasRealFaces(): boolean {
    return this.areas.every((area) => area >= -this.slack);
  }

  /** By Green's theorem, the contours' area is that of each face, as often as they wind round it. */
  windsLike(contours: readonly DrawnContour[], windings: Int32Array): boolean {
    const drawn = sum(contours, ({ contour }) => signedArea(contour));
    return Math.abs(this.areaBy((face) => windings[face]) - drawn) <= this.slack;
  }

  /** Whether the regions turn the right way, and have the area of the filled faces. */
  covers(regions: readonly Region[], isFilled: (face: number) => boolean): boolean {
    const filled = this.areaBy((face) => Number(isFilled(face)));
    const turnsRight = (region: Region): boolean =>
      ringsOf(region).every(({ contour }, i) => signedArea(contour) > 0 === (i === 0));
    return regions.every(turnsRight) && this.isWithin(regions, [filled, filled]);
  }

  isWithin(regions: readonly Region[], bounds: Operands['bounds']): boolean {
    if (!bounds) return true;
    const area = sum(regions, areaOf);
    // A weld turns a whole curve a little, and only its end by the tolerance.
    const length = sum(this.map.graph.table.curves, roughLength);
    const slack = this.slack + this.tolerance * length;
    return area >= bounds[0] - slack && area <= bounds[1] + slack;
  }

  private areaBy(weightOf: (face: number) => number): number {
    return this.areas.reduce((total, area, face) => total + area * weightOf(face), 0);
  }
}
