// Cuts that reach past a neighbouring line, where `--side` or several tools make the kerfs unlike.
import { largest } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { FEATURE_SLACK } from '../../base/tolerances.js';
import { signedArea } from '../../geometry/area.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { otherName } from '../../model/finding.js';
import { type Message, phrase } from '../../model/message.js';
import type { OperationOf } from '../../model/operation.js';
import { type Narrow, narrowsIn } from '../../shape/offset/narrows.js';
import { type RegionContext, warn } from '../../shape/regions/context.js';

/** A drawn ring, with the material on its left. */
export interface Wall {
  readonly ring: DrawnContour;
  /** The same for the rings of one piece of material. */
  readonly piece: unknown;
  /** Whether its part is among those that `warnOfOverlaps` compares. */
  readonly isCompared: boolean;
}

/** In mm: how far a wall's cut goes to each side of its line. */
interface Cut extends Wall {
  readonly width: number;
  readonly inMaterial: number;
  readonly inScrap: number;
}

export function* warnOfWalls(
  walls: readonly Wall[],
  operationOf: OperationOf,
  context: RegionContext,
): Task<void> {
  const cuts = walls.map((wall) => cutAlong(wall, operationOf));
  if (cuts.every(({ inMaterial, width }) => inMaterial === 0 && width === cuts[0].width)) return;
  const limit = largest(cuts, ({ width, inMaterial }) => Math.max(width, 2 * inMaterial));
  const rings = walls.map(({ ring }) => ring);
  const told = new Set<string>();
  for (const narrow of yield* narrowsIn(rings, limit, context.closeTolerance)) {
    const [a, b] = narrow.rings.map((i) => cuts[i]);
    const pair = String(narrow.rings);
    if (a === b || told.has(pair)) continue;
    const message =
      a.piece === b.piece
        ? severed(a, b, narrow)
        : (overrun(a, b, narrow) ?? overrun(b, a, narrow));
    if (!message) continue;
    told.add(pair);
    warn(context, 'too-close', a.ring, message);
  }
}

function cutAlong(wall: Wall, operationOf: OperationOf): Cut {
  const { side, tool } = operationOf(wall.ring.source);
  const width = tool.diameter;
  const material = signedArea(wall.ring.contour) > 0 ? 'inside' : 'outside';
  const inMaterial = side === 'on' ? width / 2 : Number(side === material) * width;
  return { ...wall, width, inMaterial, inScrap: width - inMaterial };
}

function severed(a: Cut, b: Cut, { width, at }: Narrow): Message | undefined {
  const taken = a.inMaterial + b.inMaterial;
  if (taken === 0 || taken < width - FEATURE_SLACK) return undefined;
  const fault = phrase`${nameOf(a.ring.source)} and ${otherName(b.ring.source)} are too close for their --side at ${at}`;
  return phrase`${fault}: the kerf takes ${taken} of a wall of ${width}, and so cuts through it.`;
}

/** Across scrap. Two cuts that both have a side of their own may overlap, as far as those sides allow. */
function overrun(own: Cut, other: Cut, { width, at }: Narrow): Message | undefined {
  const allowed = own.inMaterial > 0 ? other.inMaterial : 0;
  if (own.inScrap <= width + allowed + FEATURE_SLACK) return undefined;
  const pathsCross = width < (own.inScrap - own.inMaterial + other.inScrap - other.inMaterial) / 2;
  if (own.isCompared && other.isCompared && pathsCross) return undefined;
  const fault = phrase`${nameOf(own.ring.source)} and ${otherName(other.ring.source)} are too close for a kerf of ${own.width} at ${at}`;
  return phrase`${fault}: the cut of the first goes ${own.inScrap - width} past the line of the second.`;
}
