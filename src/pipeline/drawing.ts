// From a file's shapes to the drawing: each with its operation, and cut as a browser shows it.

import { EDGE_TOLERANCE } from '../base/tolerances.js';
import { stretch } from '../geometry/matrix.js';
import type { Context } from '../kernel/context.js';
import type { Kernel } from '../kernel/scope.js';
import type { Page, Shape } from '../model/drawing.js';
import { frameOf } from '../model/frame.js';
import { isWhite } from '../model/paint.js';
import type { Reading } from '../model/reading.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../model/untrimmed.js';
import type { Warnings } from '../model/warnings.js';
import { axesOf, deflectionOf, tolerancesOf } from '../options/lengths.js';
import { maxCrossingsOf, paintWantedBy } from '../options/needs.js';
import { withScopesOfCuts } from '../options/scopes.js';
import type { Settings } from '../options/settings.js';
import { Clipper } from '../shape/paint/clip.js';
import { isCutAsArea } from '../shape/paint/fills.js';
import type { PaintOptions, Shown } from '../shape/paint/painted.js';
import { trim } from '../shape/paint/trim.js';
import { withNamedPoints, withPointsOfSkippedLayers } from '../shape/select/points.js';
import { assigned, matchesOf } from '../shape/select/rules.js';
import { inScopes, type Scoped, warnOfReshaped } from '../shape/select/scopes.js';
import { type Locator, namesPlaces, Selectors } from '../shape/select/selectors.js';

/** The kernel may still be starting, and is asked for only where paint has to be cut as areas. */
export async function drawingIn(
  read: UntrimmedDrawing,
  settings: Settings,
  { warnings, runner }: Omit<Context, 'kernel'>,
  kernel: () => Promise<Kernel>,
): Promise<Reading> {
  const { page, dropped, pages } = read;
  const clipper = new Clipper(EDGE_TOLERANCE / stretch(page.userToMm));
  const context = async (): Promise<Context> => ({ kernel: await kernel(), warnings, runner });
  const locator = await locatorOf(read, settings, warnings);
  const untrimmed = withPoints(read, locator, settings, warnings);
  const sorted = await withOperations(untrimmed, locator, settings, warnings, context);
  const marked = withScopes(untrimmed, sorted.shapes, locator, settings);
  const options = paintOptionsOf(
    page,
    withScopesOfCuts(settings, [
      ...marked.shapes.map(({ source }) => source),
      ...marked.singledOut.values(),
    ]),
  );
  const given = marked.shapes.filter(({ unpicked }) => !unpicked || settings.visible);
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
  warnOfReshaped(marked, shapes, warnings);
  return {
    drawing: { page, toMm: page.userToMm, shapes },
    dropped,
    pages,
    unpicked: [...untrimmed.unpicked, ...sorted.passedOver],
    singledOut: marked.singledOut,
    spent: spent + (untrimmed.spent ?? 0),
    leftOut: {
      ...untrimmed.leftOut,
      clipped,
      covered,
      skipped: Math.max(0, untrimmed.shapes.length - given.length),
    },
    warnings: warnings.findings,
  };
}

/** Only a job that names a place loads the code that finds it. */
async function locatorOf(
  drawing: UntrimmedDrawing,
  settings: Settings,
  warnings: Warnings,
): Promise<Locator | undefined> {
  if (![...settings.rules, ...settings.for].some(({ what }) => namesPlaces(what))) return undefined;
  const { contoursByPlace } = await import('../shape/select/places.js');
  const { page } = drawing;
  return contoursByPlace(
    drawing,
    tolerancesOf(page, frameOf(page, axesOf(settings)), settings),
    warnings,
  );
}

function withPoints(
  drawing: UntrimmedDrawing,
  locator: Locator | undefined,
  settings: Settings,
  warnings: Warnings,
): UntrimmedDrawing {
  if (!settings.readsPoints) return drawing;
  const names = [...settings.rules, ...settings.for].map(({ what }) => what);
  return withNamedPoints(drawing, names, new Selectors(drawing, locator, true), warnings);
}

/** A name of skipped shapes is still one that the file has. */
function withScopes(
  drawing: UntrimmedDrawing,
  shapes: readonly UntrimmedShape[],
  locator: Locator | undefined,
  settings: Settings,
): Scoped {
  if (settings.for.length === 0) return { shapes, singledOut: new Map() };
  return inScopes(
    shapes,
    settings.for.map(({ what }) => what),
    new Selectors(drawing, locator, true),
  );
}

async function withOperations(
  drawing: UntrimmedDrawing,
  locator: Locator | undefined,
  settings: Settings,
  warnings: Warnings,
  context: () => Promise<Context>,
): Promise<{ shapes: readonly UntrimmedShape[]; passedOver: Shape[] }> {
  const rules = settings.readsPoints
    ? withPointsOfSkippedLayers(settings.rules, settings.auto ? drawing.unplotted : [])
    : settings.rules;
  const { shapes, page } = drawing;
  if (rules.length === 0) return { shapes, passedOver: [] };
  const selectors = new Selectors(drawing, locator);
  const matches = matchesOf(shapes, rules, selectors);
  let hosts = new Map<number, number>();
  if (shapes.some(({ source }, i) => isWhite(source) && !matches[i]?.isPersonal)) {
    const { hostsOfWhites } = await import('../shape/paint/hosts.js');
    const own = await context();
    hosts = await own.runner.run(hostsOfWhites(shapes, paintOptionsOf(page, settings), own));
  }
  return assigned(shapes, rules, matches, hosts, selectors, warnings);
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
