// What is round the parts or beside them. Skipping a real part is worse than keeping a frame, so
// each rule asks for evidence. docs/operations.md lists them.

import { channelsOf } from '../../base/color.js';
import { groupBy, leastBy } from '../../base/lists.js';
import { largest } from '../../base/numbers.js';
import { commandLine } from '../../base/shell.js';
import { areaOfBox, contains, grow, heightOf, widthOf } from '../../geometry/box.js';
import { shapeBounds } from '../../model/drawing.js';
import { isWhite } from '../../model/paint.js';
import { paperOf } from '../../model/papers.js';
import { borderOf } from '../../shape/select/kinds.js';
import {
  areaOfAll,
  byColor,
  isAllRound,
  type Item,
  LETTER,
  type Loop,
  loopsOf,
  strokedIn,
} from './survey.js';
import type { Sheet } from './verdicts.js';

/** In mm²: the size of a hole for a large screw. */
const SCREW_HOLE = 80;
/** In mm²: the least that a closed line off the page is taken for a part from. */
const SMALL_PART = 100;
/** In mm. People size a page, and draw to its edge, by eye. */
const ABOUT_THE_PAGE = 1;
/** In mm. A fill that sticks out of a stroke's box by less only colours it in. */
const UNDER_STROKE = 0.1;

export function offThePage(sheet: Sheet): void {
  const off = sheet.left.filter((item) => sheet.isKind(item, 'off-page'));
  const apart = new Set(off);
  const on = sheet.cuts.filter((item) => !apart.has(item));
  const roomy = grow(sheet.page, ABOUT_THE_PAGE);
  const largestOn = largest(loopsOf(on), ({ area }) => area);
  // Where the drawing spills over its edge, the page means nothing.
  if (off.length === 0 || largestOn === 0 || !on.every(({ box }) => contains(roomy, box))) return;
  const isPart = ({ item, area }: Loop): boolean => area > (item.isFill ? LETTER : SMALL_PART);
  if (loopsOf(off).some(isPart)) {
    sheet.doubts.push(
      'What lies off the page looks like parts. If it is not, give --skip off-page.',
    );
  } else sheet.decide('skip', off, 'what lies off the page looks like notes', 'off-page');
}

/** An unstroked rectangle under everything, which fills most of the page. */
export function backdrop(sheet: Sheet): void {
  for (const item of sheet.left) {
    if (!item.isFill || areaOfBox(item.box) < 0.7 * areaOfBox(sheet.page)) continue;
    const rest = sheet.cuts.filter((other) => other !== item && !isWhite(other.shape.source));
    const isPale = Math.min(...channelsOf(item.color)) >= 200;
    const holdsParts = loopsOf(rest).some((loop) =>
      sheet.around(loop).some((outer) => outer.item !== item),
    );
    const isCopy = rest.some(
      ({ box, isFill }) => !isFill && contains(grow(box, UNDER_STROKE), item.box),
    );
    const holes = sheet.cuts.filter(
      (other) => isScrewHole(other) && sheet.around(other).every((loop) => loop.item === item),
    );
    const looksBehind = isPale || isCopy || holdsParts;
    if (isRectangle(item) && rest.length > 0 && holes.length < 2 && looksBehind) {
      sheet.decide('skip', [item], 'it is a background under the drawing', 'frame');
    }
  }
}

const isRectangle = ({ shape }: Item): boolean => borderOf(shapeBounds(shape), [shape]).length > 0;
const isScrewHole = (item: Item): boolean => areaOfBox(item.box) < SCREW_HOLE && isAllRound(item);

