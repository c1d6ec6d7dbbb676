import Flatbush from 'flatbush';
import type { Box } from '../box.js';

/** Finds items by their boxes. */
export class BoxIndex<T> {
  private readonly tree?: Flatbush;

  constructor(
    readonly items: readonly T[],
    boxOf: (item: T, index: number) => Box,
  ) {
    if (items.length === 0) return;
    const tree = new Flatbush(items.length);
    items.forEach((item, i) => {
      const box = boxOf(item, i);
      tree.add(box.minX, box.minY, box.maxX, box.maxY);
    });
    tree.finish();
    this.tree = tree;
  }

  /** The positions of the items whose boxes come within `margin` of this one, in no set order. */
  indicesNear({ minX, minY, maxX, maxY }: Box, margin = 0): number[] {
    return this.tree?.search(minX - margin, minY - margin, maxX + margin, maxY + margin) ?? [];
  }

  near(box: Box, margin = 0): T[] {
    return this.indicesNear(box, margin).map((i) => this.items[i]);
  }
}
