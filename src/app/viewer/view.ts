// Where the drawing is on the screen. A view never changes, so a picture can remember the one it
// was made for.
import { clamp } from '../../base/numbers.js';
import type { Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';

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
    return new View(this.width, this.height, this.flip, this.scale, {
      x: this.origin.x + dx,
      y: this.origin.y + dy,
    });
  }

  zoomed(factor: number, at = this.middle): View {
    return this.placing(this.toDrawing(at), this.scale * factor, at);
  }

  fitted({ minX, minY, maxX, maxY }: Box): View {
    const scale =
      0.9 *
      Math.min(
        (this.width - RULER) / (maxX - minX || 1),
        (this.height - RULER) / (maxY - minY || 1),
      );
    return this.placing({ x: (minX + maxX) / 2, y: (minY + maxY) / 2 }, scale);
  }

  resized(width: number, height: number): View {
    return new View(width, height, this.flip).placing(this.toDrawing(this.middle), this.scale);
  }
}
