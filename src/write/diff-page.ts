// Two drawings over each other, with a list of changes to zoom to. The page needs nothing else.
import { splitBefore } from '../base/lists.js';
import { escapeMarkup } from '../base/markup.js';
import { count, plain } from '../base/numbers.js';
import { type Box, grow, heightOf, widthOf } from '../geometry/box.js';
import { chain } from '../geometry/contour.js';
import type { Curve } from '../geometry/curve.js';
import { pathText } from '../geometry/path-text.js';
import { same } from '../geometry/point.js';

/** Lengths are in mm, with y up. */
export interface DiffPage {
  readonly title: string;
  readonly gist: string;
  readonly names: readonly [string, string];
  readonly drawings: readonly [readonly Curve[], readonly Curve[]];
  readonly box: Box;
  readonly changes: readonly { kind: string; message: string; box: Box }[];
  readonly notes: readonly string[];
}

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";
const DECIMALS = 5;
/** A longer list would make the page slow, and nobody reads it. */
const MOST_LISTED = 2000;
/** Round what is looked at, in shares of its size; and at least so many mm. */
const MARGIN = { whole: 0.05, change: 0.4, least: 0.3 };

const STYLE = `
body{margin:0;height:100vh;display:flex;font:15px/1.4 system-ui,sans-serif;color:#1c2128;background:#fff}
aside{flex:none;box-sizing:border-box;width:24rem;padding:1rem;overflow:auto;overflow-wrap:anywhere;background:#f5f6f8}
h1{margin:0;font-size:1.1rem}label{display:block}ol{padding:0;list-style:none}
button{width:100%;margin:2px 0;padding:.5rem;font:inherit;text-align:left;color:inherit;background:#fff;border:1px solid #c8ced6;border-radius:4px;cursor:pointer}
button[aria-current]{outline:2px solid #1c2128;outline-offset:-2px}
svg{flex:1;min-width:0;min-height:0;cursor:grab;touch-action:none}
path,rect{fill:none;stroke:currentColor;stroke-linecap:round;stroke-linejoin:round;vector-effect:non-scaling-stroke}
.a{color:#c2570c}.b{color:#0b5cad}path.a{stroke-width:4;opacity:.45}path.b{stroke-width:1.25}
rect{color:#57606a;stroke-dasharray:4 4}
body:has(#a:not(:checked)) path.a,body:has(#b:not(:checked)) path.b{display:none}
@media (max-width:700px){body{flex-direction:column-reverse}aside{width:auto;height:45%}}`;

const SCRIPT = `
const svg = document.querySelector('svg');
const view = svg.viewBox.baseVal;
for (const button of document.querySelectorAll('button')) {
  button.onclick = () => {
    document.querySelector('[aria-current]')?.removeAttribute('aria-current');
    button.setAttribute('aria-current', 'true');
    svg.setAttribute('viewBox', button.dataset.view);
  };
}
svg.onwheel = (event) => {
  event.preventDefault();
  const at = new DOMPoint(event.x, event.y).matrixTransform(svg.getScreenCTM().inverse());
  const factor = event.deltaY > 0 ? 1.25 : 0.8;
  view.x = at.x + (view.x - at.x) * factor;
  view.y = at.y + (view.y - at.y) * factor;
  view.width *= factor;
  view.height *= factor;
};
svg.onpointermove = (event) => {
  if (!event.buttons) return;
  const scale = svg.getScreenCTM().a;
  view.x -= event.movementX / scale;
  view.y -= event.movementY / scale;
};`;

export function write(page: DiffPage): string[] {
  const { title, gist, names, drawings, box, notes } = page;
  const changes = page.changes.slice(0, MOST_LISTED);
  const more = page.changes.length - changes.length;
  const whole = viewOf(box, MARGIN.whole).join(' ');
  return [
    `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="${POLICY}">\n`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">\n',
    `<title>${escapeMarkup(title)}</title>\n<style>${STYLE}</style>\n<body>\n`,
    `<aside><h1>${escapeMarkup(title)}</h1><p>${escapeMarkup(gist)}</p>\n`,
    switchFor('a', `Before, wide: ${names[0]}`),
    switchFor('b', `After, thin: ${names[1]}`),
    `<p><button data-view="${whole}">Show everything</button></p>\n<ol>`,
    ...changes.map(itemOf),
    `</ol>${more > 0 ? `<p>The JSON report has ${count(more, 'more change')}.</p>` : ''}\n`,
    ...notes.map((note) => `<p>Note: ${escapeMarkup(note)}</p>\n`),
    `</aside>\n<svg viewBox="${whole}" role="img" aria-label="Both drawings">`,
    ...drawings.map(
      (curves, i) => `<path class="${'ab'[i]}" transform="scale(1 -1)" d="${dataOf(curves)}"/>\n`,
    ),
    ...changes.map((change) => frameOf(change.box)),
    `</svg>\n<script>${SCRIPT}</script>\n`,
  ];
}

const switchFor = (id: string, label: string): string =>
  `<label class="${id}"><input type="checkbox" id="${id}" checked> ${escapeMarkup(label)}</label>\n`;

function itemOf({ kind, message, box }: DiffPage['changes'][number]): string {
  const view = viewOf(box, MARGIN.change).join(' ');
  return `<li><button data-view="${view}"><b>${kind}</b><br>${escapeMarkup(message)}</button>\n`;
}

function frameOf(box: Box): string {
  const [x, y, width, height] = viewOf(box, MARGIN.whole / 2);
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}"/>\n`;
}

/** SVG has y down. */
function viewOf(box: Box, share: number): string[] {
  const view = grow(box, Math.max(MARGIN.least, share * Math.max(widthOf(box), heightOf(box))));
  return [view.minX, -view.maxY, widthOf(view), heightOf(view)].map((n) => plain(n, DECIMALS));
}

function dataOf(curves: readonly Curve[]): string {
  return splitBefore(curves, (curve, i) => !same(curves[i - 1].to, curve.from))
    .map((run) => pathText(chain(run), DECIMALS))
    .join(' ');
}
