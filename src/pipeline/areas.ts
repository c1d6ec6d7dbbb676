// The library's booleans and offset: lists of contours to regions, one operation, and back.
import { badOption, refuseGeometry } from '../base/error.js';
import { Runner, type Task } from '../base/task.js';
import { OFFSET_CLOSE, WELDING_SHARE } from '../base/tolerances.js';
import { type Contour, isClosed, isDot } from '../geometry/contour.js';
import { loadKernel } from '../kernel/load.js';
import { nameOf } from '../model/drawing.js';
import type { DrawnContour } from '../model/drawn.js';
import { phrase } from '../model/message.js';
import { type Region, ringsOf } from '../model/part.js';
import type { Length } from '../model/units.js';
import { Warnings } from '../model/warnings.js';
import { DEFAULT_DEFLECTION, inMm } from '../options/lengths.js';
import { maxCrossingsOf } from '../options/needs.js';
import { type Options, parseValue, type Settings, settingsOf } from '../options/settings.js';
import { OPTIONS } from '../options/table.js';
import { ignoredBy, ignoredText } from '../options/uses.js';
import { isSound } from '../read/from-code.js';
import { offset } from '../shape/offset/offset.js';
import { regionsOf } from '../shape/parts/build.js';
import { clipped, unionOf } from '../shape/regions/combine.js';
import { type RegionContext, regionContexts } from '../shape/regions/context.js';
import { straightened } from '../shape/regions/region.js';
import { type WarningListener, withoutListener } from './warnings/ignored.js';

type Given = Options & WarningListener;
type Operation = 'union' | 'difference' | 'intersection' | 'offset';
type Work = (context: RegionContext, settings: Settings) => Task<readonly Region[]>;

export function combined(
  operation: Exclude<Operation, 'offset'>,
  a: readonly Contour[],
  b: readonly Contour[],
  options?: Given,
): Promise<Contour[]> {
  const first = ringsIn(a, 'a');
  const second = ringsIn(b, 'b');
  return run(operation, options, function* (context) {
    const own = yield* areaWithin(first, context);
    const other = yield* areaWithin(second, context);
    if (operation === 'union') return yield* merged([...own, ...other], context);
    return yield* clipped(own, other, operation === 'difference' ? 'outside' : 'inside', context);
  });
}

export function grown(
  contours: readonly Contour[],
  length: number | string,
  options?: Given,
): Promise<Contour[]> {
  const rings = ringsIn(contours, 'contours');
  const parsed = parseValue('offset', OPTIONS.offset, length) as Length;
  return run('offset', options, function* (context, settings) {
    const regions = yield* areaWithin(rings, context);
    const by = inMm(parsed, settings);
    return by === 0 ? regions : yield* offset(regions, by, settings.join ?? 'round', context);
  });
}

async function run(operation: Operation, given: Given | undefined, work: Work): Promise<Contour[]> {
  const [options, onWarning] = withoutListener(given);
  const settings = settingsOf(options);
  const ignored = ignoredBy(operation === 'offset' ? 'offset' : 'boolean', settings);
  if (ignored.length > 0) throw badOption(ignoredText(operation, ignored));

  const tolerance = inMm(settings.deflection ?? DEFAULT_DEFLECTION, settings);
  // As fine as an offset's own map: no exporter has rounded these contours.
  const closeTolerance = Math.min(OFFSET_CLOSE, WELDING_SHARE * tolerance);
  const limits = { tolerance, closeTolerance, maxCrossings: maxCrossingsOf(settings) };
  const runner = new Runner(settings);
  const warnings = new Warnings();
  const kernel = await loadKernel(settings.kernelUrl);
  const { budget, during } = regionContexts(limits, { kernel, runner, warnings });
  const regions = await runner.run(work(during(operation), settings));

  for (const { at, source } of budget.fallbacks) {
    const message = phrase`the exact ${operation} of ${nameOf(source)} failed its check at ${at}, so the result there is straight lines, within the tolerance.`;
    warnings.add('not-exact', message);
  }
  for (const warning of warnings.records()) onWarning?.(warning);
  return regions
    .map(straightened)
    .flatMap(ringsOf)
    .map(({ contour }) => contour);
}

/** Each is named for its place in the argument, which is all that a message can call it. */
function ringsIn(contours: readonly Contour[], argument: string): DrawnContour[] {
  if (!Array.isArray(contours)) refuseGeometry(`"${argument}" must be a list of contours.`);
  return Array.from(contours, (contour: Contour, pathId) => {
    const element = `${argument}[${pathId}]`;
    if (!isSound(contour)) {
      refuseGeometry(
        `${element} must be a contour of finite curves that follow on from each other.`,
      );
    }
    if (!isClosed(contour) || isDot(contour)) {
      refuseGeometry(
        `${element} is open or a dot, so it bounds no area. close() closes a contour, and parts() joins loose edges.`,
      );
    }
    return { contour, source: { element, groups: [], fillRule: 'nonzero' }, pathId, subpath: 0 };
  });
}

/** Holes are told as among a drawing's unfilled contours. The regions don't overlap. */
function* areaWithin(
  rings: readonly DrawnContour[],
  context: RegionContext,
): Task<readonly Region[]> {
  const { regions } = yield* regionsOf(rings, { gap: 0, wants: 'areas' }, context);
  return yield* merged(regions, context);
}

function* merged(regions: readonly Region[], context: RegionContext): Task<readonly Region[]> {
  return regions.length > 1 ? yield* unionOf(regions, context) : regions;
}
