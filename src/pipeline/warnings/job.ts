// Where the settings don't suit the drawing, the machine or the format.
import { SvgwireError } from '../../base/error.js';
import { brief, count } from '../../base/numbers.js';
import { commandLine } from '../../base/shell.js';
import { type Box, boxAt, contains, grow, isEmpty, transformBox } from '../../geometry/box.js';
import { scaling } from '../../geometry/matrix.js';
import { warnOfAssumedSize, warnOffPage, warnOfNothing } from '../../inspect/page/warnings.js';
import type { Suggestion } from '../../inspect/suggest/suggest.js';
import { isCut, type Page, type Shape } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { paperOf } from '../../model/papers.js';
import type { Reading } from '../../model/reading.js';
import type { Warnings } from '../../model/warnings.js';
import { axesOf } from '../../options/lengths.js';
import { isRouter } from '../../options/machines/profile.js';
import type { Tooling } from '../../options/machines/tooling.js';
import { has, targetOf } from '../../options/needs.js';
import type { Settings } from '../../options/settings.js';
import { flagOf } from '../../options/table.js';
import { formatNamed } from '../../write/formats.js';
import type { Job } from '../job.js';

const GCODE_OPTIONS = [
  'dialect',
  'power',
  'passes',
  'depth',
  'toolOn',
  'toolOff',
  'begin',
  'end',
] as const;

export function warnOfDrawing(
  { drawing, leftOut }: Reading,
  settings: Settings,
  warnings: Warnings,
): void {
  const { fit, margin, origin } = settings;
  const { unit } = axesOf(settings);
  if (unit !== 'user' && unit !== 'px' && !fit) warnOfAssumedSize(drawing.page, warnings);
  if (!fit && !margin && !origin) warnOffPage(drawing, warnings);
  if (drawing.shapes.length === 0) warnOfNothing(leftOut, warnings);
  if (targetOf(settings).holds) warnOfMarks(drawing.shapes, warnings);
}

function warnOfMarks(shapes: readonly Shape[], warnings: Warnings): void {
  const marks = shapes.filter(({ source }) => !isCut(source));
  if (marks.length === 0) return;
  const operations = [...new Set(marks.map(({ source }) => source.operation))].join(' or ');
  const message = `only cuts become regions and solids, which leaves out ${count(marks.length, 'shape')} to ${operations}.`;
  warnings.add('only-cuts', message, marks[0].source);
}

/** In mm: what rounding may put a job past its bed, and below zero, where it is printed as 0. */
const PAST_BED = 1e-5;
const BELOW_ZERO = 1e-4;

/** Refuses a job for a machine that leaves its bed. Other formats get a warning. */
export function checkBed(
  { bounds, page, frame, setup }: Job,
  settings: Settings,
  warnings: Warnings,
): void {
  const { bed } = setup.machine;
  if (isEmpty(bounds)) return;
  const box = transformBox(bounds, scaling(frame.mmPerUnit));
  if (!bed) return warnOfReach(box, page, settings, warnings);
  if (contains(grow(boxAt(0, 0, bed.width, bed.height), PAST_BED), box)) return;
  const across = `x ${brief(box.minX)} to ${brief(box.maxX)} mm`;
  const along = `y ${brief(box.minY)} to ${brief(box.maxY)} mm`;
  const message =
    `the job reaches ${across} and ${along}, which leaves the bed of ` +
    `${bed.width} × ${bed.height} mm. Move it with --origin, or shrink it with --fit.`;
  if (formatNamed(settings.format).runs) throw new SvgwireError('off-bed', message);
  warnings.add('off-bed', message);
}

/** In mm: how far an HP 7475A reaches on A4. */
const A4_REACH = { width: 276, height: 193 };

