// All the ways in which a drawing may be meant.
import { groupBy } from '../../../base/lists.js';
import type { Box } from '../../../geometry/box.js';
import type { Figure } from '../survey/figure.js';
import { wordsAmong } from '../survey/words.js';
import { asideChoices, offPageChoices } from './asides.js';
import type { Choice } from './choice.js';
import {
  borderChoices,
  foldChoices,
  hatchChoices,
  letteringChoices,
  rimChoices,
  ringChoices,
} from './details.js';
import { scrapChoices, tabChoices } from './pieces.js';
import { styleChoices } from './styles.js';
import { frameChoices } from './surroundings.js';

export interface Setting {
  /** In mm. Absent for a DXF, whose page is only its bounds. */
  readonly page?: Box;
  readonly hatched: readonly Box[];
  /** Whether the file says that this is cut. */
  readonly isStated: (figure: Figure) => boolean;
  readonly mayCloseGaps: boolean;
}

/** The search is quadratic in them. Those that are least likely are left out. */
const MOST_CHOICES = 24;

export function choicesIn(
  all: readonly Figure[],
  { page, hatched, isStated, mayCloseGaps }: Setting,
): Choice[] {
  const free = all.filter((figure) => !isStated(figure));
  const inside = groupBy(all, ({ holders }) => holders[0]);
  const words = wordsAmong(all);
  const frames = frameChoices(free, all, inside, page);
  const sheets = new Set(frames.flatMap(({ odds, figures }) => (odds > 0 ? figures : [])));
  const choices = [
    ...frames,
    ...(page ? offPageChoices(free, all, page) : []),
    ...styleChoices({ figures: all, letters: new Set(words.flat()) }, free),
    ...asideChoices(free, all, { inside, words, sheets }),
    ...hatchChoices(free, hatched),
    ...letteringChoices(words.filter((word) => !word.some(isStated))),
    ...ringChoices(free, inside),
    ...rimChoices(free, inside),
    ...borderChoices(free, inside),
    ...foldChoices(free),
    ...(mayCloseGaps ? tabChoices(all) : []),
    ...scrapChoices(all),
  ];
  const kept = new Set(choices.toSorted((a, b) => b.odds - a.odds).slice(0, MOST_CHOICES));
  return choices.filter((choice) => kept.has(choice));
}
