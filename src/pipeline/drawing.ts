// From a file's shapes to the drawing: each with its operation, and cut as a browser shows it.

import { EDGE_TOLERANCE } from '../base/tolerances.js';
import { invert, stretch } from '../geometry/matrix.js';
import type { Context } from '../kernel/context.js';
import type { Kernel } from '../kernel/scope.js';
import type { Page } from '../model/drawing.js';
import { frameOf } from '../model/frame.js';
import { isWhite } from '../model/paint.js';
import type { Reading } from '../model/reading.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../model/untrimmed.js';
import type { Warnings } from '../model/warnings.js';
import { axesOf, deflectionOf, tolerancesOf } from '../options/lengths.js';
import { maxCrossingsOf, paintWantedBy } from '../options/needs.js';
import type { Settings } from '../options/settings.js';
import { Clipper } from '../shape/paint/clip.js';
import { isCutAsArea } from '../shape/paint/fills.js';
import type { PaintOptions, Shown } from '../shape/paint/painted.js';
import { trim } from '../shape/paint/trim.js';
import { assigned, matchesOf } from '../shape/select/rules.js';
import { Selectors } from '../shape/select/selectors.js';

/** The kernel may still be starting, and is asked for only where paint has to be cut as areas. */
export async function drawingIn(
  untrimmed: UntrimmedDrawing,
  settings: Settings,
  { warnings, runner }: Omit<Context, 'kernel'>,
  kernel: () => Promise<Kernel>,
): Promise<Reading> {
  const { page, dropped, pages } = untrimmed;
  const clipper = new Clipper(EDGE_TOLERANCE / stretch(page.userToMm));
  const options = paintOptionsOf(page, settings);
  const context = async (): Promise<Context> => ({
    kernel: await kernel(),
    warnings: warnings.placedBy(invert(frameOf(page, axesOf(settings)).toMm)),
    runner,
  });
  const sorted = await withOperations(untrimmed, settings, warnings, context);
  const given = sorted.filter(({ unpicked }) => !unpicked || settings.visible);
  let shown: Shown;
  if (options.visible || settings.outlineStrokes || given.some(isCutAsArea(clipper, options))) {
    const { painted } = await import('../shape/paint/painted.js');
    shown = await runner.run(painted(given, clipper, options, await context()));
  } else {
    const trimmed = await runner.run(trim(given, clipper, settings.maxCopies));
    const shapes = trimmed.filter(({ contours }) => contours.length > 0);
    shown = { shapes, clipped: trimmed.length - shapes.length, covered: 0, spent: 0 };
  }
  const { shapes, clipped, covered, spent } = shown;
  return {
    drawing: { page, toMm: page.userToMm, shapes },
    dropped,
    pages,
    spent: spent + (untrimmed.spent ?? 0),
    leftOut: {
      ...untrimmed.leftOut,
      clipped,
      covered,
      skipped: untrimmed.shapes.length - given.length,
    },
    warnings: warnings.findings,
  };
}

async function withOperations(
  drawing: UntrimmedDrawing,
  settings: Settings,
  warnings: Warnings,
  context: () => Promise<Context>,
): Promise<readonly UntrimmedShape[]> {
  const { rules } = settings;
  const { shapes, page } = drawing;
  if (rules.length === 0) return shapes;
  const matches = matchesOf(shapes, rules, new Selectors(drawing));
  let hosts = new Map<number, number>();
  if (shapes.some(({ source }, i) => isWhite(source) && !matches[i]?.isPersonal)) {
    const { hostsOfWhites } = await import('../shape/paint/hosts.js');
    const own = await context();
    hosts = await own.runner.run(hostsOfWhites(shapes, paintOptionsOf(page, settings), own));
  }
  return assigned(shapes, rules, matches, hosts, warnings);
}

function paintOptionsOf(page: Page, settings: Settings): PaintOptions {
  const frame = frameOf(page, axesOf(settings));
  return {
    toMm: page.userToMm,
    wants: paintWantedBy(settings),
    clipLines: settings.clipLines === true,
    visible: settings.visible === true,
    tolerance: deflectionOf(frame, settings) / Math.max(1, settings.scale ?? 1),
    closeTolerance: tolerancesOf(page, frame, settings).close,
    maxCrossings: maxCrossingsOf(settings),
    maxCopies: settings.maxCopies,
  };
}
