// Flat SVG at true size: one group a layer, one path a shape, and no transforms or styles.
import { runsOf } from '../base/lists.js';
import { attributesText, namer } from '../base/markup.js';
import { plain } from '../base/numbers.js';
import { boxAt, heightOf, transformBox, widthOf } from '../geometry/box.js';
import { invert } from '../geometry/matrix.js';
import { pathText } from '../geometry/path-text.js';
import type { Curves } from '../make/sample/curves.js';
import { layerOf } from '../model/drawing.js';
import type { DrawnContour } from '../model/drawn.js';

const HAIRLINE_MM = 0.1;

export function* write({ contours: all, page, frame, decimals }: Curves): Generator<string> {
  // A page without a width would show nothing.
  const width = page.width || 1;
  const height = page.height || 1;
  const box = transformBox(boxAt(0, 0, width, height), invert(frame.toMm));
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<svg${attributesText({
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:inkscape': 'http://www.inkscape.org/namespaces/inkscape',
    width: `${plain(width, 9)}mm`,
    height: `${plain(height, 9)}mm`,
    viewBox: [box.minX, box.minY, widthOf(box), heightOf(box)]
      .map((value) => plain(value, 9))
      .join(' '),
    preserveAspectRatio: frame.toMm[0] === Math.abs(frame.toMm[3]) ? undefined : 'none',
    'stroke-width': plain(HAIRLINE_MM / frame.mmPerUnit, 9),
    'stroke-linecap': 'round',
  })}>\n`;
  const unique = namer();
  for (const contours of runsOf(all, ({ source }) => layerOf(source))) {
    const layer = layerOf(contours[0].source);
    if (layer !== undefined) {
      const label = { 'inkscape:groupmode': 'layer', 'inkscape:label': layer };
      yield `<g${attributesText({ id: unique(layer), ...label })}>\n`;
    }
    for (const shape of runsOf(contours, ({ source }) => source)) {
      for (const alike of runsOf(shape, isHatching)) yield pathOf(alike, decimals, unique);
    }
    if (layer !== undefined) yield '</g>\n';
  }
  yield '</svg>\n';
}

const isHatching = (drawn: DrawnContour): boolean => 'role' in drawn && drawn.role === 'hatch';

function pathOf(
  contours: readonly DrawnContour[],
  decimals: number,
  unique: (name: string) => string,
): string {
  const { source } = contours[0];
  // Hatching is lines. Filled, its zigzags would show as a chequer.
  const { id, stroke, fill, fillRule } = isHatching(contours[0])
    ? { ...source, stroke: source.stroke ?? source.fill, fill: undefined }
    : source;
  // Gradients and patterns are not carried over.
  const solid = (paint?: string): string | undefined => paint?.replace(/^url.*/s, '#808080');
  return `<path${attributesText({
    id: id && unique(id),
    fill: solid(fill) ?? 'none',
    'fill-rule': fill && fillRule === 'evenodd' ? fillRule : undefined,
    stroke: solid(stroke) ?? (fill ? undefined : '#000000'),
    d: contours.map(({ contour }) => pathText(contour, decimals)).join(' '),
  })}/>\n`;
}
