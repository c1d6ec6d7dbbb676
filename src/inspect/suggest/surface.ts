// What only marks a part's surface. docs/operations.md lists these rules.

import { groupBy, leastBy } from '../../base/lists.js';
import { largest, sum } from '../../base/numbers.js';
import { UNSEEN } from '../../base/tolerances.js';
import { signedArea } from '../../geometry/area.js';
import { areAlike, areaOfBox, centerOf, contains, pointBox } from '../../geometry/box.js';
import { type Contour, contourBounds, contourLength, endOf } from '../../geometry/contour.js';
import { degrees, distance, subtract, turn } from '../../geometry/point.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import { spansArea } from '../../model/paint.js';
import { hasDashes } from '../../model/untrimmed.js';
import { isGrey } from './stated.js';
import {
  areaOfAll,
  byColor,
  fillsIn,
  isAllRound,
  isPaper,
  type Item,
  LETTER,
  type Loop,
  loopsOf,
  shareOf,
  strokedIn,
} from './survey.js';
import type { Sheet } from './verdicts.js';

/** Where strokes outline the parts, unstroked fills are artwork on them. */
export function fillsOnParts(sheet: Sheet): void {
  const outlines = loopsOf(strokedIn(sheet.cuts));
  const fills = fillsIn(sheet.left);
  if (outlines.length === 0 || fills.length === 0) return;
  const index = new BoxIndex(strokedIn(sheet.cuts), ({ box }) => box);
  const isCopy = ({ box }: Item): boolean =>
    index.near(box).some((other) => areAlike(box, other.box, UNSEEN));
  const isOutermost = (item: Item): boolean => sheet.around(item).length <= 1;
  const copies = fills.filter((item) => !isPaper(item) && isOutermost(item) && isCopy(item));
  sheet.decide('skip', copies, 'these fills only colour in what the strokes outline', 'fills');

  const isPart = (item: Item): boolean =>
    sheet.around(item).length === 0 &&
    item.contours.some(({ contour }) => Math.abs(signedArea(contour)) > LETTER / 4);
  const isOnPart = (item: Item): boolean => sheet.around(item).length > 0 && !isPart(item);
  const marks = [...byColor(fills.filter((item) => !isPaper(item))).values()]
    .filter((group) => !group.some(isPart) || shareOf(group, isOnPart) > 0.5)
    .flat();
  const holes = marks.length > 0 ? fills.filter(isPaper) : [];
  const areHoles = shareOf(marks, isAllRound) === 1;
  const doubt = areHoles ? '; if the round ones are holes, leave this flag out' : '';
  const reason = `strokes outline the parts, so fills only mark them${doubt}`;
  sheet.decide('engrave', [...marks, ...holes], reason, 'fills');
}

/** The groups of fills that lie on those of the colour that covers most. */
function onBaseFill(sheet: Sheet): { base?: string; groups: [string | undefined, Item[]][] } {
  const solids = sheet.left.filter((item) => item.isSolid && !isPaper(item));
  const groups = [...groupBy(solids, ({ shape }) => shape.source.fill)];
  const [base, parts = []] =
    leastBy(groups, ([, items]) => -sum(items, ({ box }) => areaOfBox(box))) ?? [];
  const index = new BoxIndex(parts, ({ box }) => box);
  const isOnBase = (item: Item): boolean =>
    sheet.around(item).some((loop) => loop.item.shape.source.fill === base) ||
    (item.isFill &&
      index
        .near(pointBox(centerOf(item.box)))
        .some(({ box }) => areaOfBox(box) > areaOfBox(item.box)));
  return {
    base,
    groups: groups.filter(([fill, items]) => fill !== base && shareOf(items, isOnBase) > 0.5),
  };
}

export function greyOnBlack(sheet: Sheet): void {
  const { base, groups } = onBaseFill(sheet);
  const isShapers =
    base === '#000000' &&
    sheet.cuts.every(({ isSolid }) => isSolid) &&
    groups.every(([fill]) => isGrey(fill));
  const reason = "grey on black is Shaper's pocket, though it may be meant to --engrave";
  for (const [fill, items] of isShapers ? groups : []) {
    sheet.decide('pocket', items, reason, `fill:${fill}`);
  }
}

/** Where fills are the parts, those of another colour that lie on them are not cut through. */
export function fillsOnFills(sheet: Sheet): void {
  for (const [fill, items] of onBaseFill(sheet).groups) {
    sheet.decide('engrave', items, 'these fills lie on parts of another colour', `fill:${fill}`);
  }
}

/** Filled and stroked shapes inside unfilled outlines are lettering, unless they are drill marks. */
export function solidsOnParts(sheet: Sheet): void {
  const solids = sheet.left.filter(
    (item) => item.isSolid && !item.isFill && !isPaper(item) && item.loops.length > 0,
  );
  for (const [fill, items] of groupBy(solids, ({ shape }) => shape.source.fill)) {
    const isOnPart = (item: Item): boolean => sheet.around(item).some((loop) => !loop.item.isSolid);
    if (shareOf(items, isOnPart) > 0.5 && shareOf(loopsOf(items), ({ isPlain }) => isPlain) < 0.8) {
      const reason = 'these filled shapes are lettering or artwork on the parts';
      sheet.decide('engrave', items, reason, `fill:${fill}`);
    }
  }
}

