// How shapes are drawn, as far as makers tell operations apart by it.
import { remembered } from '../../../base/lists.js';
import { SUGGESTION_CLOSE } from '../../../base/tolerances.js';
import { isWhite, showsFill } from '../../../model/paint.js';
import { hasDashes, type UntrimmedShape } from '../../../model/untrimmed.js';

/** One object for all the shapes that look alike. */
export interface Style {
  readonly stroke?: string;
  /** Only where it shows. */
  readonly fill?: string;
  readonly isDashed: boolean;
  /** Set where its stroke is far wider than the thinnest of its colour: as programs draw by default, or more. */
  readonly width?: 'usual' | 'wide';
}

/** Scaling parts of a drawing leaves its strokes less unlike than this factor. */
const WIDER = 3.5;
/** In mm. No program takes a wider stroke for a hairline, and none draws a thinner one to be seen. */
const HAIRLINE = 0.2;
/** In mm. Defaults such as 1 px and 1 pt are thinner. */
const WIDE = 0.55;

export class Styles {
  private readonly known = new Map<string, Style>();
  private readonly thinnest = new Map<string | undefined, number>();

  /** `mmPerUnit` is that of the shapes' coordinates. */
  constructor(
    shapes: readonly UntrimmedShape[],
    private readonly mmPerUnit: number,
  ) {
    for (const { source, strokeWidth = Infinity } of shapes) {
      this.thinnest.set(
        source.stroke,
        Math.min(strokeWidth, this.thinnest.get(source.stroke) ?? Infinity),
      );
    }
  }

  /** Edges that are joined to a loop have no fill, whatever each of them says. */
  of(shape: UntrimmedShape, isWhole = true): Style {
    const { source, strokeWidth = 0 } = shape;
    const { stroke } = source;
    // White with a stroke looks like no fill at all.
    const isFilled =
      isWhole &&
      !(stroke && isWhite(source)) &&
      showsFill(shape, SUGGESTION_CLOSE / this.mmPerUnit);
    const style = {
      stroke,
      fill: isFilled ? source.fill : undefined,
      isDashed: hasDashes(shape),
      width: isFilled ? undefined : this.widthOf(stroke, strokeWidth),
    };
    return remembered(this.known, Object.values(style).join(), () => style);
  }

  private widthOf(color: string | undefined, strokeWidth: number): Style['width'] {
    const thinnest = this.mmPerUnit * (this.thinnest.get(color) ?? Infinity);
    const width = this.mmPerUnit * strokeWidth;
    if (thinnest >= HAIRLINE || width < Math.max(WIDER * thinnest, HAIRLINE)) return undefined;
    return width < WIDE ? 'usual' : 'wide';
  }
}

export const isPaper = ({ stroke, fill }: Style): boolean => !stroke && isWhite({ fill });
