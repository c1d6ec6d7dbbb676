import { apply, type Matrix } from './matrix.js';
import type { Point } from './point.js';

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const EMPTY: Box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };

export const boxAt = (x: number, y: number, width = 0, height = 0): Box => ({
  minX: x,
  minY: y,
  maxX: x + width,
  maxY: y + height,
});
export const isEmpty = (box: Box): boolean => box.minX > box.maxX;
export const widthOf = (box: Box): number => box.maxX - box.minX;
export const heightOf = (box: Box): number => box.maxY - box.minY;
export const sizeOf = (box: Box): Size => ({ width: widthOf(box), height: heightOf(box) });
export const boxOfSize = ({ width, height }: Size): Box => boxAt(0, 0, width, height);
export const areaOfBox = (box: Box): number => widthOf(box) * heightOf(box);
export const centerOf = (box: Box): Point => ({
  x: (box.minX + box.maxX) / 2,
  y: (box.minY + box.maxY) / 2,
});
export const grow = (box: Box, by: number): Box => ({
  minX: box.minX - by,
  minY: box.minY - by,
  maxX: box.maxX + by,
  maxY: box.maxY + by,
});
export const union = (a: Box, b: Box): Box => ({
  minX: Math.min(a.minX, b.minX),
  minY: Math.min(a.minY, b.minY),
  maxX: Math.max(a.maxX, b.maxX),
  maxY: Math.max(a.maxY, b.maxY),
});

export const contains = (a: Box, b: Box): boolean =>
  a.minX <= b.minX && a.minY <= b.minY && a.maxX >= b.maxX && a.maxY >= b.maxY;
export const areAlike = (a: Box, b: Box, slack: number): boolean =>
  contains(grow(a, slack), b) && contains(grow(b, slack), a);
export const overlaps = (a: Box, b: Box): boolean =>
  a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;

/** The largest absolute coordinate. */
export const reachOf = (box: Box): number =>
  isEmpty(box) ? 0 : Math.max(-box.minX, -box.minY, box.maxX, box.maxY);

export function boxAround<T>(items: readonly T[], boxOf: (item: T) => Box): Box {
  let { minX, minY, maxX, maxY } = EMPTY;
  for (const item of items) {
    const box = boxOf(item);
    minX = Math.min(minX, box.minX);
    minY = Math.min(minY, box.minY);
    maxX = Math.max(maxX, box.maxX);
    maxY = Math.max(maxY, box.maxY);
  }
  return { minX, minY, maxX, maxY };
}

export const pointBox = (point: Point): Box => boxAt(point.x, point.y);

export function cornersOf({ minX, minY, maxX, maxY }: Box): Point[] {
  return [
    { x: minX, y: minY },
    { x: maxX, y: minY },
    { x: maxX, y: maxY },
    { x: minX, y: maxY },
  ];
}

export const transformBox = (box: Box, m: Matrix): Box =>
  boxAround(cornersOf(box), (corner) => pointBox(apply(m, corner)));

/** 0 for a point inside it. */
export function distanceToBox({ x, y }: Point, box: Box): number {
  const across = Math.max(box.minX - x, x - box.maxX, 0);
  const down = Math.max(box.minY - y, y - box.maxY, 0);
  return Math.sqrt(across * across + down * down);
}
