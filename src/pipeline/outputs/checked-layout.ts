import type { Context } from '../../kernel/context.js';
import { dropSecondPasses } from '../../shape/heal/heal.js';
import { layOut, type Layout } from '../../shape/layout/lay-out.js';
import type { Job } from '../job.js';

/** The drawing for a check, before any placing, from what a job has already made. */
export async function layoutOf(
  { reading, layout, setup }: Job,
  { kernel, runner }: Context,
): Promise<Layout> {
  const { tolerances } = setup.check;
  // The check joins a DXF's edges itself, and tries healing on them as they were drawn.
  if (!layout || setup.changes?.joins) return runner.run(layOut(reading, tolerances.close, kernel));
  if (!layout.repairs || !setup.changes?.heal?.keepParts) return layout;
  const repairs = [...layout.repairs];
  const contours = await runner.run(dropSecondPasses(layout.contours, tolerances, repairs));
  return { ...layout, contours, repairs };
}
