// The G and M codes that need no model, and those that would need one.

/** They cancel what we refuse, or choose how corners are taken, or store a place. */
export const HARMLESS_G = new Set([8, 9, 15, 28.1, 30.1, 40, 43, 49, 50, 61, 61.1, 64, 69, 94, 97]);

export const WORK_OFFSETS = new Set([54, 55, 56, 57, 58, 59, 59.1, 59.2, 59.3]);

const reasons = (rows: readonly (readonly [string, ...number[]])[]): Map<number, string> =>
  new Map(rows.flatMap(([what, ...codes]) => codes.map((code) => [code, notModelled(what)])));

export const notModelled = (what: string): string => `we don't model ${what}`;

/** The axis words on their lines are still those of an ordinary move. */
export const UNREAD_MODES = reasons([
  ['cutter compensation', 41, 41.1, 42, 42.1],
  ['feeds by time or by revolution', 93, 95],
]);

/** They stay in force as G1 does, and end where their axis words say, or sooner. */
export const UNREAD_MOTIONS = reasons([
  ['probing', 31, 38.2, 38.3, 38.4, 38.5],
  ['splines', 5, 5.1, 5.2],
  ['threading and tapping', 33, 33.1, 74, 76, 84],
  ['this boring cycle', 86, 87, 88, 89],
]);

export const UNREAD_G = reasons([
  ['polar coordinates', 16],
  ['probing', 29],
  ['scaling and mirroring', 51, 51.1],
  ['subroutines', 65, 66],
  ['rotation', 68],
  ['offsets that the controller has stored', 92.3],
]);

/** Any other M code switches something, and moves nothing. */
export const UNREAD_M = reasons([
  ['subroutines', 24, 32, 97, 98, 99],
  ['loops', 47, 808],
  ['saved modes', 70, 71, 72, 73],
  ["changes to the machine's scale or zero", 92, 206, 218, 290, 428],
]);

/** A printer's settings. Their X, Y, Z and S are no place and no power. */
export const SETTINGS_M = new Set([
  17, 18, 42, 84, 104, 109, 114, 140, 190, 201, 203, 204, 205, 211, 220, 221, 280, 300, 906, 907,
]);

/** The controller finishes its moves first. M3 to M5 do so only if they change something. */
export const RESTING_M = new Set([0, 1, 6, 7, 8, 9, 25, 226, 400, 600]);
