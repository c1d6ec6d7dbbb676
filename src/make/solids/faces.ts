// From a relief to the faces, edges and vertices of its solid.
import { remembered } from '../../base/lists.js';
import type { Contour } from '../../geometry/contour.js';
import type { Curve } from '../../geometry/curve.js';
import { onceAt, type Point } from '../../geometry/point.js';
import type { EdgeUse, LevelFace, Solid, SolidEdge, Vertex, WallFace } from '../../model/solid.js';
import type { Flat, Relief, Side, Wall } from './relief.js';

const forward = (edge: SolidEdge): EdgeUse => ({ edge, isForward: true });
const backward = (uses: readonly EdgeUse[]): EdgeUse[] =>
  uses.map(({ edge, isForward }) => ({ edge, isForward: !isForward })).reverse();

/** The vertices above one point, and the upright edges from each to the next. */
class Corner {
  private readonly vertices: Vertex[] = [];
  private readonly edges = new Map<Vertex, EdgeUse>();

  constructor(private readonly at: Point) {}

  vertexAt(z: number): Vertex {
    const { vertices, at } = this;
    const known = vertices.find((vertex) => vertex.z === z);
    if (known) return known;
    const vertex = { at, z };
    vertices.push(vertex);
    vertices.sort((a, b) => a.z - b.z);
    return vertex;
  }

  /** Only once all its vertices are known. */
  upward(bottom: number, top: number): EdgeUse[] {
    const own = this.vertices.filter(({ z }) => z >= bottom && z <= top);
    return own
      .slice(1)
      .map((to, i) => remembered(this.edges, to, () => forward({ from: own[i], to })));
  }
}

export function solidOf({ walls, flats, base }: Relief): Solid {
  const cornerAt = onceAt((point) => new Corner(point));
  const spans = walls.map(({ contour, bottom, top }) =>
    contour.curves.map((curve) => {
      const start = cornerAt(curve.from);
      const end = cornerAt(curve.to);
      const edgeAt = (z: number): SolidEdge => ({
        from: start.vertexAt(z),
        to: end.vertexAt(z),
        curve,
      });
      return { curve, start, end, foot: edgeAt(bottom), top: edgeAt(top) };
    }),
  );
  const faces = new Map(walls.map((wall, i) => [wall, spans[i].map(wallFaceOf)]));
  const underside = levelFaceOf(base, faces);
  return {
    walls: [...faces.values()].flat(),
    levels: [
      { z: 0, facesUp: false, loops: underside.loops.map(backward) },
      ...flats.map((flat) => levelFaceOf(flat, faces)),
    ],
  };
}

interface Span extends Omit<WallFace, 'loop'> {
  readonly start: Corner;
  readonly end: Corner;
}

function wallFaceOf({ curve, start, end, foot, top }: Span): WallFace {
  const heights = [foot.from.z, top.from.z] as const;
  const back = backward([...start.upward(...heights), forward(top)]);
  return { curve, foot, top, loop: [forward(foot), ...end.upward(...heights), ...back] };
}

function levelFaceOf({ z, rings }: Flat, faces: ReadonlyMap<Wall, WallFace[]>): LevelFace {
  const usesOf = ({ wall, isForward }: Side): EdgeUse[] => {
    const uses =
      faces.get(wall)?.map(({ foot, top }) => forward(wall.top === z ? top : foot)) ?? [];
    return isForward ? uses : backward(uses);
  };
  return { z, facesUp: true, loops: rings.map((ring) => ring.flatMap(usesOf)) };
}

/** A region without a height. Rings that touch share their vertex. */
export function sheetOf(rings: readonly Contour[]): LevelFace {
  const vertexAt = onceAt((at): Vertex => ({ at, z: 0 }));
  const useOf = (curve: Curve): EdgeUse =>
    forward({ from: vertexAt(curve.from), to: vertexAt(curve.to), curve });
  return { z: 0, facesUp: true, loops: rings.map(({ curves }) => curves.map(useOf)) };
}