function warnOfReach(box: Box, page: Page, { format, origin }: Settings, warnings: Warnings): void {
  if (!formatNamed(format).runs) return;
  if (!origin && Math.min(box.minX, box.minY) < -BELOW_ZERO) {
    const fault = `the job reaches below zero, to (${brief(box.minX)}, ${brief(box.minY)}) mm, which many machines refuse.`;
    warnings.add('below-zero', `${fault} --origin bottom-left moves it to zero.`);
  }
  const isA4 = paperOf(page.width, page.height, 1) === 'a4';
  if (format === 'hpgl' && isA4 && (box.maxX > A4_REACH.width || box.maxY > A4_REACH.height)) {
    const reach = `${A4_REACH.width} × ${A4_REACH.height} mm`;
    const fault = `the plot reaches (${brief(box.maxX)}, ${brief(box.maxY)}) mm, and on A4 an HP 7475A reaches only ${reach}.`;
    warnings.add(
      'out-of-reach',
      `${fault} Use --fit, --rotate and --origin, or give a profile its "bed".`,
    );
  }
}

export function warnOfUnused(
  tooling: Tooling,
  contours: readonly DrawnContour[],
  settings: Settings,
  warnings: Warnings,
): void {
  const { format } = settings;
  const { holds } = formatNamed(format);
  const unused = (message: string): void => warnings.add('unused-option', message);
  const names = settings.machine ? tooling.unused(contours.map(({ source }) => source)) : [];
  if (names.length > 0) {
    const listed = names.map((name) => `"${name}"`).join(', ');
    unused(`the profile has settings for ${listed}, which the drawing does not have.`);
  }
  if (settings.extrude && format !== 'html' && (holds ?? 'areas') === 'areas') {
    unused(`${format} is flat, so --extrude has no effect. step, brep, stl and glb hold solids.`);
  }
  for (const name of holds ? (['tabs', 'dogbone', 'direction'] as const) : []) {
    if (settings[name]) unused(`${format} holds regions, so ${flagOf(name)} has no effect.`);
  }
  for (const name of has(settings, 'pocket') ? [] : (['pocketDepth', 'stepOver'] as const)) {
    if (settings[name]) unused(`${flagOf(name)} has no effect without --pocket.`);
  }
  if (settings.hatch && holds) unused(`${format} holds regions, so --hatch has no effect.`);
  const isTimed = format === 'trajectory';
  for (const name of format === 'hpgl' || isTimed ? GCODE_OPTIONS : []) {
    if (settings[name] === undefined || (isTimed && name === 'passes')) continue;
    unused(
      `${flagOf(name)} is for G-code, and has no effect on ${isTimed ? 'a trajectory' : 'HPGL'}.`,
    );
  }
  if (isTimed && isRouter(tooling.machine)) {
    unused("a trajectory draws at z 0, not at the router's depths.");
  }
  for (const name of isTimed || format === 'html' ? [] : (['acceleration', 'period'] as const)) {
    if (settings[name]) unused(`${flagOf(name)} has no effect without --format trajectory.`);
  }
}

/** The warnings that each flag of a suggestion answers. */
const ANSWERED: Record<string, readonly string[] | undefined> = {
  '--dpi': ['no-physical-size'],
  '--heal': ['loose-edges', 'open-fill'],
};

/** The warnings that matter only for a shape that is cut. */
const OF_CUTS =
  /^(too-close|lost-|open-|loose-edges|late-cut|shared-cut|no-area|drawn-twice|background)/;

export function warnOfSuggestion({ flags, isUncut }: Suggestion, warnings: Warnings): void {
  if (flags.length === 0) return;
  const words = flags.flatMap((flag) => flag.words);
  const answered = words.flatMap((word) => ANSWERED[word] ?? []);
  warnings.drop(
    (each) =>
      answered.includes(each.code) || (OF_CUTS.test(each.code) && isUncut(each.source ?? {})),
  );
  const reasons = flags.map(({ reason }) => reason);
  const listed = [...new Set(reasons)].slice(0, 4).join('; ');
  const message = `this file probably needs ${commandLine(words)} (${listed}). --auto adds that.`;
  warnings.add('suggestion', message);
}
