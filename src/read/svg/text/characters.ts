// A `text` element as a list of characters, each with its style and any position that it is given.
import { conditionsHold } from '../conditions.js';
import type { Leaf, Reader } from '../context.js';
import { isZero } from '../paint.js';
import { lengthList, lengthOf } from '../values/lengths.js';
import type { Element } from '../xml/element.js';

/** An element of the text. */
export interface Span extends Leaf {
  readonly outer?: Span;
  /** How far `baseline-shift` lowers it. */
  readonly drop: number;
  readonly textPath?: Span;
}

export interface Character {
  readonly text: string;
  readonly span: Span;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

const INLINE = new Set(['tspan', 'textPath', 'a']);
const SHIFTS = new Map(Object.entries({ sub: '-20%', super: '33%' }));
export const isPositioned = ({ x, y }: Character): boolean => x !== undefined || y !== undefined;
const keepsSpace = ({ context }: Span): boolean =>
  /^(pre|pre-wrap|break-spaces)$/.test(context.style['white-space']);

export function charactersOf(reader: Reader, leaf: Leaf): Character[] {
  const characters: Character[] = [];
  const visit = (span: Span): void => {
    const first = characters.length;
    for (const child of span.element.children) {
      if (child.text !== undefined) append(characters, child.text, span);
      const inner =
        INLINE.has(child.name) && conditionsHold(child, reader.settings.language)
          ? spanOf(reader, child, span)
          : undefined;
      if (inner && inner.context.style.display !== 'none') visit(inner);
    }
    if (span.element.name !== 'textPath') position(reader, span, characters.slice(first));
  };
  visit({ ...leaf, drop: 0 });
  const last = characters.at(-1);
  if (last?.text === ' ' && !keepsSpace(last.span)) characters.pop();
  return characters;
}

function append(characters: Character[], text: string, span: Span): void {
  for (const character of text.normalize().replace(/[\n\t]/g, ' ')) {
    if (character !== ' ' || keepsSpace(span) || (characters.at(-1)?.text ?? ' ') !== ' ') {
      characters.push({ text: character, span });
    }
  }
}

function spanOf(reader: Reader, element: Element, outer: Span): Span {
  const style = reader.styleOf(element, outer.context.style);
  const context = {
    ...outer.context,
    style,
    hidden: outer.context.hidden || isZero(style.opacity),
  };
  const size = Number(outer.context.style['font-size']);
  const shift = lengthOf(SHIFTS.get(style['baseline-shift']) ?? style['baseline-shift'], 'y', {
    ...reader.metrics(context),
    viewport: { width: size, height: size },
  });
  const span = {
    element,
    context,
    outer,
    drop: outer.drop - (shift ?? 0),
    textPath: outer.textPath,
  };
  return element.name === 'textPath' ? { ...span, textPath: span } : span;
}

/** Inner elements come first, and win. The last rotation holds for the rest. */
function position(reader: Reader, { element, context }: Span, characters: Character[]): void {
  for (const name of ['x', 'y', 'dx', 'dy', 'rotate'] as const) {
    const axis = name.endsWith('y') ? 'y' : 'x';
    const values = lengthList(element.attributes[name], axis, reader.metrics(context));
    if (values.length === 0) continue;
    for (const [i, character] of characters.entries()) {
      character[name] ??= values[name === 'rotate' ? Math.min(i, values.length - 1) : i];
    }
  }
}
