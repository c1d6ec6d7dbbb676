// What the cuts leave: whether gaps in outlines are closed, and which pieces are scrap.
import { largest, sum } from '../../../base/numbers.js';
import { pointBox } from '../../../geometry/box.js';
import { endOf } from '../../../geometry/contour.js';
import { distance } from '../../../geometry/point.js';
import { BoxIndex } from '../../../geometry/search/box-index.js';
import { mm } from '../../../model/message.js';
import { type Cell, type Figure, isLoop } from '../survey/figure.js';
import { type Choice, counted, odds } from './choice.js';

/** Natural log-odds. */
const ODDS = { tabs: 1.5, tabsInPart: -2.5, scrap: 3 };
/** In mm. A narrower gap would hold nothing, so it is a slip. */
const SLIP = 0.35;
/** A gap between two parts' fingers has under this share of the area of each, and at most so many mm². */
const GAP = { share: 0.12, most: 400 };

/** To close a tab frees a part that was meant to stay in the sheet, so that is always asked about. */
export const closesTabs = ({ action, figures }: Choice): boolean =>
  action === 'close' && figures.some(({ gap }) => gap > SLIP);

/** One wide opening in a whole drawing may well be a fault, which must stay in sight. */
export const isOnlyOffered = (choice: Choice): boolean =>
  closesTabs(choice) && sum(choice.figures, ({ openings }) => openings) === 1;

/** Not where `--gap` would also join other lines, such as the slits of a hinge. */
export function tabChoices(all: readonly Figure[]): Choice[] {
  const figures = all.filter(({ gap }) => gap > 0);
  if (figures.length === 0) return [];
  const gap = largest(figures, (figure) => figure.gap);
  const styles = new Set(figures.map(({ style }) => style));
  const ends = all
    .filter((figure) => !isLoop(figure) && styles.has(figure.style))
    .flatMap(({ contour }) => [contour.start, endOf(contour)]);
  const index = new BoxIndex(ends, pointBox);
  const joinsOthers = ends.some((end) =>
    index.near(pointBox(end), gap).some((other) => other !== end && distance(end, other) <= gap),
  );
  if (joinsOthers) return [];
  return [
    {
      figures,
      action: 'close',
      // In a part, such a line may be a spring, which must stay attached.
      odds:
        ODDS.tabs +
        odds(gap > SLIP && figures.every(({ holders }) => holders.length > 0), ODDS.tabsInPart),
      reason:
        gap > SLIP
          ? `outlines are left open by up to ${mm(gap)} for holding tabs, and get their kerf only if closed; --tabs puts tabs back`
          : `some outlines have gaps of up to ${mm(gap)}`,
      subject: counted(figures.length, 'outline', ` with a gap of up to ${mm(gap)}`),
      fate: 'to be closed',
    },
  ];
}

/** A small cell with larger ones all round it, and on two sides at least. */
export const isScrap = ({ area, isEnclosed, neighbours }: Cell): boolean =>
  isEnclosed &&
  area < GAP.most &&
  neighbours.filter((other) => area < GAP.share * other).length > 1;

export function scrapChoices(all: readonly Figure[]): Choice[] {
  const figures = all.filter(({ cells }) => cells.some(isScrap));
  const amount = figures.flatMap(({ cells }) => cells.filter(isScrap)).length;
  if (amount === 0) return [];
  const subject = counted(amount, 'small piece', ' between parts that touch');
  return [
    {
      figures,
      subject,
      action: 'scrap',
      odds: ODDS.scrap,
      reason: 'parts that touch enclose this gap',
      fate: 'scrap',
    },
  ];
}
