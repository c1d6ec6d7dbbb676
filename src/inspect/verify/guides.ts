// The drawing as the lines that a tool must keep to. It is measured by distances alone.
import { NOISE } from '../../base/tolerances.js';
import { signedArea } from '../../geometry/area.js';
import { type Box, centerOf, heightOf, pointBox, widthOf } from '../../geometry/box.js';
import {
  type Contour,
  contourBounds,
  isClosed,
  isDot,
  reverseContour,
} from '../../geometry/contour.js';
import { type Curve, hasLength, line, pointAt, tangentAt } from '../../geometry/curve.js';
import { curveBounds } from '../../geometry/extent.js';
import { nearestWithin } from '../../geometry/nearest.js';
import {
  add,
  distance,
  dot,
  norm,
  perpendicular,
  type Point,
  subtract,
  times,
} from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { Outline } from '../../geometry/search/outline.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Operation, OperationOf } from '../../model/operation.js';
import { type Region, ringsOf } from '../../model/part.js';
import type { Workpiece } from '../../model/workpiece.js';
import type { Criteria } from './criteria.js';

/** In mm: how far round a point an edge is first looked for. */
const FIRST_REACH = 1;

/** A part, or an area to clear or hatch. */
export class Body {
  readonly box: Box;
  private outline?: Outline;
  /** The last point that was measured, which bounds the distance of one beside it. */
  private last?: { readonly point: Point; readonly distance: number };

  constructor(
    readonly region: Region,
    readonly operation: Operation,
  ) {
    this.box = contourBounds(region.outline.contour);
  }

  holds(point: Point): boolean {
    return this.rings.winding(point) % 2 !== 0;
  }

  /** From its nearest edge. */
  distanceTo(point: Point): number {
    const { last } = this;
    const most = last ? last.distance + distance(last.point, point) + NOISE : Infinity;
    let least = Infinity;
    for (let reach = Math.min(most, FIRST_REACH); ; reach = Math.min(most, 2 * reach)) {
      for (const curve of this.rings.index.near(pointBox(point), reach)) {
        least = nearestWithin(curve, point, least)?.distance ?? least;
      }
      if (least <= reach || reach === most) break;
    }
    this.last = { point, distance: least };
    return least;
  }

  private get rings(): Outline {
    return (this.outline ??= new Outline(ringsOf(this.region).map(({ contour }) => contour)));
  }
}

export interface Guide {
  readonly id: number;
  readonly drawn: DrawnContour;
  readonly operation: Operation;
  /** A wall bounds a part, and a rim an area. A track is followed for its own sake. */
  readonly kind: 'wall' | 'rim' | 'track';
  /** A tool that keeps to one side is on their right. A dot is one line of no length. */
  readonly curves: readonly Curve[];
  /** How far to that side its centre is. */
  readonly offset: number;
  readonly body?: Body;
  /** Set for a part's own outer edge, where the tool goes outside it. */
  readonly isOutline?: boolean;
  /** Set where it need not be followed. */
  readonly isOptional?: boolean;
  readonly isDivider?: boolean;
}

export interface Edge {
  readonly curve: Curve;
  readonly guide: Guide;
  /** Its place among the guide's curves. */
  readonly index: number;
  readonly box: Box;
}

export interface Guides {
  readonly all: readonly Guide[];
  readonly edges: BoxIndex<Edge>;
  readonly parts: BoxIndex<Body>;
  readonly areas: BoxIndex<Body>;
  /** What is to be drilled, but has no centre. */
  readonly notRound: readonly DrawnContour[];
}

type Draft = Omit<Guide, 'id'>;

/** As a share of its width: how far from round a circle to drill may be. */
const OUT_OF_ROUND = 0.03;

