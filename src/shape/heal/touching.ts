// A DXF draws an outline as edges that touch. Joining those is reading it, and no repair.

import { remembered } from '../../base/lists.js';
import type { Task } from '../../base/task.js';
import type { Kernel } from '../../kernel/scope.js';
import { type Source, styleOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import type { Layout } from '../layout/lay-out.js';
import { runTogether } from '../map/gaps.js';
import { Joints } from '../map/joints.js';
import { chainPieces } from './chain.js';
import type { HealOptions } from './heal.js';
import { buildOnly, judgeRepairs } from './judge.js';

/**
 * Any other drawing, and one that is healed, comes back as it is. No gap is bridged and nothing is
 * dropped. As in healing, lines of two styles are joined only where that closes a contour.
 */
export function* joinTouching(
  layout: Layout,
  { tolerances, keyOf }: Omit<HealOptions, 'keepParts'>,
  kernel: Kernel,
): Task<Layout> {
  if (!layout.page.dxfUnit || layout.repairs) return layout;
  const close = Math.min(tolerances.close, tolerances.gap);
  const exactly = { close, gap: close };
  const joints: Finding[] = [];
  const alike = jointsOf(layout.contours, close, styleOf);
  if (alike.count === 0) return layout;
  const chained = yield* chainPieces(alike, exactly, joints);
  const contours = yield* chainPieces(jointsOf(chained, close, keyOf), exactly, joints, true);
  return { ...layout, ...(yield* judgeRepairs(kernel, layout, contours, joints, buildOnly)) };
}

/** An edge would make a loop with its own copy, so each copy meets only those of its own number. */
function jointsOf(
  contours: readonly DrawnContour[],
  close: number,
  keyOf: (source: Source) => unknown,
): Joints {
  const joints = new Joints(contours, close, ({ source }) => keyOf(source));
  const copies = copyNumbers(joints, close);
  if (copies.size === 0) return joints;
  return new Joints(contours, close, (drawn) => `${copies.get(drawn) ?? 0} ${keyOf(drawn.source)}`);
}

/** For each piece that repeats another, how many such came before it. */
function copyNumbers(joints: Joints, close: number): Map<DrawnContour, number> {
  const { nodeOf } = joints;
  const numbers = new Map<DrawnContour, number>();
  const between = new Map<number, { end: number; copies: number }[]>();
  for (let left = 0; left < joints.count; left += 2) {
    const end = nodeOf[left] <= nodeOf[left ^ 1] ? left : left ^ 1;
    const originals = remembered(between, nodeOf[end] * joints.count + nodeOf[end ^ 1], () => []);
    const original = originals.find((each) => runTogether(joints, each.end, end, close));
    if (original) numbers.set(joints.drawnOf(end), ++original.copies);
    else originals.push({ end, copies: 0 });
  }
  return numbers;
}