/** A drawing sheet, as KiCad and CAD programs plot it round the real work. */
export function doubleBorder(sheet: Sheet): void {
  const border = sheet.left.filter((item) => sheet.isKind(item, 'frame'));
  const outer = leastBy(loopsOf(border), ({ area }) => -area);
  if (!outer || !isPageWide(sheet, outer)) return;
  const { color } = outer.item;
  const loops = loopsOf(sheet.cuts).filter((loop) => loop !== outer);
  const isDouble = loops.some(
    ({ item, isPlain, area }) => isPlain && area > 0.85 * outer.area && item.color === color,
  );
  if (
    isDouble &&
    loops.some(({ item, area }) => item.color !== color && area > 0.05 * outer.area)
  ) {
    const own = sheet.left.filter((item) => item.color === color);
    sheet.decide('skip', own, 'that colour draws a double border and a title block', color);
  }
}

/** The frame, or rectangles that have a colour to themselves. */
export function frame(sheet: Sheet): void {
  const loops = loopsOf(sheet.cuts);
  const inside = groupBy(loops, (loop) => sheet.around(loop)[0]);
  const border = sheet.left.filter((item) => sheet.isKind(item, 'frame'));
  const lone = [...byColor(strokedIn(sheet.left)).values()].filter((own) => own.every(isRectangle));
  for (const items of [border, ...lone]) {
    const outers = loopsOf(items.filter((item) => sheet.actionOf(item) === 'cut'));
    if (outers.length === 0 || outers.some((loop) => sheet.around(loop).length > 0)) continue;
    const readings = outers.map((outer) => readingOf(sheet, outer, inside));
    const name = items === border ? 'frame' : items[0].color;
    if (readings.every((reading) => reading === 'sheet')) {
      const reason =
        'the rectangle round the parts looks like the sheet, unless it is a plate that they are cut from';
      sheet.decide('skip', items, reason, name);
    } else if (
      readings.some((reading) => reading !== 'plate') &&
      (items === border || !border.includes(items[0]))
    ) {
      const flag = commandLine(['--skip', name]);
      sheet.doubts.push(
        `The rectangle round the drawing is taken for a part. If it is the sheet, give ${flag}.`,
      );
    }
  }
}

/** A plate has plain holes. A sheet holds parts, which have holes of their own or are shaped. */
function readingOf(
  sheet: Sheet,
  outer: Loop,
  inside: ReadonlyMap<Loop | undefined, Loop[]>,
): 'sheet' | 'plate' | 'either' {
  const children = inside.get(outer) ?? [];
  const hasHoles = (loop: Loop): boolean =>
    (inside.get(loop) ?? []).some(({ item }) => !item.isSolid || isWhite(item.shape.source));
  const holed = children.filter(hasHoles);
  const isWide = isPageWide(sheet, outer);
  const isPaper =
    isWide && paperOf(widthOf(sheet.page), heightOf(sheet.page), ABOUT_THE_PAGE) !== undefined;
  if (children.length === 0) return isPaper && sheet.cuts.length > 1 ? 'either' : 'plate';

  const screws = children.filter(
    (loop) => loop.isRound && loop.area < SCREW_HOLE && !hasHoles(loop),
  );
  const isInset = children.length === 1 && children[0].area > 0.5 * outer.area && !isWide;
  const isOwn = children.every(({ item }) => item.color !== outer.item.color);
  const large = children.filter((loop) => loop.area > LETTER && (hasHoles(loop) || !loop.isPlain));
  const areParts =
    areaOfAll(large) > 0.5 * areaOfAll(children) ||
    (holed.length === children.length && holed.length > 2);
  if (screws.length > 1 || isInset || !areParts) {
    return holed.length + large.length > 0 && screws.length < 2 ? 'either' : 'plate';
  }
  const areHoled = areaOfAll(holed) >= 0.5 * areaOfAll(children);
  const isSheet = areHoled
    ? isOwn || isWide || holed.length > 1
    : (isOwn && (isWide || holed.length > 0)) || (isPaper && large.length > 1);
  return isSheet ? 'sheet' : 'either';
}

const isPageWide = (sheet: Sheet, { area }: Loop): boolean => area > 0.75 * areaOfBox(sheet.page);
