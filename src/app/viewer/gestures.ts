// Pan, zoom and hover, by mouse, touch and keyboard.
import { brief } from '../../base/numbers.js';
import { distance, lerp, type Point } from '../../geometry/point.js';
import { byId, pairs } from './dom.js';
import type { Stage } from './stage.js';

const STEP = 60;
const ZOOM = 1.4;

export function listenTo(stage: Stage): void {
  const { canvas } = stage;
  const fingers = new Map<number, Point>();
  const placeOf = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });
  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, placeOf(event));
    hover(stage, placeOf(event));
  });
  canvas.addEventListener('pointermove', (event) => {
    const before = fingers.get(event.pointerId);
    const now = placeOf(event);
    hover(stage, before ? undefined : now);
    if (!before) return;
    const other = [...fingers.values()].find((finger) => finger !== before);
    const share = other ? 0.5 : 1;
    const moved = stage.view.panned((now.x - before.x) * share, (now.y - before.y) * share);
    stage.move(
      other
        ? moved.zoomed(distance(now, other) / distance(before, other) || 1, lerp(now, other, 0.5))
        : moved,
    );
    fingers.set(event.pointerId, now);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, (event) => fingers.delete(event.pointerId));
  }
  canvas.addEventListener('pointerleave', (event) => event.pointerType === 'mouse' && hover(stage));
  canvas.addEventListener('dblclick', () => stage.fit());
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    stage.move(stage.view.zoomed(Math.exp(-event.deltaY * zoomRate(event)), placeOf(event)));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
  listenToKeys(stage);
}

function listenToKeys(stage: Stage): void {
  const pan = (dx: number, dy: number) => () => stage.move(stage.view.panned(dx * STEP, dy * STEP));
  const zoom = (factor: number) => () => stage.move(stage.view.zoomed(factor));
  const zoomIn = zoom(ZOOM);
  const zoomOut = zoom(1 / ZOOM);
  const fit = (): void => stage.fit();
  const page = (): void => stage.fit(true);
  const keys = new Map(
    Object.entries({
      ArrowLeft: pan(1, 0),
      ArrowRight: pan(-1, 0),
      ArrowUp: pan(0, 1),
      ArrowDown: pan(0, -1),
      '+': zoomIn,
      '=': zoomIn,
      '-': zoomOut,
      f: fit,
      0: page,
    }),
  );
  const onKey = (event: KeyboardEvent): void => {
    const action = keys.get(event.key);
    const isScrubbing = event.target === byId('scrubber') && event.key.startsWith('Arrow');
    const isTyping = event.target instanceof Element && event.target.closest('#settings');
    if (!action || event.ctrlKey || event.metaKey || event.altKey || isScrubbing || isTyping) {
      return;
    }
    event.preventDefault();
    action();
  };
  addEventListener('keydown', onKey, { signal: stage.signal });
  const buttons = { 'zoom-in': zoomIn, 'zoom-out': zoomOut, fit, page };
  for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener('click', action);
}

function hover(stage: Stage, at?: Point): void {
  const { view, lines, data } = stage;
  const contour = at && lines.pick(view.toDrawing(at), 8 / view.scale, stage.isShown);
  const tip = byId('tip');
  if (contour !== stage.hovered) stage.redraw();
  stage.hovered = contour;
  tip.hidden = contour === undefined;
  if (!at || contour === undefined) return;
  const { name, layer, line, depth } = data.shapes[lines.shape(contour)];
  const length = `${brief(lines.lengths[contour] / data.unit.mm)} ${data.unit.name}`;
  tip.replaceChildren(
    ...pairs([
      ['Shape', name],
      ['Layer', data.layers[layer]],
      ['Line', String(line ?? 'none')],
      ['Length', length],
      ...(depth ? [['Depth', lines.isTab(contour) ? 'a tab' : depth] as const] : []),
      ['Closure', lines.isClosed(contour) ? 'closed' : 'open'],
    ]),
  );
  tip.style.left = `${Math.max(0, Math.min(at.x + 14, view.width - tip.offsetWidth - 4))}px`;
  const fitsBelow = at.y + 14 + tip.offsetHeight <= view.height;
  tip.style.top = `${fitsBelow ? at.y + 14 : at.y - tip.offsetHeight - 10}px`;
}

/** A wheel counts lines or pixels, and a pinch comes as a wheel with Ctrl. */
function zoomRate({ deltaMode, ctrlKey }: WheelEvent): number {
  if (deltaMode) return 0.05;
  return ctrlKey ? 0.01 : 0.002;
}
