// The output's coordinates.
import type { Matrix } from '../geometry/matrix.js';
import type { Page } from './drawing.js';
import { CSS_DPI, mmPer, type Unit } from './units.js';

export interface Frame {
  readonly unit: Unit;
  readonly yUp: boolean;
  /** To mm from the page's top left corner. */
  readonly toMm: Matrix;
  /** The larger of the two scales, so that a tolerance in mm holds in both directions. */
  readonly mmPerUnit: number;
}

export interface Axes {
  readonly unit: Unit;
  readonly yUp: boolean;
  readonly dpi: number;
}

export function frameOf(page: Page, { unit, yUp, dpi }: Axes): Frame {
  const size = unit === 'user' ? 1 : mmPer(unit, dpi);
  const [sx, , , sy, x, y] = unit === 'user' ? page.userToMm : [size, 0, 0, size, 0, 0];
  const corner = page.corner ?? { x: -x || 0, y: 0 };
  const toMm: Matrix = yUp
    ? [sx, 0, 0, -sy, -corner.x || 0, page.height + corner.y]
    : [sx, 0, 0, sy, x, y];
  return { unit, yUp, toMm, mmPerUnit: Math.max(sx, sy) };
}

/** From a place, as every flag and message gives it, to mm from the page's top left corner. */
export const placeToPage = (page: Page): Matrix =>
  frameOf(page, { unit: 'mm', yUp: page.corner !== undefined, dpi: CSS_DPI }).toMm;
