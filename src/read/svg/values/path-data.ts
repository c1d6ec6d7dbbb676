// Path commands to exact contours.
import { endpointArc } from '../../../geometry/arc.js';
import { close, type Contour } from '../../../geometry/contour.js';
import { cubic, line, quadratic, type Curve } from '../../../geometry/curve.js';
import { lerp, ORIGIN, same, type Point } from '../../../geometry/point.js';
import { readCommands } from './path-syntax.js';

export interface PathData {
  readonly contours: Contour[];
  /** The offset of the first error. The contours are what came before it. */
  readonly errorAt?: number;
}

export function parsePathData(data: string): PathData {
  const builder = new PathBuilder();
  const errorAt = readCommands(data, (letter, numbers) => builder.add(letter, numbers));
  return { contours: builder.finish(), errorAt };
}

/** Sums of relative moves are off by about this share of the coordinates. */
const RELATIVE_DRIFT = 1e-13;

class PathBuilder {
  private readonly contours: Contour[] = [];
  private curves: Curve[] = [];
  private start = ORIGIN;
  private at = ORIGIN;
  private relative = false;
  /** The curve of the command just before, whose handle a smooth command reflects. */
  private previous?: Curve;
  private justClosed = false;

  add(letter: string, n: readonly number[]): void {
    this.relative = letter >= 'a';
    const { at, previous } = this;
    this.previous = undefined;
    switch (letter) {
      case 'M':
      case 'm':
        this.finish();
        this.justClosed = false;
        this.start = this.point(n[0], n[1]);
        this.at = this.start;
        return;
      case 'L':
      case 'l':
        return this.push(line(at, this.end(n[0], n[1])));
      case 'H':
      case 'h':
        return this.push(line(at, this.end(n[0], this.relative ? 0 : at.y)));
      case 'V':
      case 'v':
        return this.push(line(at, this.end(this.relative ? 0 : at.x, n[0])));
      case 'C':
      case 'c':
        return this.cubic(this.point(n[0], n[1]), n, 2);
      case 'S':
      case 's':
        return this.cubic(previous?.kind === 'cubic' ? lerp(at, previous.control2, -1) : at, n, 0);
      case 'Q':
      case 'q':
        return this.push(quadratic(at, this.point(n[0], n[1]), this.end(n[2], n[3])));
      case 'T':
      case 't': {
        const control = previous?.kind === 'quadratic' ? lerp(at, previous.control, -1) : at;
        return this.push(quadratic(at, control, this.end(n[0], n[1])));
      }
      case 'A':
      case 'a':
        return this.push(this.arc(n));
      default:
        return this.close();
    }
  }

  /**
   * Ends the subpath. A move with nothing after it is none. The copy is without the spare room that
   * `push` leaves.
   */
  finish(): Contour[] {
    if (this.curves.length > 0) {
      this.contours.push({ start: this.start, curves: this.curves.slice(), closure: 'open' });
    }
    this.curves = [];
    return this.contours;
  }

  private close(): void {
    if (!this.justClosed) {
      this.contours.push(close({ start: this.start, curves: this.curves, closure: 'open' }));
    }
    this.curves = [];
    this.at = this.start;
    this.justClosed = true;
  }

  private push(curve: Curve): void {
    this.curves.push(curve);
    this.at = curve.to;
    this.previous = curve;
    this.justClosed = false;
  }

  /** Its other two points are the numbers from `i` on. */
  private cubic(control: Point, n: readonly number[], i: number): void {
    this.push(cubic(this.at, control, this.point(n[i], n[i + 1]), this.end(n[i + 2], n[i + 3])));
  }

  private point(x: number, y: number): Point {
    return this.relative ? { x: this.at.x + x, y: this.at.y + y } : { x, y };
  }

  /** An end that misses the start only by rounding is the start, so that `Z` adds no sliver. */
  private end(x: number, y: number): Point {
    const { start, at } = this;
    const end = this.point(x, y);
    const noise =
      RELATIVE_DRIFT * (Math.abs(start.x) + Math.abs(start.y) + Math.abs(at.x) + Math.abs(at.y));
    return Math.abs(end.x - start.x) + Math.abs(end.y - start.y) <= noise ? start : end;
  }

  /** SVG draws a line for a radius of 0, and ignores a radius's sign. */
  private arc([rx, ry, rotation, largeArc, sweep, x, y]: readonly number[]): Curve {
    const from = this.at;
    const to = this.end(x, y);
    const shape = {
      rx: Math.abs(rx),
      ry: Math.abs(ry),
      rotation,
      largeArc: largeArc === 1,
      sweep: sweep === 1,
    };
    if (rx === 0 || ry === 0 || same(from, to)) return line(from, to);
    return endpointArc(from, to, shape) ?? line(from, to);
  }
}
