// A solid's top edges, and why a fillet or a chamfer of some size may not fit them. Lengths are in
// the solid's unit, and in messages in mm.
import { range } from '../../../base/columns.js';
import { leastBy } from '../../../base/lists.js';
import { largest, sum } from '../../../base/numbers.js';
import type { Task } from '../../../base/task.js';
import { LEAST_EDGE } from '../../../base/tolerances.js';
import { chain } from '../../../geometry/contour.js';
import { curvatureAt, type Curve, pointAt, tangentAt } from '../../../geometry/curve.js';
import { curveLength } from '../../../geometry/length.js';
import { type Point, turn } from '../../../geometry/point.js';
import { type Phrase, phrase } from '../../../model/message.js';
import type { EdgeFinish } from '../../../model/solid.js';
import { narrowsIn } from '../../../shape/offset/narrows.js';
import type { Piece, Side, Wall } from '../relief.js';

export interface Misfit {
  readonly at: Point;
  readonly cause: Phrase;
  /** Where a smaller size is not all that may help, or would not. */
  readonly advice?: Phrase;
}

/** A curve of the top face, and by how much that face's border turns left at its two ends. */
interface TopEdge {
  readonly curve: Curve;
  readonly turns: readonly [start: number, end: number];
}

/** Of the face that a finish takes from a square edge: its area, and how far in its middle lies. */
const SECTIONS = {
  fillet: { area: 1 - Math.PI / 4, middle: (10 - 3 * Math.PI) / (12 - 3 * Math.PI) },
  chamfer: { area: 1 / 2, middle: 1 / 3 },
};
/** Where a curve's bend is looked at. At its very ends a Bézier may have any. */
const SAMPLES = range(1, 20).map((step) => step / 20);

export class TopEdges {
  /** Those that get the finish. An engraving keeps its sharp rim. */
  readonly walls: ReadonlySet<Wall>;
  private readonly rings: readonly (readonly Side[])[];

  constructor(
    { relief: { flats, walls }, engravedFloors = [] }: Piece,
    private readonly finish: EdgeFinish,
    private readonly mmPerUnit: number,
  ) {
    const height = largest(flats, ({ z }) => z);
    this.rings = flats.filter(({ z }) => z === height).flatMap(({ rings }) => rings);
    this.walls = new Set(
      walls.filter(({ top, bottom }) => top === height && !engravedFloors.includes(bottom)),
    );
  }

  /** What rules the finish out. The kernel would fail, or make faces that run through each other. */
  *misfit(tolerance: number): Task<Misfit | undefined> {
    return this.lowWall() ?? (yield* this.neck(tolerance)) ?? this.tightBend() ?? this.shortEdge();
  }

  private lowWall(): Misfit | undefined {
    const { size } = this.finish;
    const low = leastBy(this.walls, ({ top, bottom }) => top - bottom);
    if (!low || low.top - low.bottom > size + LEAST_EDGE) return undefined;
    const cause = phrase`the wall there is only ${(low.top - low.bottom) * this.mmPerUnit} high`;
    return { at: low.contour.start, cause };
  }

  private *neck(tolerance: number): Task<Misfit | undefined> {
    const { size } = this.finish;
    const rings = this.rings.map((ring) => ({
      ...ring[0].wall,
      contour: chain(curvesOf(ring), 'z'),
    }));
    const takes = (ring: number): number =>
      this.rings[ring].every(({ wall }) => this.walls.has(wall)) ? size : 0;
    const narrows = yield* narrowsIn(rings, 2 * size + LEAST_EDGE, tolerance);
    const necks = narrows.filter(
      ({ across, width, rings: sides }) =>
        across === 'material' && width < sum(sides, takes) + LEAST_EDGE,
    );
    const neck = leastBy(necks, ({ width }) => width);
    if (!neck) return undefined;
    const { at, width } = neck;
    if (width > tolerance) {
      return { at, cause: phrase`the top is only ${width * this.mmPerUnit} wide there` };
    }
    const cause = phrase`two edges touch there, and leave no top between them`;
    return { at, cause, advice: phrase`Move them apart.` };
  }

  private tightBend(): Misfit | undefined {
    const bends = this.edges().flatMap(({ curve }) =>
      SAMPLES.map((t) => ({ at: pointAt(curve, t), curvature: curvatureAt(curve, t) })),
    );
    const bend = leastBy(bends, ({ curvature }) => -curvature);
    // At just the curve's radius a fillet ends in a ball, but the kernel makes no cone with a tip.
    const { kind, size } = this.finish;
    const least = kind === 'fillet' ? size - LEAST_EDGE : size + LEAST_EDGE;
    if (!bend || bend.curvature * least < 1) return undefined;
    const radius = this.mmPerUnit / bend.curvature;
    return { at: bend.at, cause: phrase`the edge bends there with a radius of only ${radius}` };
  }

  private shortEdge(): Misfit | undefined {
    const { size } = this.finish;
    const room = ({ curve, turns }: TopEdge): number =>
      curveLength(curve) - size * sum(turns, (angle) => Math.tan(angle / 2));
    const short = leastBy(this.edges(), room);
    if (!short || room(short) > LEAST_EDGE) return undefined;
    const length = curveLength(short.curve) * this.mmPerUnit;
    return { at: pointAt(short.curve, 0.5), cause: phrase`the edge there is only ${length} long` };
  }

  /**
   * The volume that the finish takes, by Pappus's theorem: its section, times the way of that
   * section's middle. `corners` is the part of it that rests on how corners are made.
   */
  taken(): { volume: number; corners: number } {
    const { kind, size } = this.finish;
    const { area, middle } = SECTIONS[kind];
    const edges = this.edges();
    const length = sum(edges, ({ curve }) => curveLength(curve));
    const bending = sum(edges, ({ curve }) => turningOf(curve));
    const mitres = edges.flatMap(({ turns }) => turns.map((angle) => Math.tan(angle / 2)));
    const inset = middle * size;
    return {
      volume: area * size ** 2 * (length - inset * (bending + sum(mitres, Number))),
      corners: area * size ** 2 * inset * sum(mitres, Math.abs),
    };
  }

  private edges(): TopEdge[] {
    return this.rings.flatMap((ring) => {
      const curves = curvesOf(ring);
      const isFinished = ring.flatMap(({ wall }) =>
        wall.contour.curves.map(() => this.walls.has(wall)),
      );
      // Against a sharp edge the finish ends square.
      const turnAt = (i: number): number =>
        isFinished.at(i - 1) && isFinished[i]
          ? turn(tangentAt(curves.at(i - 1) ?? curves[i], 1), tangentAt(curves[i], 0))
          : 0;
      return curves.flatMap((curve, i): TopEdge[] =>
        isFinished[i] ? [{ curve, turns: [turnAt(i), turnAt((i + 1) % curves.length)] }] : [],
      );
    });
  }
}

/** The top is on the left of all its walls, so its rings run their way. */
const curvesOf = (ring: readonly Side[]): Curve[] =>
  ring.flatMap(({ wall }) => wall.contour.curves);

function turningOf(curve: Curve): number {
  const tangents = [0, ...SAMPLES, 1].map((t) => tangentAt(curve, t));
  return sum([...tangents.keys()].slice(1), (i) => turn(tangents[i - 1], tangents[i]));
}
