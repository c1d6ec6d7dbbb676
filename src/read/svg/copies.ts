import { MAX_DEPTH, tooDeep } from '../../base/limits.js';
import type { Reader } from './context.js';
import { CONTAINERS } from './walk.js';
import { hrefOf, lookUp, type Element } from './xml/element.js';

/**
 * Counts what `use` would repeat without repeating it, so that a file which explodes is refused at
 * once.
 */
export function refuseExplosion(reader: Reader): void {
  const sizes = new Map<Element, number>();
  const targetSize = (use: Element, depth: number): number => {
    const target = lookUp(reader.document, hrefOf(use));
    if (!target) return 0;
    if (!sizes.has(target)) sizes.set(target, 0).set(target, 1 + copiesIn(target, depth + 1, 1));
    return sizes.get(target) ?? 0;
  };
  const copiesIn = (element: Element, depth: number, each: number): number => {
    if (depth > MAX_DEPTH) throw tooDeep(element);
    if (element.name === 'use') return targetSize(element, depth);
    let total = 0;
    for (const child of element.children) {
      total += each + (CONTAINERS.has(child.name) ? copiesIn(child, depth + 1, each) : 0);
      if (total > reader.settings.maxCopies) throw reader.tooManyCopies(child);
    }
    return total;
  };
  copiesIn(reader.document.root, 0, 0);
}
