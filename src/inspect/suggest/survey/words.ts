// Lettering: small figures of like size and unlike form, side by side.
import { Sets } from '../../../base/columns.js';
import { groupBy, splitBefore } from '../../../base/lists.js';
import { largest } from '../../../base/numbers.js';
import { distance } from '../../../geometry/point.js';
import { BoxIndex } from '../../../geometry/search/box-index.js';
import { type Figure, isLoop, isScrewHole, shareOf } from './figure.js';

/** In mm, of a letter's radius: from the smallest print to a sign's. */
const LETTERS = { least: 0.3, most: 22 };
/** Neighbours differ in size by less than a capital and a small letter do. */
const UNLIKE = 2.3;
/** Of their two radii: how far apart their centres are, even across a space. */
const APART = 1.7;
/** A loop's length squared over its area: 12.6 for a circle, 16 for a square, and more for a stroke. */
const SLENDER = 24;
/** Of a letter's radius. A larger circle beside it is a hole. */
const DOT = 0.25;
/** In mm, of a radius. So is one that a key ring goes through. */
const LARGEST_DOT = 1.2;
/** Of a row: the least share of forms that differ, and that look like letters. */
const VARIETY = 0.4;
/** A line's length over its radius, which is 2 where it is straight. */
const BENT = 2.3;
const FEWEST = 3;
/** Figures whose lengths differ by less than this share are copies of one. */
const ALIKE = 0.02;

const isSlender = ({ area, length }: Figure): boolean => length ** 2 > SLENDER * area;

export function wordsAmong(figures: readonly Figure[]): Figure[][] {
  const fits = ({ radius }: Figure): boolean => radius >= LETTERS.least && radius <= LETTERS.most;
  const inside = groupBy(figures, ({ holders }) => holders[0]);
  // A small part may look like a letter, but no letter has holes for screws.
  const isPart = (figure: Figure): boolean => {
    const holes = inside.get(figure) ?? [];
    return (
      holes.length > 2 || (figure.form === 'shaped' && holes.some(isScrewHole) && figure.radius > 6)
    );
  };
  const letters = figures.filter(
    (figure) => fits(figure) && !isPart(figure) && (!isScrewHole(figure) || inside.has(figure)),
  );
  const rows = [...groupBy(letters, ({ holders }) => holders[0]).values()]
    .flatMap((own) => [...groupBy(own, ({ style }) => style).values()])
    .flatMap(rowsAmong)
    .filter(isText);
  if (rows.length === 0) return [];
  const index = new BoxIndex(figures, ({ box }) => box);
  const used = new Set(rows.flat());
  const companionsOf = (letter: Figure): Figure[] =>
    index
      .near(letter.box, letter.radius)
      .filter((other) => !used.has(other) && goesWith(letter, other) && used.add(other));
  return rows.map((row) => [...row, ...row.flatMap(companionsOf)]);
}

/** Its counters, and the dots, accents and small strokes beside it. */
function goesWith(letter: Figure, other: Figure): boolean {
  if (other.style !== letter.style) return false;
  if (other.holders[0] === letter) return true;
  const isSmall =
    other.radius <
    (isScrewHole(other) ? Math.min(DOT * letter.radius, LARGEST_DOT) : letter.radius);
  return (
    isSmall &&
    other.holders[0] === letter.holders[0] &&
    distance(other.centre, letter.centre) < APART * letter.radius
  );
}

function rowsAmong(letters: readonly Figure[]): Figure[][] {
  const index = new BoxIndex(letters, ({ box }) => box);
  const rows = new Sets(letters.length);
  letters.forEach((letter, i) => {
    for (const other of index.indicesNear(letter.box, 2 * APART * letter.radius)) {
      const [small, large] = [letter.radius, letters[other].radius].sort((a, b) => a - b);
      const isNear = distance(letter.centre, letters[other].centre) < APART * (small + large);
      if (isNear && large < UNLIKE * small) rows.join(i, other);
    }
  });
  return [...groupBy(letters.keys(), (i) => rows.find(i)).values()].map((row) =>
    row.map((i) => letters[i]),
  );
}

/** A pattern of holes or slits repeats a few forms, and its holes are seldom slender. */
function isText(row: readonly Figure[]): boolean {
  const lengths = row.map(({ length }) => length).sort((a, b) => a - b);
  const kinds = splitBefore(lengths, (length, i) => length > (1 + ALIKE) * lengths[i - 1]);
  const isVaried =
    kinds.length >= Math.max(FEWEST, Math.min(VARIETY * row.length, 2 * FEWEST)) &&
    (kinds.length > 4 * FEWEST ||
      largest(kinds, ({ length }) => length) <= Math.max(2, VARIETY * row.length));
  // A straight stroke may be a letter's or a slit, and so says nothing.
  const telling = row.filter((figure) => isLoop(figure) || figure.length > BENT * figure.radius);
  return isVaried && telling.length >= FEWEST && shareOf(telling, isLetterLike) >= VARIETY;
}

const isLetterLike = (figure: Figure): boolean =>
  !isLoop(figure) || figure.cells.length > 0 || (figure.form === 'shaped' && isSlender(figure));
