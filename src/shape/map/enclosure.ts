// Which rings of a map lie inside which. They may touch, but not cross.

import { Buckets } from '../../base/columns.js';
import type { Point } from '../../geometry/point.js';
import { inward, type PlanarMap } from './map.js';
import type { Ring } from './rings.js';

/** Rings have their inside on the left. */
export class Enclosure {
  /** For each half of each ring, that ring; and those halves by their edges. */
  private readonly members: Int32Array;
  private readonly byEdge: Buckets;
  private readonly entries: Int32Array;

  constructor(
    private readonly map: PlanarMap,
    private readonly rings: readonly Ring[],
  ) {
    this.members = Int32Array.from(rings.flatMap((ring, i) => ring.map(() => i)));
    const edges = Int32Array.from(rings.flat(), (half) => half >> 1);
    this.byEdge = new Buckets(map.graph.edgeCount, edges);
    this.entries = inward(map).entries;
  }

  /**
   * The rings that count and hold this one, as far out as the first that meets nothing: all further ones hold
   * that too. Twins hold each other.
   */
  holdersOf(own: number, counts: (ring: number) => boolean): number[] {
    const { rotation, faces } = this.map;
    const ring = this.rings[own];
    const holders = this.roundFace(faces.left[ring[0]], (other) => other !== own && counts(other));
    // A ring that has an edge inside this one does not hold all of it.
    ring.forEach((half, i) => {
      const onward = ring[(i + 1) % ring.length];
      let inner = rotation.before[half ^ 1];
      for (; inner !== onward && holders.size > 0; inner = rotation.before[inner]) {
        for (const other of this.ringsOn(inner)) holders.delete(other);
      }
    });
    return [...holders];
  }

  /** The rings round a point that is on none of them, as far out as for `holdersOf`. */
  holdersAt(point: Point): number[] {
    return [...this.roundFace(this.map.faces.faceAt(point), () => true)];
  }

  private ringsOn(half: number): Int32Array {
    return this.byEdge.of(half >> 1).map((i) => this.members[i]);
  }

  /** Each edge on the way to the outside enters or leaves the rings that run along it. */
  private roundFace(face: number, counts: (ring: number) => boolean): Set<number> {
    const { graph, faces } = this.map;
    const around = new Set<number>();
    for (let half = this.entries[face]; half >= 0; half = this.entries[faces.left[half ^ 1]]) {
      const others = this.ringsOn(half).filter(counts);
      for (const ring of others) if (!around.delete(ring)) around.add(ring);
      if (others.length > 0 && graph.isAlone(graph.ownersOf(half)[0])) break;
    }
    return around;
  }
}

/** The closed contours that go round the face an odd number of times. */
export function ownersRound(
  { graph, faces }: PlanarMap,
  entries: Int32Array,
  face: number,
): number[] {
  const around = new Set<number>();
  for (let half = entries[face]; half >= 0; half = entries[faces.left[half ^ 1]]) {
    for (const owner of graph.ownersOf(half)) if (!around.delete(owner)) around.add(owner);
  }
  return [...around];
}
