// Markers: their content, placed at the vertices of a shape.
import { type Contour, isClosed } from '../../geometry/contour.js';
import { type Curve, hasLength, tangentAt } from '../../geometry/curve.js';
import { apply, compose, IDENTITY, rotation, scaling, translation } from '../../geometry/matrix.js';
import { degrees, type Point, turn } from '../../geometry/point.js';
import { phrase } from '../../model/message.js';
import { viewportClip } from './clip.js';
import type { ElementContext, Leaf, Reader } from './context.js';
import { lengthsOf } from './shapes.js';
import { angleOf, lengthOf } from './values/lengths.js';
import { fitViewBox, showsNothing, viewBoxOf } from './values/view-box.js';
import { leavesOf } from './walk.js';
import { type Element, lookUp, parseUrl, refersToMissing } from './xml/element.js';

interface Vertex {
  readonly at: Point;
  /** In degrees: halfway between the way in and the way out. */
  readonly angle: number;
}

const MARKABLE = new Set(['path', 'line', 'polyline', 'polygon']);
const X = { x: 1, y: 0 };

export function hasMarkers({ name }: Element, { style }: ElementContext): boolean {
  return (
    (style['marker-start'] !== 'none' ||
      style['marker-mid'] !== 'none' ||
      style['marker-end'] !== 'none') &&
    MARKABLE.has(name)
  );
}

export function* markerLeaves(
  reader: Reader,
  { element, context }: Leaf,
  contours: readonly Contour[],
): Generator<Leaf> {
  const vertices = contours.flatMap(verticesOf);
  const { id } = element.attributes;
  const groups = id ? [...context.groups, id] : context.groups;
  const places = {
    start: vertices.slice(0, 1),
    mid: vertices.slice(1, -1),
    end: vertices.slice(-1),
  };
  for (const place of ['start', 'mid', 'end'] as const) {
    const reference = parseUrl(context.style[`marker-${place}`])?.reference;
    const marker = lookUp(reader.document, reference);
    if (reference && marker?.name !== 'marker') {
      reader.warn('missing-reference', element, refersToMissing(phrase`the marker ${reference}`));
    }
    if (marker?.name !== 'marker' || context.via.includes(marker)) continue;
    for (const vertex of places[place]) {
      const angle = orientation(marker, vertex, place === 'start');
      const inner = contextAt(reader, marker, context, vertex.at, angle);
      if (inner) yield* leavesOf(reader, marker.children, { ...inner, groups });
    }
  }
}

function verticesOf(contour: Contour): Vertex[] {
  const { curves, start } = contour;
  const direction = (curve: Curve | undefined, t: number): Point | undefined =>
    curve && hasLength(curve) ? tangentAt(curve, t) : undefined;
  return [start, ...curves.map(({ to }) => to)].map((at, i) => {
    const wayIn = direction(curves[i - 1], 1);
    const wayOut =
      direction(curves[i] ?? (isClosed(contour) ? curves[0] : undefined), 0) ?? wayIn ?? X;
    const before = wayIn ?? (isClosed(contour) ? direction(curves.at(-1), 1) : undefined) ?? wayOut;
    return { at, angle: degrees(turn(X, before) + turn(before, wayOut) / 2) };
  });
}

function orientation(marker: Element, vertex: Vertex, isStart: boolean): number {
  const orient = marker.attributes.orient?.trim() ?? '0';
  if (orient === 'auto-start-reverse') return vertex.angle + (isStart ? 180 : 0);
  return orient === 'auto' ? vertex.angle : angleOf(orient) || 0;
}

function contextAt(
  reader: Reader,
  marker: Element,
  host: ElementContext,
  at: Point,
  angle: number,
): ElementContext | undefined {
  const style = reader.styleInPlace(marker);
  const length = lengthsOf(reader, marker, { style, viewport: host.viewport });
  const size = { width: length('markerWidth', 'x') ?? 3, height: length('markerHeight', 'y') ?? 3 };
  const viewBox = viewBoxOf(marker);
  const scale =
    marker.attributes.markerUnits === 'userSpaceOnUse'
      ? 1
      : (lengthOf(host.style['stroke-width'], 'diagonal', reader.metrics(host)) ?? 1);
  if (scale <= 0 || showsNothing(size, viewBox)) return undefined;
  const fit = viewBox ? fitViewBox(marker, viewBox, size) : IDENTITY;
  const anchor = apply(fit, { x: length('refX', 'x') ?? 0, y: length('refY', 'y') ?? 0 });
  const placed = compose(
    host.matrix,
    translation(at.x, at.y),
    rotation(angle),
    scaling(scale),
    translation(-anchor.x, -anchor.y),
  );
  const clips = [...host.clips, ...viewportClip(reader, style, size, placed)];
  return {
    ...host,
    style,
    host: host.style,
    matrix: compose(placed, fit),
    clips,
    via: [...host.via, marker],
    depth: host.depth + 1,
  };
}
