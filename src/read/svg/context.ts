// What an element takes from the elements around it, and what every part of the reader shares.
import { pastLimit } from '../../base/limits.js';
import { count } from '../../base/numbers.js';
import type { Size } from '../../geometry/box.js';
import type { Matrix } from '../../geometry/matrix.js';
import type { Source } from '../../model/drawing.js';
import { type Message, phrase } from '../../model/message.js';
import type { ClipArea } from '../../model/untrimmed.js';
import type { Warnings } from '../../model/warnings.js';
import { type Cascade, INITIAL_STYLE, type Style } from './css/style.js';
import type { Metrics } from './values/lengths.js';
import { type Document, type Element, labelOf, placeOf } from './xml/element.js';

export interface ElementContext {
  readonly style: Style;
  /** To the root's coordinates. */
  readonly matrix: Matrix;
  readonly viewport: Size;
  readonly clips: readonly ClipArea[];
  readonly groups: readonly string[];
  /** Outermost first. */
  readonly layers: readonly string[];
  /** By `display` or `opacity`, here or further out. */
  readonly hidden: boolean;
  readonly translucentGroups?: Source['translucentGroups'];
  /** The `use`, `marker` and `clipPath` elements through which this one was reached. */
  readonly via: readonly Element[];
  /** The style that `context-fill` and `context-stroke` refer to. */
  readonly host?: Style;
  readonly depth: number;
  /** Set while only a bounding box is wanted, which no clip path changes. */
  readonly measuring?: true;
}

export interface ReaderSettings {
  readonly noClip?: boolean;
  readonly outlineStrokes?: boolean;
  readonly language?: readonly string[];
  readonly maxCopies: number;
}

const isLayer = (element: Element): boolean => element.attributes['inkscape:groupmode'] === 'layer';
const hasLayers = (element: Element): boolean =>
  isLayer(element) || element.children.some(hasLayers);

/** A shape, a text or an image, in its context. */
export interface Leaf {
  readonly element: Element;
  readonly context: ElementContext;
}

export class Reader {
  private copies = 0;
  private nextGroup = 0;
  private layered?: boolean;
  private readonly inPlace = new Map<Element, Style>();

  constructor(
    readonly document: Document,
    private readonly cascade: Cascade,
    readonly root: Metrics['root'],
    readonly userToPx: Matrix,
    readonly settings: ReaderSettings,
    readonly warnings: Warnings,
  ) {}

  styleOf(element: Element, parent: Style): Style {
    return this.cascade.styleOf(element, parent, this.root);
  }

  /** By the element's own ancestors, as the content of a marker or a clip path inherits. */
  styleInPlace(element: Element): Style {
    const style =
      this.inPlace.get(element) ??
      this.styleOf(element, element.parent ? this.styleInPlace(element.parent) : INITIAL_STYLE);
    this.inPlace.set(element, style);
    return style;
  }

  metrics({ style, viewport }: Pick<ElementContext, 'style' | 'viewport'>): Metrics {
    return { viewport, fontSize: Number(style['font-size']), root: this.root };
  }

  get hasLayers(): boolean {
    this.layered ??= hasLayers(this.document.root);
    return this.layered;
  }

  /** An Inkscape layer's label. In a file that has none, a top-level group's id. */
  layerOf(element: Element): string | undefined {
    const { id, 'inkscape:label': label } = element.attributes;
    if (this.hasLayers) return isLayer(element) ? (label ?? id) : undefined;
    return element.name === 'g' && element.parent === this.document.root ? id : undefined;
  }

  /** With one more translucent group inside them. */
  withNewGroup(outer: Source['translucentGroups'] = []): number[] {
    return [...outer, this.nextGroup++];
  }

  warn(code: string, element: Element, message: Message): void {
    const rest = typeof message === 'string' ? phrase([message]) : message;
    this.warnings.add(code, phrase`${labelOf(element)} ${rest}`, placeOf(element));
  }

  /** Counts elements and curves that are drawn again. */
  copy(amount: number, element: Element): void {
    this.copies += amount;
    if (this.copies > this.settings.maxCopies) throw this.tooManyCopies(element);
  }

  tooManyCopies(element: Element): Error {
    const limit = count(this.settings.maxCopies, 'element or curve', 'elements and curves');
    const what = `<use>, markers and clip paths repeat more than ${limit}`;
    return pastLimit(what, 'max-copies', element);
  }
}
