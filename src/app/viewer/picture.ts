// A picture that is painted a slice a frame. While the view moves, the last whole one is slid along
// instead.
import { contextOf } from './dom.js';
import type { View } from './view.js';

type Painter = (context: CanvasRenderingContext2D, view: View, from: number, to: number) => void;

interface Sheet {
  readonly canvas: HTMLCanvasElement;
  view?: View;
  painted: number;
}

const SLICE = 25_000;
const blank = (): Sheet => ({ canvas: document.createElement('canvas'), painted: 0 });

export function sizeFor(
  canvas: HTMLCanvasElement,
  { width, height }: View,
): CanvasRenderingContext2D {
  const context = contextOf(canvas);
  const [across, down] = [width, height].map((side) =>
    Math.max(1, Math.round(side * devicePixelRatio)),
  );
  if (canvas.width !== across || canvas.height !== down) {
    canvas.width = across;
    canvas.height = down;
  }
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width + 1, height + 1);
  return context;
}

export class Picture {
  private shown = blank();
  private draft = blank();
  private stale = true;

  constructor(private readonly paint: Painter) {}

  /** What is painted has changed. */
  invalidate(): void {
    this.stale = true;
    this.draft.view = undefined;
  }

  /** Draws the first `count` points. Returns false while there is more to paint. */
  show(context: CanvasRenderingContext2D, view: View, count: number, moving: boolean): boolean {
    const fits = (sheet: Sheet): boolean => sheet.view === view && sheet.painted <= count;
    const current = !this.stale && fits(this.shown);
    if (current) this.extend(this.shown, view, count);
    else if (!moving || count <= SLICE) {
      if (!fits(this.draft)) {
        this.draft = { canvas: this.draft.canvas, view, painted: 0 };
        sizeFor(this.draft.canvas, view);
      }
      this.extend(this.draft, view, count);
      // The first picture is shown as it grows.
      if (this.draft.painted === count || !this.shown.view) {
        this.shown = this.draft;
        this.draft = { ...this.shown, view: undefined };
        this.stale = false;
      }
      // Drawing from a canvas makes the browser do the painting that it has put off, which spreads
      // it over the frames.
      else context.drawImage(this.draft.canvas, -2, -2, 1, 1);
    }
    const { canvas, view: old = view } = this.shown;
    const corner = view.toScreen(old.toDrawing({ x: 0, y: 0 }));
    const zoom = view.scale / old.scale / devicePixelRatio;
    context.drawImage(canvas, corner.x, corner.y, canvas.width * zoom, canvas.height * zoom);
    return !this.stale && old === view && this.shown.painted === count;
  }

  private extend(sheet: Sheet, view: View, count: number): void {
    const to = Math.min(count, sheet.painted + SLICE);
    if (to > sheet.painted) this.paint(contextOf(sheet.canvas), view, sheet.painted, to);
    sheet.painted = to;
  }
}