/** `enclosed` are the parts of a workpiece that has none of its own. Its lines go round them. */
export function guidesOf(
  workpiece: Workpiece,
  { operationOf, tolerance }: Criteria,
  enclosed: readonly Region[] = [],
): Guides {
  const bodyOf = (region: Region): Body => new Body(region, operationOf(region.outline.source));
  const parts = (workpiece.parts ?? enclosed).map(bodyOf);
  const areas = workpiece.areas.map(bodyOf);
  const trackOf = (drawn: DrawnContour): Draft => {
    const operation = operationOf(drawn.source);
    const curves = operation.kind === 'drill' ? [] : drawn.contour.curves.filter(hasLength);
    const at = centerOf(contourBounds(drawn.contour));
    return {
      drawn,
      operation,
      kind: 'track',
      offset: 0,
      curves: curves.length > 0 ? curves : [line(at, at)],
    };
  };
  const dividerOf = (drawn: DrawnContour): Draft => {
    const { side = 'on' } = operationOf(drawn.source);
    const hasSide = side !== 'on' && isClosed(drawn.contour);
    return hasSide
      ? wallOf(drawn, side === 'outside', operationOf)
      : { ...trackOf(drawn), isDivider: true };
  };
  const isNotRound = ({ contour, source }: DrawnContour): boolean =>
    operationOf(source).kind === 'drill' && !isRound(contour, tolerance);
  const walls = parts.flatMap((part) =>
    ringsOf(part.region).map((ring, i) => wallOf(ring, i === 0, operationOf, part)),
  );
  const drafts: Draft[] = [
    ...(workpiece.parts ? walls : walls.map((wall) => ({ ...wall, isOptional: true }))),
    ...workpiece.slugs.flatMap((slug) =>
      ringsOf(slug).map((ring, i) => wallOf(ring, i > 0, operationOf)),
    ),
    ...areas.filter(({ operation }) => operation.kind !== 'cut').flatMap(rimsOf),
    ...workpiece.lines.filter((drawn) => !isNotRound(drawn)).map(trackOf),
    ...workpiece.dividers.map(dividerOf),
  ];
  const all = drafts.map((draft, id) => Object.assign({ id }, draft));
  const edges = all.flatMap((guide) =>
    guide.curves.map((curve, index) => ({ curve, guide, index, box: curveBounds(curve) })),
  );
  const boxOf = ({ box }: { box: Box }): Box => box;
  return {
    all,
    edges: new BoxIndex(edges, boxOf),
    parts: new BoxIndex(parts, boxOf),
    areas: new BoxIndex(areas, boxOf),
    notRound: workpiece.lines.filter(isNotRound),
  };
}

/** Turned so that its right is outside it, or inside. */
function curvesRound({ contour }: DrawnContour, hasToolOutside: boolean): Curve[] {
  const turned = signedArea(contour) > 0 === hasToolOutside ? contour : reverseContour(contour);
  return turned.curves.filter(hasLength);
}

const isUndrawn = ({ source }: DrawnContour, { hatching }: Operation): boolean =>
  hatching?.only === true || source.shows === 'fill';

/** A ring whose tool is not on the scrap's side, or that bounds no known part, is only a track. */
function wallOf(
  drawn: DrawnContour,
  hasScrapOutside: boolean,
  operationOf: OperationOf,
  body?: Body,
): Draft {
  const operation = operationOf(drawn.source);
  const usual = hasScrapOutside ? 'outside' : 'inside';
  const { side = usual } = operation;
  const isOutline = (side === 'on' ? usual : side) === 'outside';
  const kind = body && side === usual ? 'wall' : 'track';
  const offset = side === 'on' ? 0 : operation.tool.diameter / 2;
  const isOptional = isUndrawn(drawn, operation);
  return {
    drawn,
    operation,
    kind,
    offset,
    body,
    isOutline,
    isOptional,
    curves: curvesRound(drawn, isOutline),
  };
}

function rimsOf(body: Body): Draft[] {
  const { operation } = body;
  const offset =
    operation.kind === 'pocket' || operation.side === 'inside' ? operation.tool.diameter / 2 : 0;
  return ringsOf(body.region).map((drawn, i) => {
    const isOptional = operation.kind !== 'pocket' && isUndrawn(drawn, operation);
    return {
      drawn,
      operation,
      kind: 'rim',
      offset,
      body,
      isOptional,
      curves: curvesRound(drawn, i > 0),
    };
  });
}

function isRound(contour: Contour, tolerance: number): boolean {
  if (isDot(contour)) return true;
  const box = contourBounds(contour);
  const radius = (widthOf(box) + heightOf(box)) / 4;
  const slack = Math.max(tolerance, OUT_OF_ROUND * widthOf(box));
  const isOnRim = (point: Point): boolean =>
    Math.abs(distance(point, centerOf(box)) - radius) <= slack;
  return (
    isClosed(contour) &&
    contour.curves.every((curve) => isOnRim(curve.from) && isOnRim(pointAt(curve, 0.5)))
  );
}

export const rightOf = (curve: Curve, t: number): Point =>
  times(perpendicular(tangentAt(curve, t)), -1);

/** Whether a point is to the guide's right, by its nearest place on that edge. */
export function isToRight({ curve, guide, index }: Edge, t: number, point: Point): boolean {
  const { curves } = guide;
  let right = rightOf(curve, t);
  // At a vertex the side goes by the mean of the two curves'.
  if (t === 0) right = add(right, rightOf(curves.at(index - 1) ?? curve, 1));
  if (t === 1) right = add(right, rightOf(curves[(index + 1) % curves.length], 0));
  if (guide.body && norm(right) < CUSP) return guide.body.holds(point) === (guide.kind === 'rim');
  return dot(right, subtract(point, pointAt(curve, t))) >= 0;
}

/** Where two sides' normals nearly cancel, their mean says nothing. */
const CUSP = 0.05;
