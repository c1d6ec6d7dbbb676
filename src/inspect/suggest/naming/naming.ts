// From what should happen to each contour, to the few flags that say so.
import { groupBy } from '../../../base/lists.js';
import { brief } from '../../../base/numbers.js';
import { determinant } from '../../../geometry/matrix.js';
import type { DrawnContour } from '../../../model/drawn.js';
import { hasDashes, type UntrimmedShape } from '../../../model/untrimmed.js';
import type { Rule } from '../../../shape/select/rules.js';
import type { Sheet } from '../sheet.js';
import { placeNames } from './places.js';
import type { ActionOf, Verdict } from './verdict.js';

export interface NamedRule extends Rule {
  readonly reason: string;
}

/** More flags of one kind for one verdict help nobody. */
const MOST_NAMES = 12;

export class Namer {
  readonly rules: NamedRule[] = [];
  /** The rank of the name that has each shape so far. */
  private readonly ranks: number[];

  /** `taken` has the rank of the user's own name for each shape. No name takes a shape from one. */
  constructor(
    private readonly sheet: Sheet,
    private readonly actionOf: ActionOf,
    private readonly taken: readonly (number | undefined)[] = [],
  ) {
    this.ranks = sheet.shapes.map(() => 0);
  }

  /** Returns the contours that no name tells apart. */
  name(verdict: Verdict): DrawnContour[] {
    const { shapes } = this.sheet;
    const isWanted = ({ pathId }: DrawnContour): boolean =>
      !this.taken[pathId] && !this.ranks[pathId];
    const wanted = groupBy(verdict.pieces.filter(isWanted), ({ pathId }) => pathId);
    const tryNames = (
      namer: (shape: UntrimmedShape) => readonly string[],
      most = MOST_NAMES,
    ): void => {
      const names = new Set([...wanted.keys()].flatMap((i) => namer(shapes[i])));
      for (const what of names.size <= most ? names : []) {
        if (wanted.size > 0 && isPrintable(what)) this.tryName(what, verdict, wanted);
      }
    };
    tryNames(() => verdict.names ?? [], Infinity);
    for (const namer of this.namers()) tryNames(namer);
    // A place names what lies together in fewer words than its ids.
    if (wanted.size <= (verdict.clusters?.length ?? MOST_NAMES)) tryNames(idNames);
    const { names, missed } = placeNames(
      [...wanted.values()].flat(),
      verdict,
      this.sheet,
      this.actionOf,
    );
    for (const what of names) {
      this.rules.push({ action: verdict.action, what, reason: verdict.reason });
    }
    return missed;
  }

  private tryName(what: string, { action, reason }: Verdict, wanted: Map<number, unknown>): void {
    const { ranks, taken, sheet } = this;
    const { rank, matches } = sheet.selectors.named(what);
    const won = [...sheet.shapes.keys()].filter(
      (i) => rank >= ranks[i] && rank > (taken[i] ?? 0) && matches(sheet.shapes[i]),
    );
    const isRight = (i: number): boolean =>
      !taken[i] && sheet.piecesOf[i].every((piece) => (this.actionOf(piece) ?? action) === action);
    if (!won.every(isRight) || !won.some((i) => wanted.has(i))) return;
    this.rules.push({ action, what, reason });
    for (const i of won) {
      ranks[i] = rank;
      wanted.delete(i);
    }
  }

  /** From the broadest names to the narrowest. */
  private namers(): ((shape: UntrimmedShape) => string[])[] {
    const { selectors, drawing } = this.sheet;
    const mm = Math.sqrt(Math.abs(determinant(drawing.page.userToMm)));
    const paintOf = (shape: UntrimmedShape): string => {
      const paint = selectors.isKind(shape, 'lines') ? 'stroke' : 'fill';
      return shape.source[paint] ? `${paint}:${shape.source[paint]}` : 'rest';
    };
    const kindOf = (shape: UntrimmedShape): string => {
      if (selectors.isKind(shape, 'lines')) return hasDashes(shape) ? 'dashed' : 'lines';
      return shape.source.stroke ? `stroke:${shape.source.stroke}` : 'fills';
    };
    const widthsOf = ({ strokeWidth }: UntrimmedShape): string[] =>
      strokeWidth ? [`width:${brief(strokeWidth * mm)}mm`] : [];
    const layersOf = ({ source }: UntrimmedShape): string[] =>
      source.layer ? [`layer:${source.layer}`] : [];
    return [
      (shape) => [paintOf(shape)],
      (shape) => [`${paintOf(shape)}+${kindOf(shape)}`],
      (shape) => widthsOf(shape).map((width) => `${paintOf(shape)}+${width}`),
      (shape) => layersOf(shape).map((layer) => `${layer}+${paintOf(shape)}`),
      ({ source }) => source.groups.slice(-1).map((id) => `id:${id}`),
    ];
  }
}

const idNames = ({ source }: UntrimmedShape): string[] => (source.id ? [`id:${source.id}`] : []);

const isPrintable = (name: string): boolean => !/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/u.test(name);
