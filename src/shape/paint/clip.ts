// Cuts exact curves where they cross the border of a clip area.
import { PARAMETER_NOISE } from '../../base/tolerances.js';
import { type Box, boxAround, grow, pointBox } from '../../geometry/box.js';
import { type Contour, contourBounds, contourLength, piecesLeft } from '../../geometry/contour.js';
import { type Curve, hasLength, pointAt, slice } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { curveLength } from '../../geometry/length.js';
import type { Point } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { crossings, sharedSpans } from '../../geometry/search/meeting.js';
import { fills, Outline } from '../../geometry/search/outline.js';
import { mergeSpans, type Span, spansAt, within } from '../../geometry/spans.js';
import type { ClipArea, ClipPart } from '../../model/untrimmed.js';

/**
 * Off centre and more than one, because a symmetric curve may touch the border just at its middle.
 */
const PROBES = [0.381966, 0.707107, 0.05, 0.95];

type Outlined = { readonly part: ClipPart; readonly outline: Outline };

export class Clipper {
  private readonly indexes = new WeakMap<ClipArea, BoxIndex<Outlined>>();

  /** What is within `tolerance` of the border lies on it, and stays. */
  constructor(private readonly tolerance: number) {}

  clip(contour: Contour, area: ClipArea): Contour[] {
    const box = grow(contourBounds(contour), this.tolerance);
    if (contour.curves.length === 0 || this.borderNear(area, box).length === 0) {
      return this.shows(area, contour.start) ? [contour] : [];
    }
    const curves = contour.curves.filter(hasLength);
    const shown = curves.map((curve) => this.shownSpans(curve, area));
    if (shown.every((spans) => spans.length === 1 && spans[0][0] === 0 && spans[0][1] === 1)) {
      return [contour];
    }
    // A contour that only touches the area from outside leaves a speck.
    return piecesLeft(contour, shown).filter((piece) => contourLength(piece) > 2 * this.tolerance);
  }

  /** Whether the box is wholly inside the area or wholly outside it, but for the tolerance. */
  isClearOf(area: ClipArea, box: Box): boolean {
    const inner = grow(box, -this.tolerance);
    const isThin = inner.minX > inner.maxX || inner.minY > inner.maxY;
    return this.borderNear(area, isThin ? box : inner).length === 0;
  }

  private shownSpans(curve: Curve, area: ClipArea): Span[] {
    const box = grow(curveBounds(curve), this.tolerance);
    const cuts = this.borderNear(area, box).flatMap((border) => {
      const shared = sharedSpans(curve, border, this.tolerance);
      const lasting = shared.filter((span) => !this.isSpeck(curve, span));
      return [...lasting.flat(), ...crossings(curve, border, lasting).map(([t]) => t)];
    });
    const inner = cuts.filter((t) => t > PARAMETER_NOISE && t < 1 - PARAMETER_NOISE);
    const shown = spansAt(inner).filter((span) =>
      PROBES.every((share) => this.shows(area, pointAt(curve, within(span, share)))),
    );
    return mergeSpans(shown).filter(
      (span) => span[1] - span[0] === 1 || !this.isSpeck(curve, span),
    );
  }

  private isSpeck(curve: Curve, span: Span): boolean {
    return curveLength(slice(curve, ...span)) <= 2 * this.tolerance;
  }

  private partsNear(area: ClipArea, box: Box): Outlined[] {
    let index = this.indexes.get(area);
    if (!index) {
      const parts = area.parts
        .filter(({ contours }) => contours.length > 0)
        .map((part) => ({ part, outline: new Outline(part.contours) }));
      index = new BoxIndex(parts, ({ part }) => boxAround(part.contours, contourBounds));
      this.indexes.set(area, index);
    }
    return index.near(box);
  }

  private borderNear(area: ClipArea, box: Box): Curve[] {
    return this.partsNear(area, box).flatMap(({ part, outline }) => [
      ...outline.index.near(box),
      ...part.clips.flatMap((inner) => this.borderNear(inner, box)),
    ]);
  }

  private shows(area: ClipArea, point: Point): boolean {
    return this.partsNear(area, grow(pointBox(point), this.tolerance)).some(
      ({ part, outline }) =>
        (fills(part.rule, outline.winding(point)) || outline.touches(point, this.tolerance)) &&
        part.clips.every((inner) => this.shows(inner, point)),
    );
  }
}
