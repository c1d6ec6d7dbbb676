// DXF of AutoCAD R12, for old cutters. It has no splines, subclasses, line weights or true colours.

import { ORIGIN } from '../../geometry/point.js';
import type { Curves } from '../../make/sample/curves.js';
import { at, entitiesOf, type Tag } from './entities.js';
import { CODES, type Entry, lineTypeTags, Styles } from './styles.js';
import { headerTags, section } from './tags.js';

const SUBCLASS = 100;
const LATER = new Set([SUBCLASS, CODES.scale, CODES.element, CODES.weight, CODES.trueColor]);

const forR12 = (tags: readonly Tag[]): Tag[] => tags.filter(([code]) => !LATER.has(code));

/** R12 takes 31 letters, digits and a few signs. Some are kept for a number that sets twins apart. */
const legalName = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w$-]/g, '_')
    .slice(0, 26) || '_';

export function* r12Pieces(curves: Curves): Generator<string> {
  const { decimals, frame } = curves;
  const styles = new Styles(curves, legalName, 'CONTINUOUS');
  const solid: Entry = ['CONTINUOUS', lineTypeTags('Solid line')];
  const tables = [table('LTYPE', [solid, ...styles.lineTypes]), table('LAYER', styles.layers)];
  yield* section('HEADER', [headerTags('AC1009', frame.unit)], decimals);
  yield* section('TABLES', tables, decimals);
  yield* section('ENTITIES', entitiesIn(curves, styles), decimals);
  yield '0\nEOF\n';
}

const table = (type: string, entries: readonly Entry[]): Tag[] => [
  [0, 'TABLE'],
  [2, type],
  [70, entries.length],
  ...entries.flatMap(([name, tags]): Tag[] => [[0, type], [2, name], [70, 0], ...forR12(tags)]),
  [0, 'ENDTAB'],
];

function* entitiesIn({ contours }: Curves, styles: Styles): Generator<Tag[]> {
  for (const { contour, source } of contours) {
    const layer: Tag = [CODES.layer, styles.layerNameOf(source)];
    const style = forR12(styles.tagsOf(source));
    for (const { type, tags } of entitiesOf(contour, true)) {
      const own = forR12(tags);
      if (type !== 'LWPOLYLINE') yield [[0, type], layer, ...style, ...own];
      else yield [[0, 'POLYLINE'], layer, ...style, ...withVertices(own, layer)];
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
