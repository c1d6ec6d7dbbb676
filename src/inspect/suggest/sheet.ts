// A drawing as a suggestion works on it: in mm on the page, at the scale that it is taken to have.
import { SvgwireError } from '../../base/error.js';
import { remembered } from '../../base/lists.js';
import { SUGGESTION_CLOSE, type Tolerances } from '../../base/tolerances.js';
import { closeIfEndsMeet, contourBounds, transformContour } from '../../geometry/contour.js';
import { invert, type Matrix } from '../../geometry/matrix.js';
import { BoxIndex } from '../../geometry/search/box-index.js';
import type { DrawnContour } from '../../model/drawn.js';
import { placeToPage } from '../../model/frame.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import { Warnings } from '../../model/warnings.js';
import { contoursByPlace } from '../../shape/select/places.js';
import { type Action, type Match, ranked, type Rule } from '../../shape/select/rules.js';
import { type Locator, Selectors } from '../../shape/select/selectors.js';
import type { Figure } from './survey/figure.js';

export class Sheet {
  readonly shapes: readonly UntrimmedShape[];
  /** Each shape's contours. `pathId` is the shape's place among them all. */
  readonly piecesOf: readonly (readonly DrawnContour[])[];
  readonly selectors: Selectors;
  readonly toPlace: Matrix;
  private readonly figures = new Map<DrawnContour, Figure>();
  private boxes?: BoxIndex<DrawnContour>;

  constructor(
    readonly drawing: UntrimmedDrawing,
    readonly tolerances: Tolerances,
  ) {
    const { page } = drawing;
    this.shapes = drawing.shapes.filter(({ unpicked }) => !unpicked);
    this.piecesOf = this.shapes.map(({ source, contours }, pathId) =>
      contours.map((own, subpath) => {
        const contour = closeIfEndsMeet(transformContour(own, page.userToMm), SUGGESTION_CLOSE);
        return { contour, source, pathId, subpath };
      }),
    );
    this.toPlace = invert(placeToPage(page));
    this.selectors = new Selectors(drawing, lazyLocator(drawing, tolerances));
  }

  get index(): BoxIndex<DrawnContour> {
    return (this.boxes ??= new BoxIndex(this.piecesOf.flat(), ({ contour }) =>
      contourBounds(contour),
    ));
  }

  setFigures(figures: readonly Figure[]): void {
    for (const figure of figures) {
      for (const piece of figure.pieces) this.figures.set(piece, figure);
    }
  }

  figureOf(piece: DrawnContour): Figure | undefined {
    return this.figures.get(piece);
  }

  /** The contours that a job would take a name by place to mean. */
  atPlace(what: string): DrawnContour[] {
    const found = this.selectors.find(what);
    const contours = found instanceof SvgwireError ? undefined : found.contours;
    if (!contours) return [];
    return this.piecesOf
      .flat()
      .filter(({ pathId, subpath }) => contours.has(this.shapes[pathId].contours[subpath]));
  }

  /** For each contour, the one of these rules that a job would follow. */
  matcherFor(rules: readonly Rule[]): (piece: DrawnContour) => Match | undefined {
    const matches = ranked(rules, this.selectors);
    const byShape = new Map<number, Match[]>();
    return ({ pathId, subpath }) => {
      const shape = this.shapes[pathId];
      const own = remembered(byShape, pathId, () =>
        matches.filter((match) => match.matches(shape)),
      );
      return own.find(({ contours }) => contours?.has(shape.contours[subpath]) ?? true);
    };
  }

  /** What a job with these rules would do to each contour. */
  actionsBy(rules: readonly Rule[]): (piece: DrawnContour) => Action {
    const usual = rules.some(({ action }) => action === 'cut') ? 'skip' : 'cut';
    const matchOf = this.matcherFor(rules);
    return (piece) => matchOf(piece)?.action ?? usual;
  }
}

/** Few files need a name by place. The job warns of the user's own. */
function lazyLocator(drawing: UntrimmedDrawing, tolerances: Tolerances): Locator {
  let locator: Locator | undefined;
  const own = (): Locator => (locator ??= contoursByPlace(drawing, tolerances, new Warnings()));
  return { at: (...given) => own().at(...given), in: (...given) => own().in(...given) };
}
