// Everything from a drawing reaches the page through `textContent`.
import type { PageData } from '../../write/page-data.js';

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
export const readData = (): PageData => JSON.parse(byId('data').textContent ?? '') as PageData;
export const themeColor = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...content: (string | Node)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...content);
  return made;
}

export const pairs = (rows: PageData['facts']): HTMLElement[] =>
  rows.flatMap(([label, value]) => [element('dt', '', label), element('dd', '', value)]);

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser has no canvas.');
  return context;
}

/** Strokes the path that has been laid out, in one of the theme's colours. */
export function strokeIn(context: CanvasRenderingContext2D, color: string, width: number): void {
  context.strokeStyle = themeColor(color);
  context.lineWidth = width;
  context.stroke();
}

export function onResize(target: Element, action: () => void, signal: AbortSignal): void {
  const observer = new ResizeObserver(action);
  observer.observe(target);
  signal.addEventListener('abort', () => observer.disconnect());
}
