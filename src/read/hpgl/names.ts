// HPGL's commands, by what we do with them.

const names = (list: string): string[] => list.split(' ');

export const MODELLED = new Set(names('IN DF PA PR PU PD AA AR CI EA ER SP VS DT LT SC RO IW PG'));

/** Force, speed, answers to the computer, and settings for what is refused anyway. */
export const HARMLESS = new Set(
  names(
    'AP AS BP CA CO CR CS CT DI DR EC ES FS FT IM IP LA LO MC NP NR OA OC OE OF OH OI OO OP OS ' +
      'OW PC PS PT PW QL SA SD SI SL SR SS TL TR VA VN WU',
  ),
);

const rows: readonly (readonly [what: string, names: string])[] = [
  ['labels', 'LB BL PB CP UC SM'],
  ['fills and polygons', 'RA RR WG EW FP EP PM'],
  ['encoded lines', 'PE'],
  ['this kind of curve', 'AT RT BZ BR'],
  ['ticks', 'XT YT'],
  ['moving the paper', 'AF AH FR'],
];

export const UNREAD = new Map(
  rows.flatMap(([what, list]) => names(list).map((name) => [name, `we don't model ${what}`])),
);

export const isKnown = (name: string): boolean =>
  MODELLED.has(name) || HARMLESS.has(name) || UNREAD.has(name);
