// The page: its true size, and where the root's coordinates lie on it.
import { SvgwireError } from '../../base/error.js';
import type { Size } from '../../geometry/box.js';
import { compose, scaling } from '../../geometry/matrix.js';
import type { Page } from '../../model/drawing.js';
import { phrase } from '../../model/message.js';
import { CSS_DPI, mmPer, type PhysicalUnit } from '../../model/units.js';
import type { Warnings } from '../../model/warnings.js';
import type { Style } from './css/style.js';
import { exporterOf } from './exporter.js';
import { refuseComma } from './values/commas.js';
import { lengthOf, MM_PER_ABSOLUTE, splitLength } from './values/lengths.js';
import { fitViewBox, viewBoxOf } from './values/view-box.js';
import { type Document, type Element, placeOf } from './xml/element.js';

export interface Root {
  /** A side that the file leaves open is NaN, until the drawing's far corner is known. */
  readonly page: Page;
  /** In user units, for percentages. */
  readonly viewport: Size;
  readonly unitsPerInch: number;
}

interface Side {
  readonly value: number;
  /** In mm. */
  readonly unit: number;
  readonly absolute: boolean;
}

/** A browser's size for an image that has none. */
const DEFAULT_VIEWPORT: Size = { width: 300, height: 150 };

/** How a file's size is to be read, where the user or `auto` has said. */
export interface ScaleOptions {
  readonly dpi?: number;
  readonly inputUnits?: PhysicalUnit;
}

/** With `inputUnits`, that is the user unit whatever the file says, and the page follows it. */
export function readRoot(
  document: Document,
  style: Style,
  { dpi, inputUnits }: ScaleOptions,
  warnings: Warnings,
): Root {
  const root = statedRoot(document, style, dpi, warnings);
  if (!inputUnits) return root;
  const { width, height, userToMm } = root.page;
  const unit = mmPer(inputUnits, dpi ?? CSS_DPI);
  const factor = unit / userToMm[0];
  const page = {
    width: width * factor,
    height: height * factor,
    userToMm: compose(scaling(factor), userToMm),
  };
  return { ...root, page };
}

function statedRoot(
  document: Document,
  style: Style,
  chosenDpi: number | undefined,
  warnings: Warnings,
): Root {
  const { root } = document;
  const dpi = chosenDpi ?? CSS_DPI;
  const px = mmPer('px', dpi);
  const [across, down] = (['width', 'height'] as const).map((name) =>
    readSide(root, name, style, px, warnings),
  );
  const viewBox = viewBoxOf(root);
  if (root.attributes.viewBox?.trim() && !viewBox) {
    warnings.add('bad-attribute', 'the viewBox is not valid, and was ignored.', placeOf(root));
  }
  if ([viewBox?.width, viewBox?.height, across?.value, down?.value].includes(0)) {
    throw new SvgwireError(
      'not-svg',
      'the page has a width or height of 0, so nothing can be placed on it. Give it a size.',
      placeOf(root),
    );
  }
  const exporter = exporterOf(document);
  const isSized = across?.absolute || down?.absolute;
  const physical = isSized && (viewBox || !exporter?.exporterDpi);
  const assumed =
    physical || chosenDpi !== undefined
      ? undefined
      : { dpi, ...exporter, ...(isSized && { isSized }) };

  // Working in one side's own unit keeps the scale free of rounding noise.
  const unit = viewBox ? (across?.unit ?? down?.unit ?? px) : px;
  let [width, height] = [across, down].map((side) =>
    side ? side.value * (side.unit / unit) : NaN,
  );
  if (!viewBox) {
    const viewport = {
      width: width || DEFAULT_VIEWPORT.width,
      height: height || DEFAULT_VIEWPORT.height,
    };
    return {
      page: { width: width * px, height: height * px, userToMm: scaling(px), assumed },
      viewport,
      unitsPerInch: dpi,
    };
  }
  width ||= (height * viewBox.width) / viewBox.height || viewBox.width;
  height ||= (width * viewBox.height) / viewBox.width;
  const userToMm = compose(scaling(unit), fitViewBox(root, viewBox, { width, height }));
  return {
    page: { width: width * unit, height: height * unit, userToMm, assumed },
    viewport: viewBox,
    unitsPerInch: CSS_DPI,
  };
}

function readSide(
  root: Element,
  name: 'width' | 'height',
  style: Style,
  px: number,
  warnings: Warnings,
): Side | undefined {
  const isFixed = (text?: string): boolean =>
    !/^(%|v|$)/.test(splitLength(text) ? splitLength(text)?.unit || 'px' : '');
  const text = isFixed(style[name]) ? style[name] : root.attributes[name];
  const length = splitLength(text);
  if (text?.trim() && text !== 'auto' && !(length && length.value >= 0)) {
    refuseComma(root, name, text, splitLength);
    const message = phrase`the page's ${name}, "${text}", is not a valid length, and was ignored.`;
    warnings.add('bad-attribute', message, placeOf(root));
  }
  if (!length || length.value < 0 || !isFixed(text)) return undefined;
  const mm = MM_PER_ABSOLUTE[length.unit];
  if (mm) return { value: length.value, unit: mm, absolute: true };
  const fontSize = Number(style['font-size']);
  const metrics = {
    viewport: DEFAULT_VIEWPORT,
    fontSize,
    root: { fontSize, size: DEFAULT_VIEWPORT, unitsPerInch: CSS_DPI },
  };
  return { value: lengthOf(text, 'x', metrics) ?? 0, unit: px, absolute: false };
}
