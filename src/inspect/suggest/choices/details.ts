// What may only mark a part, though it is drawn like the cuts.
import { groupBy } from '../../../base/lists.js';
import { UNSEEN } from '../../../base/tolerances.js';
import { areAlike, type Box } from '../../../geometry/box.js';
import { distance } from '../../../geometry/point.js';
import { BoxIndex } from '../../../geometry/search/box-index.js';
import {
  type Figure,
  isLoop,
  isPlain,
  isScrewHole,
  isStraight,
  LETTER,
  shareOf,
} from '../survey/figure.js';
import { RIM } from '../weigh.js';
import { type Choice, counted, one } from './choice.js';

/** Natural log-odds. What is drawn like a cut mostly is one, unless cutting it would leave islands. */
const ODDS = {
  lettering: -1.1,
  singleLine: 3.5,
  ring: -0.6,
  rim: -1.5,
  border: -1.2,
  hatched: 1.5,
  folds: -1.6,
};
/** In mm, of a ring's radius: up to a large knob's. */
const LARGEST_RING = 25;
/** Of a ring's radius: how far its hole may be off its centre. */
const OFF_CENTRE = 0.05;
const MOST_BORDERS = 3;

/** One for each style, and for letters on the parts and beside them. */
export function letteringChoices(words: readonly Figure[][]): Choice[] {
  const stroked = words.filter(([{ style }]) => !style.fill);
  const onParts = stroked.filter(([{ holders }]) => holders.length > 0);
  return [...groupBy(onParts, ([{ style }]) => style).values()].map((clusters) => {
    const figures = clusters.flat();
    return {
      figures,
      clusters,
      action: 'score',
      odds: ODDS.lettering + ODDS.singleLine * shareOf(figures, (figure) => !isLoop(figure)),
      reason: 'it is lettering, which would fall to pieces',
      subject: one('the lettering'),
      fate: 'only marked',
    };
  });
}

/** A circle round a hole: a countersink, a washer's seat, or the outline of a knob. */
export function ringChoices(
  free: readonly Figure[],
  inside: ReadonlyMap<unknown, Figure[]>,
): Choice[] {
  const isRing = (figure: Figure): boolean => {
    const { form, radius, centre, holders, style } = figure;
    const isCentred = (hole: Figure): boolean =>
      hole.form === 'round' && distance(hole.centre, centre) < OFF_CENTRE * radius;
    const held = (inside.get(figure) ?? []).filter(isLoop);
    return (
      form === 'round' &&
      !style.fill &&
      radius < LARGEST_RING &&
      holders.length > 0 &&
      held.length === 1 &&
      isCentred(held[0])
    );
  };
  // Washers that are cut from a window lie one level further in.
  return [...groupBy(free.filter(isRing), ({ holders }) => holders.length % 2).values()].map(
    (figures) => ({
      figures,
      action: 'score',
      odds: ODDS.ring,
      reason: 'a circle round a hole marks a countersink',
      subject: counted(figures.length, 'circle', ' round a hole'),
      fate: 'only marked',
    }),
  );
}

/** A loop close round a window: a rebate, or the outline of what is mounted there. */
export function rimChoices(
  free: readonly Figure[],
  inside: ReadonlyMap<unknown, Figure[]>,
): Choice[] {
  const isRim = (figure: Figure): boolean => {
    const [window, ...others] = (inside.get(figure) ?? []).filter(isLoop);
    const isCandidate =
      figure.form !== 'round' &&
      isPlain(figure) &&
      !figure.style.fill &&
      figure.holders.length === 1;
    return (
      isCandidate && others.length === 0 && window?.area > RIM * figure.area && !inside.has(window)
    );
  };
  const figures = free.filter(isRim);
  if (figures.length === 0) return [];
  const subject = counted(figures.length, 'rim', ' round a window');
  return [
    {
      figures,
      subject,
      action: 'score',
      odds: ODDS.rim,
      reason: 'a line close round a window marks a rebate',
      fate: 'only marked',
    },
  ];
}

/** A loop on a part that would take the part's holes out with it. */
export function borderChoices(
  free: readonly Figure[],
  inside: ReadonlyMap<unknown, Figure[]>,
): Choice[] {
  const holdsOnlyHoles = (figure: Figure): boolean => {
    const held = (inside.get(figure) ?? []).filter((each) => isLoop(each) && !each.style.fill);
    const isHole = (each: Figure): boolean =>
      isPlain(each) && !inside.has(each) && each.area < 0.1 * figure.area;
    return held.length > 1 && held.every(isHole) && held.some(isScrewHole);
  };
  const borders = free.filter(
    (figure) =>
      !figure.style.fill &&
      figure.area > LETTER / 4 &&
      figure.holders.length === 1 &&
      holdsOnlyHoles(figure),
  );
  return [...groupBy(borders, ({ style }) => style).values()]
    .slice(0, MOST_BORDERS)
    .map((figures) => ({
      figures,
      action: 'score',
      odds: ODDS.border,
      reason: "cutting it would take the part's holes out with it",
      subject: counted(figures.length, 'outline', ' round the holes of a part'),
      fate: 'only marked',
    }));
}

/** Straight lines across a part may as well be folds as the edges of parts that lie side by side. */
export function foldChoices(free: readonly Figure[]): Choice[] {
  const figures = free.flatMap(({ dividers }) => (dividers.every(isStraight) ? dividers : []));
  if (figures.length === 0) return [];
  const subject = counted(figures.length, 'straight line', ' across a part');
  return [
    {
      figures,
      subject,
      action: 'score',
      odds: ODDS.folds,
      reason: 'these lines are folds',
      fate: 'only marked, as for a fold',
    },
  ];
}

/** `hatched` has the boxes of the borders of a DXF's hatches, which are drawn again as lines. */
export function hatchChoices(free: readonly Figure[], hatched: readonly Box[]): Choice[] {
  const index = new BoxIndex(hatched, (box) => box);
  const figures = free.filter(
    ({ box, holders, form }) =>
      holders.length > 0 &&
      form !== 'round' &&
      index.near(box).some((other) => areAlike(box, other, UNSEEN)),
  );
  if (figures.length === 0) return [];
  const subject = counted(figures.length, 'hatched shape');
  return [
    {
      figures,
      clusters: [figures],
      subject,
      action: 'engrave',
      odds: ODDS.hatched,
      reason: 'these outline a hatch on a part',
      fate: 'engraved',
    },
  ];
}
