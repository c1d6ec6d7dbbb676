// Brings what a check needs to the place and the size that the job would have.
import type { Task } from '../../base/task.js';
import { apply, stretch } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/point.js';
import type { Kernel } from '../../kernel/scope.js';
import { transformContours } from '../../model/drawn.js';
import type { Finding } from '../../model/finding.js';
import { joinTouching } from '../../shape/heal/touching.js';
import type { Layout } from '../../shape/layout/lay-out.js';
import { place, type Placed, type Placing } from '../../shape/layout/place.js';
import type { Trial } from './mending.js';
import type { PartOptions } from './parts.js';

/** Places are in mm on the file's own page. */
export interface PlacedOptions extends PartOptions {
  readonly place: Placing;
  /** What only a planned job can tell. */
  readonly ofJob?: readonly Finding[];
}

export function* asPlaced<Options extends PlacedOptions>(
  layout: Layout,
  given: Options,
  kernel: Kernel,
): Task<{ placed: Placed; options: Options; trial: Trial; ofJob: Finding[] }> {
  const joined = yield* joinTouching(layout, given, kernel);
  const moved = place(joined, given.place);
  const { matrix } = moved;
  const along = <T extends { readonly at?: Point }>(item: T): T =>
    item.at ? { ...item, at: apply(matrix, item.at) } : item;
  const placed = { ...moved, dropped: layout.dropped.map(along), repairs: layout.repairs };

  // `--gap` is measured before scaling. What touches is judged after it, as the job's parts are.
  const scale = stretch(matrix);
  const { close, gap } = given.tolerances;
  const tolerances = { close, gap: gap * scale };
  const contours = joined === layout ? placed.contours : transformContours(layout.contours, matrix);
  return {
    placed,
    options: { ...given, tolerances, pieces: given.pieces?.map(along) },
    trial: {
      layout: { ...placed, contours },
      tolerances: { ...tolerances, close: close * scale },
      keyOf: given.keyOf,
      scale,
    },
    ofJob: given.ofJob?.map(along) ?? [],
  };
}
