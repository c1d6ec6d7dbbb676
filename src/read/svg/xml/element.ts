import { type Phrase, phrase } from '../../../model/message.js';

/**
 * A node of the document. Text is a node named `#text`; an element of another namespace is named
 * `foreign`.
 */
export interface Element {
  readonly name: string;
  /** `xlink:` and `inkscape:` have those prefixes whatever the file calls them. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  readonly parent?: Element;
  readonly line: number;
  readonly text?: string;
}

export interface Document {
  readonly root: Element;
  /** The first element with each id, which is the one that a browser takes. */
  readonly byId: ReadonlyMap<string, Element>;
  /** The number of nodes. */
  readonly size: number;
  readonly styles: readonly Element[];
  /** Those before the first drawn element, where exporters sign their work. */
  readonly comments: readonly string[];
  /** The attributes of each of Inkscape's pages. */
  readonly pages: readonly Element['attributes'][];
}

export const placeOf = (element: Element): { line: number; id?: string } => ({
  line: element.line,
  id: element.attributes.id,
});
export const labelOf = ({ name, attributes }: Element): string =>
  attributes.id ? `#${attributes.id}` : `<${name}>`;
export const hrefOf = ({ attributes }: Element): string | undefined =>
  (attributes.href ?? attributes['xlink:href'])?.trim();

export const refersToMissing = (target: Phrase | string): Phrase =>
  phrase`refers to ${target}, which is not in the file.`;

export function isWithin(element: Element | undefined, ancestor: Element): boolean {
  for (let at = element; at; at = at.parent) if (at === ancestor) return true;
  return false;
}

/** The element that `#id` names. Nothing for a reference to another file. */
export function lookUp(document: Document, reference: string | undefined): Element | undefined {
  if (!reference?.startsWith('#')) return undefined;
  return (
    document.byId.get(reference.slice(1)) ?? document.byId.get(unescapeUrl(reference.slice(1)))
  );
}

function unescapeUrl(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Splits `url(#a) rest`. */
export function parseUrl(value: string): { reference: string; rest: string } | undefined {
  const match = /^url\(\s*("[^"]*"|'[^']*'|[^"'()\s]*)\s*\)(.*)$/is.exec(value);
  return match
    ? { reference: match[1].replace(/^["']|["']$/g, '').trim(), rest: match[2].trim() }
    : undefined;
}
