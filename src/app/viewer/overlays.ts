// What surrounds the toolpath: the page, the bed, the rulers, the marks and the pen.
import { plain } from '../../base/numbers.js';
import type { Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Mark, PageData } from '../../write/page-data.js';
import { themeColor } from './dom.js';
import { RULER, type View } from './view.js';

type Context = CanvasRenderingContext2D;

const FONT = '10px system-ui, sans-serif';

/** Cut down to just past the screen. */
function rectOf({ minX, minY, maxX, maxY }: Box, view: View): [number, number, number, number] {
  const corners = [view.toScreen({ x: minX, y: minY }), view.toScreen({ x: maxX, y: maxY })];
  const span = (values: number[], size: number): number[] =>
    values
      .map((value) => Math.round(Math.max(-9, Math.min(size + 9, value))) + 0.5)
      .sort((a, b) => a - b);
  const [left, right] = span(
    corners.map(({ x }) => x),
    view.width,
  );
  const [top, bottom] = span(
    corners.map(({ y }) => y),
    view.height,
  );
  return [left, top, right - left, bottom - top];
}

export function paintPage(context: Context, view: View, { page, bed }: PageData): void {
  Object.assign(context, {
    fillStyle: themeColor('paper'),
    strokeStyle: themeColor('rule'),
    lineWidth: 1,
    font: FONT,
    textAlign: 'left',
  });
  context.fillRect(...rectOf(page, view));
  context.strokeRect(...rectOf(page, view));
  if (!bed) return;
  const [left, top, width, height] = rectOf(bed, view);
  Object.assign(context, { strokeStyle: themeColor('muted'), fillStyle: themeColor('muted') });
  context.setLineDash([10, 3, 2, 3]);
  context.strokeRect(left, top, width, height);
  context.setLineDash([]);
  context.fillText(`bed, ${bed.maxX} × ${bed.maxY} mm`, left + 5, top + 13);
}

export function paintRulers(context: Context, view: View, unit: PageData['unit']): void {
  Object.assign(context, {
    fillStyle: themeColor('panel'),
    strokeStyle: themeColor('rule'),
    lineWidth: 1,
    font: FONT,
    textAlign: 'left',
  });
  context.fillRect(0, 0, view.width, RULER);
  context.fillRect(0, 0, RULER, view.height);
  context.fillStyle = themeColor('muted');
  const perUnit = view.scale * unit.mm;
  const power = 10 ** Math.floor(Math.log10(64 / perUnit));
  const step = power * ([1, 2, 5].find((factor) => factor * power * perUnit >= 64) ?? 10);
  paintRuler(context, view.width, view.origin.x, perUnit, step);
  context.save();
  // The same ruler, read from the bottom up.
  context.transform(0, -1, 1, 0, 0, view.height + RULER);
  paintRuler(
    context,
    view.height + RULER,
    view.height + RULER - view.origin.y,
    -perUnit * view.flip,
    step,
    view.height,
  );
  context.restore();
  context.textAlign = 'center';
  context.fillText(unit.name, RULER / 2, 14);
}

function paintRuler(
  context: Context,
  length: number,
  zero: number,
  perUnit: number,
  step: number,
  end = length,
): void {
  const ticks = [RULER, end].map((at) => ((at - zero) / perUnit / step) * 5);
  context.beginPath();
  context.moveTo(RULER, RULER - 0.5);
  context.lineTo(end, RULER - 0.5);
  for (let tick = Math.ceil(Math.min(...ticks)); tick <= Math.max(...ticks); tick++) {
    const at = Math.round(zero + (tick * step * perUnit) / 5) + 0.5;
    context.moveTo(at, RULER);
    context.lineTo(at, tick % 5 === 0 ? 6 : RULER - 5);
    if (tick % 5 === 0 && at < end - 24) context.fillText(plain((tick * step) / 5, 6), at + 3, 13);
  }
  context.stroke();
}

function ring(context: Context, { x, y }: Point, radius: number): void {
  context.moveTo(x + radius, y);
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Marks that would fall on one another are drawn once. */
export function paintMarks(
  context: Context,
  view: View,
  marks: readonly Mark[],
  chosen?: Mark,
): void {
  for (const kind of ['repair', 'warning', 'error'] as const) {
    const taken = new Set<number>();
    context.beginPath();
    for (const mark of marks) {
      if (mark.kind !== kind || mark.x === undefined || mark.y === undefined) continue;
      const at = view.toScreen({ x: mark.x, y: mark.y });
      const cell = Math.round(at.x / 20) * 4096 + Math.round(at.y / 20);
      if (mark === chosen) ring(context, at, 70);
      else if (view.shows(at) && taken.size < 500 && !taken.has(cell)) {
        ring(context, at, kind === 'error' ? 6 : 3.5);
      }
      if (view.shows(at)) taken.add(cell);
    }
    Object.assign(context, {
      strokeStyle: themeColor(kind),
      lineWidth: kind === 'error' ? 1.75 : 1,
    });
    context.stroke();
  }
}

export function paintPen(context: Context, at: Point, isDown: boolean): void {
  context.beginPath();
  ring(context, at, 6);
  Object.assign(context, {
    fillStyle: themeColor(isDown ? 'ink' : 'paper'),
    strokeStyle: themeColor('ink'),
    lineWidth: 2,
  });
  context.fill();
  context.stroke();
}
