import type { PageData } from '../../write/page-data.js';
import { byId } from './dom.js';
import { listenTo } from './gestures.js';
import { fillPanel } from './panel.js';
import { addPlayer } from './player.js';
import { Stage } from './stage.js';

/** Brings the elements of body.html to life, until the signal. */
export function showViewer(data: PageData, signal: AbortSignal, last?: Stage): Stage {
  const stage = new Stage(byId('flat'), data, signal);
  if (last) stage.follow(last);
  fillPanel(stage);
  listenTo(stage);
  addPlayer(stage);
  const theme = matchMedia('(prefers-color-scheme: dark)');
  theme.addEventListener('change', () => stage.repaint(), { signal });
  return stage;
}
