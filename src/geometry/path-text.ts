// Contours as SVG path data.
import { range } from '../base/columns.js';
import { plain } from '../base/numbers.js';
import { isCircular, turnsPositive } from './arc.js';
import { type Contour, isClosed } from './contour.js';
import { type Curve, pointAt, polesOf } from './curve.js';
import { degrees, norm, type Point } from './point.js';

/**
 * SVG finds an arc's centre from its ends, which near a half turn magnifies their rounding a
 * thousandfold.
 */
const WIDEST_ARC = 2.1;
const LETTERS = { line: 'L', quadratic: 'Q', cubic: 'C' };

export function pathText(contour: Contour, decimals: number): string {
  const pair = ({ x, y }: Point): string => `${plain(x, decimals)} ${plain(y, decimals)}`;
  const command = (curve: Curve): string => {
    if (curve.kind !== 'arc') {
      return `${LETTERS[curve.kind]} ${polesOf(curve).slice(1).map(pair).join(' ')}`;
    }
    const rx = norm(curve.major);
    const parts = Math.ceil(curve.sweep / WIDEST_ARC);
    const tilt = isCircular(curve) ? 0 : degrees(Math.atan2(curve.major.y, curve.major.x));
    const radii = pair({ x: rx, y: isCircular(curve) ? rx : norm(curve.minor) });
    const shape = `${radii} ${plain(tilt, decimals + 3)} 0 ${Number(turnsPositive(curve))}`;
    const ends = range(0, parts).map((i) => pointAt(curve, (i + 1) / parts));
    return ends.map((end) => `A ${shape} ${pair(end)}`).join(' ');
  };
  const closed = isClosed(contour);
  const curves =
    closed && contour.curves.at(-1)?.kind === 'line' ? contour.curves.slice(0, -1) : contour.curves;
  const commands = [`M ${pair(contour.start)}`, ...curves.map(command)];
  if (closed) commands.push('Z');
  else if (curves.length === 0) commands.push('h 0');
  return commands.join(' ');
}
