// Weighs a reading by what it would make. docs/operations.md explains the weights.
import { leastBy } from '../../base/lists.js';
import { sum } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { NOISE } from '../../base/tolerances.js';
import type { Action } from '../../shape/select/rules.js';
import type { Choice } from './choices/choice.js';
import { type Figure, isLoop, isPlain, isScrewHole, LETTER } from './survey/figure.js';

/** The choices that are taken. */
export type Reading = ReadonlySet<Choice>;

type Taken = Pick<Choice, 'figures' | 'action' | 'odds'>;

export interface Outcome {
  readonly parts: number;
  readonly holes: number;
  /** In mm². */
  readonly area: number;
  /** As a natural logarithm, with the odds of its choices. */
  readonly likelihood: number;
}

/** Each is multiplied by log(1 + n), since the tenth of a kind says less than the first. */
export const WEIGHTS = {
  /** Pieces that look like what falls out of a hole, or are too thin to hold together. */
  crumbs: -1.2,
  /** The same inside a hole, where they are a letter's counter or the middle of a countersink. */
  islands: -1.8,
  /** Real parts in the holes of others. Some people save material so. */
  nested: -0.5,
  screwHoles: 0.5,
  /** Loops of two styles that cut through each other. */
  crossings: -1,
  /** Large figures that are marked on no part, and so are thrown away. */
  wasted: -5,
};
const NO_PARTS = -8;
/** In mm². A plain piece without holes is rather a hole up to that of a key switch, and any piece is a crumb below the least. */
const CRUMB = { plain: 300, least: 10 };
/** In mm, on average. */
const THINNEST = 0.8;
/** A loop that fills this share of the one round it is a window, and that one its rim. */
export const RIM = 0.5;
/** In mm. An open line this long goes round something. */
const LONG = 150;

type Tally = Record<keyof typeof WEIGHTS, number>;

/** A cut loop in the reading. */
interface Ring {
  readonly depth: number;
  /** Its share of the area of the ring round it. */
  readonly fills: number;
  /** Less its holes. */
  area: number;
  length: number;
  holes: number;
}

/** What a reading makes of the figures, which come largest first. */
export class Cutting {
  private readonly rings = new Map<Figure, Ring>();
  private readonly fates = new Map<Figure, Action>();
  private readonly closes: boolean;

  constructor(
    private readonly figures: readonly Figure[],
    private readonly reading: ReadonlySet<Taken>,
  ) {
    this.closes = [...reading].some(({ action }) => action === 'close');
    for (const { action, figures: own } of reading) {
      if (action === 'close' || action === 'scrap') continue;
      // Leaving out comes before any mark.
      for (const figure of own) {
        if (this.fates.get(figure) !== 'skip') this.fates.set(figure, action);
      }
    }
    for (const figure of figures) if (this.isRing(figure)) this.add(figure);
  }

  /** Nothing where it is cut. */
  actionOf(figure: Figure): Action | undefined {
    return this.fates.get(figure);
  }

  /** The smallest cut loop round it. */
  ringRound({ holders }: Figure): Figure | undefined {
    return holders.find((holder) => this.rings.has(holder));
  }

  /** 0 for an outline, 1 for a hole in it, and so on. Nothing if it is no cut loop. */
  depthOf(figure: Figure | undefined): number | undefined {
    return figure && this.rings.get(figure)?.depth;
  }

  get outcome(): Outcome {
    const outlines = [...this.rings].filter(([, { depth }]) => depth % 2 === 0);
    const parts = sum(outlines, ([figure]) => this.partsIn(figure));
    const tally = this.tally();
    const kinds = Object.keys(WEIGHTS) as (keyof Tally)[];
    const own =
      parts > 0 ? sum(kinds, (kind) => WEIGHTS[kind] * Math.log1p(tally[kind])) : NO_PARTS;
    return {
      parts,
      holes: this.rings.size - outlines.length,
      area: sum(outlines, ([, { area }]) => area),
      likelihood: own + sum([...this.reading], ({ odds }) => odds),
    };
  }

