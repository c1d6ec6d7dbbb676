// Entities declared in the DOCTYPE, as Illustrator writes them. External ones are never opened.
import { type Place, SvgwireError } from '../../../base/error.js';
import { MAX_ENTITY_TEXT, pastLimit } from '../../../base/limits.js';
import { count } from '../../../base/numbers.js';
import { phrase } from '../../../model/message.js';
import type { Warnings } from '../../../model/warnings.js';

const DECLARATION =
  /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&([^\s&;]+);/g;
const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const MAX_DEPTH = 32;

/**
 * Stands around the name and line of an entity that holds markup. XML text can't contain this
 * character.
 */
export const MARKUP = '\uffff';

export class Entities {
  /** An external entity has no text. */
  private readonly declared = new Map<string, string | undefined>();
  private spent = 0;

  constructor(
    private readonly place: () => Place,
    private readonly warnings: Warnings,
  ) {}

  declare(doctype: string): void {
    for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
      if (name && !this.declared.has(name) && !PREDEFINED.has(name)) {
        this.declared.set(name, double ?? single);
      }
    }
  }

  /** For the XML parser, which looks each reference up in an object. */
  get table(): Record<string, string> {
    return new Proxy({}, { get: (_, name) => this.lookUp(String(name), 0) });
  }

  markupOf(name: string): string {
    const markup = this.declared.get(name) ?? '';
    // Elements cost far more than the characters that spell them.
    this.spend(10 * markup.length);
    return markup;
  }

  private lookUp(name: string, depth: number): string | undefined {
    if (!this.declared.has(name)) return PREDEFINED.get(name) ?? characterOf(name);
    const text = this.declared.get(name);
    if (text === undefined) {
      const message = phrase`the entity &${name}; refers to another file, which is never opened.`;
      this.warnings.add('not-drawn', message, this.place());
      return '';
    }
    if (text.includes('<')) return `${MARKUP}${name} ${this.place().line}${MARKUP}`;
    if (depth > MAX_DEPTH) {
      throw new SvgwireError(
        'limit',
        `the entity &${name}; refers to itself, or is too deep in others.`,
        this.place(),
      );
    }
    this.spend(text.length + 1);
    return text.replace(
      REFERENCE,
      (whole, inner: string) => this.lookUp(inner, depth + 1) ?? whole,
    );
  }

  private spend(characters: number): void {
    this.spent += characters;
    if (this.spent > MAX_ENTITY_TEXT) {
      throw pastLimit(
        `entities expand to more than ${count(MAX_ENTITY_TEXT, 'character')}`,
        undefined,
        this.place(),
      );
    }
  }
}

function characterOf(name: string): string | undefined {
  const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : NaN;
  return code > 0 && code <= 0x10ffff && code !== 0xffff ? String.fromCodePoint(code) : undefined;
}
