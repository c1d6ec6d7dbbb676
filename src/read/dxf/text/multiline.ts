// An MTEXT, or an attribute of several lines.

import { clamp } from '../../../base/numbers.js';
import { NOISE } from '../../../base/tolerances.js';
import { compose, rotation, translation } from '../../../geometry/matrix.js';
import { crossed, normalised, type Plane } from '../../../geometry/plane.js';
import type { DxfRecord } from '../record.js';
import { ownPlaneOf, placedIn, toFlat, WORLD } from '../space.js';
import { type Run, runsOfMtext } from './codes.js';
import type { Format } from './format.js';
import { type Lettering, type Mark, moved } from './lettering.js';
import { aligned, type Line, linesOf } from './lines.js';
import { lettersOf, rulesOf } from './rules.js';
import { paragraphsOf } from './words.js';

/** From baseline to baseline, in capitals' heights. */
const LEADING = 5 / 3;
/** The spacing style in which taller letters make no more room. */
const EXACT = 2;

export function setMultiline(
  text: DxfRecord,
  content: string,
  format: Format,
  plane: Plane,
  lettering: Lettering,
): Mark[] {
  const runs = runsOfMtext(content, format);
  if (hasColumns(text, runs)) lettering.warn('bad-attribute', 'has columns, and is set as one.');
  const reference = text.number(41) > 0 ? text.number(41) : undefined;
  const lines = paragraphsOf(runs, lettering).flatMap((paragraph) =>
    linesOf(paragraph, reference ?? Infinity, format.height),
  );
  const width = reference ?? lines.reduce((most, { end }) => Math.max(most, end), 0);
  const depths = depthsOf(lines, text, format.height);
  const { across, down } = attachmentOf(text);
  const corner = translation(-across * width, down * (depths.at(-1) ?? 0));
  const matrix = compose(toFlat(placedIn(plane, planeOf(text)), 0), corner);
  return lines.flatMap((line, i) => {
    const placed = aligned(line, width, across);
    const marks = [...lettersOf(placed), ...rulesOf(placed, lettering)];
    return moved(marks, compose(matrix, translation(0, -depths[i])));
  });
}

/** From 2018 on one entity holds all columns. Before, each is an MTEXT of its own. */
function hasColumns({ embedded }: DxfRecord, runs: readonly Run[]): boolean {
  if (runs.some(({ content }) => typeof content === 'string' && content.includes('\f'))) {
    return true;
  }
  if (!embedded?.number(71)) return false;
  // Columns of automatic height are not counted, but the total width reaches past the first gutter.
  return embedded.number(72) > 1 || embedded.number(42) >= 2 * embedded.number(44) + NOISE;
}

/** Of each baseline, below the top of the first line's capitals. */
function depthsOf(lines: readonly Line[], text: DxfRecord, height: number): number[] {
  const leading = LEADING * (text.number(44) || 1);
  const isExact = text.number(73) === EXACT;
  let depth = 0;
  return lines.map((line, i) => {
    if (i === 0) depth = line.height;
    else depth += isExact ? leading * height : (leading - 1) * lines[i - 1].height + line.height;
    return depth;
  });
}

/** As shares of the box, from its top left corner. The nine points are numbered by rows. */
function attachmentOf(text: DxfRecord): { across: number; down: number } {
  const index = clamp(Math.trunc(text.number(71)), 1, 9) - 1;
  return { across: (index % 3) / 2, down: Math.floor(index / 3) / 2 };
}

/** Unlike a TEXT's, its point and direction are not in the coordinates of its extrusion. */
function planeOf(text: DxfRecord): Plane {
  const own = ownPlaneOf(text);
  const zero = text.vector(10);
  const up = crossed(own.z, text.vector(11));
  if (Math.hypot(...up) > 0) {
    const y = normalised(up);
    return { zero, x: crossed(y, own.z), y, z: own.z };
  }
  // The reference says radians, but files hold degrees.
  const [cos, sin] = rotation(text.number(50));
  return { ...placedIn(own, { ...WORLD, x: [cos, sin, 0], y: [-sin, cos, 0] }), zero };
}