/** The colour that encloses most is cut. Another is cut too, unless it only marks the parts. */
export function linesOnParts(sheet: Sheet): void {
  const groups = byColor(strokedIn(sheet.cuts));
  const [main] = leastBy(groups, ([, items]) => -largest(loopsOf(items), ({ area }) => area)) ?? [];
  const parts = loopsOf(groups.get(main ?? '') ?? []);
  if (parts.length === 0) return;
  for (const [color, items] of byColor(strokedIn(sheet.left))) {
    const reason = color === main ? undefined : whyMarks(sheet, items, parts);
    if (reason) sheet.decide('score', items, reason, color, `stroke:${color}`);
  }
}

function whyMarks(
  sheet: Sheet,
  items: readonly Item[],
  parts: readonly Loop[],
): string | undefined {
  const loops = loopsOf(items);
  const open = items.flatMap((item) => item.open);
  const contours = items.flatMap((item) => item.contours);
  const all = sum(contours, ({ contour }) => contourLength(contour));
  const { color } = items[0];
  const isOwn = (loop: Loop): boolean => loop.item.color === color;
  const inner = loops.filter((loop) => sheet.around(loop).some((outer) => !isOwn(outer)));
  const isPart = (loop: Loop): boolean => loop.area > LETTER && sheet.around(loop).length === 0;
  if (loops.some(isPart)) return undefined;
  if (items.every(({ shape }) => hasDashes(shape))) return 'dashed lines are folds';
  if (items.some((item) => isOpenOutline(sheet, item, parts))) return undefined;
  if (sum(open, contourLength) > 0.5 * all) {
    if (!isHinge(open)) {
      return 'its lines enclose nothing, so they are marks or folds; if they are slits, leave this flag out';
    }
    sheet.doubts.push(
      `The rows of ${items[0].color} lines are taken for a hinge. If they only mark, --score them.`,
    );
    return undefined;
  }

  const hasHoles = parts.some(
    (loop) => sheet.around(loop).length % 2 === 1 && !isOwn(sheet.around(loop)[0]),
  );
  const isArtwork = sheet.items.some(
    (item) => item.color === color && sheet.actionOf(item) === 'engrave',
  );
  if (hasHoles && isArtwork) {
    return 'it is the colour of the artwork, and the parts and holes have another';
  }
  if (areaOfAll(inner) < 0.5 * areaOfAll(loops)) return undefined;
  const held = groupBy(parts, (loop) => sheet.around(loop)[0]);
  const isBorder = (loop: Loop): boolean =>
    held.get(loop)?.every(({ area, isPlain }) => isPlain && area < 0.1 * loop.area) === true;
  if (areaOfAll(inner.filter(isBorder)) > 0.5 * areaOfAll(inner)) {
    return "cutting it would take the part's holes out with it";
  }
  const hasIslands = shareOf(inner, (loop) => isOwn(sheet.around(loop)[0])) > 0.05;
  const outermost = inner.filter((loop) => !isOwn(sheet.around(loop)[0]));
  const dented = shareOf(outermost, ({ isPlain }) => !isPlain);
  const isSmall = shareOf(outermost, ({ area }) => area < LETTER) > 0.5;
  const isIntricate = isSmall && dented > 0.5;
  if (isSmall && dented > 0.3 && hasIslands) return 'it is lettering, whose islands would fall out';
  if (isIntricate && hasHoles) {
    return 'it is artwork, since the holes are in another colour; if it is to be cut, leave this flag out';
  }
  if (hasHoles) {
    sheet.doubts.push(
      `The ${color} contours are taken for holes. If they only mark, --score them.`,
    );
  }
  return undefined;
}

/** It lies on no part, and goes round one. Scoring it would hide that it is not closed. */
function isOpenOutline(sheet: Sheet, item: Item, parts: readonly Loop[]): boolean {
  const goesRound = (contour: Contour): boolean =>
    contourLength(contour) > 3 * distance(contour.start, endOf(contour)) &&
    parts.some((part) => contains(contourBounds(contour), part.item.box));
  return sheet.around(item).length === 0 && item.open.some(goesRound);
}

/** Many straight slits, nearly all one way. */
function isHinge(open: readonly Contour[]): boolean {
  const slits = open.filter((contour) => !spansArea(contour, UNSEEN));
  const ways = groupBy(slits, (contour) => {
    const angle = degrees(turn({ x: 1, y: 0 }, subtract(endOf(contour), contour.start)));
    return (Math.round(angle) + 180) % 180;
  });
  const most = largest([...ways.values()], ({ length }) => length);
  return most >= 20 && most > 0.8 * open.length;
}
