// Where the drawing is on the screen. A view never changes, so a picture can remember the one it
// was made for.
import { clamp } from '../../base/numbers.js';
import { type Box, centerOf, heightOf, widthOf } from '../../geometry/box.js';
import { add, type Point } from '../../geometry/point.js';

/** The rulers' thickness, in px. */
export const RULER = 22;

export class View {
  constructor(
    readonly width: number,
    readonly height: number,
    /** -1 where y points up. */
    readonly flip: number,
    /** px to the mm. */
    readonly scale = 1,
    /** The screen's place for (0, 0). */
    readonly origin: Point = { x: 0, y: 0 },
  ) {}

  toScreen({ x, y }: Point): Point {
    return { x: this.origin.x + x * this.scale, y: this.origin.y + y * this.scale * this.flip };
  }

  toDrawing({ x, y }: Point): Point {
    return {
      x: (x - this.origin.x) / this.scale,
      y: ((y - this.origin.y) / this.scale) * this.flip,
    };
  }

  get middle(): Point {
    return { x: (this.width + RULER) / 2, y: (this.height + RULER) / 2 };
  }

  shows({ x, y }: Point): boolean {
    return x > -10 && y > -10 && x < this.width + 10 && y < this.height + 10;
  }

  /** With this point of the drawing at this place on the screen. */
  placing(point: Point, wanted: number, at = this.middle): View {
    const scale = clamp(wanted, 1e-5, 50_000);
    return new View(this.width, this.height, this.flip, scale, {
      x: at.x - point.x * scale,
      y: at.y - point.y * scale * this.flip,
    });
  }

  panned(dx: number, dy: number): View {
    const origin = add(this.origin, { x: dx, y: dy });
    return new View(this.width, this.height, this.flip, this.scale, origin);
  }

  zoomed(factor: number, at = this.middle): View {
    return this.placing(this.toDrawing(at), this.scale * factor, at);
  }

  fitted(box: Box): View {
    const across = (this.width - RULER) / (widthOf(box) || 1);
    const down = (this.height - RULER) / (heightOf(box) || 1);
    return this.placing(centerOf(box), 0.9 * Math.min(across, down));
  }

  resized(width: number, height: number): View {
    return new View(width, height, this.flip).placing(this.toDrawing(this.middle), this.scale);
  }
}