  private partsIn({ cells, dividers }: Figure): number {
    const uncut = dividers.filter((divider) => this.fates.has(divider)).length;
    // Lines that cross each other make more than one piece each.
    return uncut > 0 ? 1 + dividers.length - uncut : Math.max(1, cells.length);
  }

  private isRing(figure: Figure): boolean {
    const isCut = isLoop(figure) && !this.fates.has(figure) && (figure.gap === 0 || this.closes);
    return isCut && !figure.twins.some((twin) => this.rings.has(twin));
  }

  private add(figure: Figure): void {
    const { area, length } = figure;
    const holder = this.ringRound(figure);
    const outer = holder && this.rings.get(holder);
    this.rings.set(figure, {
      depth: outer ? outer.depth + 1 : 0,
      fills: holder ? area / holder.area : 0,
      area,
      length,
      holes: 0,
    });
    if (!outer) return;
    outer.area -= area;
    outer.length += length;
    outer.holes++;
  }

  private tally(): Tally {
    const tally = { crumbs: 0, islands: 0, nested: 0, screwHoles: 0, crossings: 0, wasted: 0 };
    for (const [figure, ring] of this.rings) {
      const kind = kindOf(figure, ring);
      if (kind) tally[kind]++;
      const crosses = (other: Figure): boolean =>
        this.rings.has(other) && other.area > figure.area && !figure.holders.includes(other);
      if ([...figure.meets].some(crosses)) tally.crossings++;
    }
    for (const [figure, action] of this.fates) {
      const isLarge =
        figure.area > LETTER ||
        (!isLoop(figure) && figure.length > LONG && figure.length > 3 * figure.radius);
      const isOnPart = (this.depthOf(this.ringRound(figure)) ?? 1) % 2 === 0;
      const overlapsPart = [...figure.twins, ...figure.meets].some(
        (other) => this.rings.has(other) && other.area >= figure.area,
      );
      if (action !== 'skip' && isLarge && !isOnPart && !overlapsPart) tally.wasted++;
    }
    return tally;
  }
}

function kindOf(
  figure: Figure,
  { depth, fills, area, length, holes }: Ring,
): keyof Tally | undefined {
  if (depth % 2 === 1) return isScrewHole(figure) ? 'screwHoles' : undefined;
  const isSolid = holes === 0;
  const isCrumb =
    area < CRUMB.least ||
    2 * area < THINNEST * length ||
    (isSolid && isPlain(figure) && area < CRUMB.plain);
  if (depth === 0) return isCrumb ? 'crumbs' : undefined;
  return isCrumb || (isSolid && (area < LETTER || fills > RIM)) ? 'islands' : 'nested';
}

export const flipped = (reading: Reading, ...choices: Choice[]): Reading =>
  new Set(
    [...reading, ...choices].filter((choice) => reading.has(choice) !== choices.includes(choice)),
  );

/**
 * Changes one choice at a time, or else two, for as long as that helps. It starts from all cut, and
 * again from what each choice's own odds say.
 */
export function* likeliestReading(
  figures: readonly Figure[],
  choices: readonly Choice[],
): Task<Reading> {
  const weigh = (reading: Reading): number => new Cutting(figures, reading).outcome.likelihood;
  const singles = choices.map((choice) => [choice]);
  const pairs = choices.flatMap((choice, i) => choices.slice(0, i).map((other) => [choice, other]));
  const better = (reading: Reading, steps: readonly Choice[][]): Reading | undefined => {
    const best = leastBy(
      steps.map((step) => flipped(reading, ...step)),
      (each) => -weigh(each),
    );
    return best && weigh(best) > weigh(reading) + NOISE ? best : undefined;
  };
  const ends: Reading[] = [];
  for (let reading of [
    new Set<Choice>(),
    new Set(choices.filter(({ odds }) => odds > 0)),
  ] as Reading[]) {
    for (
      let next: Reading | undefined = reading;
      next;
      next = better(reading, singles) ?? better(reading, pairs)
    ) {
      reading = next;
      yield { stage: 'sorting', fraction: 1 };
    }
    ends.push(reading);
  }
  return leastBy(ends, (reading) => -weigh(reading)) ?? new Set();
}
