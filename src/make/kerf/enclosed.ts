// A hole that is picked without its outline looks like a part, and would get its kerf outside.
import { leastBy } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import type { Tolerances } from '../../base/tolerances.js';
import { signedArea } from '../../geometry/area.js';
import { contains, grow } from '../../geometry/box.js';
import { close, contourBounds, isClosed } from '../../geometry/contour.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { Context } from '../../kernel/context.js';
import { colorOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { nameAndPlace, otherName } from '../../model/finding.js';
import { andOthers, phrase } from '../../model/message.js';
import type { OperationOf } from '../../model/operation.js';
import { Chainer, lineAlong } from '../../shape/map/chains.js';
import { ownersRound } from '../../shape/map/enclosure.js';
import { jointsIn } from '../../shape/map/joints.js';
import { inward, mapOf } from '../../shape/map/map.js';
import type { FoundParts } from '../../shape/parts/parts.js';
import { locatorFor } from '../../shape/parts/sheet-map.js';

interface Options {
  readonly operationOf: OperationOf;
  readonly tolerances: Tolerances;
  readonly maxCrossings: number;
}

/** `others` are the contours that picking has left out. */
export function* warnOfEnclosed(
  picked: FoundParts,
  others: readonly DrawnContour[],
  { operationOf, tolerances, maxCrossings }: Options,
  { warnings }: Context,
): Task<void> {
  const isGuessed = ({ source }: DrawnContour): boolean => {
    const { tool, side } = operationOf(source);
    return tool.diameter > 0 && !side;
  };
  const inScrap = picked.dividers.filter(({ contour }) => isClosed(contour));
  const outlines = [...(yield* unnamedOutlines(picked)), ...inScrap].filter(isGuessed);
  if (outlines.length === 0) return;
  // A copy of an outline on another layer is not round it.
  const holds = (ring: DrawnContour, { contour }: DrawnContour): boolean =>
    contains(grow(contourBounds(ring.contour), -tolerances.gap), contourBounds(contour));
  const index = new BoxIndex(outlines, ({ contour }) => contourBounds(contour));
  const rings = ringsAmong(others, tolerances).filter((ring) =>
    index.near(contourBounds(ring.contour)).some((outline) => holds(ring, outline)),
  );
  if (rings.length === 0) return;

  const map = yield* mapOf(rings, { stage: 'regions', tolerance: tolerances.close, maxCrossings });
  const { entries } = inward(map);
  const found = outlines.flatMap((outline) => {
    const around = ownersRound(map, entries, map.faces.faceAt(outline.contour.start));
    const ring = leastBy(
      around.map((owner) => rings[owner]).filter((each) => holds(each, outline)),
      ({ contour }) => Math.abs(signedArea(contour)),
    );
    return ring ? { outline, ring } : [];
  });
  if (found.length === 0) return;
  const [{ outline, ring }] = found;
  const effect = inScrap.includes(outline)
    ? phrase`on the line`
    : phrase`as a part, with the kerf outside`;
  const fault = phrase`${nameAndPlace(outline)} lies in ${otherName(ring.source)}, which is left out, so it is cut ${effect}.${andOthers(found)}`;
  warnings.add(
    'lone-hole',
    phrase`${fault} For a hole give --side inside, and for a part --side outside.`,
    outline.source,
  );
}

/** `--part` settles only the part at its place. */
function* unnamedOutlines({ parts, named, map }: FoundParts): Task<DrawnContour[]> {
  const places = named.filter(({ kind }) => kind === 'part').map(({ at }) => at);
  const settled = new Set(places.length > 0 ? places.map(locatorFor(yield* map())) : []);
  return parts.filter((_, i) => !settled.has(i)).map(({ outline }) => outline);
}

/** The closed contours, and those that healing would close. */
function ringsAmong(contours: readonly DrawnContour[], tolerances: Tolerances): DrawnContour[] {
  const joints = jointsIn(contours, tolerances, colorOf);
  const loops = new Chainer(joints, tolerances.gap).loops();
  return [
    ...contours.filter(({ contour }) => isClosed(contour)),
    ...loops.map(({ entries }) => ({
      ...joints.drawnOf(entries[0]),
      contour: close(lineAlong(joints, entries)),
    })),
  ];
}
