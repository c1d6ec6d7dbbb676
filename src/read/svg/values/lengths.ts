// Lengths with units, as user units.
import type { Size } from '../../../geometry/box.js';
import { MM_PER_INCH } from '../../../model/units.js';

/** What relative units refer to. */
export interface Metrics {
  /** Of the nearest viewport, or of whatever else percentages are a share of. */
  readonly viewport: Size;
  readonly fontSize: number;
  readonly root: { readonly fontSize: number; readonly size: Size; readonly unitsPerInch: number };
}

export type Axis = 'x' | 'y' | 'diagonal';

const LENGTH =
  /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(|%|px|mm|cm|in|pt|pc|q|r?em|ex|ch|vw|vh|vmin|vmax)$/;

export const MM_PER_ABSOLUTE: Readonly<Record<string, number | undefined>> = {
  mm: 1,
  cm: 10,
  q: 0.25,
  in: MM_PER_INCH,
  pt: MM_PER_INCH / 72,
  pc: MM_PER_INCH / 6,
};

export function splitLength(text: string | undefined): { value: number; unit: string } | undefined {
  const match = LENGTH.exec(text?.trim().toLowerCase() ?? '');
  return match && Number.isFinite(Number(match[1]))
    ? { value: Number(match[1]), unit: match[2] }
    : undefined;
}

/** Nothing where the text is not a length. */
export function lengthOf(
  text: string | undefined,
  axis: Axis,
  metrics: Metrics,
): number | undefined {
  const length = splitLength(text);
  if (!length) return undefined;
  return length.unit === '%'
    ? (length.value * extent(metrics.viewport, axis)) / 100
    : length.value * unitSize(length.unit, metrics);
}

export function lengthList(text: string | undefined, axis: Axis, metrics: Metrics): number[] {
  const lengths = (text?.match(/[^\s,]+/g) ?? []).map((item) => lengthOf(item, axis, metrics));
  return lengths.every((length) => length !== undefined) ? lengths : [];
}

function extent({ width, height }: Size, axis: Axis): number {
  if (axis === 'diagonal') return Math.sqrt((width * width + height * height) / 2);
  return axis === 'x' ? width : height;
}

function unitSize(unit: string, { fontSize, root }: Metrics): number {
  if (unit === '' || unit === 'px') return 1;
  const mm = MM_PER_ABSOLUTE[unit];
  if (mm) return (mm * root.unitsPerInch) / MM_PER_INCH;
  const vw = root.size.width / 100;
  const vh = root.size.height / 100;
  // CSS takes half an em for ex and ch where the font is not known.
  const relative: Record<string, number> = {
    em: fontSize,
    ex: fontSize / 2,
    ch: fontSize / 2,
    rem: root.fontSize,
    vw,
    vh,
  };
  return relative[unit] ?? (unit === 'vmin' ? Math.min(vw, vh) : Math.max(vw, vh));
}

const DEGREES_PER: Readonly<Record<string, number>> = {
  '': 1,
  deg: 1,
  grad: 0.9,
  rad: 180 / Math.PI,
  turn: 360,
};

/** In degrees; NaN where the text is not an angle. */
export function angleOf(text: string): number {
  const [, value, unit] = /^([-+.\de]+)(|deg|grad|rad|turn)$/.exec(text.trim().toLowerCase()) ?? [];
  return Number(value) * DEGREES_PER[unit];
}
