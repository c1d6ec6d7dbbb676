// DXF of AutoCAD R12, for old cutters. It has no splines, subclasses or true colours.

import { ORIGIN } from '../../geometry/point.js';
import type { Curves } from '../../make/sample/curves.js';
import { colorOf, layerOf } from '../../model/drawing.js';
import { at, entitiesOf, type Tag } from './entities.js';
import {
  colorTags,
  headerTags,
  layerIn,
  layerNames,
  section,
  solidLine,
  TRUE_COLOR,
} from './tags.js';

const SUBCLASS = 100;

/** R12 takes 31 letters, digits and a few signs. Some are kept for a number that sets twins apart. */
const legalName = (layer: string): string =>
  layer
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w$-]/g, '_')
    .slice(0, 26) || '_';

export function* r12Pieces(curves: Curves): Generator<string> {
  const { decimals, frame } = curves;
  const layers = layerNames(curves, legalName);
  const lineTypes = table('LTYPE', ['CONTINUOUS'], solidLine('Solid line'));
  const layerTable = table('LAYER', [...new Set(layers.values())], layerIn('CONTINUOUS'));
  yield* section('HEADER', [headerTags('AC1009', frame.unit)], decimals);
  yield* section('TABLES', [lineTypes, layerTable], decimals);
  yield* section('ENTITIES', entitiesIn(curves, layers), decimals);
  yield '0\nEOF\n';
}

const table = (type: string, names: readonly string[], rest: readonly Tag[]): Tag[] => [
  [0, 'TABLE'],
  [2, type],
  [70, names.length],
  ...names.flatMap((name): Tag[] => [[0, type], [2, name], [70, 0], ...rest]),
  [0, 'ENDTAB'],
];

function* entitiesIn(
  { contours }: Curves,
  layers: ReadonlyMap<string | undefined, string>,
): Generator<Tag[]> {
  for (const { contour, source } of contours) {
    const layer: Tag = [8, layers.get(layerOf(source)) ?? '0'];
    const color = colorTags(colorOf(source)).filter(([code]) => code !== TRUE_COLOR);
    for (const { type, tags } of entitiesOf(contour, true)) {
      const own = tags.filter(([code]) => code !== SUBCLASS);
      if (type !== 'LWPOLYLINE') yield [[0, type], layer, ...color, ...own];
      else yield [[0, 'POLYLINE'], layer, ...color, ...withVertices(own, layer)];
    }
  }
}

/** Each vertex of the light polyline becomes an entity. */
function withVertices([, flags, ...points]: readonly Tag[], layer: Tag): Tag[] {
  return [
    [66, 1],
    ...at(10, ORIGIN),
    flags,
    ...points.flatMap((tag): Tag[] => (tag[0] === 10 ? [[0, 'VERTEX'], layer, tag] : [tag])),
    [0, 'SEQEND'],
    layer,
  ];
}
