// Plays and scrubs through the drawing order, at an even speed along it, or at the planned one.
import { clamp, plain } from '../../base/numbers.js';
import { distance, lerp } from '../../geometry/point.js';
import { byId } from './dom.js';
import { firstWhere, type Lines } from './lines.js';
import type { Pen, Stage } from './stage.js';

export function addPlayer(stage: Stage): void {
  const { lines } = stage;
  const button = byId<HTMLButtonElement>('play');
  const scrubber = byId<HTMLInputElement>('scrubber');
  const played = stage.data.motion?.seconds ?? stage.data.seconds;
  const seconds = lines.times ? Math.min(played, 120) : clamp(played / 4, 6, 30);
  let reached: Float64Array | undefined;
  let share = 1;
  let playing = 0;
  let lastTime = 0;

  const show = (wanted: number): void => {
    share = Math.min(1, wanted);
    scrubber.value = String(share * Number(scrubber.max));
    if (share < 1) reached ??= lines.times ? Float64Array.from(lines.times) : distancesAlong(lines);
    const pen = share < 1 && reached ? penAt(lines, reached, share) : undefined;
    stage.pen = pen;
    const contour = pen && lines.contourAt(Math.min(pen.passed, lines.count - 1)) + 1;
    byId('pen').textContent = pen
      ? `Pen ${pen.isDown ? 'down' : 'up'} · ${contour} of ${lines.lengths.length}${lines.times ? ` · ${plain(share * played, 1)} s` : ''}`
      : 'Whole job';
    stage.redraw();
  };
  const pause = (): void => {
    cancelAnimationFrame(playing);
    playing = 0;
    button.textContent = 'Play';
  };
  const step = (time: number): void => {
    show(share + Math.max(0, time - lastTime) / 1000 / seconds);
    lastTime = time;
    if (share < 1) playing = requestAnimationFrame(step);
    else pause();
  };

  stage.signal.addEventListener('abort', pause);
  button.disabled = lines.count < 2;
  scrubber.disabled = button.disabled;
  button.addEventListener('click', () => {
    if (playing) return pause();
    share = share % 1;
    lastTime = performance.now();
    button.textContent = 'Pause';
    playing = requestAnimationFrame(step);
  });
  scrubber.addEventListener('input', () => {
    pause();
    show(Number(scrubber.value) / Number(scrubber.max));
  });
}

/** To each point, with the travel. */
function distancesAlong(lines: Lines): Float64Array {
  const reached = new Float64Array(lines.count);
  for (let i = 1; i < lines.count; i++) {
    reached[i] = reached[i - 1] + distance(lines.point(i - 1), lines.point(i));
  }
  return reached;
}

function penAt(lines: Lines, reached: Float64Array, share: number): Pen {
  const goal = share * reached[lines.count - 1];
  const beyond = firstWhere(lines.count, (i) => reached[i] > goal);
  const next = clamp(beyond, 1, lines.count - 1);
  const along = (goal - reached[next - 1]) / (reached[next] - reached[next - 1]) || 0;
  const at = lerp(lines.point(next - 1), lines.point(next), along);
  return { at, isDown: lines.first(lines.contourAt(next)) !== next, passed: next };
}
