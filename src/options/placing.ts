// The values of --fit, --origin, --mirror and --machine, and a machine's quantities.
import { MAX_COORDINATE } from '../base/limits.js';
import type { Range } from '../base/range.js';
import { type Plane, planeThrough, type Vector } from '../geometry/plane.js';
import { PAPERS } from '../model/papers.js';
import type { Length } from '../model/units.js';
import {
  type FullProfile,
  isMachineName,
  type MachineName,
  MACHINES,
  type Profile,
} from './machines/profile.js';
import { feedFrom, type Power, POWER_WORDS, powerFrom, SPEEDS } from './machines/quantities.js';
import { machineFrom } from './machines/validate.js';
import {
  kept,
  type Kind,
  length,
  LENGTHS,
  numberFrom,
  numeric,
  Unwanted,
  want,
  whole,
} from './values.js';

type Pair = readonly [Length, Length];

/** Shares of the drawing's width and height, from its top left corner. */
export const ANCHORS = {
  'bottom-left': [0, 1],
  'top-left': [0, 0],
  'bottom-right': [1, 1],
  'top-right': [1, 0],
  center: [0.5, 0.5],
};
export type Anchor = keyof typeof ANCHORS;

/** A unit on the second number counts for both. */
function pairOf(
  text: string,
  separator: RegExp,
  kind: ReturnType<typeof length>,
  wanted: string,
): Pair {
  try {
    const [first, second, third] = text.split(separator).map(kind.parse);
    return second && !third
      ? [{ value: first.value, unit: first.unit ?? second.unit }, second]
      : want(wanted);
  } catch (error) {
    const isFar = error instanceof Unwanted && error.message.startsWith('a length from');
    throw error instanceof Unwanted && !isFar ? new Unwanted(wanted) : error;
  }
}

export const size: Kind<string, Pair> = {
  placeholder: 'WxH',
  range: LENGTHS.size,
  parse: (input) => {
    const [, name, landscape] = /^(.*?)(-landscape)?$/s.exec(String(input).toLowerCase()) ?? [];
    const [width, height] = pairOf(
      PAPERS.get(name)?.join('x') ?? name,
      /(?<!p)x|×/,
      length(LENGTHS.size),
      `a size such as 200x100 or 8x5in, or one of ${[...PAPERS.keys()].join(', ')}`,
    );
    return landscape ? [height, width] : [width, height];
  },
};

export const origin: Kind<Anchor | `${string},${string}`, Anchor | Pair> = {
  placeholder: 'PLACE',
  range: LENGTHS.signed,
  parse: (input) =>
    Object.hasOwn(ANCHORS, input)
      ? (input as Anchor)
      : pairOf(
          String(input),
          /,/,
          length(LENGTHS.signed),
          `X,Y or one of ${Object.keys(ANCHORS).join(', ')}`,
        ),
};

export const machine: Kind<MachineName | Profile, FullProfile> = {
  placeholder: 'NAME|FILE',
  parse: (input) => {
    if (isMachineName(input)) return MACHINES[input];
    return typeof input === 'string'
      ? want(`a profile, or one of ${Object.keys(MACHINES).join(', ')}`)
      : machineFrom(input);
  },
};

export const feed: Kind<number | string, number> = {
  placeholder: 'N',
  range: SPEEDS,
  parse: (input) => {
    const value = feedFrom(input);
    return value > 0
      ? kept(value, SPEEDS, 'a feed')
      : want('a feed above 0, such as 600, 10mm/s or 24in/min');
  },
};

export const power: Kind<Power, Power> = {
  placeholder: 'N|N%',
  range: POWER_WORDS,
  parse: (input) => {
    const value = powerFrom(input) ?? want('a number, 0 or more, or a share up to 100%');
    return typeof value === 'number' ? kept(value, POWER_WORDS, 'a number') : value;
  },
};

const share = numeric('PERCENT', 'a share', { least: 1, most: 100 });

export const percent: Kind<number | `${number}%`, number> = {
  ...share,
  parse: (input) => share.parse(Number(String(input).replace(/%$/, ''))),
};

const COORDINATES: Range = { least: -MAX_COORDINATE, most: MAX_COORDINATE };

export const plane: Kind<string | readonly Vector[], Plane> = {
  placeholder: '"X,Y,Z X,Y,Z X,Y,Z"',
  range: COORDINATES,
  parse: (input) => {
    const wanted = 'three points, as "X,Y,Z X,Y,Z X,Y,Z"';
    const coordinate = (part: string): number =>
      kept(numberFrom(part, wanted), COORDINATES, 'numbers');
    const text = Array.isArray(input) ? input.join(' ') : String(input);
    const points = text
      .trim()
      .split(/(?<![\s,])[\s;]+(?![\s,])/)
      .map((point): Vector => {
        const [x, y, z, more] = point.split(',').map(coordinate);
        return z !== undefined && more === undefined ? [x, y, z] : want(wanted);
      });
    const [zero, onX, onY] = points.length === 3 ? points : want(wanted);
    return (
      planeThrough(zero, onX, onY) ??
      want('three points that are not on one line, or within 1° of it')
    );
  },
};

export const spot: Kind<`${string},${string}`, Pair> = {
  placeholder: 'X,Y',
  range: LENGTHS.signed,
  parse: (input) => pairOf(String(input), /,/, length(LENGTHS.signed), 'a place, as X,Y'),
};

const penNumber = whole(1, 1000);

export const pen: Kind<number | 'color', number | 'color'> = {
  ...penNumber,
  placeholder: 'N|color',
  parse: (input) => (/^colou?r$/i.test(String(input)) ? 'color' : penNumber.parse(input as number)),
};
