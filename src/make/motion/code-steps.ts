// What a machine's own lines of G-code do to the time. Reading the program would tell it too, but
// most formats have none.
import type { Cutting, Machine } from '../../model/machine.js';

export type Step =
  | { readonly kind: 'wait'; readonly seconds: number }
  /** The controller stops only if the M code or the S is a new one. */
  | { readonly kind: 'spindle'; readonly code: number; readonly power?: number }
  | {
      readonly kind: 'move';
      readonly isRapid: boolean;
      readonly isRelative: boolean;
      readonly to: readonly (number | undefined)[];
      readonly feed?: number;
    };

/** Their axis words are no place in the job. */
const ELSEWHERE = /G(10|28|30|38|53|92)(?!\d)/;

/** Lengths come out in mm. `mmPerUnit` is for those that the lines spell out. */
export function stepsOf(
  lines: readonly string[],
  { feed, plungeFeed, power, depth = 0 }: Cutting,
  { safeHeight, dialect }: Machine,
  mmPerUnit: number,
): Step[] {
  const values = new Map(
    Object.entries({ FEED: feed, PLUNGEFEED: plungeFeed, POWER: power, SAFEHEIGHT: safeHeight }),
  ).set('Z', -depth);
  let isRapid = true;
  let isRelative = false;
  return lines.flatMap((template): Step | Step[] => {
    const line = template
      .replace(/\{wait ([\d.]+)\}/, (_, seconds: string) => dialect.wait(Number(seconds)))
      .replace(/\(.*?\)|;.*|\s/g, '')
      .toUpperCase();
    const word = (letter: string, unit = 1): number | undefined => {
      const [, name, digits] =
        new RegExp(`${letter}(?:\\{(\\w+)\\}|([-+]?\\.?\\d[\\d.]*))`).exec(line) ?? [];
      return digits ? unit * parseFloat(digits) : values.get(name);
    };
    if (/G9[01](?![\d.])/.test(line)) isRelative = /G91(?![\d.])/.test(line);
    if (/G0?[0-3](?![\d.])/.test(line)) isRapid = /G0?0(?![\d.])/.test(line);
    if (/G0?4(?!\d)/.test(line)) {
      return { kind: 'wait', seconds: word('P', dialect.isPrinter ? 0.001 : 1) ?? word('S') ?? 0 };
    }
    const to = ['X', 'Y', 'Z'].map((axis) => word(axis, mmPerUnit));
    if (/^[GXYZ]/.test(line) && !ELSEWHERE.test(line)) {
      return { kind: 'move', isRapid, isRelative, to, feed: word('F', mmPerUnit) };
    }
    const code = /M0?([345])(?!\d)/.exec(line)?.[1];
    if (code) return { kind: 'spindle', code: Number(code), power: word('S') };
    return line ? { kind: 'wait', seconds: 0 } : [];
  });
}
