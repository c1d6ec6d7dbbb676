// Where a router goes deeper than the sheet, or deeper at once than its tool can take.
import { groupBy } from '../../base/lists.js';
import { NOISE } from '../../base/tolerances.js';
import { isDot } from '../../geometry/contour.js';
import { phrase } from '../../model/message.js';
import type { PlannedContour } from '../../model/pass.js';
import type { Warnings } from '../../model/warnings.js';
import type { Tooling } from '../../options/machines/tooling.js';
import type { Job } from '../job.js';
import { sheetDepthsOf } from './sheet.js';

/** In mm: the most that one pass takes without a word, where the tool's width is not known. */
const USUAL_STEP = { fromFile: 3, typed: 6 };
/** In tool widths: chips jam in a hole that is deeper, unless the tool lifts. */
const DEEPEST_PECK = 4;
/** In tool widths: a point of 90° must go this far past the sheet to leave a full hole. */
const DRILL_POINT = 0.5;

export function warnOfDepths(job: Job, tooling: Tooling, warnings: Warnings): void {
  const sheetUnder = sheetDepthsOf(job, tooling);
  for (const [{ kind }, own] of groupBy(job.contours, ({ operation }) => operation)) {
    for (const [sheet, over] of kind === 'cut' ? [] : groupBy(own, sheetUnder)) {
      if (kind === 'drill') warnOfDeepDrill(over, sheet, warnings);
      else warnOfDeepMark(over, sheet, warnings);
    }
    warnOfDeepPass(own, warnings);
  }
}

function warnOfDeepDrill(own: readonly PlannedContour[], sheet: number, warnings: Warnings): void {
  const { depth = 0, tool } = own[0].operation;
  if (depth <= sheet + DRILL_POINT * tool.diameter + NOISE) return;
  const fault = phrase`a drill of ${depth} goes ${depth - sheet} below the sheet, which is cut ${sheet} deep.`;
  warnings.add('deep-drill', phrase`${fault} Give a smaller --depth after --for drill.`);
}

function warnOfDeepMark(own: readonly PlannedContour[], sheet: number, warnings: Warnings): void {
  const { kind, depth = 0 } = own[0].operation;
  if (depth === 0 || depth < sheet - NOISE) return;
  const extent = depth > sheet + NOISE ? phrase`${depth} deep, and deeper than` : 'as deep as';
  const flag = kind === 'pocket' ? phrase`--pocket-depth` : phrase`--depth after --for ${kind}`;
  const fault = phrase`what is to ${kind} is ${extent} the cut, which is ${sheet}.`;
  warnings.add('deep-mark', phrase`${fault} Give a smaller ${flag}.`);
}

function warnOfDeepPass(own: readonly PlannedContour[], warnings: Warnings): void {
  const { kind, depth = 0, depths, tool } = own[0].operation;
  const isFromFile = depth === own[0].source.depth;
  const step = tool.diameter || (isFromFile ? USUAL_STEP.fromFile : USUAL_STEP.typed);
  const most = own.every(({ contour }) => isDot(contour)) ? DEEPEST_PECK * step : step;
  if (depths[0] <= most + NOISE) return;
  const asked = isFromFile
    ? phrase`the file asks for a depth of ${depth}`
    : phrase`the ${kind} is ${depth} deep`;
  const cutter = tool.diameter ? phrase`, with a tool of only ${tool.diameter}` : '';
  warnings.add(
    'deep-pass',
    phrase`${asked}, and one pass takes ${depths[0]} of it${cutter}. --step-down makes more passes.`,
  );
}
