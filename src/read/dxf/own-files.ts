// What only a DXF that svgwire wrote has.

import { OWN_DXF } from '../../base/own-dxf.js';
import { OWN_DXF_ROUNDING } from '../../base/tolerances.js';
import { chain, type Contour, endOf, isDot, reverseContour } from '../../geometry/contour.js';
import { distance, type Point } from '../../geometry/point.js';
import { weldAll } from '../../geometry/weld.js';
import type { UntrimmedShape } from '../../model/untrimmed.js';
import type { DxfDocument } from './document.js';

export const isOwnFile = ({ header }: DxfDocument): boolean =>
  header.get('$HANDSEED')?.text(5)?.toUpperCase() === OWN_DXF.handleSeed;

/** A closed contour that needed several entities is a group of them, in order. */
export function withGroupsJoined(
  shapes: readonly UntrimmedShape[],
  { groups }: DxfDocument,
): UntrimmedShape[] {
  const byHandle = new Map(shapes.map((shape) => [shape.source.id, shape]));
  const replaced = new Map<UntrimmedShape, UntrimmedShape[]>();
  for (const group of groups.filter((each) => each.text(300) === OWN_DXF.closedGroup)) {
    const handles = group.values.filter((_, i) => group.codes[i] === 340);
    const members = handles.flatMap((handle) => byHandle.get(String(handle)) ?? []);
    const contour =
      members.length === handles.length && ringOf(members.flatMap(({ contours }) => contours));
    if (!contour) continue;
    for (const member of members) replaced.set(member, []);
    replaced.set(members[0], [{ ...members[0], contours: [contour] }]);
  }
  return shapes.flatMap((shape) => replaced.get(shape) ?? shape);
}

/** DXF's arcs all run one way, so some pieces are turned round. */
function ringOf(pieces: readonly Contour[]): Contour | undefined {
  if (pieces.length < 2 || pieces.some(isDot)) return undefined;
  const meets = (end: Point, { start }: Contour): boolean =>
    distance(end, start) <= OWN_DXF_ROUNDING;
  for (const first of [pieces[0], reverseContour(pieces[0])]) {
    const ring = [first];
    for (const piece of pieces.slice(1)) {
      ring.push(meets(endOf(ring[ring.length - 1]), piece) ? piece : reverseContour(piece));
    }
    if (ring.every((piece, i) => meets(endOf(piece), ring[(i + 1) % ring.length]))) {
      const runs = ring.map(({ curves }) => curves);
      return chain(weldAll(runs, true, OWN_DXF_ROUNDING), 'z');
    }
  }
  return undefined;
}
