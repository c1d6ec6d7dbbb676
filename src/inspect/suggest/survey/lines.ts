// From a file's contours to figures, with loose edges joined as healing would join them.
import { groupBy } from '../../../base/lists.js';
import { largest, sum } from '../../../base/numbers.js';
import type { Tolerances } from '../../../base/tolerances.js';
import { isFlat } from '../../../geometry/area.js';
import { close, type Contour, isClosed, isDot } from '../../../geometry/contour.js';
import type { DrawnContour } from '../../../model/drawn.js';
import type { UntrimmedShape } from '../../../model/untrimmed.js';
import { type Chain, Chainer, lineAlong } from '../../../shape/map/chains.js';
import { type Joints, jointsIn } from '../../../shape/map/joints.js';
import { type Figure, figureOf, isLoop } from './figure.js';
import type { Style, Styles } from './style.js';

/** In mm. A wider gap in an outline is no holding tab. */
const WIDEST_TAB = 3;
/** Of an outline's length: all its tabs together. */
const TABS_SHARE = 0.08;

export function figuresOf(
  contours: readonly DrawnContour[],
  shapes: readonly UntrimmedShape[],
  styles: Styles,
  tolerances: Tolerances,
): Figure[] {
  const drawn = contours.filter(({ contour }) => !isDot(contour));
  const isEdge = ({ source, contour }: DrawnContour): boolean =>
    source.stroke !== undefined && !isClosed(contour);
  const whole = drawn
    .filter((each) => !isEdge(each))
    .map((each) => {
      const { contour, pathId } = each;
      return figureOf(
        styles.of(shapes[pathId]),
        [each],
        isClosed(contour) ? contour : close(contour),
      );
    });
  const edges = groupBy(drawn.filter(isEdge), ({ pathId }) => styles.of(shapes[pathId], false));
  const joined = [...edges].flatMap(([style, own]) => {
    const isTabbed = ({ gap }: Figure): boolean => gap > 0;
    return withOutlines(chained(style, own, tolerances), tolerances, isTabbed);
  });
  // Some people order an outline's edges by colour. That is tried only where the parts have no other.
  const largestSoFar = largest([...whole, ...joined], ({ area }) => area);
  const mixed =
    edges.size > 1 ? withOutlines(joined, tolerances, ({ area }) => area > largestSoFar) : joined;
  return [...whole, ...mixed].filter(
    (figure) => !isLoop(figure) || !isFlat(figure.contour, tolerances.gap),
  );
}

function chained(style: Style, edges: readonly DrawnContour[], tolerances: Tolerances): Figure[] {
  const joints = jointsIn(edges, tolerances, ({ layer, plainGroup }) => plainGroup || layer);
  const chainer = new Chainer(joints, tolerances.gap);
  const left = new Set(edges);
  const figures = [...chainer.loops(), ...chainer.lines()].map((chain) => {
    const pieces = chain.entries.map((entry) => joints.drawnOf(entry));
    for (const piece of pieces) left.delete(piece);
    return figureOf(style, pieces, contourOf(joints, chain));
  });
  return [...figures, ...[...left].map((edge) => figureOf(style, [edge], edge.contour))];
}

function contourOf(joints: Joints, { entries, closed }: Chain): Contour {
  const line = lineAlong(joints, entries);
  return closed ? close(line) : line;
}

/** Makes a loop of the open lines that are an outline, though perhaps with gaps for holding tabs. */
function withOutlines(
  figures: readonly Figure[],
  { close: tolerance, gap: usual }: Tolerances,
  isWanted: (loop: Figure) => boolean,
): Figure[] {
  // A shorter line is rather a stroke of a letter, or a slit of a hinge.
  const open = figures.filter(
    (figure) => !isLoop(figure) && !figure.style.isDashed && figure.length > 2 * WIDEST_TAB,
  );
  const lines = open.map(({ pieces, contour }) => ({ ...pieces[0], contour }));
  const joints = jointsIn(lines, { close: tolerance, gap: WIDEST_TAB }, () => 0);
  const left = new Set(figures);
  const loops = new Chainer(joints, WIDEST_TAB).loops().flatMap((chain) => {
    const { entries } = chain;
    const gaps = entries.map((entry, i) => joints.apart((entries.at(i - 1) ?? entry) ^ 1, entry));
    const own = entries.map((entry) => open[joints.ownerOf(entry)]);
    const widest = largest(gaps, Number);
    const gap = widest > usual ? widest : 0;
    const loop = figureOf(
      own[0].style,
      own.flatMap(({ pieces }) => pieces),
      contourOf(joints, chain),
      { gap, openings: gaps.filter((each) => each > usual).length },
    );
    // Two slits side by side also close, but round a sliver.
    const isOutline =
      isWanted(loop) &&
      sum(gaps, Number) < TABS_SHARE * loop.length &&
      loop.area > Math.max(1, gap) * loop.length;
    if (!isOutline) return [];
    for (const each of own) left.delete(each);
    return [loop];
  });
  return [...left, ...loops];
}
