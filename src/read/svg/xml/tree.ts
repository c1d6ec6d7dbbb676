// Builds the tree with svgson. It is slow on long values, and knows neither entities, prefixes nor
// lines, so it gets plain markup, and what it can't carry is set aside and put back.
import { parseSync, type INode } from 'svgson';
import type { Document, Element } from './element.js';

interface Aside {
  readonly attributes: Record<string, string>;
  readonly line: number;
  readonly text?: string;
}

const PLAIN_NAME = /^[a-z][a-zA-Z-]*$/;
const KEYWORD = /^[a-zA-Z][\w-]{0,31}$/;
/** svgson needs about a kilobyte an element, so it gets this many at a time. */
const PIECE = 2000;

type Growing = Element & { children: Element[] };

export class TreeBuilder {
  private markup = '';
  private readonly names: string[] = [];
  /** In document order. */
  private asides: Aside[] = [];
  /** The elements that were open when the last piece ended, with which this one starts again. */
  private reopened: Growing[] = [];
  private readonly byId = new Map<string, Element>();
  private readonly styles: Element[] = [];
  private size = 0;

  open(element: string, all: Record<string, string>, line: number): void {
    if (this.asides.length >= PIECE) this.parsePiece();
    // svgson takes an element named `root` for its own wrapper.
    const name = PLAIN_NAME.test(element) && element !== 'root' ? element : 'unknown';
    const attributes: Record<string, string> = {};
    let tag = `<${name}`;
    for (const key in all) {
      if (KEYWORD.test(all[key]) && PLAIN_NAME.test(key) && key !== 'parent') {
        tag += ` ${key}="${all[key]}"`;
      } else attributes[key] = all[key];
    }
    this.markup += `${tag}>`;
    this.names.push(name);
    this.asides.push({ attributes, line });
  }

  close(): void {
    this.markup += `</${this.names.pop()}>`;
  }

  text(text: string, line: number): void {
    this.markup += '<t/>';
    this.asides.push({ attributes: {}, line, text });
  }

  finish(): Omit<Document, 'comments' | 'pages'> {
    return { root: this.parsePiece(), byId: this.byId, styles: this.styles, size: this.size };
  }

  private parsePiece(): Element {
    const { names, reopened, asides } = this;
    let next = -reopened.length;
    const restore = (node: INode, parent?: Growing): Growing => {
      const element =
        next < 0
          ? reopened[reopened.length + next++]
          : this.elementOf(node, asides[next++], parent);
      for (const child of node.children) restore(child, element);
      return element;
    };
    const endTags = names.toReversed().map((name) => `</${name}>`);
    const root = restore(parseSync(this.markup + endTags.join('')));
    let last: Growing | undefined;
    this.reopened = names.map(() => (last = (last?.children.at(-1) ?? root) as Growing));
    this.markup = names.map((name) => `<${name}>`).join('');
    this.asides = [];
    return root;
  }

  private elementOf(node: INode, { attributes, line, text }: Aside, parent?: Growing): Growing {
    Object.assign(attributes, node.attributes);
    const element: Growing = {
      name: text === undefined ? node.name : '#text',
      attributes,
      children: [],
      parent,
      line,
      text,
    };
    if (attributes.id && !this.byId.has(attributes.id)) this.byId.set(attributes.id, element);
    if (element.name === 'style') this.styles.push(element);
    parent?.children.push(element);
    this.size++;
    return element;
  }
}
