// A drawing that was made or changed in code, checked and then picked from like one that was read.
import { refuseGeometry, SvgwireError } from '../base/error.js';
import { ENORMOUS } from '../base/limits.js';
import { reachOf } from '../geometry/box.js';
import {
  type Contour,
  contourBounds,
  endOf,
  isClosed,
  transformContour,
} from '../geometry/contour.js';
import { invert } from '../geometry/matrix.js';
import { same } from '../geometry/point.js';
import { changeOfCoordinates, type Drawing, type Source } from '../model/drawing.js';
import { nothingLeftOut } from '../model/reading.js';
import type { UntrimmedDrawing } from '../model/untrimmed.js';
import type { Warning, Warnings } from '../model/warnings.js';
import { pickPage } from './pages.js';
import { Picker, type Picks } from './pick.js';
import { rectangleClip } from './svg/clip.js';
import type { ReadOptions } from './svg/read.js';

/** They say how a file is read, so for a drawing they come too late. */
const OF_FILES = [
  'inputUnits',
  'dxfFills',
  'includeHidden',
  'noBackground',
  'noClip',
  'dashes',
  'markers',
  'font',
  'language',
  'keepAttribute',
] as const;
type FileOptions = Partial<Record<(typeof OF_FILES)[number], unknown>>;

export const isDrawing = (input: unknown): input is Drawing =>
  typeof input === 'object' && input !== null && 'shapes' in input;

export function fromCode(
  drawing: Drawing & { warnings?: readonly Warning[] },
  settings: Pick<ReadOptions, keyof Picks | 'crop' | 'page' | 'visible' | 'outlineStrokes'> &
    FileOptions,
  warnings: Warnings,
): UntrimmedDrawing {
  const { page, shapes } = drawing;
  const numbers = [
    page?.width,
    page?.height,
    ...(page?.userToMm ?? [NaN]),
    ...(drawing.toMm ?? [NaN]),
  ];
  if (!numbers.every(Number.isFinite) || !Array.isArray(drawing.shapes)) {
    refuseGeometry('the drawing has no page or shapes. Make it with drawing(), or with read().');
  }
  for (const warning of drawing.warnings ?? []) {
    // What `read` had no use for, this job may apply.
    if (warning.code !== 'unused-option') warnings.add(warning.code, warning.message, warning);
  }
  warnOfFileOptions(settings, warnings);
  pickPage([], settings.page);
  if (settings.outlineStrokes && shapes.some(({ source }) => source?.stroke !== undefined)) {
    const fault = 'a drawing has no stroke widths for --outline-strokes.';
    throw new SvgwireError('bad-option', `${fault} Give that option to read().`);
  }
  const picker = new Picker(settings);
  const toUser = changeOfCoordinates(drawing, page.userToMm);
  const clips = settings.crop ? [rectangleClip(page, invert(page.userToMm))] : [];
  const all = shapes.map(({ source, contours }, i) => {
    if (!Array.isArray(source?.groups) || !contours?.every(isSound)) {
      refuseGeometry(
        `shape ${i} needs a source, and contours of finite curves that follow on from each other.`,
      );
    }
    const layers = source.layer === undefined ? [] : [source.layer];
    const unpicked = !picker.accepts(source, layers);
    const own = contours.map((contour) => transformContour(contour, toUser));
    return { source: withoutOldName(source), contours: own, clips, unpicked };
  });
  picker.refuseUnmatched();
  const picked = all.filter(({ unpicked }) => !unpicked || settings.visible);
  const unpicked = all.filter((shape) => shape.unpicked);
  return { page, shapes: picked, unpicked, dropped: [], leftOut: nothingLeftOut(), pages: [] };
}

function warnOfFileOptions(options: FileOptions, warnings: Warnings): void {
  const given = OF_FILES.filter((name) => options[name]);
  if (given.length === 0) return;
  const fault = `a drawing is already read, so only read() can apply ${given.join(', ')}.`;
  warnings.add('unused-option', fault);
}

function withoutOldName(source: Source): Source {
  const { veils, ...rest } = source;
  return 'veils' in source ? { ...rest, translucentGroups: veils } : source;
}

export function isSound(contour: Contour): boolean {
  try {
    const { start, curves } = contour;
    const follows = curves.every(({ from }, i) => same(from, curves[i - 1]?.to ?? start));
    return (
      follows &&
      (!isClosed(contour) || same(start, endOf(contour))) &&
      reachOf(contourBounds(contour)) < ENORMOUS
    );
  } catch {
    return false;
  }
}
